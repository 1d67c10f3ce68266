"""Decides which of a sheet's nets are drawn as buses."""

import re
from collections import Counter
from itertools import groupby

from .model import Sheet


def vector_of(wire: str) -> str:
    return wire.partition("[")[0] if "[" in wire else ""


def index_of(wire: str) -> int:
    return int(re.split(r"[\[\]]", wire)[1])


def range_text(wires: list[str]) -> str:
    """As in `a[15:10,8]`, for wires in falling order."""
    groups = groupby(enumerate(map(index_of, wires)), lambda entry: entry[0] + entry[1])
    runs = [[str(index) for _, index in run] for _, run in groups]
    return f"{vector_of(wires[0])}[{','.join(':'.join(run[:1] + run[1:][-1:]) for run in runs)}]"


def connected(sets: list[set[str]]) -> list[set[str]]:
    """The unions of the sets that overlap."""
    unions: list[set[str]] = []
    for each in filter(None, sets):
        unions = [*(other for other in unions if not other & each), each.union(*(o for o in unions if o & each))]
    return unions


def buses_of(sheet: Sheet, leaving: set[str]) -> dict[str, list[str]]:
    """Bits of a vector make a bus if a box has three of them, or if four leave the sheet from one pin each."""
    uses = Counter(pin.wire for symbol in sheet.symbols for pin in symbol.wired_pins)
    wires_of = {symbol: {pin.wire for pin in symbol.wired_pins} for symbol in sheet.symbols}
    boxes = [wires for symbol, wires in wires_of.items() if symbol.shape in ("box", "drivers")]
    buses = {}
    for vector in sorted({vector_of(wire) for wire in uses} - {""}):
        bits = {wire for wire in uses if vector_of(wire) == vector}
        # Bits that share neither a symbol nor a flag need not share a bus.
        for some in connected([bits & leaving, *(bits & wires for wires in wires_of.values())]):
            fans_out = len(some) >= 4 and some <= leaving and all(uses[wire] == 1 for wire in some)
            if fans_out or any(len(box & some) >= 3 for box in boxes):
                wires = sorted(some, key=index_of, reverse=True)
                buses[range_text(wires)] = wires
    return buses
