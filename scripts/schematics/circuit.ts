// The circuit of a sheet: its symbols and flags in their places, the wires between them, and the wires' names.
import { type Box, type Figure, type Segment, boxOf, circle, group, lines, moved, text, together } from "./figure";
import { bestLayout } from "./choice";
import { pack } from "./layout";
import type { Part, Sheet } from "./model";
import { linkAttributes, linkOf } from "./nodes";
import { type Tree, segmentsOf } from "./wires";

function wireFigure(sheet: Sheet, link: string, { runs, junctions }: Tree): Figure {
  const given = linkAttributes(sheet, link);
  if (Object.hasOwn(sheet.buses, link))
    return group({ class: "bus", ...given }, [lines(runs), ...junctions.map((at) => circle(at, 2))]);
  const dots = junctions.map((at) => circle(at, 2));
  const wire = lines(runs, { class: "wire", ...given });
  return dots.length > 0 ? together([wire, group({ class: "junction", ...given }, dots)]) : wire;
}

function overlap(one: Box, other: Box): boolean {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}

/** A net's name above one of its level wires, if there is room anywhere. */
function freeLabel(name: string, segments: Segment[], taken: Box[]): Figure | undefined {
  for (const { left, right, top, bottom } of segments.map(boxOf).sort((one, other) => one.left - other.left)) {
    for (let x = left + 3; top === bottom; x += 3) {
      const label = text(name, { x, y: top - 4 }, "start", "plain", "label");
      if (label.right > right - 2) break;
      const room = { ...label, left: label.left - 3, right: label.right + 2, top: label.top - 2 };
      if (!taken.some((box) => overlap(room, box))) return label;
    }
  }
  return undefined;
}

async function drawCircuit(sheet: Sheet): Promise<Figure> {
  const { offsets, trees, unnamed } = await bestLayout(sheet);
  const placed = [...offsets].map(([node, offset]) => moved(node.figure, offset));
  const wires = [...trees].map(([link, tree]) => wireFigure(sheet, link, tree));
  const taken: Box[] = [...placed, ...[...trees.values()].flatMap((tree) => tree.runs.flatMap(segmentsOf).map(boxOf))];
  for (const link of unnamed) {
    const label = freeLabel(link, trees.get(link)?.runs.flatMap(segmentsOf) ?? [], taken);
    if (!label) continue;
    wires.push(label);
    taken.push(label);
  }
  return together([...wires, ...placed], "\n");
}

/** The parts of a sheet that share no wire, the largest first. */
function separateCircuits(sheet: Sheet): Sheet[] {
  const linksOf = (part: Part): string[] => part.pins.filter((pin) => pin.wire).map((pin) => linkOf(sheet, pin.wire));
  let circuits: Set<string>[] = [];
  for (const links of sheet.symbols.map(linksOf)) {
    const met = circuits.filter((circuit) => links.some((link) => circuit.has(link)));
    const apart = circuits.filter((circuit) => !met.includes(circuit));
    circuits = [...apart, new Set([...links, ...met.flatMap((circuit) => [...circuit])])];
  }
  const sheets = circuits.map((circuit) => ({
    ...sheet,
    symbols: sheet.symbols.filter((part) => linksOf(part).some((link) => circuit.has(link))),
    flags: sheet.flags.filter((flag) => circuit.has(flag.link)),
  }));
  const pins = ({ symbols }: Sheet): number => symbols.flatMap((part) => part.pins).length;
  return sheets.sort((one, other) => pins(other) - pins(one));
}

export async function drawCircuits(sheet: Sheet): Promise<Figure> {
  const figures: Figure[] = [];
  for (const circuit of separateCircuits(sheet)) figures.push(await drawCircuit(circuit));
  return together(await pack(figures), "\n");
}
