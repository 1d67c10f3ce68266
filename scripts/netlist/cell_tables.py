"""Writes the tables of sim/kernel/netlist_cells.hpp."""

from collections import defaultdict
from collections.abc import Iterable

from .cells import Cell, ChipCells
from .cpp import array, quoted
from .gates import Gate, Read, Selector, Variable
from .layout import Layout
from .logic import Logic
from .modules import Module

TYPES = ("std::uint16_t", "Terminal", "Gate", "CellOutput", "CellFlop", "CellKind", "ChipKind", "ChipInstance")


class Pools:
    """One array for each type of row, of which the tables take spans."""

    def __init__(self) -> None:
        self.rows: dict[str, list[object]] = defaultdict(list)

    def span(self, kind: str, rows: Iterable[object]) -> str:
        items = list(rows)
        first = len(self.rows[kind])
        self.rows[kind] += items
        # To an older C++ library, a length of 0 could also be a null pointer.
        return f"{{pool{TYPES.index(kind)}.data() + {first}, {len(items)}}}" if items else "{}"

    def numbers(self, values: Iterable[int]) -> str:
        return self.span("std::uint16_t", values)

    def arrays(self) -> list[str]:
        return [array(kind, f"pool{at}", self.rows[kind]) for at, kind in enumerate(TYPES)]


class Program:
    """A cell's gates, numbered afresh. Its variables are its own inputs, and then its own flops."""

    def __init__(self, chip: ChipCells, cell: Cell) -> None:
        self.gates = chip.gates
        positions = [*chip.inputs_of(cell), *(flop.position for flop in cell.flops)]
        self.variables = {position: at for at, position in enumerate(positions)}
        self.numbers = {0: 0, 1: 1}
        self.rows = ["{}", "{}"]
        self.addresses: list[int] = []

    def number(self, gate: Gate) -> int:
        if gate not in self.numbers:
            match self.gates.all[gate]:
                case Selector(select, high, low):
                    if (chooser := self.number(select)) < 2:
                        return self.number(high if chooser else low)
                    row = f"{{{chooser}, {self.number(high)}, {self.number(low)}}}"
                case Variable(position):
                    if position not in self.variables:
                        return 0
                    row = f"{{Gate::variable, {self.variables[position]}, 0}}"
                case Read(_, address, place):
                    numbers = [len(address), *map(self.number, address)]
                    row = f"{{Gate::read, {len(self.addresses)}, {place}}}"
                    self.addresses += numbers
            self.numbers[gate] = len(self.rows)
            self.rows.append(row)
        return self.numbers[gate]


def cell_row(chip: ChipCells, cell: Cell, pools: Pools) -> str:
    program, inputs = Program(chip, cell), chip.inputs_of(cell)
    outputs = []
    for terminal, gate in cell.outputs:
        direct = sum((chip.gates.supports[gate] >> position & 1) << at for at, position in enumerate(inputs[:64]))
        outputs.append(f"{{{terminal}, {program.number(gate)}, {direct:#x}U}}")
    flops = [
        f"{{{flop.item}, {flop.place}, {program.number(flop.next)}, {str(chip.keeps_itself(flop)).lower()}}}"
        for flop in cell.flops
    ]
    item, memory = cell.memories[0] if cell.memories else (-1, None)
    write = memory.write if memory else None
    values = (write.enable, write.address, write.mask, write.data) if write else ()
    ports = [pools.numbers([program.number(gate) for gate in chip.gates.of(value)]) for value in values]
    return (
        f"{{{pools.numbers(inputs)}, {pools.span('CellOutput', outputs)}, {pools.span('CellFlop', flops)}, "
        f"{pools.span('Gate', program.rows)}, {pools.numbers(program.addresses)}, {item}, {{{', '.join(ports)}}}}}"
    )


def kind_row(chip: ChipCells, pools: Pools) -> str:
    terminals = (
        f"{{{quoted(port.name)}, {place}, {len(port.bits)}, {port.pins[place] if port.pins else 0}}}"
        for port, place in chip.terminals
    )
    cells = [cell_row(chip, cell, pools) for cell in chip.cells]
    return (
        f"{{{quoted(chip.chip.module.name)}, {pools.span('Terminal', terminals)}, {chip.input_count}, "
        f"{pools.span('CellKind', cells)}}}"
    )


def is_too_large(chip: ChipCells, cell: Cell) -> bool:
    pins = len(chip.inputs_of(cell)) if chip.chip.module.is_package else 0
    return len(cell.memories) > 1 or max(len(cell.outputs), pins) > 64


def cell_tables(layout: Layout) -> list[str]:
    description, pools = layout.description, Pools()
    logic = Logic(description.wiring, alone=True)
    items = [item.store.name for item in description.state]
    kinds: dict[Module, ChipCells] = {}
    instances = []
    for chip in (chip for chip in description.wiring.chips if not chip.is_network):
        if chip.module not in kinds:
            kinds[chip.module] = ChipCells(logic, chip)
        kind = kinds[chip.module]
        if any(is_too_large(kind, cell) for cell in kind.cells):
            return ["constexpr NetlistCells cells{};"]
        nets = pools.numbers(layout.levels[chip.bits[port.name][place]] for port, place in kind.terminals)
        state = pools.numbers(items.index(store.name) for store in chip.stores if store.name in items)
        package = description.packages.index(chip) if chip.module.is_package else -1
        number = list(kinds).index(chip.module)
        instances.append(f"{{{quoted(chip.name)}, {quoted(chip.path)}, {number}, {package}, {nets}, {state}}}")
    rows = [kind_row(kind, pools) for kind in kinds.values()]

    def ends(pairs: Iterable[tuple[int, list[int]]]) -> str:
        return pools.numbers(value for first, nets in pairs for pair in enumerate(nets, first) for value in pair)

    given = (wire.source for wire in description.wires if wire.source.kind == "given")
    inputs = ends(
        (layout.fields[source.name].position, [layout.levels[bit] for bit in source.outputs])
        for source in given
        if source.name in layout.fields
    )
    outputs = ends(
        (field.position - 64 * layout.outputs_at, [layout.levels[bit] for bit in bits])
        for field, bits in layout.outputs()
    )
    spans = f"{pools.span('ChipKind', rows)}, {pools.span('ChipInstance', instances)}, {inputs}, {outputs}"
    return [*pools.arrays(), f"constexpr NetlistCells cells{{{spans}}};"]
