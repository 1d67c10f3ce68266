import { FONT_SIZES } from "./figure";

const sizes = Object.entries(FONT_SIZES).filter(([name]) => name !== "small");

/** The same in every file, and confined to `.sheet`, so that sheets can be put into a page. */
export const STYLE = [
  `.sheet{font:${FONT_SIZES.small}px "DejaVu Sans Mono",Menlo,Consolas,monospace;fill:none;stroke:#222;` +
    "stroke-linejoin:round;stroke-linecap:round}",
  ".sheet text{fill:#222;stroke:none}",
  ...sizes.map(([name, size]) => `.sheet .${name}{font-size:${size}px}`),
  ".sheet .name,.sheet .heading{font-weight:bold}",
  ".sheet .paper{fill:#fffefa}",
  ".sheet .paper,.sheet .rule{stroke:#888}",
  ".sheet .body{fill:#fdf0c8;stroke-width:1.3}",
  ".sheet .inferred .body{fill:#e9eef8;stroke:#46598c;stroke-dasharray:4 2.5}",
  ".sheet .inferred .name{fill:#46598c;font-style:italic}",
  ".sheet .link{stroke-dasharray:2 2}",
  ".sheet .pin text,.sheet .note{fill:#666}",
  ".sheet .rail{stroke:#a33}",
  ".sheet .rail text,.sheet .value{fill:#a33}",
  ".sheet .wire,.sheet .junction,.sheet .flag{stroke:#17663a}",
  ".sheet .junction,.sheet .wire text,.sheet .label{fill:#17663a}",
  ".sheet .bus{stroke:#1d4f9c;stroke-width:2.6}",
  ".sheet .flag path{fill:#eaf5ec}",
  ".sheet .flag.bus{stroke-width:1.4}",
  ".sheet .flag.bus path{fill:#e4edfb}",
  ".sheet .bus .label,.sheet .bus circle{fill:#1d4f9c}",
].join("");
