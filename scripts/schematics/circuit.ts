// The circuit of a sheet: its symbols and flags in their places, the wires between them, and the wires' names.
import type { Box, Figure, Point, Segment } from "./figure";
import { boxOf, circle, group, lines, moved, text, together, widthOf } from "./figure";
import { bestLayout } from "./choice";
import { pack } from "./layout";
import type { Part, Sheet } from "./model";
import { linkAttributes, linkOf } from "./nodes";
import { type Tree, segmentsOf } from "./wires";

function wireFigure(sheet: Sheet, link: string, { runs, junctions }: Tree): Figure {
  const given = linkAttributes(sheet, link);
  const dots = junctions.map((at) => circle(at, 2));
  if (Object.hasOwn(sheet.buses, link)) return group({ class: "bus", ...given }, [lines(runs), ...dots]);
  const wire = lines(runs, { class: "wire", ...given });
  return dots.length > 0 ? together([wire, group({ class: "junction", ...given }, dots)]) : wire;
}

function overlap(one: Box, other: Box): boolean {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}

/** Where a name could stand: above a level wire, or to the right of an upright one. */
function placesBeside({ left, top, right, bottom }: Box, width: number): Point[] {
  const steps = (length: number): number[] => Array.from({ length: Math.max(0, length / 3) }, (_, step) => 3 * step);
  return top === bottom
    ? steps(right - left - width - 3).map((step) => ({ x: left + 3 + step, y: top - 4 }))
    : steps(bottom - top - 24).map((step) => ({ x: left + 4, y: top + 16 + step }));
}

/** A net's name at one of its wires, if there is room anywhere. */
function freeLabel(name: string, segments: Segment[], taken: Box[]): Figure | undefined {
  const height = (box: Box): number => box.bottom - box.top;
  const wires = segments.map(boxOf).sort((one, other) => height(one) - height(other) || one.left - other.left);
  return wires
    .flatMap((wire) => {
      // Beside an upright wire, a name keeps clear of level ones, so that it is not taken for theirs.
      const clear = height(wire) > 0 ? 7 : 0;
      return placesBeside(wire, widthOf(name)).map((at) => ({
        label: text(name, at, "start", "plain", "label"),
        clear,
      }));
    })
    .find(({ label: { left, top, right, bottom }, clear }) => {
      const room = { left: left - 3, top: top - 2, right: right + 2 + clear, bottom: bottom + clear };
      return !taken.some((box) => overlap(room, box));
    })?.label;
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
  // Each symbol counts as a link too, so that one with no wire is not lost.
  const linksOf = (part: Part): (string | Part)[] => [
    part,
    ...part.pins.filter((pin) => pin.wire).map((pin) => linkOf(sheet, pin.wire)),
  ];
  let circuits: Set<string | Part>[] = [];
  for (const links of sheet.symbols.map(linksOf)) {
    const met = circuits.filter((circuit) => links.some((link) => circuit.has(link)));
    const apart = circuits.filter((circuit) => !met.includes(circuit));
    circuits = [...apart, new Set([...links, ...met.flatMap((circuit) => [...circuit])])];
  }
  const sheets = circuits.map((circuit) => ({
    ...sheet,
    symbols: sheet.symbols.filter((part) => circuit.has(part)),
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
