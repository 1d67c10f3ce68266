// main.ts BUILD [WORDS]   Tries BUILD/web/index.html in Chromium; with WORDS, only the cases that have them in their name.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

import { addressOf, cpmDisk, laptop, launch, open } from "../../scripts/web/browser";
import { badInputCases } from "./bad_input_cases";
import { instrumentCases } from "./instrument_cases";
import { machineCases } from "./machine_cases";
import { runIn, type Case } from "./support";
import { tourCases } from "./tour_cases";

const [build = "build", ...words] = process.argv.slice(2);
const address = addressOf(build);
const browser = await launch();

// In every case, nothing may be requested but the page and its own worker, and no script may fail.
async function attempt({ run }: Case) {
  const scratch = mkdtempSync(join(tmpdir(), "ttl8800-web-"));
  const context = await browser.newContext({ viewport: laptop });
  context.setDefaultTimeout(90_000);
  const faults: string[] = [];
  context.on("request", (request) => {
    if (!request.url().startsWith("blob:") && request.url().split("#")[0] !== address) faults.push(request.url());
  });
  context.on("weberror", (failure) => faults.push(failure.error().message));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  const page = await context.newPage();
  try {
    const native = (...given: string[]) => runIn(scratch, resolve(build, "ttl8800"), ...given);
    await run({ page, scratch, native, open: (hash = "") => open(page, address + hash) });
    assert.deepEqual(faults, []);
    if (!page.isClosed()) assert.doesNotMatch((await page.locator("#message").textContent()) ?? "", /internal error/);
  } catch (error) {
    if (!page.isClosed()) await page.screenshot({ path: join(build, "web/failure.png") });
    throw error;
  } finally {
    await context.close();
    rmSync(scratch, { recursive: true });
  }
}

const tally = { passed: 0, failed: 0, skipped: 0 };
for (const each of [...machineCases, ...instrumentCases, ...tourCases, ...badInputCases]) {
  if (!each.name.includes(words.join(" "))) continue;
  let outcome: keyof typeof tally = each.needsCpm && !cpmDisk ? "skipped" : "passed";
  try {
    if (outcome === "passed") await attempt(each);
  } catch (error) {
    outcome = "failed";
    console.log(error);
  }
  ++tally[outcome];
  console.log(`  ${outcome.padEnd(8)} ${each.name}`);
}
await browser.close();
console.log(`${tally.passed} passed, ${tally.failed} failed, ${tally.skipped} skipped`);
process.exitCode = tally.failed > 0 || tally.passed === 0 ? 1 : 0;
