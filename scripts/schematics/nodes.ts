// The boxes that ELK places: each symbol with its bus entries and the names of its outputs, and each flag.
// A box covers all of its text, so that no wire is routed over any.
import { PITCH, sideOf } from "./bodies";
import { type Box, type Figure, type Point, type Segment } from "./figure";
import { around, boxOf, group, lines, outline, points, text, together, widthOf } from "./figure";
import type { Side } from "./glyphs";
import type { Flag, Part, Pin, Sheet } from "./model";
import { type End, drawSymbol } from "./symbols";

const MARGIN = 4;
const SLANT = 4;

/** A link is what is routed as one: a net, or a bus. */
export interface Port {
  link: string;
  side: Side;
  /** From here a level wire goes to the box's edge. */
  at: Point;
  /** The link's wires within the box. */
  inside: Segment[];
  /** How readily a loop is cut here, so that the wire to this input runs from right to left. */
  slack: number;
}

type Lead = Omit<Port, "slack">;

export interface Node {
  figure: Figure;
  box: Box;
  ports: Port[];
  /** A flag has none. */
  part?: Part;
}

export function linkAttributes(sheet: Sheet, link: string, nets = sheet.buses[link]): Record<string, string> {
  return Object.hasOwn(sheet.buses, link) && nets ? { "data-nets": nets.join(" ") } : { "data-net": link };
}

export function linkOf(sheet: Sheet, wire: string): string {
  return Object.entries(sheet.buses).find(([, nets]) => nets.includes(wire))?.[0] ?? wire;
}

/** Pins that are next to each other and on one link. */
function runsOf(sheet: Sheet, ends: End[]): End[][] {
  const runs: End[][] = [];
  for (const end of [...ends].sort((one, other) => one.at.x - other.at.x || one.at.y - other.at.y)) {
    const last = runs.at(-1)?.at(-1);
    const follows = last?.at.x === end.at.x && end.at.y - last.at.y === PITCH;
    if (follows && linkOf(sheet, last.pin.wire) === linkOf(sheet, end.pin.wire)) runs.at(-1)?.push(end);
    else runs.push([end]);
  }
  return runs;
}

function bitOf(end: End): string {
  return end.pin.wire.replace(/.*\[/, "[");
}

/** Each pin's wire slants into a piece of the bus, and is labelled with its bit. */
function comb(run: End[], link: string, side: Side, figures: Figure[]): Lead {
  const reach = Math.max(...run.map((end) => widthOf(bitOf(end), "small"))) + 3;
  const spine = run.map((end) => {
    const { x, y } = end.at;
    const wire = points(x, y, x + side * reach, y, x + side * (reach + SLANT), y - SLANT);
    const label = text(bitOf(end), { x: x + side * 2, y: y - 3 }, side < 0 ? "end" : "start", "small");
    figures.push(group({ class: "wire entry", "data-net": end.pin.wire }, [lines([wire]), label]));
    return { x: x + side * (reach + SLANT), y: y - SLANT };
  });
  return joined(spine, link, side, []);
}

/** Pins on one net are strapped together beside the symbol. */
function strap(run: End[], link: string, side: Side): Lead {
  const reach = run.length > 1 ? 5 * side : 0;
  const legs = run.map(({ at }): Segment => [at, { x: at.x + reach, y: at.y }]);
  const feet = legs.map((leg) => leg[1]);
  return joined(feet, link, side, legs);
}

function joined(column: Point[], link: string, side: Side, legs: Segment[]): Lead {
  const [first = { x: 0, y: 0 }, last = first] = [column[0], column.at(-1)];
  return { link, side, at: first, inside: [...legs, [first, last]] };
}

/** A signal is followed through gates, clocks and triggers. What comes back is a clear, a load or a next state. */
function slackOf(part: Part, pin: Pin): number {
  if (part.shape !== "box") return 0;
  if (pin.clock || (part.marks.includes("one-shot") && pin.label === "B")) return 1;
  return /^(CLR|LOAD|PRE)$/.test(pin.label) ? 3 : 2;
}

/** `unnamed` holds the links that have neither a flag nor a label yet. */
function symbolNode(sheet: Sheet, part: Part, unnamed: Set<string>, namesAll: boolean): Node {
  const symbol = drawSymbol(part);
  const figures = [symbol.figure];
  const ports = runsOf(sheet, symbol.ends).flatMap((run) => {
    if (!run[0]) return [];
    const [link, side] = [linkOf(sheet, run[0].pin.wire), sideOf(run[0].pin)];
    const isBus = link !== run[0].pin.wire;
    const port = isBus ? comb(run, link, side, figures) : strap(run, link, side);
    if (side > 0 && (isBus || part.shape === "box" || (namesAll && part.package)) && unnamed.delete(link)) {
      const label = text(link, { x: port.at.x + 4, y: port.at.y - (isBus ? 5 : 4) }, "start", "plain", "label");
      figures.push(isBus ? group({ class: "bus", ...linkAttributes(sheet, link) }, [label]) : label);
    }
    return [{ ...port, slack: slackOf(part, run[0].pin) }];
  });
  const figure = together(figures);
  const { left, top, right, bottom } = around([figure, boxOf(ports.flatMap((port) => port.inside.flat()))]);
  const box = { left: Math.floor(left) - 2, top: top - MARGIN, right: Math.ceil(right) + 2, bottom: bottom + MARGIN };
  return { figure, box, ports, part };
}

/** A flag points the way that its signal goes. Where the net goes on is written at its far end. */
function flagNode(sheet: Sheet, flag: Flag): Node {
  const width = widthOf(flag.text) + 4;
  const [tail, tailBack] = flag.direction === "both" ? [5, "l-5-5z"] : [0, "z"];
  const shape = { left: -tail, top: -6, right: width + 5, bottom: 5 };
  const isInput = flag.direction === "in";
  const noteAt = { x: isInput ? -3 : shape.right + 3, y: 3 };
  const isBus = Object.hasOwn(sheet.buses, flag.link);
  const given = { class: isBus ? "flag bus" : "flag", ...linkAttributes(sheet, flag.link, flag.nets) };
  const figure = group({ ...given, "data-to": flag.sheets.join(" ") }, [
    outline({ x: 0, y: -6 }, `h${width}l5 6l-5 5h${-width}${tailBack}`, shape),
    text(flag.text, { x: 3, y: 2 }),
    text(flag.destination, noteAt, isInput ? "end" : "start", "small", "note"),
  ]);
  const at = { x: isInput ? shape.right : shape.left, y: 0 };
  const port: Port = { link: flag.link, side: isInput ? 1 : -1, at, inside: [], slack: 0 };
  return { figure, box: around([figure]), ports: [port] };
}

/** Room is kept for the names of buses and of boxes' outputs and, with `namesAll`, for those of gates' too. */
export function nodesOf(sheet: Sheet, namesAll = false): { nodes: Node[]; unnamed: Set<string> } {
  const wires = sheet.symbols.flatMap((part) => part.pins.filter((pin) => pin.wire && pin.role !== "timing"));
  // A name with a dot is of a wire that the netlist lacks.
  const unnamed = new Set(wires.map((pin) => linkOf(sheet, pin.wire)).filter((link) => !link.includes(".")));
  for (const flag of sheet.flags) unnamed.delete(flag.link);
  const symbols = sheet.symbols.map((part) => symbolNode(sheet, part, unnamed, namesAll));
  return { nodes: [...symbols, ...sheet.flags.map((flag) => flagNode(sheet, flag))], unnamed };
}
