// bundle.ts FOLDER VERSION VERILATOR-INCLUDE EMSCRIPTEN-ROOT
// Makes FOLDER/index.html from the page's sources, the sheets and FOLDER/gen/core.*.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import type { Drawing } from "../../sim/host/web/page/live_sheet";
import { escaped } from "../schematics/figure";
import { licences } from "./licences";

const sources = "sim/host/web";
const sheets = "docs/schematics";

function compiled(entry: string): string {
  const options = { bundle: true, minify: true, write: false, target: "es2022", legalComments: "inline" } as const;
  return buildSync({ entryPoints: [`${sources}/${entry}`], ...options }).outputFiles[0]?.text ?? "";
}

function unescaped(text: string): string {
  return text.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

function drawings(): Drawing[] {
  const names = readdirSync(sheets).filter((name) => name.endsWith(".svg"));
  return names.sort(new Intl.Collator("en", { numeric: true }).compare).map((name) => {
    const svg = readFileSync(`${sheets}/${name}`, "utf8");
    const [, board, number] = /data-board="(.*?)" data-sheet="(\d+)"/.exec(svg) ?? [];
    if (!board) throw new Error(`${sheets}/${name} is no sheet: run \`make schematics\``);
    const title = /<title>(.*?)<\/title>/.exec(svg)?.[1] ?? "";
    return { key: `${board}-${number}`, board, title: unescaped(title), svg };
  });
}

function packed(id: string, contents: string | Buffer): string {
  return `<script id="${id}" type="application/gzip">${gzipSync(contents, { level: 9 }).toString("base64")}</script>`;
}

const [folder = "", version = "", verilator = "", emscripten = ""] = process.argv.slice(2);
const notices = licences({ headers: `${folder}/include`, verilator, emscripten });
const script = compiled("page/main.ts");
const scriptHash = createHash("sha256").update(script).digest("base64");
const parts: Record<string, string> = {
  // No source here is a host, so the browser itself refuses any request. Older ones need 'unsafe-eval' for WebAssembly.
  policy:
    `default-src 'none'; script-src 'sha256-${scriptHash}' 'unsafe-eval' blob:; worker-src blob:; ` +
    "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'",
  version,
  style: `<style>${compiled("page/style.css")}</style>`,
  licences: escaped(notices),
  scripts: [
    packed("wasm", readFileSync(`${folder}/gen/core.wasm`)),
    packed("worker", `${readFileSync(`${folder}/gen/core.js`, "utf8")}\n${compiled("worker/main.ts")}`),
    packed("drawings", JSON.stringify(drawings())),
    `<script>${script}</script>`,
  ].join("\n"),
};
const template = readFileSync(`${sources}/page/index.html`, "utf8");
writeFileSync(
  `${folder}/index.html`,
  template.replace(/\{\{(\w+)\}\}/g, (whole, name: string) => parts[name] ?? whole),
);
