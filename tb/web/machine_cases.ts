// The machine in the page: the demo, disks, the panel, and its likeness to the native program.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import type { Page } from "playwright-core";

import { awaitConsole, cpmDisk } from "../../scripts/web/browser";
import { awaitText, awaitTime, bootCpm, button, pause, pin, runIn, saved, type Case, type Trial } from "./support";

async function litPixels(page: Page) {
  return page.locator("#screen").evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, at) => at % 4 === 0 && value > 128).length;
  });
}

// cpmtools takes only the records, without MITS's framing and in the order of Burcon's BIOS.
function recordsOf(image: Buffer) {
  const records = Array.from({ length: 77 * 32 }, (_, index) => {
    const [track, record] = [index >> 5, index & 31];
    const skewed = (record % 4) * 8 + ((record >> 2) % 4) * 2 + (record >> 4);
    const start = track < 6 ? (track * 32 + skewed) * 137 + 3 : (track * 32 + ((skewed * 17) % 32)) * 137 + 7;
    return image.subarray(start, start + 128);
  });
  return Buffer.concat(records);
}

async function assertSameBusLog(trial: Trial, seconds: number, ...flags: string[]) {
  const ours = readFileSync(await saved(trial, "Save the bus log"), "latin1");
  const end = parseFloat(ours.slice(ours.lastIndexOf("\n", ours.length - 2))) / 1e6;
  assert.ok(end >= seconds, `the log ends at ${end} s`);
  trial.native("run", ...flags, "--discard-writes", "--for", `${end + 0.01}s`, "--bus-log", "native.log");
  const right = readFileSync(join(trial.scratch, "native.log"), "latin1");
  if (right.startsWith(ours)) return;
  const [lines, rightLines] = [ours.split("\n"), right.split("\n")];
  const first = lines.findIndex((line, at) => line !== rightLines[at]);
  assert.equal(lines[first], rightLines[first]);
}

async function setSwitches(page: Page, wanted: number) {
  for (let bit = 0; bit < 16; ++bit) {
    await page.getByRole("switch", { name: `A${bit}`, exact: true }).setChecked(((wanted >> bit) & 1) === 1);
  }
}

async function awaitLamps(page: Page, row: "A" | "D", value: number) {
  for (let bit = 0; bit < (row === "A" ? 16 : 8); ++bit) {
    await page.getByRole("img", { name: `${row}${bit} ${(value >> bit) & 1 ? "on" : "off"}`, exact: true }).waitFor();
  }
}

export const machineCases: Case[] = [
  {
    name: "#demo measures the manuals' 32 µs and 58.5 µs, and all of it fits a laptop's screen",
    async run({ page, open }) {
      await open("#demo");
      await awaitConsole(page, /all 137 bytes match/);
      await awaitText(page, "#verdict", /^PASS/);
      for (const row of [/ENWD.*32\.00 µs/, /NRDA.*32\.00 µs/, /VTI.*58\.50 µs/])
        await awaitText(page, "#headlines tr", row);
      await awaitText(page, "#cursors", /B − A = 32\.00 µs/);
      await awaitTime(page, 1);
      assert.ok((await litPixels(page)) > 5000);
      for (const part of ["#console", "#panel", "#headlines", "#sheet", "#wave-rows", "#screen"]) {
        const box = (await page.locator(part).boundingBox())!;
        assert.ok(
          box.x + box.width <= page.viewportSize()!.width && box.y + box.height <= page.viewportSize()!.height,
          part,
        );
      }
    },
  },
  {
    name: "a picked CP/M disk boots, takes DIR, and is saved with a new file that cpmtools reads",
    needsCpm: true,
    async run(trial) {
      const { page, scratch } = trial;
      await trial.open();
      await bootCpm(page);
      await page.keyboard.type("DIR\r");
      await awaitConsole(page, /PIP\s+COM.*A>/);
      // Pasted, so the second line must wait for the first to be done.
      await page.evaluate((text) => {
        const fill = (event: ClipboardEvent) => {
          event.clipboardData!.setData("text/plain", text);
          event.preventDefault();
        };
        addEventListener("copy", fill, { once: true });
        document.execCommand("copy");
      }, "PIP NEW.COM=DUMP.COM\nDIR NEW.*\n");
      await page.keyboard.press("Control+v");
      await awaitConsole(page, /A: NEW\s+COM\s*A>/);
      await awaitText(page, "#shelf", /not saved/);
      const image = await saved(trial, /^Save: cpm/);
      assert.doesNotMatch(await page.innerText("#shelf"), /not saved/);
      // The click has left the keys with the console.
      await page.keyboard.type("STAT\r");
      await awaitConsole(page, /Space:/);

      writeFileSync(join(scratch, "plain.img"), recordsOf(readFileSync(image)));
      const layout = "seclen 128\ntracks 77\nsectrk 32\nblocksize 2048\nmaxdir 64\nboottrk 2\nos 2.2";
      writeFileSync(join(scratch, "diskdefs"), `diskdef altair\n${layout}\nend\n`);
      for (const name of ["new.com", "dump.com"])
        runIn(scratch, "cpmcp", "-f", "altair", "plain.img", `0:${name}`, name);
      assert.ok(readFileSync(join(scratch, "new.com")).length > 0);
      assert.deepEqual(readFileSync(join(scratch, "new.com")), readFileSync(join(scratch, "dump.com")));
    },
  },
  {
    name: "a dropped disk boots, and a second one is drive B",
    needsCpm: true,
    async run({ page, open }) {
      await open();
      await page.selectOption("#speed", "Infinity");
      const dataTransfer = await page.evaluateHandle(
        (base64) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))], "dropped.dsk"));
          return transfer;
        },
        readFileSync(cpmDisk!, "base64"),
      );
      await page.dispatchEvent("#sheet", "drop", { dataTransfer });
      await awaitConsole(page, /A>/);
      await page.setInputFiles("#second-file", cpmDisk!);
      await awaitText(page, "#shelf", /drive 1, track/);
      await page.locator("#console").click();
      await page.keyboard.type("DIR B:\r");
      await awaitConsole(page, /B: PIP\s+COM/);
    },
  },
  {
    name: "the bus log of the demo is the native program's",
    async run(trial) {
      await trial.open();
      await trial.page.check("#logs-bus");
      await awaitText(trial.page, "#halted", /halted/);
      assert.equal(trial.native("demo", "--disk-only", "demo.dsk").status, 0);
      await assertSameBusLog(trial, 0.6, "--disk", "demo.dsk", "--board", "vti", "--board", "panel");
    },
  },
  {
    name: "the bus log of CP/M's boot is the native program's",
    needsCpm: true,
    async run(trial) {
      await trial.open();
      await trial.page.check("#logs-bus");
      await bootCpm(trial.page);
      await pause(trial.page);
      await assertSameBusLog(trial, 1.5, "--disk", cpmDisk!);
    },
  },
  {
    name: "a picked disk gets the panel when it is asked for, and STOP then stops it",
    needsCpm: true,
    async run({ page, open }) {
      await open();
      await bootCpm(page);
      await button(page, /^Add the panel/).click();
      await awaitText(page, "#command", /--board panel/);
      await awaitTime(page, 2);
      await awaitConsole(page, /A>/);
      await button(page, "STOP").click();
      await awaitText(page, "#halted", /held by the panel/);
    },
  },
  {
    name: "a held pin stops the boot, and the disk boots once it is let go",
    async run({ page, open }) {
      await open();
      await page.selectOption("#speed", "Infinity");
      // With the data window shut, no bit is read.
      await pin(page, "dcdd1.a1.11").click();
      await button(page, "Hold low").click();
      await button(page, "Let go of dcdd1.a1.11=0").waitFor();
      await button(page, "Run the demo").click();
      await awaitTime(page, 2);
      assert.doesNotMatch(await page.innerText("#console"), /demo disk/);
      await button(page, "Let go of dcdd1.a1.11=0").click();
      await awaitConsole(page, /all 137 bytes match/);
    },
  },
  {
    // The addition program of the Altair's operator's manual, in octal as it is there.
    name: "the panel's switches stop the 8080, deposit a program, run it and examine its sum",
    async run({ page, open }) {
      await open();
      await button(page, "Life").click();
      await awaitTime(page, 0.05);
      await button(page, "STOP").click();
      await awaitText(page, "#halted", /held by the panel/);
      const deposit = async (address: number, bytes: number[]) => {
        await setSwitches(page, address);
        await button(page, "EXAMINE").click();
        await awaitLamps(page, "A", address);
        for (const [index, byte] of bytes.entries()) {
          await setSwitches(page, byte);
          await button(page, index === 0 ? "DEPOSIT" : "DEPOSIT NEXT").click();
        }
      };
      await deposit(0, [0o072, 0o200, 0, 0o107, 0o072, 0o201, 0, 0o200, 0o062, 0o202, 0, 0o303, 0, 0]);
      await deposit(0o200, [37, 66]);
      await button(page, "RESET").click();
      await button(page, "RUN").click();
      await button(page, "STOP").click();
      await deposit(0o202, []);
      await awaitLamps(page, "D", 37 + 66);
    },
  },
];
