// Pieces of SVG that know their size and can be put anywhere. They are written with the sheet's own coordinates
// and no transforms, so that a program can read the wires straight from the file.

export interface Point {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Figure extends Box {
  svg(at: Point): string;
}

export type Segment = [Point, Point];
export type Attributes = Record<string, string | undefined>;
export type Anchor = "start" | "middle" | "end";

export const ORIGIN: Point = { x: 0, y: 0 };
export const FONT_SIZES = { plain: 9, small: 8, name: 10, heading: 13 };
// Of the usual monospaced fonts, in ems.
const ADVANCE = 0.602;
const ASCENT = 0.76;
const DESCENT = 0.2;

export function escaped(words: string): string {
  return words.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function attributes(given: Attributes): string {
  return Object.entries(given)
    .map(([name, value]) => (value ? ` ${name}="${escaped(value)}"` : ""))
    .join("");
}

export function around(boxes: Box[]): Box {
  return {
    left: Math.min(...boxes.map((box) => box.left)),
    top: Math.min(...boxes.map((box) => box.top)),
    right: Math.max(...boxes.map((box) => box.right)),
    bottom: Math.max(...boxes.map((box) => box.bottom)),
  };
}

export function boxOf(points: Point[]): Box {
  return around(points.map(({ x, y }) => ({ left: x, top: y, right: x, bottom: y })));
}

export function plus(one: Point, other: Point): Point {
  return { x: one.x + other.x, y: one.y + other.y };
}

export function moved(figure: Figure, by: Point): Figure {
  const { left, top, right, bottom } = figure;
  const box = { left: left + by.x, top: top + by.y, right: right + by.x, bottom: bottom + by.y };
  return { ...box, svg: (at) => figure.svg(plus(at, by)) };
}

export function placed(figure: Figure, left: number, top: number): Figure {
  return moved(figure, { x: Math.round(left - figure.left), y: Math.round(top - figure.top) });
}

/** Several figures as one, with no element of their own. */
export function together(figures: Figure[], separator = ""): Figure {
  return { ...around(figures), svg: (at) => figures.map((figure) => figure.svg(at)).join(separator) };
}

export function group(given: Attributes, figures: Figure[], tooltip = ""): Figure {
  const inside = together(figures);
  const title = tooltip && `<title>${escaped(tooltip)}</title>`;
  return { ...inside, svg: (at) => `<g${attributes(given)}>${title}${inside.svg(at)}</g>` };
}

/** Runs of straight lines, as one path. */
export function lines(runs: Point[][], given: Attributes = {}): Figure {
  const step = (to: Point, from: Point | undefined): string => {
    if (!from) return `M${to.x} ${to.y}`;
    const [across, down] = [to.x - from.x, to.y - from.y];
    return down === 0 ? `h${across}` : across === 0 ? `v${down}` : `l${across} ${down}`;
  };
  const steps = (run: Point[]): string => run.map((point, index) => step(point, run[index - 1])).join("");
  const data = (at: Point): string => runs.map((run) => steps(run.map((point) => plus(point, at)))).join("");
  return { ...boxOf(runs.flat()), svg: (at) => `<path${attributes(given)} d="${data(at)}"/>` };
}

/** Points from their coordinates: x, y, x, y and so on. */
export function points(...coordinates: number[]): Point[] {
  return coordinates.flatMap((x, index) => (index % 2 ? [] : [{ x, y: coordinates[index + 1] ?? 0 }]));
}

/** A path of relative steps, which stays within `box`. */
export function outline(start: Point, steps: string, box: Box, style = ""): Figure {
  const data = (at: Point): string => `M${start.x + at.x} ${start.y + at.y}${steps}`;
  return { ...box, svg: (at) => `<path${attributes({ class: style })} d="${data(at)}"/>` };
}

export function rectangle(box: Box, style: string): Figure {
  const size = `width="${box.right - box.left}" height="${box.bottom - box.top}"`;
  return { ...box, svg: (at) => `<rect class="${style}" x="${box.left + at.x}" y="${box.top + at.y}" ${size}/>` };
}

export function circle({ x, y }: Point, radius: number, given: Attributes = {}): Figure {
  const box = { left: x - radius, top: y - radius, right: x + radius, bottom: y + radius };
  return { ...box, svg: (at) => `<circle${attributes(given)} cx="${x + at.x}" cy="${y + at.y}" r="${radius}"/>` };
}

export function widthOf(words: string, size: keyof typeof FONT_SIZES = "plain"): number {
  return Math.ceil(words.length * FONT_SIZES[size] * ADVANCE);
}

/** `y` is the baseline. The text is always written from its left end. */
export function text(
  words: string,
  { x, y }: Point,
  anchor: Anchor = "start",
  size: keyof typeof FONT_SIZES = "plain",
  style = "",
): Figure {
  const width = widthOf(words, size);
  const left = x - { start: 0, middle: Math.round(width / 2), end: width }[anchor];
  const [top, bottom] = [y - Math.ceil(FONT_SIZES[size] * ASCENT), y + Math.ceil(FONT_SIZES[size] * DESCENT)];
  // Most text is small, so that size needs no class.
  const given = attributes({ class: `${size === "small" ? "" : size} ${style}`.trim() });
  const svg = (at: Point): string =>
    words && `<text${given} x="${left + at.x}" y="${y + at.y}">${escaped(words)}</text>`;
  return { left, top, right: left + width, bottom, svg };
}
