"""Shares a board's symbols out among its sheets."""

from collections import Counter
from itertools import combinations

from .boards import Board
from .buses import index_of, vector_of
from .model import Pin, Sheet, Symbol, packages_of

MOST_PACKAGES = 12
# A sheet that nobody has planned stays smaller, so that it can still be followed.
MOST_PACKAGES_UNPLANNED, MOST_PINS_UNPLANNED = 8, 70


def spares_of(board: Board) -> list[Symbol]:
    """The symbols that are wired to nothing else."""
    users = Counter(wire for symbol in board.symbols for wire in {pin.wire for pin in symbol.wired_pins})

    def is_used(pin: Pin) -> bool:
        return pin.listens or users[pin.wire] > 1 or pin.wire in board.connectors

    return [symbol for symbol in board.symbols if not any(map(is_used, symbol.wired_pins))]


def follow_neighbours(symbols: list[Symbol]) -> None:
    """A symbol with no block joins the one that uses its outputs most or, failing that, one that feeds it."""

    def join(symbol: Symbol, by_outputs: bool) -> bool:
        wires = {pin.wire for pin in symbol.wired_pins if pin.drives == by_outputs}
        placed = ((other, pin) for other in symbols if other.block for pin in other.wired_pins)
        near = (other for other, pin in placed if pin.wire in wires and (pin.listens or not by_outputs))
        for block, _ in Counter(other.block for other in near).most_common():
            if len(packages_of([symbol, *(other for other in symbols if other.block == block)])) <= MOST_PACKAGES:
                symbol.block = block
                return True
        return False

    while any(join(symbol, by_outputs) for by_outputs in (True, False) for symbol in symbols if not symbol.block):
        pass


def clusters(symbols: list[Symbol]) -> list[list[Symbol]]:
    """Joins the two groups that are most closely wired, for as long as any two fit on a sheet."""
    fans = Counter(wire for symbol in symbols for wire in {pin.wire for pin in symbol.wired_pins})
    groups = [[symbol] for symbol in symbols]
    while True:
        wires = [{pin.wire for symbol in group for pin in symbol.wired_pins} for group in groups]
        sizes = [sum(len(symbol.pins) for symbol in group) for group in groups]
        packages = [packages_of(group) for group in groups]
        closeness = {
            (one, other): sum(1 / fans[wire] for wire in sorted(wires[one] & wires[other]))
            / min(sizes[one], sizes[other])
            for one, other in combinations(range(len(groups)), 2)
            if sizes[one] + sizes[other] <= MOST_PINS_UNPLANNED
            and len(packages[one] | packages[other]) <= MOST_PACKAGES_UNPLANNED
        }
        if not closeness:
            return groups
        one, other = max(closeness, key=lambda pair: closeness[pair])
        groups[one] += groups.pop(other)


def in_order_of_bits(symbols: list[Symbol]) -> list[Symbol]:
    """Symbols of one shape that are each on one bit of a vector change places, so that the lowest comes first."""
    rows: dict[tuple[str, str], list[tuple[int, int]]] = {}
    for place, symbol in enumerate(symbols):
        bits = [pin.wire for pin in symbol.wired_pins if vector_of(pin.wire)]
        if bits and symbol.shape not in ("box", "drivers"):
            rows.setdefault((symbol.shape, vector_of(bits[-1])), []).append((index_of(bits[-1]), place))
    ordered = list(symbols)
    for row in rows.values():
        for (_, place), (_, taken_from) in zip(row, sorted(row), strict=True):
            ordered[place] = symbols[taken_from]
    return ordered


def title_of(symbols: list[Symbol]) -> str:
    largest = max(symbols, key=lambda symbol: (bool(symbol.package), len(symbol.wired_pins)))
    return f"Around {largest.name}: {largest.job or largest.part}"


def sheets_of(board: Board) -> list[Sheet]:
    idle_symbols = spares_of(board)
    used = [symbol for symbol in board.symbols if symbol not in idle_symbols]
    spares = [symbol for symbol in idle_symbols if symbol.package]
    for pin in (pin for symbol in spares for pin in symbol.wired_pins):
        pin.wire = ""
    follow_neighbours(used)
    sheets = []
    for key, block in sorted(board.blocks.items(), key=lambda entry: entry[1].order):
        symbols = [symbol for symbol in used if symbol.block == key]
        if not symbols:
            raise block.place.error(f"nothing is in the block '{key}'")
        if (count := len(packages_of(symbols))) > MOST_PACKAGES:
            raise block.place.error(f"the block '{key}' has {count} packages, and a sheet holds {MOST_PACKAGES}")
        sheets.append(Sheet(board.name, block.title, in_order_of_bits(symbols)))
    sheets += [Sheet(board.name, title_of(group), group) for group in clusters([s for s in used if not s.block])]
    idle = sorted(packages_of(spares) - packages_of(used))
    homes = {package: sheet for sheet in reversed(sheets) for package in packages_of(sheet.symbols)}
    for first in range(0, len(idle), MOST_PACKAGES):
        sheets.append(Sheet(board.name, "Spare packages", []))
        homes |= dict.fromkeys(idle[first : first + MOST_PACKAGES], sheets[-1])
    # These go where their package is anyway, so that they add no package to a sheet.
    for symbol in spares:
        homes[symbol.package].spares.append(symbol)
    for symbol in board.supplies:
        homes[symbol.package].supplies.append(symbol)
    for number, sheet in enumerate(sheets, 1):
        sheet.number, sheet.count = number, len(sheets)
    return sheets
