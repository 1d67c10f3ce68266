import assert from "node:assert/strict";

import type { Page } from "playwright-core";

import { machineTime } from "../../scripts/web/browser";
import { awaitText, button, pin, type Case } from "./support";

// demo.asm begins with DI, which Intel's manual gives as F3h. An A is 41h, and the VTI's text has the top bit set.
const said = [
  /flux gives a pulse/,
  /first bit is a 1/,
  /11110011, which is F3h/,
  /take F3h/,
  /put F3h/,
  /finds F3h/,
  /code, 41h/,
  /writes C1h/,
  /caught our C1h.*sweep 6 .* dots [01]*1/,
  /shift register/,
  /58\.5 µs/,
];

async function awaitStop(page: Page, place: number) {
  await awaitText(page, "#tour-title", new RegExp(`^${place + 1} of ${said.length}`));
  await awaitText(page, "#tour-text", said[place]!);
  await page.locator("#sheet .pin.marked").first().waitFor();
}

export const tourCases: Case[] = [
  {
    name: "the tour follows F3h from the flux to the 8080, and an A to the screen",
    async run({ page, open }) {
      await open();
      await button(page, "Take the tour").click();
      const times: number[] = [];
      for (let place = 0; place < said.length; ++place) {
        await awaitStop(page, place);
        // Both dots of the A's sweep have gone to the monitor within a few characters' time of its latching.
        times.push(await machineTime(page));
        if (place === 9) assert.ok(times[9]! - times[8]! < 3e-6);
        await page.keyboard.press("Enter");
      }
      await page.locator("#tour").waitFor({ state: "hidden" });
    },
  },
  {
    name: "the tour finds its byte again after a hurried, a backward and a meddling user",
    async run({ page, open }) {
      await open("#tour");
      for (let presses = 0; presses < 4; ++presses) await button(page, "Next").click();
      await awaitStop(page, 4);
      await button(page, "Back").click();
      await button(page, "Back").click();
      await button(page, "Back").click();
      await awaitStop(page, 1);
      await pin(page, "dcdd1.a1.11").click();
      await button(page, "Hold low").click();
      await button(page, "Run").click();
      await button(page, "Next").click();
      await awaitStop(page, 2);
    },
  },
];
