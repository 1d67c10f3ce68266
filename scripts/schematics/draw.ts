// Reads a list of sheets as JSON, and writes the list of their SVG files as JSON.
import { json } from "node:stream/consumers";
import type { Sheet } from "./model";
import { drawSheet } from "./sheet";

const pictures: string[] = [];
for (const sheet of (await json(process.stdin)) as Sheet[]) pictures.push(await drawSheet(sheet));
process.stdout.write(JSON.stringify(pictures));
