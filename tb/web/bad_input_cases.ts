import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import type { Page } from "playwright-core";

import { awaitConsole, machineTime } from "../../scripts/web/browser";
import { awaitText, awaitTime, button, saved, type Case, type Trial } from "./support";

async function pick(page: Page, name: string, buffer: Buffer) {
  await page.locator("input[type=file]").first().setInputFiles({ name, mimeType: "application/octet-stream", buffer });
}

function demoDisk({ native, scratch }: Trial) {
  assert.equal(native("demo", "--disk-only", "demo.dsk").status, 0);
  return readFileSync(join(scratch, "demo.dsk"));
}

/** The demo disk, with another banner. The sum of that boot sector is put right. */
function diskThatPrints(trial: Trial, banner: string) {
  const image = demoDisk(trial);
  const at = image.indexOf("ttl8800 demo disk");
  const sector = image.subarray(at - (at % 137));
  assert.ok((at % 137) + banner.length < 131);
  image.write(`${banner}\0`, at);
  sector[132] = sector.subarray(3, 131).reduce((sum, byte) => sum + byte) & 0xff;
  return image;
}

function asksBeforeLeaving(page: Page) {
  return new Promise<boolean>((settle) => {
    page.once("dialog", (dialog) => void dialog.dismiss().then(() => settle(dialog.type() === "beforeunload")));
    page.once("load", () => settle(false));
    void page.evaluate(() => void setTimeout(() => location.reload()));
  });
}

export const badInputCases: Case[] = [
  {
    name: "a file that is no disk gets the program's own message, and the machine goes on",
    async run({ page, open, native, scratch }) {
      await open();
      await button(page, "Life").click();
      const files = {
        "letter.txt": Buffer.from("Dear Sir,\n".repeat(50)),
        "empty.dsk": Buffer.alloc(0),
        "cut.hfe": Buffer.from("HXCPICFE\0\x4d\x01"),
        "ibm.img": Buffer.alloc(77 * 26 * 128, 0xe5),
      };
      for (const [name, bytes] of Object.entries(files)) {
        writeFileSync(join(scratch, name), bytes);
        const refusal = native("run", "--disk", name);
        assert.equal(refusal.status, 2);
        const before = await machineTime(page);
        await pick(page, name, bytes);
        await awaitText(page, "#message", new RegExp(name));
        assert.equal(`ttl8800: ${await page.innerText("#message")}\n`, refusal.stderr);
        assert.match(await page.innerText("#command"), /vti-life/);
        await awaitTime(page, before + 0.02);
      }
      assert.equal(await page.locator("#shelf li").count(), 1);
    },
  },
  {
    name: "file names, signal names and console output stay text",
    async run(trial) {
      const { page } = trial;
      await trial.open();
      const markup = `<img src=x onerror="alert(1)"> $& {{version}}`;
      await pick(page, `${markup}.txt`, Buffer.from("no disk"));
      await page
        .locator("#message")
        .filter({ hasText: `${markup}.txt: ` })
        .waitFor();
      await pick(page, `${markup}.dsk`, diskThatPrints(trial, "<b>b</b>\x1b]8;;http://a\x07link"));
      await awaitConsole(page, /<b>b<\/b>link/);
      await page
        .locator("#shelf")
        .filter({ hasText: `${markup}.dsk` })
        .waitFor();
      await page
        .locator("#command")
        .filter({ hasText: `--disk '${markup}.dsk'` })
        .waitFor();
      await page.fill("#row-name", markup);
      await page.press("#row-name", "Enter");
      await page
        .locator("#message")
        .filter({ hasText: `no signal '${markup}'` })
        .waitFor();
      assert.equal(await page.locator("img, b, a, [class*=xterm-underline]").count(), 0);
    },
  },
  {
    name: "leaving asks first while a changed disk is unsaved, even one that has left its drive",
    async run(trial) {
      const { page } = trial;
      await trial.open();
      const before = demoDisk(trial);
      await pick(page, "mine.dsk", before);
      await awaitConsole(page, /bytes match/);
      await button(page, "Life").click();
      await awaitText(page, "#command", /vti-life/);
      assert.ok(await asksBeforeLeaving(page));
      const after = readFileSync(await saved(trial, "Save: mine.dsk"));
      trial.native("run", "--disk", "demo.dsk");
      assert.notDeepEqual(after, before);
      assert.deepEqual(after, readFileSync(join(trial.scratch, "demo.dsk")));
      assert.ok(!(await asksBeforeLeaving(page)));
    },
  },
  {
    name: "the page has the notices of what it bundles",
    async run({ page, open }) {
      await open();
      const notices = (await page.locator("#licences").textContent()) ?? "";
      for (const holder of [
        "xterm.js authors",
        "Wilson Snyder",
        "Victor Zverovich",
        "Niels Lohmann",
        "Mark Gillard",
        "Rich Felker",
        "Emscripten",
      ])
        assert.ok(notices.includes(holder), holder);
    },
  },
];
