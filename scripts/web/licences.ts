// The notices of all that the page bundles, read from the packages that it is built from.
import { existsSync, readFileSync } from "node:fs";

/** Where the libraries' headers are, for a system that keeps no copyright files. */
export interface Homes {
  headers: string;
  verilator: string;
  emscripten: string;
}

function noticeIn(path: string): string {
  const text = readFileSync(path, "utf8");
  // In a source file it is the opening comment.
  return /\.(h|hpp|cpp)$/.test(path) ? text.slice(0, text.search(/^\s*#/m)) : text;
}

export function licences({ headers, verilator, emscripten }: Homes): string {
  const debian = (name: string): string => `/usr/share/doc/${name}/copyright`;
  const places = {
    ttl8800: ["LICENSE"],
    "xterm.js": ["node_modules/@xterm/xterm/LICENSE"],
    "Verilator's runtime": [debian("verilator"), `${verilator}/verilated.cpp`],
    fmt: [debian("libfmt-dev"), `${headers}/fmt/format.h`],
    "nlohmann-json": [debian("nlohmann-json3-dev"), `${headers}/nlohmann/json.hpp`],
    "toml++": [debian("libtomlplusplus-dev"), `${headers}/toml++/toml.h`],
    musl: [`${emscripten}/system/lib/libc/musl/COPYRIGHT`],
    "Emscripten, with LLVM's libc++": [debian("emscripten"), `${emscripten}/LICENSE`],
  };
  const notices = Object.entries(places).map(([name, paths]) => {
    const path = paths.find(existsSync);
    if (!path) throw new Error(`the licence of ${name} is not in ${paths.join(" or ")}`);
    return `==== ${name} ====\n\n${noticeIn(path).trim()}`;
  });
  return notices.join("\n\n");
}
