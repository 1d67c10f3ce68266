// The live sheets, the waveforms and the control of time.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import type { Page } from "playwright-core";

import { awaitConsole, machineTime } from "../../scripts/web/browser";
import {
  assertNear,
  awaitText,
  awaitTime,
  button,
  openSheet,
  pause,
  pin,
  rowValue,
  saved,
  setRows,
  step,
  type Case,
} from "./support";

/** Steps into the boot ROM's first sector, and stops as NRDA falls. */
async function reachReading(page: Page) {
  await setRows(page, "dcdd1.read_strobe");
  await step(page);
  await setRows(page, "dcdd1.nrda_n");
  // The read that has just begun has cleared it.
  await step(page);
  assert.equal(await rowValue(page, "dcdd1.nrda_n"), "0");
}

async function tabTo(page: Page, selector: string) {
  for (let presses = 0; presses < 80; ++presses) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((wanted) => document.activeElement?.matches(wanted), selector)) return;
  }
  assert.fail(`Tab never reaches ${selector}`);
}

export const instrumentCases: Case[] = [
  {
    name: "every wire of every sheet has a level, but for the Digital Group's",
    async run({ page, open }) {
      await open();
      for (const board of ["88-PIO", "1K RAM", "88-VI"]) await page.getByLabel(board, { exact: true }).check();
      await awaitText(page, "#command", /--board vi\b/);
      await pause(page);
      const sheets = await page
        .locator("#sheets option")
        .evaluateAll((all) => all.map((each) => each.getAttribute("value")!));
      assert.ok(sheets.length > 50);
      for (const sheet of sheets) {
        await page.selectOption("#sheets", sheet);
        await page.locator("#sheet [data-level]").first().waitFor({ state: "attached" });
        const dark = await page
          .locator('#sheet [data-net][data-level="?"]')
          .evaluateAll((all) => all.map((each) => each.dataset.net));
        if (sheet.startsWith("dg-")) await awaitText(page, "#pin-name", /only in the ttl8800 program/);
        else assert.deepEqual([...new Set(dark)], [], sheet);
      }
    },
  },
  {
    name: "steps go from edge to edge, and an inverter's wires stay opposite",
    async run({ page, open }) {
      await open();
      await reachReading(page);
      assertNear((await step(page)) + (await step(page)), 32, 0.01);
      await setRows(page);
      await pin(page, "dcdd1.b4.4").click();
      await page.locator('#row-names li[title="dcdd1.b4.4"]').waitFor();
      const seen = new Set<string>();
      for (let edges = 0; edges < 4; ++edges) {
        assert.ok((await step(page)) < 4);
        const [input, output] = await Promise.all(
          ["dcdd1.b4.3", "dcdd1.b4.4"].map((each) => pin(page, each).getAttribute("data-level")),
        );
        assert.equal(await rowValue(page, "dcdd1.b4.4"), output);
        seen.add(`${input}${output}`);
      }
      assert.deepEqual([...seen].sort(), ["01", "10"]);
    },
  },
  {
    name: "slow motion is slow, and a pause is still",
    async run({ page, open }) {
      await open();
      await page.selectOption("#speed", "0.000001");
      const began = Date.now();
      await button(page, "Run").click();
      await awaitTime(page, 1e-6);
      await pause(page);
      const paused = await machineTime(page);
      assert.ok(paused <= ((Date.now() - began) / 1000) * 1e-6);
      await page.waitForTimeout(300);
      assert.equal(await machineTime(page), paused);
    },
  },
  {
    name: "the cursors measure 32 µs between two falls of NRDA, by mouse and by keys",
    async run({ page, open }) {
      await open();
      await reachReading(page);
      for (let edges = 0; edges < 6; ++edges) await step(page);
      const canvas = page.locator("#wave-canvas");
      // The last fall is 8 pixels from the right, and the rest of the width is 200 µs.
      const width = (await canvas.boundingBox())!.width - 8;
      await canvas.click({ position: { x: width * (1 - 64 / 200) + 2, y: 25 } });
      await canvas.click({ position: { x: width - 2, y: 25 }, modifiers: ["Shift"] });
      await awaitText(page, "#cursors", /B − A = 64\.00 µs/);
      await page.keyboard.press("ArrowRight");
      await page
        .locator("#cursors")
        .filter({ hasNotText: /= 64\.00/ })
        .waitFor();
      await page.keyboard.press("ArrowRight");
      await awaitText(page, "#cursors", /B − A = 32\.00 µs/);
    },
  },
  {
    name: "the saved VCD has the native trace's edges",
    async run(trial) {
      const { page, native, scratch } = trial;
      await trial.open();
      await setRows(page, "dcdd1.f2.6");
      await button(page, "Run the demo").click();
      await awaitConsole(page, /bytes match/);
      const edgesIn = (path: string) =>
        [...readFileSync(path, "utf8").matchAll(/^#(\d+)\n(?:\$dumpvars\n)?([01])/gm)].map((each) => each.slice(1));
      const ours = edgesIn(await saved(trial, "Save VCD"));
      native("demo", "--disk-only", "demo.dsk");
      native(
        "run",
        "--disk",
        "demo.dsk",
        "--board",
        "vti",
        "--board",
        "panel",
        "--vcd",
        "native.vcd",
        "--trace",
        "dcdd1.f2.6",
      );
      assert.ok(ours.length > 2000);
      assert.deepEqual(ours, edgesIn(`${scratch}/native.vcd`));
    },
  },
  {
    name: "a held input leaves its wire, and a held output takes its wire with it",
    async run({ page, open }) {
      await open();
      const awaitLevels = async (levels: Record<string, number>) => {
        for (const [name, level] of Object.entries(levels))
          await page.locator(`[data-pin="${name}"][data-level="${level}"]`).waitFor();
      };
      // B4b inverts the idle cable, and A1 and A2 hear it.
      await awaitLevels({ "dcdd1.b4.3": 1, "dcdd1.b4.4": 0, "dcdd1.a1.10": 0, "dcdd1.a2.1": 0 });
      await pin(page, "dcdd1.a1.10").click();
      await button(page, "Hold high").click();
      await awaitLevels({ "dcdd1.a1.10": 1, "dcdd1.b4.4": 0, "dcdd1.a2.1": 0 });
      await awaitText(page, '#row-names li[title="dcdd1.a1.10"] .value', /1/);
      await button(page, /^Let go/).click();
      await awaitText(page, '#row-names li[title="dcdd1.a1.10"] .value', /0/);
      await pin(page, "dcdd1.b4.4").click();
      await button(page, "Hold high").click();
      await awaitLevels({ "dcdd1.b4.3": 1, "dcdd1.a1.10": 1, "dcdd1.a2.1": 1 });
    },
  },
  {
    name: "a wired output's pin shows its net, as a probe would",
    async run({ page, open }) {
      await open();
      await openSheet(page, /video out/);
      // IC30's open collectors share the video line. The blanking ones pull it low.
      await pin(page, "vti.ic30.9").click();
      await button(page, "Hold high").click();
      await pin(page, "vti.ic30.3").click();
      await button(page, "Hold low").click();
      await button(page, "Let go of vti.ic30.3=0").waitFor();
      await page.waitForTimeout(200);
      assert.equal(await pin(page, "vti.ic30.8").getAttribute("data-level"), "0");
    },
  },
  {
    name: "a flag leads to its net's other sheet, and a board is fitted from its sheet",
    async run({ page, open }) {
      await open();
      await page.locator('#sheet .flag[data-net="cable_read_data_n"]').click();
      await page.locator('[data-pin="buffer.e.11"].marked').waitFor();
      await openSheet(page, /^pio/);
      await button(page, "Add it and start again").click();
      await awaitText(page, "#command", /--board pio/);
      await page.locator('#sheet .pin[data-level="1"]').first().waitFor();
    },
  },
  {
    name: "the keyboard alone runs the demo, passes the console, and probes and holds a pin",
    async run({ page, open }) {
      await open();
      await tabTo(page, "#demo");
      await page.keyboard.press("Enter");
      await awaitConsole(page, /bytes match/);
      await page.keyboard.press("p");
      await awaitText(page, "#clock", /paused/);
      for (const part of ["#console *", "#panel *", "#sheet .pin"]) await tabTo(page, part);
      const focused = () => page.evaluate(() => (document.activeElement as SVGElement).dataset.pin);
      const first = await focused();
      await page.keyboard.press("ArrowRight");
      const second = await focused();
      assert.notEqual(second, first);
      await page.keyboard.press("Enter");
      await page.locator(`#row-names li[title="${second}"]`).waitFor();
      await page.keyboard.press("h");
      await awaitText(page, "#held", new RegExp(`${second}=1`));
      await page.keyboard.press("r");
      await page.locator("#held button").waitFor({ state: "detached" });
      for (const part of ["#wave-canvas", "#screen"]) await tabTo(page, part);
    },
  },
];
