"""Turns the wired cells into expressions of a board's inputs, registers and memories."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple, TypeVar

from .expression import Expression, any_bit, choose, compare, constant, gathered, make, part, resize, variable
from .modules import Place
from .operators import BITWISE, operate
from .wiring import HIGH, LOW, UNDEFINED, Bit, Source, Store, Wiring

Result = TypeVar("Result")


class Pins(NamedTuple):
    """The detail of an expression of kind "pin": some bits of a port, where a hold can cut in."""

    port: Source
    first: int


@dataclass(eq=False)
class Register:
    store: Store
    value: Expression
    next: Expression
    initial: int


@dataclass(eq=False)
class Write:
    enable: Expression
    address: Expression
    mask: Expression
    data: Expression


@dataclass(eq=False)
class Memory:
    store: Store
    width: int
    initial: list[int]
    write: Write | None


class Loop(Exception):
    def __init__(self, sources: list[Source]) -> None:
        self.sources = sources


class Logic:
    """With `alone`, each chip's inputs are variables named CHIP:PORT, and so is each undefined value."""

    def __init__(self, wiring: Wiring, alone: bool = False) -> None:
        self.wiring = wiring
        self.alone = alone
        self.undefined: dict[Expression, Place] = {}
        self._numbers = count()
        self._by_bit: set[Source] = set()
        self._values: dict[tuple[Source, int], Expression] = {}
        self._under_way: dict[tuple[Source, int], None] = {}
        self._stored: dict[Bit, tuple[Expression, int]] = {}
        for store in (store for chip in wiring.chips for store in chip.stores if store.net):
            driven = any(bit in wiring.drivers for bit in store.bits)
            width = len(store.bits)
            value = variable(store.name, width) if driven else constant(initial_value(store), width)
            self._stored |= {bit: (value, place) for place, bit in enumerate(store.bits)}

    def untangled(self, work: Callable[[], Result]) -> Result:
        """A wide gate can seem to feed itself. `work` starts again with such gates taken a bit at a time."""
        while True:
            try:
                return work()
            except Loop as loop:
                wide = {source for source in loop.sources if len(source.outputs) > 1 and splits(source)} - self._by_bit
                if not wide:
                    ports = [
                        f"{each.chip.name}.{each.name}" for each in loop.sources if each.kind == "output" and each.chip
                    ]
                    through = f", through {', '.join(ports)}" if ports else ""
                    raise loop.sources[0].place.error(f"a loop with no register in it{through}") from None
                self._by_bit |= wide
                self._values, self._under_way = {}, {}

    def value(self, bits: list[Bit], reader: Place) -> Expression:
        return gathered([self._bit(bit, reader) for bit in bits])

    def register(self, store: Store) -> Register | None:
        """None for a variable that has a first value and is never written."""
        assert store.net
        found = [self.wiring.drivers.get(bit) for bit in store.bits]
        if not any(found):
            return None
        if len(store.bits) > 64:
            raise store.net.place.error(f"{store.net.name} has more than 64 bits")
        coming = []
        for source, place in (each or (None, 0) for each in found):
            if not source or not source.cell or source.kind != "$dff":
                raise store.net.place.error(f"{store.net.name} has a first value, but not all of it is a register")
            self._require_tick(source, source.inputs["CLK"], source.cell.number("CLK_POLARITY"))
            coming.append(self._bit(source.inputs["D"][place], source.place))
        return Register(store, variable(store.name, len(store.bits)), gathered(coming), initial_value(store))

    def memory(self, store: Store) -> Memory:
        source = store.memory
        assert source and source.cell
        cell, width = source.cell, source.cell.number("WIDTH")
        digits = cell.parameters["INIT"]
        if set(digits) - {"0", "1"}:
            raise source.place.error(f"not every word of {cell.name} is given a first value")
        if width > 64 or cell.number("OFFSET") != 0 or cell.number("WR_PORTS") > 1:
            raise source.place.error(f"{cell.name} must start at word 0, have at most 64 bits, and be written once")
        initial = [int(digits[at - width : at], 2) for at in range(len(digits), 0, -width)]
        if cell.number("WR_PORTS") == 0:
            return Memory(store, width, initial, None)
        rising = cell.number("WR_CLK_ENABLE") and cell.number("WR_CLK_POLARITY")
        self._require_tick(source, source.inputs["WR_CLK"], rising)
        address, mask, data = (self.value(source.inputs[f"WR_{name}"], source.place) for name in ("ADDR", "EN", "DATA"))
        inside, address = within(address, len(initial))
        enable = choose(any_bit(mask), inside, constant(0, 1))
        return Memory(store, width, initial, Write(enable, address, mask, data))

    def _require_tick(self, source: Source, clock: list[Bit], rising: int) -> None:
        if clock != [self.wiring.tick] or not rising:
            raise source.place.error("state belongs in always_ff @(posedge tick), with the board's own tick")

    def _undefined(self, width: int, place: Place) -> Expression:
        if not self.alone:
            return constant(0, width)
        value = variable(f"undefined:{next(self._numbers)}", width)
        self.undefined[value] = place
        return value

    def _bit(self, bit: Bit, reader: Place) -> tuple[Expression, int]:
        if bit in (LOW, HIGH):
            return constant(bit.number, 1), 0
        if bit in self._stored:
            return self._stored[bit]
        if bit == self.wiring.tick:
            raise reader.error("tick is only a clock")
        if bit == UNDEFINED:
            return self._undefined(1, reader), 0
        net = self.wiring.names.get(bit)
        name, place = (net.name, net.place) if net else ("this", reader)
        if bit not in self.wiring.drivers:
            raise place.error(f"nothing drives {name}")
        source, index = self.wiring.drivers[bit]
        if source.kind == "$dff":
            raise source.place.error(f"the register behind {name} is given no first value where it is declared")
        width = 1 if source in self._by_bit else len(source.outputs)
        if source.kind == "$mem_v2" and source.cell:
            width = source.cell.number("WIDTH")
        first = index // width * width
        key = (source, first)
        if key in self._under_way:
            keys = list(self._under_way)
            raise Loop([each for each, _ in keys[keys.index(key) :]])
        if key not in self._values:
            self._under_way[key] = None
            self._values[key] = self._evaluate(source, first, width)
            del self._under_way[key]
        return self._values[key], index - first

    def _evaluate(self, source: Source, first: int, width: int) -> Expression:
        if source.kind == "given":
            return variable(source.name, width)
        if source.kind == "input" and self.alone and source.chip:
            return part(variable(f"{source.chip.name}:{source.name}", len(source.outputs)), first, width)
        if source.cell is None:
            taken = self.value(source.inputs["A"][first : first + width], source.place)
            return taken if self.alone else make("pin", width, [taken], Pins(source, first))
        if source.kind == "$mem_v2":
            size = source.cell.number("ABITS")
            address = self.value(source.inputs["RD_ADDR"][first // width * size :][:size], source.place)
            inside, address = within(address, source.cell.number("SIZE"))
            return choose(inside, make("read", width, [address], source.name), self._undefined(width, source.place))
        signed = {name for name in "AB" if "1" in source.cell.parameters.get(f"{name}_SIGNED", "")}
        inputs = dict(source.inputs)
        if width < len(source.outputs):
            for name in inputs.keys() - {"S"}:
                beyond = inputs[name][-1] if signed >= inputs.keys() else LOW
                inputs[name] = [inputs[name][first] if first < len(inputs[name]) else beyond]
        values = {name: self.value(bits, source.place) for name, bits in inputs.items()}
        return operate(source.kind, values, signed, width, lambda bits: self._undefined(bits, source.place))


def splits(source: Source) -> bool:
    return source.kind in BITWISE or source.kind in ("input", "output")


def initial_value(store: Store) -> int:
    assert store.net
    digits = store.net.attributes["init"]
    if set(digits) - {"0", "1"}:
        raise store.net.place.error(f"the first value of {store.net.name} is not all 0 and 1")
    return int(digits, 2)


def within(address: Expression, depth: int) -> tuple[Expression, Expression]:
    """Whether an address is in a memory of that depth, and the bits of it that then count."""
    wide = resize(address, max(address.width, depth.bit_length()))
    return compare("less", wide, constant(depth, wide.width)), resize(address, max((depth - 1).bit_length(), 1))
