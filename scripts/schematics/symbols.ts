// A whole symbol: its body, its pins, what they are tied to, and its timing parts.
import { bodyOf, sideOf } from "./bodies";
import { type Figure, type Point, circle, group, lines, points, text, together } from "./figure";
import * as glyphs from "./glyphs";
import type { Part, Pin } from "./model";

const STUB = 14;
const BUBBLE = 2.5;

/** Where a wire must meet a pin. */
export interface End {
  pin: Pin;
  at: Point;
}

export interface DrawnSymbol {
  figure: Figure;
  ends: End[];
}

function pinFigure(part: Part, pin: Pin, root: Point, end: Point): Figure {
  const side = sideOf(pin);
  const stub = lines([[{ x: root.x + (pin.inverted ? 2 * BUBBLE * side : 0), y: root.y }, end]]);
  if (!pin.number) return group({ class: "lead" }, [stub]);
  const number =
    pin.role === "timing"
      ? text(String(pin.number), { x: root.x - 2, y: root.y - 3 }, "end", "small")
      : text(String(pin.number), { x: end.x - side * 6, y: end.y - 3 }, "middle", "small");
  const kind = part.shape === "supply" ? " supply" : pin.role === "timing" ? " timing" : "";
  const given = { class: `pin${kind}`, "data-pin": `${part.package}.${pin.number}`, "data-net": pin.net };
  return group(given, [stub, number]);
}

/** A capacitor or crystal between the two pins on top, and a resistor from the second to the supply. */
function timingParts(part: Part, first: End, second: End): Figure[] {
  const { resistor, capacitor, crystal } = part.timing;
  const y = first.at.y - 4;
  const middle = (first.at.x + second.at.x) / 2;
  const half = (crystal ? glyphs.CRYSTAL_LENGTH : glyphs.CAPACITOR_LENGTH) / 2;
  const wire = ({ pin, at }: End, x: number, more: Point[][] = []): Figure =>
    lines([[at, ...points(at.x, y, x, y)], ...more], { class: "wire", "data-net": pin.wire });
  const x = second.at.x;
  const figures = [
    wire(first, middle - half),
    wire(second, middle + half, resistor ? [points(x, y, x + 12, y)] : []),
    (crystal ? glyphs.crystal : glyphs.capacitor)({ x: middle - half, y }),
    text(
      crystal ?? capacitor ?? "",
      { x: resistor ? x - 2 : middle, y: y - 9 },
      resistor ? "end" : "middle",
      "plain",
      "value",
    ),
  ];
  if (!resistor) return figures;
  const far = x + 12 + glyphs.RESISTOR_LENGTH;
  return [
    ...figures,
    circle({ x, y }, 2, { class: "junction", "data-net": second.pin.wire }),
    glyphs.resistor({ x: x + 12, y }),
    lines([points(far, y, far + 4, y)]),
    glyphs.rail("+5V", { x: far + 4, y }, 1),
    text(resistor, { x: x + 10, y: y - 9 }, "start", "plain", "value"),
  ];
}

export function drawSymbol(part: Part): DrawnSymbol {
  const body = bodyOf(part);
  const figures = [...body.figures];
  const ends: End[] = [];
  const stub = part.package ? STUB : 6;
  for (const pin of part.pins) {
    const root = body.root(pin);
    const side = sideOf(pin);
    const bubbled = part.pins.some((other) => other.inverted && sideOf(other) === side);
    const reach = stub + (bubbled ? 3 : 0);
    const at =
      pin.role === "timing" ? { x: root.x, y: root.y - 10 } : { x: side < 0 ? -reach : body.width + reach, y: root.y };
    if (pin.inverted) figures.push(circle({ x: root.x + BUBBLE * side, y: root.y }, BUBBLE));
    figures.push(pinFigure(part, pin, root, at));
    if (pin.wire) ends.push({ pin, at });
    else figures.push(pin.rail ? glyphs.rail(pin.rail, at, side) : glyphs.noConnection(at));
  }
  const [first, second] = ends.filter((end) => end.pin.role === "timing");
  if (first && second) figures.push(together(timingParts(part, first, second)));
  const given = part.package
    ? { class: part.inferred ? "symbol inferred" : "symbol", "data-package": part.package }
    : { class: "part" };
  const tooltip = part.shape === "supply" ? "" : part.job;
  return { figure: group(given, figures, tooltip), ends: ends.filter((end) => end.pin.role !== "timing") };
}
