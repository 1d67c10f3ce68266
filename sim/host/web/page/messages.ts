import { byId, onClick } from "./dom";

/** Shows lines from the program, or with none, clears them. */
export function say(...lines: string[]): void {
  // Each disk has a folder of its own in the worker, which means nothing to its owner.
  byId("message").textContent = lines.join("\n").replaceAll(/\/disks-\d+\//g, "");
  byId("message-bar").hidden = lines.length === 0;
}

onClick("message-close", () => say());
