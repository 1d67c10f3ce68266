// Makes one tidy drawing of a net from the routes of its edges, which overlap and may form loops.
import type { Point, Segment } from "./figure";

export interface Tree {
  runs: Point[][];
  junctions: Point[];
}

export function lengthOf([from, to]: Segment): number {
  return Math.abs(from.x - to.x) + Math.abs(from.y - to.y);
}

export function segmentsOf(run: Point[]): Segment[] {
  return run.slice(1).map((point, index) => [run[index] ?? point, point]);
}

function lies(point: Point, segment: Segment): boolean {
  return lengthOf([segment[0], point]) + lengthOf([point, segment[1]]) === lengthOf(segment);
}

/** Where a level segment and an upright one meet. */
export function meeting(level: Segment, upright: Segment): Point | undefined {
  const point = { x: upright[0].x, y: level[0].y };
  const square = level[0].y === level[1].y && upright[0].x === upright[1].x;
  return square && lies(point, level) && lies(point, upright) ? point : undefined;
}

/** The segments, cut wherever they meet. Equal points are the same object. */
function pieces(segments: Segment[], pointAt: (point: Point) => Point): Segment[] {
  const meetings = segments.flatMap((level) => segments.flatMap((upright) => meeting(level, upright) ?? []));
  const corners = [...new Set([...segments.flat(), ...meetings].map(pointAt))];
  corners.sort((one, other) => one.x - other.x || one.y - other.y);
  return segments.flatMap((segment) => segmentsOf(corners.filter((corner) => lies(corner, segment))));
}

/** The shortest pieces that keep every point joined. */
function spanning(all: Segment[]): Map<Point, Set<Point>> {
  const neighbours = new Map(all.flat().map((point) => [point, new Set<Point>()]));
  const leaders = new Map<Point, Point>();
  const leader = (point: Point): Point => {
    const next = leaders.get(point);
    return next ? leader(next) : point;
  };
  for (const [from, to] of [...all].sort((one, other) => lengthOf(one) - lengthOf(other))) {
    if (leader(from) === leader(to)) continue;
    leaders.set(leader(from), leader(to));
    neighbours.get(from)?.add(to);
    neighbours.get(to)?.add(from);
  }
  return neighbours;
}

/** `ends` are the points that the net must reach. */
export function tidy(segments: Segment[], ends: Point[]): Tree {
  const known = new Map<string, Point>();
  const pointAt = (point: Point): Point => {
    const key = `${point.x} ${point.y}`;
    if (!known.has(key)) known.set(key, point);
    return known.get(key) ?? point;
  };
  const graph = spanning(pieces(segments, pointAt));
  const next = (point: Point): Point[] => [...(graph.get(point) ?? [])];
  const cut = (one: Point, other: Point): void => {
    graph.get(one)?.delete(other);
    graph.get(other)?.delete(one);
  };
  const needed = new Set(ends.map(pointAt));
  const prune = (point: Point): void => {
    const [only, second] = next(point);
    if (!only || second || needed.has(point)) return;
    cut(point, only);
    prune(only);
  };
  [...graph.keys()].forEach(prune);

  const junctions = [...graph.keys()].filter((point) => next(point).length > 2);
  const stops = [...graph.keys()].filter((point) => next(point).length !== 2);
  const runs: Point[][] = [];
  for (const start of stops) {
    for (const first of next(start)) {
      const run = [start];
      for (let [from, to]: [Point, Point | undefined] = [start, first]; to;) {
        cut(from, to);
        const before = run.at(-2);
        if (before && (before.x === to.x || before.y === to.y)) run.pop();
        run.push(to);
        [from, to] = [to, stops.includes(to) ? undefined : next(to)[0]];
      }
      runs.push(run);
    }
  }
  return { runs, junctions };
}
