"""What is known to be true at some point, and expressions made simpler by it."""

from collections.abc import Mapping

from .diagram import Diagram, Node
from .expression import FALSE, TRUE, Expression, constant, gathered, with_operands
from .gates import Gate


class Facts:
    def __init__(self, diagram: Diagram, truth: Node = 1) -> None:
        self.diagram = diagram
        self.gates = diagram.gates
        self.truth = truth

    def level(self, gate: Gate) -> bool | None:
        """None if it may be either."""
        node = self.diagram.of(gate)
        if not self.diagram.meets(self.truth, node, True):
            return False
        return None if self.diagram.meets(self.truth, node, False) else True

    def assuming(self, gate: Gate, level: bool) -> "Facts":
        """Raises TooHard."""
        branches = (self.truth, 0) if level else (0, self.truth)
        return Facts(self.diagram, self.diagram.select(self.diagram.of(gate), *branches, 20_000))

    def equating(self, variable: Expression, other: Expression) -> "Facts":
        """This must be true of all Facts with the same diagram. Raises TooHard."""
        facts = self
        for gate, value in zip(self.gates.of(variable), self.gates.of(other), strict=True):
            if not self.diagram.define(gate, value):
                facts = facts.assuming(self.gates.differ(gate, value), False)
        return facts

    def differences(self, one: Expression, other: Expression) -> list[Gate]:
        return [self.gates.differ(*pair) for pair in zip(self.gates.of(one), self.gates.of(other), strict=True)]

    def changed_bits(self, old: Expression, new: Expression) -> int:
        """A mask of those that may differ."""
        return sum((self.level(gate) is not False) << place for place, gate in enumerate(self.differences(old, new)))

    def leaning_on(self, old: Expression, new: Expression) -> Expression:
        """`new`, made of constants and of the bits of `old` wherever that can be."""
        changed = self.changed_bits(old, new)
        bits = []
        for place, gate in enumerate(self.gates.of(new)):
            if not changed >> place & 1:
                bits.append((old, place))
            else:
                bits.append((new, place) if (level := self.level(gate)) is None else (constant(level, 1), 0))
        return gathered(bits)


class Evaluation:
    """Expressions with their variables replaced by `values`, less whatever the facts decide."""

    def __init__(self, facts: Facts, values: Mapping[Expression, Expression]) -> None:
        self.facts = facts
        self.values = values
        self._done: dict[Expression, Expression] = {}

    def __call__(self, value: Expression) -> Expression:
        if value not in self._done:
            result = self._substituted(value)
            if result.width == 1 and (level := self.facts.level(self.facts.gates.of(result)[0])) is not None:
                result = constant(level, 1)
            self._done[value] = result
        return self._done[value]

    def _substituted(self, value: Expression) -> Expression:
        if not value.operands:
            return self.values.get(value, value)
        first = self(value.operands[0])
        if value.kind == "choose" and first.is_constant:
            return self(value.operands[1 if first is TRUE else 2])
        if (value.kind, first) in (("and", FALSE), ("or", TRUE)):
            return first
        return with_operands(value, [self(operand) for operand in value.operands])
