"""Verilog modules as Yosys describes them, with what their comments say about pins."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

# A bit within one module: a number, or "0", "1", "x" or "z".
LocalBit = int | str


class SourceError(Exception):
    """The build cannot take a file. The message has the file, the line and the reason."""


class Place(NamedTuple):
    path: str
    line: int
    column: int

    def error(self, reason: str) -> SourceError:
        return SourceError(f"{self.path}:{self.line}: {reason}")


def place_of(item: dict[str, Any], fallback: Place) -> Place:
    places = re.findall(r"([^|]+):([1-9]\d*)\.(\d+)-", item["attributes"].get("src", ""))
    return Place(places[0][0], int(places[0][1]), int(places[0][2])) if places else fallback


def attributes_of(item: dict[str, Any]) -> dict[str, str]:
    return {name: str(value).strip() for name, value in item["attributes"].items()}


@cache
def text_of(path: str) -> str:
    return Path(path).read_text("utf-8-sig", "replace")


@dataclass
class Net:
    """A named wire. With a direction it is a port."""

    name: str
    direction: str
    bits: list[LocalBit]  # Least significant first, as in every list of bits.
    indices: list[int]
    attributes: dict[str, str]
    place: Place

    @cached_property
    def pins(self) -> list[int]:
        """The numbers in the comment on a port's line."""
        comment = text_of(self.place.path).split("\n")[self.place.line - 1].partition("//")[2]
        numbers = re.match(r"[ \d]*", comment if self.direction else "")
        return [int(word) for word in reversed(numbers[0].split())] if numbers else []


@dataclass
class Cell:
    """An instance of a module or, if its kind starts with $, an operator, a register or a memory."""

    name: str
    kind: str
    parameters: dict[str, str]
    connections: dict[str, list[LocalBit]]
    attributes: dict[str, str]
    place: Place

    def number(self, parameter: str) -> int:
        return int(self.parameters[parameter], 2)


class Module:
    """There is one for each set of parameter values in use."""

    def __init__(self, key: str, data: dict[str, Any]) -> None:
        self.attributes = attributes_of(data)
        self.name = self.attributes.get("hdlname", key).removeprefix("\\")
        self.place = place_of(data, Place(key, 1, 1))
        self.parameters: dict[str, str] = data.get("parameter_default_values", {})
        nets = [self._net(name, net, data["ports"]) for name, net in data["netnames"].items() if not net["hide_name"]]
        self.nets = {net.name: net for net in sorted(nets, key=lambda net: net.place)}
        self.ports = {name: self.nets[name] for name in data["ports"]}
        self.cells = sorted(
            (self._cell(name, cell) for name, cell in data["cells"].items()), key=lambda cell: cell.place
        )

    def _cell(self, name: str, cell: dict[str, Any]) -> Cell:
        # Yosys gives no place for a select with a variable index. That of the net selected from is the nearest.
        selected = (net.place for net in self.nets.values() if net.bits == cell["connections"].get("A"))
        place = place_of(cell, self.place)
        place = next(selected, place) if place == self.place else place
        return Cell(name, cell["type"], cell["parameters"], cell["connections"], attributes_of(cell), place)

    def _net(self, name: str, net: dict[str, Any], ports: dict[str, Any]) -> Net:
        indices = [net.get("offset", 0) + place for place in range(len(net["bits"]))]
        direction = ports[name]["direction"] if name in ports else ""
        ordered = indices[::-1] if net.get("upto") else indices
        return Net(name, direction, net["bits"], ordered, attributes_of(net), place_of(net, self.place))

    def terminals(self, direction: str = "") -> list[Net]:
        """The ports but `tick`."""
        return [port for port in self.ports.values() if port.name != "tick" and direction in ("", port.direction)]

    @property
    def is_board(self) -> bool:
        return "boards" in Path(self.place.path).parent.parts[-2:]

    @property
    def is_package(self) -> bool:
        return not self.is_board and any(port.pins for port in self.terminals())

    @property
    def heading(self) -> str:
        return heading_of(self.place.path)

    @property
    def part_number(self) -> str:
        number, colon, _ = self.heading.partition("\n")[0].removeprefix("//").partition(":")
        if not colon:
            raise Place(self.place.path, 1, 1).error("a chip with pin numbers starts with '// PART: function'")
        return number.strip()

    @property
    def supply_pins(self) -> dict[int, str]:
        rails = re.findall(r"\b(V[a-z]{2}\d?|GND) (\d+)\b(?! ?V)", self.heading.partition("\n")[0])
        return {int(pin): rail.lower() for rail, pin in rails}


def heading_of(path: str) -> str:
    """The comment that opens the file."""
    return "".join(takewhile(lambda line: line.startswith("//"), text_of(path).splitlines(keepends=True)))
