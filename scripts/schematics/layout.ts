// Has ELK place a sheet's boxes and route its wires, in one given way.
import ELK, { type ElkExtendedEdge, type ElkNode, type LayoutOptions } from "elkjs/lib/elk.bundled.js";
import { type Figure, type Point, type Segment, placed, plus } from "./figure";
import { edgesOf, inFlowOrder, shortColumns, terminalsOf } from "./graph";
import type { Node } from "./nodes";
import { type Tree, segmentsOf, tidy } from "./wires";

export interface Layout {
  /** How far each node is moved. */
  offsets: Map<Node, Point>;
  trees: Map<string, Tree>;
  width: number;
  height: number;
}

export interface Way {
  options: LayoutOptions;
  flagsAtEdges?: boolean;
  namesAll?: boolean;
  /** The most that a column may hold. Without this, ELK chooses the columns. */
  columnHeight?: number;
}

/** The room for the circuit when a sheet is shown at its natural size in a pane of 900 by 480. */
export const ROOM = { width: 880, height: 390 };

const COMMON: LayoutOptions = {
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.padding": "[top=0,left=0,bottom=0,right=0]",
  "elk.spacing.nodeNode": "1",
  "elk.spacing.edgeNode": "5",
  "elk.spacing.edgeEdge": "8",
  "elk.spacing.nodeSelfLoop": "7",
  "elk.layered.spacing.nodeNodeBetweenLayers": "8",
  "elk.layered.spacing.edgeNodeBetweenLayers": "7",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "9",
  "elk.layered.cycleBreaking.strategy": "MODEL_ORDER",
  "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
};
// Wider than any node, which is how ELK tells given columns apart.
const COLUMN_STEP = 10_000;

function elkNode(node: Node, index: number, way: Way, column = 0): ElkNode {
  const { left, top, right, bottom } = node.box;
  const ports = terminalsOf(node, index).map(({ id, port }) => ({
    id,
    x: port.side < 0 ? 0 : right - left,
    y: port.at.y - top,
    width: 0,
    height: 0,
    layoutOptions: { "elk.port.side": port.side < 0 ? "WEST" : "EAST" },
  }));
  const layoutOptions: LayoutOptions = { "elk.portConstraints": "FIXED_POS" };
  if (!node.part && way.flagsAtEdges)
    layoutOptions["elk.layered.layering.layerConstraint"] = node.ports[0]?.side === 1 ? "FIRST" : "LAST";
  const x = column * COLUMN_STEP;
  return { id: String(index), x, y: 0, width: right - left, height: bottom - top, ports, layoutOptions };
}

function rounded({ x = 0, y = 0 }: Partial<Point>): Point {
  // Just off a half, so that two sums for one coordinate cannot round apart.
  return { x: Math.round(x + 0.013), y: Math.round(y + 0.013) };
}

const elk = new ELK();

/** Sets circuits that share no wire side by side. */
export async function pack(figures: Figure[]): Promise<Figure[]> {
  const children: ElkNode[] = figures.map(({ left, top, right, bottom }, index) => ({
    id: String(index),
    width: right - left,
    height: bottom - top,
  }));
  const layoutOptions = {
    "elk.algorithm": "rectpacking",
    "elk.aspectRatio": String(ROOM.width / ROOM.height),
    "elk.spacing.nodeNode": "20",
  };
  await elk.layout({ id: "sheet", layoutOptions, children });
  return figures.map((figure, index) => placed(figure, children[index]?.x ?? 0, children[index]?.y ?? 0));
}

export async function layOut(nodes: Node[], way: Way): Promise<Layout> {
  const joins = edgesOf(nodes);
  const edges: ElkExtendedEdge[] = joins.map(({ from, to }, at) => ({
    id: `e${at}`,
    sources: [from.id],
    targets: [to.id],
  }));
  const columns = way.columnHeight ? shortColumns(nodes, way.columnHeight) : undefined;
  const boxes = new Map(nodes.map((node, index) => [node, elkNode(node, index, way, columns?.get(node))]));
  const children = inFlowOrder(nodes).flatMap((node) => boxes.get(node) ?? []);
  const layoutOptions = { ...COMMON, ...way.options };
  if (columns) layoutOptions["elk.layered.layering.strategy"] = "INTERACTIVE";
  const graph: ElkNode = await elk.layout({ id: "sheet", layoutOptions, children, edges });

  const links = new Map(joins.map(({ from }) => [from.port.link, { segments: [] as Segment[], ends: [] as Point[] }]));
  joins.forEach(({ from }, index) => {
    for (const { startPoint, bendPoints = [], endPoint } of edges[index]?.sections ?? [])
      links.get(from.port.link)?.segments.push(...segmentsOf([startPoint, ...bendPoints, endPoint].map(rounded)));
  });
  const offsets = new Map<Node, Point>();
  for (const [node, box] of boxes) {
    const offset = plus(rounded(box), { x: -node.box.left, y: -node.box.top });
    offsets.set(node, offset);
    for (const { link, side, at, inside } of node.ports) {
      const lead: Segment = [at, { x: side < 0 ? node.box.left : node.box.right, y: at.y }];
      links
        .get(link)
        ?.segments.push(...[lead, ...inside].map(([from, to]): Segment => [plus(from, offset), plus(to, offset)]));
      links.get(link)?.ends.push(...[at, ...inside.flat()].map((point) => plus(point, offset)));
    }
  }
  const trees = new Map([...links].map(([link, { segments, ends }]) => [link, tidy(segments, ends)]));
  return { offsets, trees, width: Math.ceil(graph.width ?? 0), height: Math.ceil(graph.height ?? 0) };
}
