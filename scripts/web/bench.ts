// bench.ts BUILD   Measures the page against its targets. docs/reference/performance.md has the method.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";

import type { Page } from "playwright-core";

import { addressOf, cpmDisk, laptop, launch, open } from "./browser";

const [build = "build"] = process.argv.slice(2);
const tries = Number(process.env.TRIES ?? 5);

/** Each try has a new browser, so that nothing is compiled yet. Gives the median. */
async function measured(measure: (page: Page) => Promise<number>): Promise<number> {
  const figures = [];
  while (figures.length < tries) {
    const browser = await launch();
    const page = await browser.newPage({ viewport: laptop });
    page.setDefaultTimeout(120_000);
    await open(page, addressOf(build));
    figures.push(await measure(page));
    await browser.close();
  }
  return figures.sort((one, other) => one - other)[tries >> 1] ?? NaN;
}

function row(what: string, figure: number, unit: string, target?: { least?: number; most?: number }): void {
  const { least = 0, most = Infinity } = target ?? {};
  const verdict = target ? `wanted ${target.least ? `${least} or more` : `under ${most}`}` : "";
  const missed = figure >= least && figure < most ? "" : ": MISSED";
  console.log(`${what.padEnd(62)} ${figure.toPrecision(2).padStart(5)} ${unit.padEnd(9)} ${verdict}${missed}`);
}

function secondsUntilReady(page: Page): Promise<number> {
  return page.evaluate(() => (performance.getEntriesByName("ready")[0]?.startTime ?? NaN) / 1000);
}

// The page's clock will not do, since it runs on at the prompt.
function simulatedSecondsToPrompt(disk: string): number {
  const report = `${build}/web/boot.json`;
  const flags = ["--disk", disk, "--discard-writes", "--expect", "A>", "--report", report];
  execFileSync(resolve(build, "ttl8800"), ["run", ...flags], { input: "" });
  return (JSON.parse(readFileSync(report, "utf8")) as { simulated_s: number }).simulated_s;
}

function bootSpeed(disk: string, withPanel: boolean): (page: Page) => Promise<number> {
  const simulated = simulatedSecondsToPrompt(disk);
  return async (page) => {
    // The demo's machine has the panel anyway, so the box is ticked anew.
    if (withPanel) for (const ticked of [false, true]) await page.getByLabel("CPU board and panel").setChecked(ticked);
    await page.selectOption("#speed", "Infinity");
    const input = await page.locator("#boot-file").elementHandle();
    const picked = await input?.evaluateHandle((element) => {
      const moment = { time: NaN };
      element.addEventListener("input", () => (moment.time = performance.now()));
      return moment;
    });
    await input?.setInputFiles(disk);
    const milliseconds = await page.waitForFunction(
      (moment) =>
        document.querySelector("#console .xterm-rows")?.textContent?.includes("A>") &&
        performance.now() - (moment?.time ?? NaN),
      picked,
    );
    return (1000 * simulated) / Number(await milliseconds.jsonValue());
  };
}

/** Counts the animation frames in which some wire has taken another level. */
function framesASecond(sheet: RegExp, speed: string): (page: Page) => Promise<number> {
  return async (page) => {
    await page.click("#life");
    await page.selectOption("#sheets", await page.locator("#sheets option", { hasText: sheet }).getAttribute("value"));
    await page.waitForTimeout(500);
    await page.selectOption("#speed", speed);
    return page.evaluate(async (seconds) => {
      let [frames, changed] = [0, false];
      const observer = new MutationObserver(() => (changed = true));
      for (const id of ["sheet", "clock"])
        observer.observe(document.getElementById(id) as Node, { subtree: true, attributes: true, childList: true });
      for (const end = performance.now() + 1000 * seconds; performance.now() < end; changed = false) {
        await new Promise(requestAnimationFrame);
        frames += Number(changed);
      }
      return frames / seconds;
    }, 3);
  };
}

row("the file", statSync(`${build}/web/index.html`).size / 1e6, "MB", { most: 8 });
row("from opening it until it is ready", await measured(secondsUntilReady), "s", { most: 2 });
if (cpmDisk) {
  row("CP/M boot, with the data separator's sheet live", await measured(bootSpeed(cpmDisk, false)), "×", { least: 2 });
  row("the same with the CPU board and panel", await measured(bootSpeed(cpmDisk, true)), "×");
} else {
  console.log("CP/M is not measured: TTL8800_TEST_DATA has no disks/cpm22-burcon-56k.dsk");
}
row("a live sheet, at full speed", await measured(framesASecond(/cpu.*Processor/, "Infinity")), "frames/s", {
  least: 30,
});
row("the same in slow motion", await measured(framesASecond(/cpu.*Processor/, "0.00001")), "frames/s", { least: 30 });
