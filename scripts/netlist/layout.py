"""Gives each port, register, hold and net of a netlist its place in one array of 64-bit words."""

from collections.abc import Iterable
from typing import NamedTuple

from .description import Description
from .expression import Expression, join, part, variable
from .gates import Gates
from .modules import Net
from .wiring import HIGH, LOW, Bit, Source

PORT_WORDS = 32
MOST_WORDS = 256
# One bit of the host's mask of timers is kept for a clock.
MOST_NETWORKS = 63
# Far beyond any ripple through a good board. As in sim/kernel/netlist_layout.hpp.
MOST_TICKS = 100


class Field(NamedTuple):
    word: int
    shift: int
    width: int

    @property
    def position(self) -> int:
        return 64 * self.word + self.shift

    @property
    def mask(self) -> int:
        return (1 << self.width) - 1 << self.position


def pack(widths: Iterable[tuple[str, int]], word: int) -> dict[str, Field]:
    """No field lies in two words."""
    fields, shift = {}, 0
    for name, width in widths:
        if shift + width > 64:
            word, shift = word + 1, 0
        fields[name] = Field(word, shift, width)
        shift += width
    return fields


def words_of(mask: int) -> dict[int, int]:
    """A mask of positions as a mask for each word that has any."""
    parts = {word: mask >> 64 * word & (1 << 64) - 1 for word in range((mask.bit_length() + 63) // 64)}
    return {word: bits for word, bits in parts.items() if bits}


class Layout:
    """The inputs come first, as in the host's PortWords: word 0 for the RC networks, and then the ports."""

    def __init__(self, description: Description) -> None:
        self.description = description
        self.name = description.name
        self.fields: dict[str, Field] = {}  # Of each variable.
        self.words = 0
        self.gates = Gates(lambda name, _: self.fields[name].position)
        self._check_sizes()
        self.input_fields = self._port_fields(description.inputs)
        self.output_fields = self._port_fields(description.outputs)
        self.fields |= {description.done(each).detail: Field(0, at, 1) for at, each in enumerate(description.networks)}
        self.fields |= self.input_fields
        self.input_words = self.words = 1 + max((field.word for field in self.input_fields.values()), default=0)
        self.output_words = 1 + max((field.word for field in self.output_fields.values()), default=0)
        if max(self.input_words, self.output_words) > PORT_WORDS:
            raise description.top.place.error("too many ports")
        # A memory has one bit here, which changes when any of its cells does.
        registers = [
            (name, description.registers[name].value.width) for unit in description.units for name in unit.registers
        ]
        self.state_words = self.allot([*registers, *((memory.store.name, 1) for memory in description.memories)])
        self.outputs_at = self.allot((f"output:{word}", 64) for word in range(self.output_words)).start
        pins = (
            (chip.name, pin) for chip in description.packages for port in chip.module.terminals() for pin in port.pins
        )
        self.holds = {pin: index for index, pin in enumerate(dict.fromkeys(pins))}
        self.hold_words = max((len(self.holds) + 63) // 64, 1)
        self.holds_at = self.allot(
            (f"{level}:{word}", 64) for level in ("low", "high") for word in range(self.hold_words)
        ).start
        wires = [(f"level:{number}", wire.value.width) for number, wire in enumerate(description.wires)]
        self.level_words = self.allot([("level:constants", 2), *wires])
        self.levels = {LOW: 0, HIGH: 1}
        for number, wire in enumerate(description.wires):
            first = self.fields[f"level:{number}"].position - 64 * self.level_words.start
            self.levels |= {bit: first + place for place, bit in enumerate(wire.source.outputs)}

    def allot(self, widths: Iterable[tuple[str, int]]) -> range:
        """Places more variables, in words of their own."""
        fields = pack(widths, self.words)
        self.fields |= fields
        first, self.words = self.words, 1 + max((field.word for field in fields.values()), default=self.words - 1)
        if self.words > MOST_WORDS:
            raise self.description.top.place.error("the netlist is too large")
        return range(first, self.words)

    def outputs(self) -> list[tuple[Field, list[Bit]]]:
        """Each with its place in the array."""
        description = self.description
        starts = [(Field(0, at, 1), network.bits["start"]) for at, network in enumerate(description.networks)]
        ports = [(self.output_fields[port.name], description.wiring.port_bits(port)) for port in description.outputs]
        return [(field._replace(word=self.outputs_at + field.word), bits) for field, bits in starts + ports]

    def holds_of(self, port: Source) -> list[int]:
        """A three-state output's companion shares its holds."""
        assert port.chip
        ports = port.chip.module.ports
        owner = ports[port.name] if ports[port.name].pins else ports.get(port.name.removesuffix("_on"))
        return [self.holds[port.chip.name, pin] for pin in owner.pins] if owner else []

    def held(self, level: str, holds: list[int]) -> Expression:
        return join(part(variable(f"{level}:{hold // 64}", 64), hold % 64) for hold in holds)

    def held_among(self, positions: int) -> int:
        """The mask of the holds, by their numbers, that are among those positions."""
        low, size = positions >> 64 * self.holds_at, 64 * self.hold_words
        return (low | low >> size) & (1 << size) - 1

    def without_holds(self, positions: int) -> int:
        return positions & ~((1 << 128 * self.hold_words) - 1 << 64 * self.holds_at)

    def _check_sizes(self) -> None:
        description = self.description
        if len(description.networks) > MOST_NETWORKS:
            raise description.networks[MOST_NETWORKS].cell.place.error(f"more than {MOST_NETWORKS} RC networks")
        nets = [net for net, _ in description.wiring.nets.values()]
        outputs = [port for chip in description.wiring.chips for port in chip.module.terminals("output")]
        for net in nets + outputs + [port for chip in description.packages for port in chip.module.terminals()]:
            if len(net.bits) > 64:
                raise net.place.error(f"{net.name} has more than 64 bits")

    def _port_fields(self, ports: list[Net]) -> dict[str, Field]:
        return pack(((port.name, len(port.bits)) for port in ports), 1)
