"""Cuts a netlist's logic into blocks, and works out what must have changed for each to be worth evaluating."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import reduce

from .expression import Expression, bits_of, cost, part, variable, walk
from .gates import union
from .layout import Field, Layout
from .logic import Memory
from .units import Unit
from .views import View
from .wiring import Bit

# Outputs that share this much logic are worked out together.
WORTH_SHARING = 12
WORTH_STORING = 18
MANY_READERS = 6


@dataclass(eq=False)
class Block:
    targets: list[Field]
    plain: list[Expression]  # The targets' values while no pin is held,
    held: list[Expression]  # and with holds.
    guard: int  # The positions whose change calls for it.
    holds: int  # The holds that can alter it.
    unit: Unit | None = None
    memory: Memory | None = None  # If so, the values are a write's enable, address, mask and data.
    written: int = field(init=False)

    def __post_init__(self) -> None:
        self.written = union(target.mask for target in self.targets)


class Blocks:
    """The views of one netlist that read the same nets from store."""

    def __init__(self, layout: Layout, stored: dict[Bit, Expression]) -> None:
        self.layout = layout
        self.plain = View(layout, False, stored)
        self.held = View(layout, True, stored)

    def block(self, targets: list[Field], values: Callable[[View], Iterable[Expression]]) -> Block:
        held = list(values(self.held))
        support = self.layout.gates.support(*held)
        guard, holds = self.layout.without_holds(support), self.layout.held_among(support)
        return Block(targets, list(values(self.plain)), held, guard, holds)

    def net(self, target: Field, net: Expression) -> Block:
        """The block that works out a stored net from the pins that drive it."""
        pins, low = (net.operands[0], net.detail) if net.kind == "slice" else (net, 0)
        return self.block(
            [target], lambda view: [part(view.driven(pins), low, net.width) if pins.kind == "pin" else net]
        )


class Settling(Blocks):
    """What it takes to bring a board to rest: its stored nets, then its units and memories, and at last its outputs.

    Most nets are worked out afresh by whatever reads them. The few that are stored are `nets_to_store`.
    """

    def __init__(self, layout: Layout) -> None:
        description = layout.description
        nets = {f"net:{number}": bits for number, bits in enumerate(nets_to_store(layout))}
        # The last bit guards what is constant. It changes only when everything is taken to have changed.
        self.net_words = layout.allot([*((name, len(bits)) for name, bits in nets.items()), ("anything", 1)])
        super().__init__(layout, stored_as(nets))
        self.nets = in_order([self.net(layout.fields[name], description.value(bits)) for name, bits in nets.items()])
        self.units = sorted(map(self._unit, description.units), key=lambda block: block.guard)
        self.writes = [self._write(memory) for memory in description.memories if memory.write]
        self.ports = [self._port(*output) for output in layout.outputs()]
        self.outputs = sharing(sorted(self.ports, key=lambda block: block.guard))

    def _port(self, target: Field, bits: list[Bit]) -> Block:
        return self.block([target], lambda view: [view.nets(bits)])

    def _unit(self, unit: Unit) -> Block:
        layout = self.layout
        registers = [layout.description.registers[name] for name in unit.registers]
        block = self.block(
            [layout.fields[name] for name in unit.registers], lambda view: (view(each.next) for each in registers)
        )
        if not unit.reads_memory:
            triggers = (self.held.nets([unit.chip.bits[port][place]]) for port, place in unit.triggers)
            block.guard = layout.without_holds(layout.gates.support(*triggers))
        if not unit.rests_after_one_tick:
            block.guard |= block.written
        block.unit = unit
        return block

    def _write(self, memory: Memory) -> Block:
        write = memory.write
        assert write
        values = (write.enable, write.address, write.mask, write.data)
        block = self.block([self.layout.fields[memory.store.name]], lambda view: map(view, values))
        block.memory = memory
        return block


def stored_as(nets: Mapping[str, list[Bit]]) -> dict[Bit, Expression]:
    return {bit: part(variable(name, len(bits)), at) for name, bits in nets.items() for at, bit in enumerate(bits)}


def nets_to_store(layout: Layout) -> list[list[Bit]]:
    """Those that are costly to work out, and those that have much behind them which can wait until they change."""
    description = layout.description
    chips = description.wiring.chips
    readers = Counter(bit for chip in chips for port in chip.module.terminals("input") for bit in chip.bits[port.name])
    triggers = [unit.chip.bits[port] for unit in description.units for port, _ in unit.triggers]
    for chip in chips:
        if any(memory.write and memory.store in chip.stores for memory in description.memories):
            triggers += [chip.bits[port.name] for port in chip.module.terminals("input")]
    gating = {bits[0] for bits in triggers if len(bits) == 1} | {bit for bit in readers if readers[bit] >= MANY_READERS}

    found: list[list[Bit]] = []
    stored: dict[Bit, Expression] = {}
    whole, cut = View(layout, True, {}), View(layout, False, stored)
    for pins in walk(wire.value for wire in description.wires):
        if pins.kind != "pin" or pins.detail.port.kind != "output":
            continue
        bits = pins.detail.port.outputs[pins.detail.first :][: pins.width]
        if cost(walk([cut.driven(pins)])) >= WORTH_STORING and sum(readers[bit] for bit in bits) > 1:
            nets = [bits]
        else:
            sources = {
                bit: layout.without_holds(layout.gates.support(whole.nets([bit]))) for bit in bits if bit in gating
            }
            # A net with one source changes whenever that does.
            nets = [[bit] for bit, mask in sources.items() if mask.bit_count() > 1]
        stored |= stored_as({f"net:{len(found) + number}": net for number, net in enumerate(nets)})
        found += nets
    return found


def showing(layout: Layout) -> list[Block]:
    """The blocks that give the level of every net, each from the levels before it."""
    wires = {f"level:{number}": wire for number, wire in enumerate(layout.description.wires)}
    blocks = Blocks(layout, stored_as({name: wire.source.outputs for name, wire in wires.items()}))
    found = []
    for name, wire in wires.items():
        word, shift, _ = layout.fields[name]
        # A wire that seems to feed itself has been split into bits.
        split = wire.value.kind == "join"
        for place, net in enumerate(bits_of(wire.value) if split else [wire.value]):
            found.append(blocks.net(Field(word, shift + place, net.width), net))
    return in_order(found)


def in_order(blocks: list[Block]) -> list[Block]:
    """Each after those that it reads, and near others that hang on the same registers and inputs."""
    keys: dict[Block, tuple[int, int]] = {}
    made_here = union(block.written for block in blocks)

    def key(block: Block) -> tuple[int, int]:
        if block not in keys:
            before = [key(other) for other in blocks if other.written & block.guard]
            roots = union(mask for mask, _ in before) | block.guard & ~made_here
            keys[block] = (roots, 1 + max((depth for _, depth in before), default=0))
        return keys[block]

    return sorted(blocks, key=key)


def together(one: Block, other: Block) -> Block:
    values = (one.plain + other.plain, one.held + other.held)
    return Block(one.targets + other.targets, *values, one.guard | other.guard, one.holds | other.holds)


def sharing(blocks: list[Block]) -> list[Block]:
    """Merges those that have the same guard or much logic in common."""
    merged: list[Block] = []
    for block in blocks:
        own = set(walk(block.plain))
        alike = [
            other
            for other in merged
            if other.guard == block.guard or cost(own.intersection(walk(other.plain))) >= WORTH_SHARING
        ]
        merged = [other for other in merged if other not in alike] + [reduce(together, alike, block)]
    return merged
