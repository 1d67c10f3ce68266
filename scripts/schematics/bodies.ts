// The outline of each kind of symbol, with its lettering and the places of its pins.
import { ORIGIN, type Figure, type Point, circle, lines, outline, points, rectangle, text, widthOf } from "./figure";
import * as glyphs from "./glyphs";
import type { Part, Pin } from "./model";

export const PITCH = 12;

/** It reaches from x = 0 to `width`. */
export interface Body {
  figures: Figure[];
  width: number;
  /** Where a pin meets the outline. */
  root: (pin: Pin) => Point;
}

export function sideOf(pin: Pin): glyphs.Side {
  return pin.role === "input" ? -1 : 1;
}

function inputsOf(part: Part): Pin[] {
  return part.pins.filter((pin) => pin.role === "input");
}

/** The designator, and after it the part number or value. */
function caption(part: Part, middle: number, y: number): Figure[] {
  const gap = part.name && part.part ? 3 : 0;
  const nameWidth = widthOf(part.name, "name") + gap;
  const x = middle - Math.round((nameWidth + widthOf(part.part, "small")) / 2);
  return [
    text(part.name, { x, y }, "start", "name"),
    text(part.part, { x: x + nameWidth, y }, "start", "small", "note"),
  ];
}

function gate(part: Part): Body {
  const count = inputsOf(part).length;
  const reach = ((count - 1) * PITCH) / 2;
  const half = part.shape === "buffer" ? 10 : count > 2 ? 16 : 12;
  const width = part.shape === "buffer" ? 22 : half + 16;
  const box = { left: 0, top: -half, right: width, bottom: half };
  const curved = `q${width - 10} 0 ${width} ${half}q-10 ${half} ${-width} ${half}q8 ${-half} 0 ${-2 * half}z`;
  const steps: Record<string, string> = {
    buffer: `l${width} ${half}l${-width} ${half}z`,
    and: `h16a${half} ${half} 0 0 1 0 ${2 * half}h-16z`,
  };
  const figures = [outline({ x: 0, y: -half }, steps[part.shape] ?? curved, box, "body")];
  if (part.shape === "xor") figures.push(outline({ x: -3, y: -half }, `q8 ${half} 0 ${2 * half}`, box));
  // A gate with many inputs keeps its size, and has wings for them.
  if (reach > half) figures.push(lines([points(0, -reach - 3, 0, -half), points(0, half, 0, reach + 3)]));
  figures.push(...part.marks.map((name) => glyphs.mark(name, { x: part.shape === "buffer" ? 7 : 14, y: 0 })));
  figures.push(...caption(part, width / 2, -Math.max(half + 4, reach + 11)));
  const root = (pin: Pin): Point => {
    if (pin.role !== "input") return { x: width, y: 0 };
    const y = pin.row * PITCH - reach;
    return { x: part.shape === "or" && Math.abs(y) < half ? 3 : 0, y };
  };
  return { figures, width, root };
}

function box(part: Part): Body {
  const sided = part.pins.filter((pin) => pin.role !== "timing");
  const timed = sided.length < part.pins.length;
  const isDrivers = part.shape === "drivers";
  const labelOf = (pin: Pin): string => (isDrivers && !pin.inverted ? "" : pin.label);
  const inset = (pin: Pin): number => (pin.clock ? 8 : 3);
  const widest = (side: glyphs.Side): number =>
    Math.max(
      0,
      ...sided.filter((pin) => sideOf(pin) === side).map((pin) => inset(pin) + widthOf(labelOf(pin), "small")),
    );
  const width = Math.max(timed ? 56 : 32, 4 * Math.ceil((widest(-1) + widest(1) + 8) / 4));
  const [top, bottom] = [timed ? -18 : -8, Math.max(...sided.map((pin) => pin.row)) * PITCH + 8];
  const root = (pin: Pin): Point =>
    pin.role === "timing"
      ? { x: part.pins.find((other) => other.role === "timing") === pin ? 12 : width - 12, y: top }
      : { x: pin.role === "input" ? 0 : width, y: pin.row * PITCH };
  const figures = [rectangle({ left: 0, top, right: width, bottom }, "body")];
  for (const pin of part.pins) {
    const { x, y } = root(pin);
    const side = sideOf(pin);
    if (pin.role === "timing") figures.push(text(pin.label, { x, y: y + 9 }, "middle", "small"));
    else figures.push(text(labelOf(pin), { x: x - side * inset(pin), y: y + 3 }, side < 0 ? "start" : "end", "small"));
    if (pin.clock) figures.push(lines([points(0, y - 4, 6, y, 0, y + 4)]));
    if (isDrivers && side > 0) {
      const span = { left: 0, top: y - 4, right: width, bottom: y + 4 };
      figures.push(outline({ x: 0, y }, `h12m0-4l8 4l-8 4zm8 4h${width - 20}`, span));
    }
  }
  figures.push(...part.marks.map((name) => glyphs.mark(name, { x: width / 2, y: PITCH })));
  figures.push(...caption(part, width / 2, timed ? bottom + 11 : top - 4));
  return { figures, width, root };
}

function supply(part: Part): Body {
  const width = widthOf(part.name, "name") + 8;
  const bottom = Math.max(...part.pins.map((pin) => pin.row)) * PITCH + 7;
  const figures = [
    rectangle({ left: 0, top: -7, right: width, bottom }, "body"),
    text(part.name, { x: 4, y: 4 }, "start", "name"),
  ];
  return { figures, width, root: (pin) => ({ x: pin.role === "input" ? 0 : width, y: pin.row * PITCH }) };
}

function contact(x: number, y: number): Figure {
  return circle({ x, y }, 2);
}

/** The wire goes to one of the pads, so each way is dotted. */
function jumper(part: Part): Body {
  const width = 26;
  const reach = ((inputsOf(part).length - 1) * PITCH) / 2;
  const root = (pin: Pin): Point => (pin.role === "input" ? { x: 0, y: pin.row * PITCH - reach } : { x: width, y: 0 });
  const pads = inputsOf(part).map((pin) => root(pin).y);
  const ways = pads.map((y) => points(2, y, width - 2, 0));
  const figures = [lines(ways, { class: "link" }), ...pads.map((y) => contact(2, y)), contact(width - 2, 0)];
  return { figures: [...figures, ...caption(part, width / 2, -reach - 6)], width, root };
}

/** A part with a lead at each end, or only at the left. */
function inLine(part: Part, width: number, figures: Figure[]): Body {
  const top = Math.min(...figures.map((figure) => figure.top));
  const lettering = part.name || part.part ? caption(part, Math.round(width / 2), top - 3) : [];
  return { figures: [...figures, ...lettering], width, root: (pin) => ({ x: pin.role === "input" ? 0 : width, y: 0 }) };
}

function resistor(part: Part): Body {
  const zigzag = glyphs.resistor(ORIGIN);
  if (!part.timing.capacitor) return inLine(part, glyphs.RESISTOR_LENGTH, [zigzag]);
  // A filter: its capacitor hangs below, and goes to ground.
  const [x, y] = [glyphs.RESISTOR_LENGTH + 8, 14];
  return inLine(part, x + 4, [
    zigzag,
    lines([points(x - 8, 0, x + 4, 0), points(x, 0, x, y, x - 12, y), points(x - 16, y, x - 24, y)]),
    glyphs.capacitor({ x: x - 16, y }),
    glyphs.rail("GND", { x: x - 24, y }, -1),
    text(part.timing.capacitor, { x: x - 14, y: y + 15 }, "middle", "plain", "value"),
  ]);
}

function lamp(part: Part): Body {
  const diode = part.pins.some((pin) => pin.rail === "GND") ? "v-4l8 4l-8 4zm8-4v8m-5-9" : "l8-4v8zm0-4v8m3-9";
  return inLine(part, 8, [outline(ORIGIN, `${diode}l3-3m1 3l3-3`, { left: 0, top: -8, right: 10, bottom: 4 })]);
}

const SHAPES: Record<string, (part: Part) => Body> = {
  and: gate,
  or: gate,
  xor: gate,
  buffer: gate,
  supply,
  jumper,
  resistor,
  capacitor: (part) => inLine(part, glyphs.CAPACITOR_LENGTH, [glyphs.capacitor(ORIGIN)]),
  crystal: (part) => inLine(part, glyphs.CRYSTAL_LENGTH, [glyphs.crystal(ORIGIN)]),
  switch: (part) => inLine(part, 24, [lines([points(2, 0, 20, -6)]), contact(2, 0), contact(22, 0)]),
  lamp,
  transistor: (part) =>
    inLine(part, 24, [
      circle({ x: 11, y: 0 }, 10),
      lines([points(0, 0, 7, 0), points(7, -6, 7, 6), points(7, -2, 15, -6, 24, -6, 24, 0)]),
      lines([points(7, 2, 15, 6, 15, 15, 10, 15), points(13, 3, 15, 6, 11, 6)]),
      glyphs.rail("GND", { x: 10, y: 15 }, -1),
    ]),
};

export function bodyOf(part: Part): Body {
  return (SHAPES[part.shape] ?? box)(part);
}
