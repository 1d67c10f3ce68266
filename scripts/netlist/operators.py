"""What each of Yosys's operator cells computes. Widths and signs follow the cell library in Yosys's manual."""

from collections.abc import Callable
from functools import reduce

from .expression import (
    Expression,
    any_bit,
    arithmetic,
    bits_of,
    bitwise,
    choose,
    compare,
    constant,
    invert,
    join,
    part,
    resize,
)

BINARY_GATES = {"$and": "and", "$or": "or", "$xor": "xor", "$_AND_": "and", "$_OR_": "or", "$_XOR_": "xor"}
# Each bit of these depends only on the same bit of A and B, and on S.
BITWISE = {*BINARY_GATES, "$xnor", "$_XNOR_", "$buf", "$not", "$_NOT_", "$pos", "$mux", "$_MUX_"}
COMPARISONS = {"$eq", "$ne", "$eqx", "$nex", "$lt", "$le", "$gt", "$ge"}
TESTS = {"$logic_not", "$logic_and", "$logic_or", "$reduce_and", "$reduce_or", "$reduce_bool", "$reduce_xor"}
SHIFTS = {"$shl", "$sshl", "$shr", "$shiftx"}
OPERATORS = sorted({*BITWISE, *COMPARISONS, *TESTS, *SHIFTS, "$add", "$sub", "$pmux"})

# Gives the value of so many bits that Verilog leaves undefined.
Undefined = Callable[[int], Expression]


def operate(kind: str, inputs: dict[str, Expression], signed: set[str], width: int, undefined: Undefined) -> Expression:
    """`inputs` has A, and perhaps B and S. `signed` names those that are signed."""
    a = inputs["A"]
    b = inputs.get("B", a)
    if kind in SHIFTS:
        return shift(kind, a, b, signed, width, undefined)
    if kind == "$pmux":
        cases = [(select, part(b, number * width, width)) for number, select in enumerate(bits_of(inputs["S"]))]
        return reduce(lambda rest, case: choose(case[0], case[1], rest), reversed(cases), a)
    if kind in TESTS:
        return resize(test(kind, a, b), width)
    extends = signed >= inputs.keys()
    common = max(a.width, b.width) if kind in COMPARISONS else width
    a, b = resize(a, common, extends), resize(b, common, extends)
    if kind in COMPARISONS:
        return resize(comparison(kind, a, b, extends), width)
    if kind in BINARY_GATES:
        return bitwise(BINARY_GATES[kind], a, b)
    if kind in ("$xnor", "$_XNOR_"):
        return invert(bitwise("xor", a, b))
    if kind in ("$add", "$sub"):
        return arithmetic("add" if kind == "$add" else "subtract", a, b)
    if "S" in inputs:
        return choose(inputs["S"], b, a)
    return a if kind in ("$pos", "$buf") else invert(a)


def test(kind: str, a: Expression, b: Expression) -> Expression:
    match kind:
        case "$logic_not":
            return invert(any_bit(a))
        case "$logic_and" | "$logic_or":
            return bitwise(kind.removeprefix("$logic_"), any_bit(a), any_bit(b))
        case "$reduce_and":
            return compare("equal", a, constant(-1, a.width))
        case "$reduce_xor":
            return reduce(lambda one, other: bitwise("xor", one, other), bits_of(a))
    return any_bit(a)


def comparison(kind: str, a: Expression, b: Expression, signed: bool) -> Expression:
    if kind in ("$eq", "$eqx", "$ne", "$nex"):
        return compare("equal", a, b) if kind.startswith("$eq") else invert(compare("equal", a, b))
    if signed:
        sign = constant(1 << a.width - 1, a.width)
        a, b = bitwise("xor", a, sign), bitwise("xor", b, sign)
    less = compare("less", a, b) if kind in ("$lt", "$ge") else compare("less", b, a)
    return less if kind in ("$lt", "$gt") else invert(less)


def shift(kind: str, a: Expression, by: Expression, signed: set[str], width: int, undefined: Undefined) -> Expression:
    if kind != "$shiftx":
        wide = resize(a, max(a.width, width), "A" in signed)
        return part(arithmetic("right" if kind == "$shr" else "left", wide, by), 0, width)
    # A part-select with a variable base. What lies beyond either end is undefined.
    by = resize(by, max(by.width, (a.width + width).bit_length()) + 1, "B" in signed)
    if width == 1:
        inside = compare("less", by, constant(a.width, by.width))
        return choose(inside, part(arithmetic("right", a, part(by, 0, a.width.bit_length())), 0), undefined(1))
    by = arithmetic("add", by, constant(width, by.width))
    padded = join([undefined(width), a, undefined(width)])
    inside = compare("less", by, constant(a.width + width, by.width))
    return choose(inside, part(arithmetic("right", padded, by), 0, width), undefined(width))
