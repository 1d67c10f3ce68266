import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";

import type { Page } from "playwright-core";

import { awaitConsole, cpmDisk, machineTime } from "../../scripts/web/browser";

export interface Trial {
  page: Page;
  /** Opens the page, with this after its address. */
  open: (hash?: string) => Promise<void>;
  /** An empty folder. */
  scratch: string;
  /** Runs the native program there. */
  native: (...words: string[]) => { status: number | null; stdout: string; stderr: string };
}

export interface Case {
  name: string;
  run: (trial: Trial) => Promise<void>;
  needsCpm?: boolean;
}

export function runIn(folder: string, program: string, ...words: string[]) {
  const done = spawnSync(program, words, { cwd: folder, encoding: "utf8", input: "" });
  if (done.error) throw done.error;
  return done;
}

export function button(page: Page, name: string | RegExp) {
  return page.getByRole("button", { name, exact: true });
}

export async function awaitText(page: Page, selector: string, pattern: RegExp) {
  await page.locator(selector).filter({ hasText: pattern }).first().waitFor();
}

export async function awaitTime(page: Page, seconds: number) {
  const deadline = Date.now() + 120_000;
  while ((await machineTime(page)) < seconds) {
    assert.ok(Date.now() < deadline, `the machine does not reach ${seconds} s`);
    await page.waitForTimeout(50);
  }
}

export async function pause(page: Page) {
  await button(page, "Pause").click();
  await awaitText(page, "#clock", /paused/);
}

export async function bootCpm(page: Page) {
  await page.selectOption("#speed", "Infinity");
  await page.locator("input[type=file]").first().setInputFiles(cpmDisk!);
  await awaitConsole(page, /A>/);
}

/** Clicks, and gives the path of the file that the browser then saves. */
export async function saved({ page, scratch }: Trial, name: string | RegExp) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const path = join(scratch, download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

export function pin(page: Page, name: string) {
  return page.locator(`[data-pin="${name}"]`);
}

export async function openSheet(page: Page, title: RegExp) {
  const value = await page.locator("#sheets option").filter({ hasText: title }).first().getAttribute("value");
  await page.selectOption("#sheets", value);
}

export async function rowValue(page: Page, name: string) {
  return page.locator(`#row-names li[title="${name}"] .value`).innerText();
}

/** Leaves only these rows in the waveform pane. */
export async function setRows(page: Page, ...names: string[]) {
  while ((await page.locator("#row-names li").count()) > 0) await page.locator("#row-names button").first().click();
  for (const name of names) {
    await page.fill("#row-name", name);
    await page.press("#row-name", "Enter");
    await page.locator(`#row-names li[title="${name}"]`).waitFor();
  }
}

/** Presses Next edge, and gives the time that has passed, in microseconds. */
export async function step(page: Page) {
  const before = await machineTime(page);
  await button(page, "Next edge").click();
  await awaitTime(page, before + 1e-10);
  await awaitText(page, "#clock", /paused/);
  return ((await machineTime(page)) - before) * 1e6;
}

export function assertNear(value: number, expected: number, tolerance: number) {
  assert.ok(Math.abs(value - expected) <= tolerance, `${value} is not ${expected} ± ${tolerance}`);
}
