// Lays a sheet out in several ways, and keeps the one that reads best.
import { cost } from "./cost";
import { edgesOf } from "./graph";
import { type Layout, ROOM, type Way, layOut } from "./layout";
import type { Part, Pin, Sheet } from "./model";
import { nodesOf } from "./nodes";

const AS_WRITTEN = { "elk.layered.considerModelOrder.strategy": "NODES_AND_EDGES" };
const FROM_INPUTS = { "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST", "elk.randomSeed": "3" };
const PACKED = { "elk.layered.nodePlacement.strategy": "BRANDES_KOEPF" };
const THOROUGH = { "elk.layered.thoroughness": "20", "elk.randomSeed": "2" };
const IN_ORDER = { ...AS_WRITTEN, "elk.layered.crossingMinimization.forceNodeModelOrder": "true" };
const OPTIONS = [AS_WRITTEN, { ...IN_ORDER, ...PACKED }, THOROUGH, PACKED, FROM_INPUTS];

export interface Attempt extends Layout {
  sheet: Sheet;
  way: Way;
  cost: number;
  /** The links that have neither a flag nor a label. */
  unnamed: Set<string>;
}

async function attempt(sheet: Sheet, way: Way): Promise<Attempt> {
  const { nodes, unnamed } = nodesOf(sheet, way.namesAll);
  const layout = await layOut(nodes, way);
  return { ...layout, sheet, way, cost: cost(layout, unnamed.size), unnamed };
}

/** A gate's inputs are all alike, so they may be drawn in the order in which their wires arrive. */
function untwisted({ sheet, offsets }: Attempt): Sheet {
  const heights = new Map(
    edgesOf([...offsets.keys()]).map(({ from }) => [from.port.link, (offsets.get(from.node)?.y ?? 0) + from.port.at.y]),
  );
  const height = (pin: Pin): number => heights.get(pin.wire) ?? Number.MAX_SAFE_INTEGER;
  const reordered = (part: Part): Part => {
    const inputs = part.pins.filter((pin) => pin.role === "input").sort((one, other) => height(one) - height(other));
    return { ...part, pins: part.pins.map((pin) => ({ ...pin, row: Math.max(0, inputs.indexOf(pin)) })) };
  };
  return { ...sheet, symbols: sheet.symbols.map((part) => (/^(and|x?or)$/.test(part.shape) ? reordered(part) : part)) };
}

export async function bestLayout(sheet: Sheet): Promise<Attempt> {
  const attempts: Attempt[] = [];
  const ranked = (): Attempt[] => [...attempts].sort((one, other) => one.cost - other.cost);
  const best = (): Attempt => attempts.reduce((one, other) => (other.cost < one.cost ? other : one));
  if (sheet.symbols.length === 1) return attempt(sheet, { options: AS_WRITTEN });
  for (const flagsAtEdges of [true, false])
    for (const options of OPTIONS) attempts.push(await attempt(sheet, { options, flagsAtEdges }));
  for (const columnHeight of [1.3, 1, 0.7].map((share) => share * ROOM.height)) {
    if (best().height < ROOM.height * Math.max(1, best().width / ROOM.width)) break;
    for (const options of OPTIONS) attempts.push(await attempt(sheet, { options, columnHeight }));
  }
  for (const good of ranked().slice(0, 3)) {
    const changed = untwisted(good);
    if (JSON.stringify(changed) !== JSON.stringify(sheet)) attempts.push(await attempt(changed, good.way));
  }
  for (const good of ranked().slice(0, 2))
    if (good.unnamed.size > 0) attempts.push(await attempt(good.sheet, { ...good.way, namesAll: true }));
  return best();
}
