"""Unsigned logic as a graph. Equal expressions are one object, and constants are folded as the graph is built."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import groupby
from typing import Any


@dataclass(eq=False, frozen=True, slots=True)
class Expression:
    kind: str
    width: int
    operands: tuple["Expression", ...]
    # A constant's value, a variable's or a memory's name, a slice's lowest bit, or a pin's Pins.
    detail: Any

    @property
    def ones(self) -> int:
        return (1 << self.width) - 1

    @property
    def is_constant(self) -> bool:
        return self.kind == "constant"


_made: dict[Hashable, Expression] = {}


def make(kind: str, width: int, operands: Sequence[Expression] = (), detail: Hashable = None) -> Expression:
    key = (kind, width, tuple(operands), detail)
    if key not in _made:
        _made[key] = Expression(*key)
    return _made[key]


def constant(value: int, width: int) -> Expression:
    return make("constant", width, (), value & (1 << width) - 1)


FALSE, TRUE = constant(0, 1), constant(1, 1)


def variable(name: str, width: int) -> Expression:
    return make("variable", width, (), name)


def part(whole: Expression, low: int, width: int = 1) -> Expression:
    if width == whole.width:
        return whole
    if whole.is_constant:
        return constant(whole.detail >> low, width)
    if whole.kind == "slice":
        return part(whole.operands[0], whole.detail + low, width)
    if whole.kind == "not":
        return invert(part(whole.operands[0], low, width))
    if whole.kind == "join":
        overlaps = ((piece, max(low - at, 0), min(low + width - at, piece.width)) for at, piece in pieces(whole))
        return join(part(piece, start, end - start) for piece, start, end in overlaps if start < end)
    if whole.kind in ("and", "or", "xor") and any(each.kind in ("constant", "join") for each in whole.operands):
        return bitwise(whole.kind, *(part(each, low, width) for each in whole.operands))
    if whole.kind == "choose" and any(each.is_constant for each in whole.operands[1:]):
        return choose(whole.operands[0], *(part(each, low, width) for each in whole.operands[1:]))
    return make("slice", width, [whole], low)


def pieces(whole: Expression) -> Iterator[tuple[int, Expression]]:
    """Each with the place of its lowest bit."""
    at = 0
    for piece in whole.operands if whole.kind == "join" else [whole]:
        yield at, piece
        at += piece.width


def bits_of(whole: Expression) -> list[Expression]:
    return [part(whole, place) for place in range(whole.width)]


def fused(low: Expression, high: Expression) -> Expression | None:
    width = low.width + high.width
    if low.is_constant and high.is_constant:
        return constant(high.detail << low.width | low.detail, width)
    if low.kind == high.kind == "not":
        inner = fused(low.operands[0], high.operands[0])
        return inner and invert(inner)
    if low.kind == high.kind == "slice" and low.operands == high.operands and low.detail + low.width == high.detail:
        return part(low.operands[0], low.detail, width)
    if low.kind == high.kind == "choose" and low.operands[0] is high.operands[0]:
        return choose(low.operands[0], *(join([low.operands[arm], high.operands[arm]]) for arm in (1, 2)))
    return None


def join(parts: Iterable[Expression]) -> Expression:
    """The least significant part comes first."""
    joined: list[Expression] = []
    for piece in (piece for each in parts for _, piece in pieces(each)):
        if joined and (both := fused(joined[-1], piece)):
            joined[-1:] = [inner for _, inner in pieces(both)]
        else:
            joined.append(piece)
    return joined[0] if len(joined) == 1 else make("join", sum(piece.width for piece in joined), joined)


def gathered(bits: Iterable[tuple[Expression, int]]) -> Expression:
    """Joins bits, each given as a place in some value. Neighbours are taken together, which keeps the logic wide."""
    runs: list[tuple[Expression, int, int]] = []
    for value, place in bits:
        if runs and runs[-1][0] is value and runs[-1][1] + runs[-1][2] == place:
            runs[-1] = (value, runs[-1][1], runs[-1][2] + 1)
        else:
            runs.append((value, place, 1))
    return join(part(*run) for run in runs)


def resize(value: Expression, width: int, signed: bool = False) -> Expression:
    if width <= value.width:
        return part(value, 0, width)
    return join([value, *[part(value, value.width - 1) if signed else FALSE] * (width - value.width)])


def invert(value: Expression) -> Expression:
    if value.is_constant:
        return constant(~value.detail, value.width)
    if value.kind == "choose" and any(each.is_constant for each in value.operands[1:]):
        return choose(value.operands[0], *map(invert, value.operands[1:]))
    if value.kind == "join" and stretches(value):
        return join(map(invert, value.operands))
    return value.operands[0] if value.kind == "not" else make("not", value.width, [value])


def stretches(mask: Expression) -> list[tuple[Expression, int]]:
    """If it is made of constants and repeated bits, as an enable is: each of those, and the width that it fills."""
    runs = (
        [(piece, len(list(run)) * piece.width) for piece, run in groupby(mask.operands)] if mask.kind == "join" else []
    )
    fits = all(piece.is_constant or (piece.width == 1 and width > 1) for piece, width in runs)
    return runs if fits else []


def masked(kind: str, value: Expression, mask: Expression) -> Expression:
    parts, at = [], 0
    for piece, width in stretches(mask):
        some = part(value, at, width)
        if piece.is_constant:
            parts.append(bitwise(kind, some, piece))
        else:
            parts.append(choose(piece, *(bitwise(kind, some, constant(level, width)) for level in (-1, 0))))
        at += width
    return join(parts)


def bitwise(kind: str, one: Expression, other: Expression) -> Expression:
    """`kind` is "and", "or" or "xor"."""
    if one.is_constant:
        one, other = other, one
    zeros, ones = constant(0, one.width), constant(-1, one.width)
    if one.is_constant:
        values = {"and": one.detail & other.detail, "or": one.detail | other.detail, "xor": one.detail ^ other.detail}
        return constant(values[kind], one.width)
    for value, mask in ((one, other), (other, one)):
        if stretches(mask):
            return masked(kind, value, mask)
    if one.kind == other.kind == "choose" and one.operands[0] is other.operands[0]:
        return choose(one.operands[0], *(bitwise(kind, one.operands[arm], other.operands[arm]) for arm in (1, 2)))
    cases = {
        zeros: (zeros, one, one),
        ones: (one, ones, invert(one)),
        one: (one, one, zeros),
        invert(one): (zeros, ones, ones),
    }
    return cases[other][("and", "or", "xor").index(kind)] if other in cases else make(kind, one.width, [one, other])


def choose(select: Expression, high: Expression, low: Expression) -> Expression:
    if select.is_constant or high is low:
        return high if select is TRUE else low
    if select.kind == "not":
        return choose(select.operands[0], low, high)
    if high.kind == "choose" and high.operands[0] is select:
        return choose(select, high.operands[1], low)
    if low.kind == "choose" and low.operands[0] is select:
        return choose(select, high, low.operands[2])
    if high.width == 1 and high.is_constant:
        return bitwise("or", select, low) if high is TRUE else bitwise("and", invert(select), low)
    if low.width == 1 and low.is_constant:
        return bitwise("or", invert(select), high) if low is TRUE else bitwise("and", select, high)
    return make("choose", high.width, [select, high, low])


def arithmetic(kind: str, one: Expression, other: Expression) -> Expression:
    """`kind` is "add" or "subtract" with equal widths, or "left" or "right" for a shift by `other`."""
    if other.is_constant and other.detail == 0:
        return one
    if kind in ("left", "right") and other.is_constant:
        padding = constant(0, min(other.detail, one.width))
        wide = join([padding, one] if kind == "left" else [one, padding])
        return part(wide, 0 if kind == "left" else padding.width, one.width)
    if one.is_constant and other.is_constant:
        return constant(one.detail + other.detail if kind == "add" else one.detail - other.detail, one.width)
    return make(kind, one.width, [one, other])


def compare(kind: str, one: Expression, other: Expression) -> Expression:
    """`kind` is "equal" or "less"."""
    if one is other:
        return constant(kind == "equal", 1)
    if one.is_constant and other.is_constant:
        return constant(kind == "less" and one.detail < other.detail, 1)
    if kind == "equal" and one.width == 1:
        return invert(bitwise("xor", one, other))
    if kind == "less" and other.is_constant and other.detail > greatest(one):
        return TRUE
    return make(kind, 1, [one, other])


def greatest(value: Expression) -> int:
    return sum((piece.detail if piece.is_constant else piece.ones) << at for at, piece in pieces(value))


def any_bit(value: Expression) -> Expression:
    value = join(dict.fromkeys(piece for _, piece in pieces(value)))
    return invert(compare("equal", value, constant(0, value.width)))


def any_of(conditions: Iterable[Expression]) -> Expression:
    return reduce(lambda one, other: bitwise("or", one, other), conditions, FALSE)


def with_operands(model: Expression, operands: Sequence[Expression]) -> Expression:
    """The same operation on other operands."""
    match model.kind:
        case "slice":
            return part(operands[0], model.detail, model.width)
        case "join":
            return join(operands)
        case "not":
            return invert(*operands)
        case "and" | "or" | "xor":
            return bitwise(model.kind, *operands)
        case "choose":
            return choose(*operands)
        case "add" | "subtract" | "left" | "right":
            return arithmetic(model.kind, *operands)
        case "equal" | "less":
            return compare(model.kind, *operands)
    return make(model.kind, model.width, operands, model.detail)


def walk(roots: Iterable[Expression], ends_at: Callable[[Expression], bool] = lambda _: False) -> list[Expression]:
    """Everything that the roots are made of, each once and after its operands."""
    seen: dict[Expression, None] = {}

    def visit(node: Expression) -> None:
        if node not in seen and not ends_at(node):
            for operand in node.operands:
                visit(operand)
            seen[node] = None

    for root in roots:
        visit(root)
    return list(seen)


def substituted(roots: Sequence[Expression], values: Mapping[Expression, Expression]) -> list[Expression]:
    done = dict(values)
    for node in walk(roots, values.__contains__):
        done[node] = with_operands(node, [done[operand] for operand in node.operands])
    return [done[root] for root in roots]


def cost(nodes: Iterable[Expression]) -> int:
    """Roughly the number of operations in these nodes themselves."""
    return sum(max(len(node.operands) - 1, 1) for node in nodes if not node.is_constant)
