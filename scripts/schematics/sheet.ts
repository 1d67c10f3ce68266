// A whole sheet: the circuit, and below it the supply pins, the spare gates, the legend and the title block.
import { drawCircuits } from "./circuit";
import { type Figure, ORIGIN, escaped, group, lines, placed, points, rectangle, text, together } from "./figure";
import * as glyphs from "./glyphs";
import { ROOM } from "./layout";
import type { Sheet } from "./model";
import { STYLE } from "./style";
import { drawSymbol } from "./symbols";

const MARGIN = 10;
const LEAST_WIDTH = 700;
const GAP = 10;

/** Sets figures in rows, as words are set in lines. */
function flow(figures: Figure[], width: number): Figure {
  const rows: Figure[][] = [];
  for (const figure of figures) {
    const left = (rows.at(-1)?.at(-1)?.right ?? Infinity) + GAP;
    const top = -(figure.bottom - figure.top) / 2;
    if (left + figure.right - figure.left >= width) rows.push([placed(figure, 0, top)]);
    else rows.at(-1)?.push(placed(figure, left, top));
  }
  const stacked: Figure[] = [];
  for (const row of rows) stacked.push(placed(together(row, "\n"), 0, (stacked.at(-1)?.bottom ?? 0) + 4));
  return together(stacked, "\n");
}

function note(words: string, x = 0): Figure {
  return text(words, { x, y: 3 }, "start", "small", "note");
}

function suppliesAndSpares(sheet: Sheet): Figure[] {
  return Object.entries({ "Supply:": sheet.supplies, "Spare:": sheet.spares }).flatMap(([heading, parts]) =>
    parts.map((part, index) => {
      const { figure } = drawSymbol(part);
      return index > 0 ? figure : flow([note(heading), figure], Infinity);
    }),
  );
}

function legend(sheet: Sheet): Figure[] {
  const swatch = rectangle({ left: 0, top: -4, right: 14, bottom: 4 }, "body");
  const marks = new Set([...sheet.symbols, ...sheet.spares].flatMap((part) => part.marks));
  const hasBus = Object.keys(sheet.buses).length > 0;
  return [
    together([swatch, note("documented", 18)]),
    together([group({ class: "inferred" }, [swatch]), note("inferred", 18)]),
    together([glyphs.noConnection(ORIGIN), note("not connected", 6)]),
    ...[...marks].map((name) =>
      together([glyphs.mark(name, ORIGIN), note(name.replace("schmitt", "Schmitt input"), 9)]),
    ),
    note(`${hasBus ? "[3]: bit of a bus · " : ""}beside a flag: [board/]sheets`),
  ];
}

function titleBlock(sheet: Sheet): Figure {
  return together([
    text(sheet.title, ORIGIN, "start", "heading"),
    text(`ttl8800 · ${sheet.board} · sheet ${sheet.number} of ${sheet.count}`, { x: 0, y: 12 }),
  ]);
}

export async function drawSheet(sheet: Sheet): Promise<string> {
  const circuit = sheet.symbols.length > 0 ? await drawCircuits(sheet) : note("No gate of these packages is used.");
  const title = titleBlock(sheet);
  const extras = suppliesAndSpares(sheet);
  const inOneRow = extras.reduce((sum, each) => sum + each.right - each.left + GAP, 0);
  const inner = Math.ceil(
    Math.max(LEAST_WIDTH, Math.min(inOneRow, ROOM.width), circuit.right - circuit.left, title.right + 300),
  );
  const width = inner + 2 * MARGIN;
  const figures = [placed(circuit, (width - circuit.right + circuit.left) / 2, MARGIN)];
  const below = (gap: number): number => Math.ceil(together(figures).bottom) + gap;
  const rule = (y: number): Figure => lines([points(0, y, width, y)], { class: "rule" });

  if (extras.length > 0) figures.push(rule(below(MARGIN)), placed(flow(extras, inner), MARGIN, below(MARGIN + 5)));
  const top = below(extras.length > 0 ? 5 : MARGIN);
  const divide = width - title.right - 2 * MARGIN;
  const key = group({ class: "legend" }, [flow(legend(sheet), divide - 2 * MARGIN)]);
  figures.push(rule(top), placed(key, MARGIN, top + 6), placed(title, divide + MARGIN, top + 5));
  const height = below(4);
  figures.push(lines([points(divide, top, divide, height)], { class: "rule" }));

  const paper = rectangle({ left: 0, top: 0, right: width, bottom: height }, "paper");
  const names = `class="sheet" data-board="${escaped(sheet.board)}" data-sheet="${sheet.number}"`;
  return [
    `<svg ${names} viewBox="0 0 ${width} ${height}" xmlns="http://www.w3.org/2000/svg"><title>${escaped(sheet.title)}</title>`,
    `<style>${STYLE}</style>`,
    together([paper, ...figures], "\n").svg(ORIGIN),
    "</svg>\n",
  ].join("\n");
}
