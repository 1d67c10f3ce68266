// The small signs that symbols share. Each lies along a level line, so that it fits in one row of pins.
import {
  type Attributes,
  type Figure,
  type Point,
  group,
  lines,
  moved,
  outline,
  points,
  rectangle,
  text,
  together,
} from "./figure";

/** -1 is to the left, and 1 to the right. */
export type Side = -1 | 1;

export const RESISTOR_LENGTH = 24;
export const CAPACITOR_LENGTH = 4;
export const CRYSTAL_LENGTH = 12;

function sideways(runs: number[][], at: Point, side: Side, given: Attributes = {}): Figure {
  return moved(
    lines(
      runs.map((run) => points(...run).map(({ x, y }) => ({ x: x * side, y }))),
      given,
    ),
    at,
  );
}

export function rail(name: string, at: Point, side: Side): Figure {
  const bar = [0, -4, 0, 4];
  if (name === "GND") return sideways([bar, [3, -3, 3, 3], [6, -1, 6, 1]], at, side, { class: "rail" });
  const label = text(name, { x: at.x + 2 * side, y: at.y + 3 }, side < 0 ? "end" : "start", "small");
  return group({ class: "rail" }, [sideways([bar], at, side), label]);
}

export function noConnection({ x, y }: Point): Figure {
  return outline({ x: x - 2, y: y - 2 }, "l4 4m0-4l-4 4", { left: x - 2, top: y - 2, right: x + 2, bottom: y + 2 });
}

export function resistor(at: Point): Figure {
  return sideways([[0, 0, 2, -3, 6, 3, 10, -3, 14, 3, 18, -3, 22, 3, RESISTOR_LENGTH, 0]], at, 1);
}

function plates(gap: number, at: Point): Figure {
  return moved(lines([points(0, -5, 0, 5), points(gap, -5, gap, 5)]), at);
}

export function capacitor(at: Point): Figure {
  return plates(CAPACITOR_LENGTH, at);
}

export function crystal(at: Point): Figure {
  return together([
    plates(CRYSTAL_LENGTH, at),
    moved(rectangle({ left: 3, top: -6, right: 9, bottom: 6 }, "body"), at),
  ]);
}

const MARKS: Record<string, number[][]> = {
  "open-collector": [
    [-3, 0, 0, -3, 3, 0, 0, 3, -3, 0],
    [-3, 3, 3, 3],
  ],
  schmitt: [
    [-4, 3, 1, 3, 1, -3],
    [4, -3, -1, -3, -1, 3],
  ],
  "one-shot": [[-6, 3, -3, 3, -3, -3, 3, -3, 3, 3, 6, 3]],
};

export function mark(name: string, at: Point): Figure {
  return sideways(MARKS[name] ?? [[0, 0]], at, 1);
}
