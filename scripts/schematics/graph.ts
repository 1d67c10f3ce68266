// A sheet as ELK's graph: an edge from each driver to each listener, and the nodes in the order of the signals' flow.
import type { Node, Port } from "./nodes";

export interface Terminal {
  id: string;
  node: Node;
  port: Port;
}

export interface Edge {
  from: Terminal;
  to: Terminal;
}

export function terminalsOf(node: Node, index: number): Terminal[] {
  return node.ports.map((port, place) => ({ id: `${index}.${place}`, node, port }));
}

/** The first driver of a link reaches every listener, and the other drivers reach the last listener. */
export function edgesOf(nodes: Node[]): Edge[] {
  const terminals = nodes.flatMap(terminalsOf);
  return [...new Set(terminals.map(({ port }) => port.link))].flatMap((link) => {
    const onSide = (side: number): Terminal[] =>
      terminals.filter(({ port }) => port.link === link && port.side === side);
    const [[first, ...others], listeners] = [onSide(1), onSide(-1)];
    if (!first) return [];
    const last = listeners.at(-1) ?? first;
    return [...listeners.map((to) => ({ from: first, to })), ...others.map((from) => ({ from, to: last }))];
  });
}

/** An order in which every edge runs forwards, but for one in each loop: that with the most slack. */
export function inFlowOrder(nodes: Node[]): Node[] {
  const feeders = new Map(nodes.map((node) => [node, new Set<Node>()]));
  const upstream = (node: Node, found = new Set<Node>()): Set<Node> => {
    for (const feeder of feeders.get(node) ?? []) if (!found.has(feeder)) upstream(feeder, found);
    return found.add(node);
  };
  for (const { from, to } of edgesOf(nodes).sort((one, other) => one.to.port.slack - other.to.port.slack))
    if (!upstream(from.node).has(to.node)) feeders.get(to.node)?.add(from.node);
  const ordered = new Set<Node>();
  for (const node of nodes) upstream(node, ordered);
  return [...ordered];
}

/** Columns of symbols no higher than `height`, so that chips which are wired in parallel stand side by side. */
export function shortColumns(nodes: Node[], height: number): Map<Node, number> {
  const [edges, columns, filled] = [edgesOf(nodes), new Map<Node, number>(), new Map<number, number>()];
  const columnsOf = (some: Node[]): number[] => some.flatMap((node) => columns.get(node) ?? []);
  const before = (node: Node): number[] =>
    columnsOf(edges.filter(({ to }) => to.node === node).map(({ from }) => from.node));
  const after = (node: Node): number[] =>
    columnsOf(edges.filter(({ from }) => from.node === node).map(({ to }) => to.node));
  for (const node of inFlowOrder(nodes).filter((each) => each.part)) {
    const own = node.box.bottom - node.box.top;
    let column = Math.max(0, ...before(node)) + 1;
    while (filled.has(column) && (filled.get(column) ?? 0) + own > height) column++;
    filled.set(column, (filled.get(column) ?? 0) + own);
    columns.set(node, column);
  }
  for (const flag of nodes.filter((each) => !each.part))
    columns.set(flag, flag.ports[0]?.side === 1 ? Math.min(...after(flag)) - 1 : Math.max(0, ...before(flag)) + 1);
  return columns;
}
