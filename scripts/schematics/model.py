"""What a sheet is made of. model.ts reads the same fields from JSON."""

from dataclasses import dataclass, field
from typing import Literal

Role = Literal["input", "output", "both", "timing"]


@dataclass(eq=False)
class Pin:
    role: Role
    label: str = ""
    number: int = 0  # 0 on a part that is no package.
    row: int = 0
    inverted: bool = False
    clock: bool = False
    rail: str = ""  # The supply that it is tied to.
    wire: str = ""  # The net that it is on,
    net: str = ""  # and what `pins` calls that at this pin. Outputs that are wired together may differ in it.

    @property
    def drives(self) -> bool:
        return self.role in ("output", "both")

    @property
    def listens(self) -> bool:
        return self.role in ("input", "both")


@dataclass(eq=False)
class Symbol:
    """A gate, half of a dual package, a whole package, a package's supply pins, or a small part."""

    shape: str
    name: str
    pins: list[Pin]
    part: str = ""  # The part number, or a small part's value.
    package: str = ""  # "dcdd1.b3"
    job: str = ""
    inferred: bool = False
    marks: list[str] = field(default_factory=list)
    timing: dict[str, str] = field(default_factory=dict)  # The text at its resistor, capacitor or crystal.
    block: str = ""

    @property
    def wired_pins(self) -> list[Pin]:
        return [pin for pin in self.pins if pin.wire and pin.role != "timing"]


@dataclass
class Flag:
    text: str
    link: str  # The net or the bus that it is on.
    nets: list[str]
    direction: Literal["in", "out", "both"]
    destination: str
    sheets: list[str]


@dataclass(eq=False)
class Sheet:
    board: str
    title: str
    symbols: list[Symbol]
    number: int = 0
    count: int = 0  # Of the board's sheets.
    supplies: list[Symbol] = field(default_factory=list)
    spares: list[Symbol] = field(default_factory=list)
    buses: dict[str, list[str]] = field(default_factory=dict)  # The nets of each, most significant first.
    flags: list[Flag] = field(default_factory=list)


def packages_of(symbols: list[Symbol]) -> set[str]:
    return {symbol.package for symbol in symbols if symbol.package}
