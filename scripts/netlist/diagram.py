"""Binary decision diagrams of gates: a form in which two equal functions are one node."""

from .gates import Gate, Gates, Selector

# A node is an index. 0 and 1 are the constants.
Node = int
BELOW_ALL = 1 << 30


class TooHard(Exception):
    """An operation has used up its steps."""


class Diagram:
    """Variables are ordered as they are first met, which keeps those of one chip together."""

    def __init__(self, gates: Gates) -> None:
        self.gates = gates
        self._nodes = [(BELOW_ALL, 0, 0), (BELOW_ALL, 1, 1)]  # Each is a level, and its high and low branch.
        self._known: dict[tuple[int, Node, Node], Node] = {}
        self._selected: dict[tuple[Node, Node, Node], Node] = {}
        self._meeting: dict[tuple[Node, Node, bool], bool] = {}
        self._of_gate: dict[Gate, Node] = {0: 0, 1: 1}
        self._supports: list[int] = []  # Of each level's variable.
        self._steps = 0

    def of(self, gate: Gate) -> Node:
        """A gate that is too hard becomes a variable of its own. Less can then be proved, but nothing false."""
        if gate not in self._of_gate:
            self._of_gate[gate] = self._from_gate(gate)
        return self._of_gate[gate]

    def define(self, variable: Gate, value: Gate) -> bool:
        """Makes the variable stand for the value, which keeps the diagram small. False if it is already in use."""
        node = self.of(value)
        return self._of_gate.setdefault(variable, node) == node

    def select(self, select: Node, high: Node, low: Node, steps: int) -> Node:
        self._steps = steps
        return self._select(select, high, low)

    def meets(self, one: Node, other: Node, level: bool) -> bool:
        """Whether `other` has that level anywhere that `one` is true."""
        if one == 0 or other < 2:
            return one != 0 and other == level
        if one == 1:
            return True
        key = (one, other, level)
        met = self._meeting.get(key)
        if met is None:
            # Most of the build's time is spent here, so `_branches` is written out.
            own, high, low = self._nodes[one]
            others, other_high, other_low = self._nodes[other]
            if own < others:
                other_high = other_low = other
            elif own > others:
                high = low = one
            met = self._meeting[key] = self.meets(low, other_low, level) or self.meets(high, other_high, level)
        return met

    def support(self, root: Node) -> int:
        """The positions on which it really depends."""
        seen, left, mask = {0, 1}, [root], 0
        while left:
            if (node := left.pop()) not in seen:
                seen.add(node)
                level, *branches = self._nodes[node]
                mask |= self._supports[level]
                left += branches
        return mask

    def _from_gate(self, gate: Gate) -> Node:
        made_of = self.gates.all[gate]
        if isinstance(made_of, Selector):
            try:
                return self.select(self.of(made_of.select), self.of(made_of.high), self.of(made_of.low), 1000)
            except TooHard:
                pass
        self._supports.append(self.gates.supports[gate])
        return self._node(len(self._supports) - 1, 1, 0)

    def _node(self, level: int, high: Node, low: Node) -> Node:
        if high == low:
            return low
        key = (level, high, low)
        if key not in self._known:
            self._known[key] = len(self._nodes)
            self._nodes.append(key)
        return self._known[key]

    def _branches(self, node: Node, level: int) -> tuple[Node, Node]:
        own, high, low = self._nodes[node]
        return (high, low) if own == level else (node, node)

    def _select(self, select: Node, high: Node, low: Node) -> Node:
        if select < 2 or high == low:
            return high if select == 1 else low
        key = (select, high, low)
        if key not in self._selected:
            self._steps -= 1
            if self._steps < 0:
                raise TooHard
            top = min(self._nodes[select][0], self._nodes[high][0], self._nodes[low][0])
            highs, lows = zip(*(self._branches(node, top) for node in key), strict=True)
            self._selected[key] = self._node(top, self._select(*highs), self._select(*lows))
        return self._selected[key]
