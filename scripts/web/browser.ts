// Opens the page from disk in Chromium, for its tests, its benchmark and its picture.
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium, type Browser, type Page } from "playwright-core";

/** What is left of a 1366 × 768 screen. */
export const laptop = { width: 1366, height: 650 };

/** CHROMIUM may name the program. */
export function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("chromium is not on PATH: run `make setup-browser`, or set CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-quic"] });
}

export function addressOf(build: string): string {
  return pathToFileURL(resolve(build, "web/index.html")).href;
}

/** Returns once its buttons work. */
export async function open(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.locator("#demo:enabled").waitFor();
}

export async function awaitConsole(page: Page, pattern: RegExp): Promise<void> {
  await page.locator("#console .xterm-rows").filter({ hasText: pattern }).waitFor();
}

/** The time in the page's header, in simulated seconds. */
export async function machineTime(page: Page): Promise<number> {
  return parseFloat((await page.locator("#clock").innerText()).replaceAll(" ", ""));
}

/** A file of the tests' data, which is no part of the project; or nothing. */
export function sharedFile(name: string): string | undefined {
  return [resolve(process.env.TTL8800_TEST_DATA ?? "../shared", name)].find(existsSync);
}

export const cpmDisk = sharedFile("disks/cpm22-burcon-56k.dsk");
