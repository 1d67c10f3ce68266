"""Expressions bit by bit, as a graph of two-way selectors. The proofs here and in sim/kernel/skipping use it."""

from collections.abc import Callable, Iterable
from functools import reduce
from typing import NamedTuple

from .expression import Expression

# A gate is its index in Gates.all. The first two are the constants.
Gate = int


class Selector(NamedTuple):
    select: Gate
    high: Gate
    low: Gate


class Variable(NamedTuple):
    position: int


class Read(NamedTuple):
    memory: str
    address: tuple[Gate, ...]
    place: int


def union(masks: Iterable[int]) -> int:
    return reduce(int.__or__, masks, 0)


class Gates:
    """`position` numbers the lowest bit of each variable, and gives each memory one bit that stands for its cells."""

    def __init__(self, position: Callable[[str, int], int]) -> None:
        self._position = position
        self.all: list[Selector | Variable | Read | None] = [None, None]
        self.supports = [0, 0]  # For each gate, a mask of the positions that feed it.
        self._known: dict[Selector | Variable | Read, Gate] = {}
        self._bits: dict[Expression, list[Gate]] = {}

    def support(self, *values: Expression) -> int:
        return union(self.supports[gate] for value in values for gate in self.of(value))

    def of(self, value: Expression) -> list[Gate]:
        if value not in self._bits:
            self._bits[value] = self._split(value, [self.of(operand) for operand in value.operands])
        return self._bits[value]

    def select(self, select: Gate, high: Gate, low: Gate) -> Gate:
        if select < 2 or high == low:
            return high if select == 1 else low
        if (high, low) == (1, 0):
            return select
        supports = self.supports
        return self._add(Selector(select, high, low), supports[select] | supports[high] | supports[low])

    def differ(self, one: Gate, other: Gate) -> Gate:
        return 0 if one == other else self.select(one, self.select(other, 0, 1), other)

    def _add(self, gate: Selector | Variable | Read, support: int) -> Gate:
        if gate not in self._known:
            self._known[gate] = len(self.all)
            self.all.append(gate)
            self.supports.append(support)
        return self._known[gate]

    def _split(self, value: Expression, operands: list[list[Gate]]) -> list[Gate]:
        places = range(value.width)
        match value.kind:
            case "constant":
                return [value.detail >> place & 1 for place in places]
            case "variable":
                first = self._position(value.detail, value.width)
                return [self._add(Variable(first + place), 1 << first + place) for place in places]
            case "read":
                support = self.support(value.operands[0]) | 1 << self._position(value.detail, 1)
                return [self._add(Read(value.detail, tuple(operands[0]), place), support) for place in places]
            case "slice":
                return operands[0][value.detail : value.detail + value.width]
            case "join":
                return [gate for gates in operands for gate in gates]
            case "not":
                return [self.select(gate, 0, 1) for gate in operands[0]]
            case "choose":
                return [self.select(operands[0][0], *pair) for pair in zip(*operands[1:], strict=True)]
            case "left" | "right":
                return self._shift(value.kind == "left", *operands)
        return self._combine(value.kind, list(zip(*operands, strict=True)))

    def _combine(self, kind: str, pairs: list[tuple[Gate, ...]]) -> list[Gate]:
        match kind:
            case "and":
                return [self.select(one, other, 0) for one, other in pairs]
            case "or":
                return [self.select(one, 1, other) for one, other in pairs]
            case "xor":
                return [self.differ(*pair) for pair in pairs]
            case "equal":
                return [reduce(lambda rest, pair: self.select(self.differ(*pair), 0, rest), pairs, 1)]
        # A carry for a sum; a borrow for a difference or a comparison.
        carry, digits = 0, []
        for one, other in pairs:
            unlike = self.differ(one, other)
            digits.append(self.differ(unlike, carry))
            carry = self.select(unlike, carry, one) if kind == "add" else self.select(unlike, other, carry)
        return [carry] if kind == "less" else digits

    def _shift(self, left: bool, bits: list[Gate], amount: list[Gate]) -> list[Gate]:
        for weight, select in enumerate(amount):
            zeros = [0] * min(1 << weight, len(bits))
            moved = (zeros + bits)[: len(bits)] if left else (bits + zeros)[len(zeros) :]
            bits = [self.select(select, *pair) for pair in zip(moved, bits, strict=True)]
        return bits
