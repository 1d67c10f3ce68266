// How hard a layout is to follow.
import { type Segment, boxOf } from "./figure";
import { edgesOf } from "./graph";
import { type Layout, ROOM } from "./layout";
import type { Node } from "./nodes";
import { lengthOf, meeting, segmentsOf } from "./wires";

// Each counts as so many straight pieces of wire.
const WEIGHTS = { crossing: 3, nearMiss: 8, jog: 2, outOfOrder: 1, backwards: 8, unnamed: 2.5, unitOfLength: 1 / 60 };
const SHORT = 6;
const NEAR = 14;

/** Two wires in one line, with so little between their ends that they look like one. */
function nearlyMeet(one: Segment, other: Segment): boolean {
  const [upper, lower] = [boxOf(one), boxOf(other)];
  const inLine = upper.left === upper.right && lower.left === lower.right && upper.left === lower.left;
  return inLine && lower.top > upper.bottom && lower.top - upper.bottom < NEAR;
}

/** How many like symbols in a column stand above one that the netlist has before them. */
function outOfOrder({ offsets }: Layout): number {
  const symbols = [...offsets].flatMap(([{ part }, at]) => (part ? [{ ...at, shape: part.shape }] : []));
  return symbols.filter((one, index) => {
    const next = symbols.slice(index + 1).find((other) => other.shape === one.shape && Math.abs(other.x - one.x) < 30);
    return next && next.y < one.y;
  }).length;
}

/** How many gates are fed from their right. */
function backwards({ offsets }: Layout): number {
  const xOf = (node: Node): number => offsets.get(node)?.x ?? 0;
  return edgesOf([...offsets.keys()]).filter(({ from, to }) => !to.port.slack && xOf(to.node) < xOf(from.node)).length;
}

export function cost(layout: Layout, unnamed: number): number {
  const links = [...layout.trees.values()].map((tree) => tree.runs.flatMap(segmentsOf));
  const all = links.flat();
  let clutter = all.length + WEIGHTS.outOfOrder * outOfOrder(layout);
  clutter += WEIGHTS.backwards * backwards(layout) + WEIGHTS.unnamed * unnamed;
  for (const own of links) {
    const others = all.filter((segment) => !own.includes(segment));
    for (const segment of own) {
      const isUpright = segment[0].x === segment[1].x;
      clutter += WEIGHTS.unitOfLength * lengthOf(segment);
      if (!isUpright) clutter += WEIGHTS.crossing * others.filter((other) => meeting(segment, other)).length;
      else clutter += WEIGHTS.nearMiss * others.filter((other) => nearlyMeet(segment, other)).length;
      if (isUpright && lengthOf(segment) < SHORT) clutter += WEIGHTS.jog;
    }
  }
  // A sheet that must be shrunk to be seen has small print.
  const shrinking = Math.max(1, layout.width / ROOM.width, layout.height / ROOM.height);
  return (clutter + 30) * shrinking ** 1.5;
}
