"""Gives a flag to each net that leaves a sheet, which says where it goes."""

from typing import Literal, NamedTuple

from .boards import Board
from .buses import buses_of, range_text
from .model import Flag, Pin, Sheet
from .nets import TEST_POINT, UNNAMED

Direction = Literal["in", "out", "both"]


class Exit(NamedTuple):
    direction: Direction
    drivers: list[Sheet]  # The other sheets that drive the net,
    listeners: list[Sheet]  # and those that only listen.
    connector: str


def destination(own: Sheet, exits: list[Exit]) -> str:
    """An input names where it comes from, and an output everywhere that it goes."""
    sheets = [sheet for each in exits for sheet in each.drivers + each.listeners * (each.direction != "in")]
    words = []
    for board in sorted({sheet.board for sheet in sheets}, key=lambda board: (board != own.board, board)):
        numbers = ",".join(map(str, sorted({sheet.number for sheet in sheets if sheet.board == board})))
        words.append(numbers if board == own.board else f"{board}/{numbers}")
    outside = (each for each in exits if each.direction != "in" or all(s.board != own.board for s in each.drivers))
    return " ".join([*words, *sorted({each.connector for each in outside if each.connector})])


class Flagger:
    def __init__(self, boards: list[Board], sheets: list[Sheet]) -> None:
        self.boards = {board.name: board for board in boards}
        self.pins: dict[Sheet, dict[str, list[Pin]]] = {sheet: {} for sheet in sheets}
        for sheet in sheets:
            for pin in (pin for symbol in sheet.symbols for pin in symbol.wired_pins):
                self.pins[sheet].setdefault(pin.wire, []).append(pin)

    def pins_on(self, other: Sheet, own: Sheet, wire: str) -> list[Pin]:
        if other.board == own.board:
            return self.pins[other].get(wire, [])
        identities = self.boards[own.board].identities.get(wire, set())
        shared = self.boards[other.board].identities
        return [pin for name, pins in self.pins[other].items() if identities & shared.get(name, set()) for pin in pins]

    def exit_of(self, sheet: Sheet, wire: str) -> Exit | None:
        here = self.pins[sheet][wire]
        elsewhere = {
            other: pins for other in self.pins if other is not sheet and (pins := self.pins_on(other, sheet, wire))
        }
        drivers = [other for other, pins in elsewhere.items() if any(pin.drives for pin in pins)]
        listeners = [other for other in elsewhere if other not in drivers]
        connector = self.boards[sheet.board].connectors.get(wire, "")
        driven, heard = any(pin.drives for pin in here), any(pin.listens for pin in here)
        if (connector in (TEST_POINT, UNNAMED) and elsewhere) or (connector == TEST_POINT and heard):
            connector = ""
        if not elsewhere and not connector and driven and (heard or len(here) == 1):
            return None
        return Exit("in" if not driven else "both" if drivers and heard else "out", drivers, listeners, connector)

    def flag(self, sheet: Sheet, link: str, exits: dict[str, Exit]) -> Flag:
        wires, ends = list(exits), list(exits.values())
        others = [other for each in ends for other in each.drivers] + [
            other for each in ends for other in each.listeners
        ]
        names = list(dict.fromkeys(f"{other.board}-{other.number}" for other in others))
        text = range_text(wires) if link in sheet.buses else link
        direction = "both" if any(each.direction == "both" for each in ends) else ends[0].direction
        return Flag(text, link, wires, direction, destination(sheet, ends), names)

    def add_flags(self, sheet: Sheet) -> None:
        exits = {wire: found for wire in self.pins[sheet] if (found := self.exit_of(sheet, wire))}
        for wire, pins in self.pins[sheet].items():
            if len(pins) == 1 and wire not in exits:
                pins[0].wire = ""
        sheet.buses = buses_of(sheet, set(exits))
        links = {wire: bus for bus, wires in sheet.buses.items() for wire in wires}
        for link in dict.fromkeys(links.get(wire, wire) for wire in exits):
            leaving = [wire for wire in sheet.buses.get(link, [link]) if wire in exits]
            for inward in (True, False):
                if some := {wire: exits[wire] for wire in leaving if (exits[wire].direction == "in") == inward}:
                    sheet.flags.append(self.flag(sheet, link, some))
