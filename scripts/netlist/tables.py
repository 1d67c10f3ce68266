"""Writes the tables of sim/kernel/netlist_layout.hpp and netlist_logic.hpp."""

from .cell_tables import cell_tables
from .cpp import RETIRED_INPUTS, array, braces, class_name, quoted
from .expression import variable
from .fast_harness import FastHarness
from .gates import Gate, Read, Selector, Variable
from .layout import Field, Layout
from .logic import Memory, Register
from .modules import Net
from .views import View
from .wiring import HIGH, LOW, Bit, Chip


def bit_names(net: Net) -> list[str]:
    return [f"{net.name}[{index}]" for index in net.indices] if len(net.bits) > 1 else [net.name]


def net_names(layout: Layout, board: str, stubs: set[Bit]) -> dict[Bit, str]:
    """Where a bit has several names, that of the narrowest net says most."""
    names: dict[Bit, str] = {}
    nets = [
        (net, bits)
        for (owner, _), (net, bits) in layout.description.wiring.nets.items()
        if owner == board and bits[0] not in stubs
    ]
    for net, bits in sorted(nets, key=lambda entry: len(entry[1]))[::-1]:
        names |= dict(zip(bits, bit_names(net), strict=True))
    return names | {LOW: "0", HIGH: "1"}


def pin_rows(chip: Chip, layout: Layout, names: dict[Bit, str], wired: dict[Bit, Bit]) -> list[str]:
    supplies = chip.module.supply_pins
    rows = {pin: f'Kind::supply, "{rail}", "", 0, {int(rail == "vcc")}, 0' for pin, rail in supplies.items()}
    outputs, inputs = chip.module.terminals("output"), chip.module.terminals("input")
    two_way = {pin for port in outputs for pin in port.pins} & {pin for port in inputs for pin in port.pins}
    # Inputs come last, so that a two-way pin shows its net and not only its own driver.
    for port in outputs + inputs:
        for place, (pin, name, bit) in enumerate(zip(port.pins, bit_names(port), chip.bits[port.name], strict=False)):
            # A share with no name of its own is shown as the whole net.
            shown = bit if bit in names else wired.get(bit, bit)
            kind = "both" if pin in two_way else port.direction
            rows[pin] = (
                f"Kind::{kind}, {quoted(name)}, {quoted(names.get(shown, ''))}, "
                f"{place}, {layout.levels[shown]}, {layout.holds[chip.name, pin]}, {layout.levels[wired.get(bit, LOW)]}"
            )
    return [f"{{{pin}, {rows[pin]}}}" for pin in sorted(rows)]


def package_tables(layout: Layout) -> list[str]:
    pins: list[str] = []
    packages = []
    wiring = layout.description.wiring
    stubs = {bit for net, bits in wiring.nets.values() if "stub" in net.attributes for bit in bits}
    wired = wiring.wired_together()
    names = {board: net_names(layout, board, stubs) for board in {chip.board for chip in layout.description.packages}}
    for chip in layout.description.packages:
        rows = pin_rows(chip, layout, names[chip.board], wired)
        words = (chip.board, chip.cell.name, chip.cell.attributes.get("part", chip.module.part_number))
        span = f"{{pins.data() + {len(pins)}, {len(rows)}}}"
        job = quoted(chip.cell.attributes.get("job", ""))
        packages.append(f"{{{', '.join(map(quoted, words))}, {span}, {quoted(chip.source)}, {job}}}")
        pins += rows
    return [array("PackagePin", "pins", pins), array("Package", "packages", packages)]


def wire_tables(layout: Layout) -> list[str]:
    def path(board: str, name: str) -> str:
        return name if board == layout.name else f"{board}.{name}"

    wires = {path(board, name): bits for (board, name), (_, bits) in layout.description.wiring.nets.items()}
    for chip in layout.description.packages:
        wires |= {path(chip.board, f"{chip.cell.name}.{port}"): bits for port, bits in chip.bits.items()}
    levels: list[int] = []
    rows = []
    for name, bits in wires.items():
        rows.append(f"{{{quoted(name)}, {{bits.data() + {len(levels)}, {len(bits)}}}}}")
        levels += [layout.levels[bit] for bit in bits]
    return [array("NetBit", "bits", levels), array("Wire", "wires", rows)]


def port_row(port: Net, field: Field) -> str:
    flags = (str(name in port.attributes).lower() for name in ("detailed", "jumper"))
    return f'{{"{port.name}", {braces(field)}, {", ".join(flags)}, {port.indices[0]}}}'


def state_row(item: Register | Memory) -> str:
    depth = len(item.initial) if isinstance(item, Memory) else 1
    return f"{{{quoted(item.store.name)}, {depth}, {quoted(item.store.path)}}}"


def network_row(network: Chip) -> str:
    value = {name: int(digits, 2) for name, digits in network.module.parameters.items()}
    attributes = network.cell.attributes
    keys = (quoted(f"{network.board}.{attributes[part]}" if part in attributes else "") for part in "rc")
    return (
        f"{{{quoted(network.name)}, {{{value['OHMS']}.0, {value['PICOFARADS']}e-12, {value['GAIN_MILLI']}e-3, "
        f"{value['INNER_OHMS']}.0, {value['FIXED_PS']}, {str(bool(value['IS_123'])).lower()}}}, "
        f"{quoted(network.path)}, {str('hot' in attributes).lower()}, {', '.join(keys)}}}"
    )


class GateTable:
    """The gates that the results are made of, numbered afresh, each after those that it reads."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.numbers = {0: 0, 1: 1}
        self.rows = ["{}", "{}"]
        self.addresses: list[int] = []
        self.memories = [memory.store.name for memory in layout.description.memories]

    def number(self, gate: Gate) -> int:
        if gate not in self.numbers:
            match self.layout.gates.all[gate]:
                case Selector(select, high, low):
                    row = f"{{{self.number(select)}, {self.number(high)}, {self.number(low)}}}"
                case Variable(position):
                    row = f"{{Gate::variable, {position}, 0}}"
                case Read(memory, address, _):
                    # The list has its length, the bit that stands for the memory's cells, and the address.
                    numbers = [len(address) + 1, self._cells(memory), *map(self.number, address)]
                    row = f"{{Gate::read, {len(self.addresses)}, 0}}"
                    self.addresses += numbers
            self.numbers[gate] = len(self.rows)
            self.rows.append(row)
        return self.numbers[gate]

    def _cells(self, memory: str) -> int:
        return self.number(self.layout.gates.of(variable(memory, 1))[0])


def logic_tables(harness: FastHarness) -> list[str]:
    layout = harness.layout
    description, gates, view, table = layout.description, layout.gates, View(layout, True, {}), GateTable(layout)

    def results(field: Field, value: list[Gate]) -> list[str]:
        return [f"{{{field.position + place}, {table.number(gate)}}}" for place, gate in enumerate(value)]

    registers, writes, stores, cells = [], [], [], []
    for item in description.state:
        field = layout.fields[item.store.name]
        if isinstance(item, Register):
            registers += results(field, gates.of(view(item.next)))
            stores.append(f"{{{braces(field)}, false, 0, {item.initial}U}}")
            continue
        stores.append(f"{{{braces(field)}, true, {item.width}, {description.memories.index(item)}}}")
        cells += [f"{{{len(stores) - 1}, {at}, {value}U}}" for at, value in enumerate(item.initial) if value]
        if write := item.write:
            enable = gates.of(view(write.enable))[0]
            used = (gate for value in (write.address, write.mask, write.data) for gate in gates.of(view(value)))
            for gate in dict.fromkeys([enable, *(gates.select(enable, gate, 0) for gate in used)]):
                writes += results(field, [gate])
    outputs = [
        row
        for field, bits in layout.outputs()
        for row in results(field._replace(word=field.word - layout.outputs_at), gates.of(view.nets(bits)))
    ]
    levels = [0] * (max(layout.levels.values()) + 1)
    for bit, level in layout.levels.items():
        levels[level] = table.number(gates.of(view.nets([bit]))[0])
    if len(table.rows) >= 1 << 16:
        raise description.top.place.error("the netlist has too much logic")
    spoilt = [
        sum((tree.holds >> hold & 1) << at for at, tree in enumerate(harness.explored))
        for hold in layout.holds.values()
    ]
    touched = zip(harness.held_in_settling, harness.held_in_showing, spoilt, strict=True)
    places = [
        harness.stored_words,
        layout.state_words.start,
        len(layout.state_words),
        layout.holds_at,
        layout.hold_words,
        layout.level_words.start,
        len(layout.level_words),
    ]
    return [
        array("Gate", "gates", table.rows),
        array("GateNumber", "addresses", table.addresses),
        array("GateNumber", "levels", levels),
        *(
            array("Result", name, rows)
            for name, rows in (("coming", registers), ("writes", writes), ("results", outputs))
        ),
        array("Storage", "storage", stores),
        array("FirstCell", "first_cells", cells),
        array("HoldCost", "holds", ("{{{:#x}U, {:#x}U, {:#x}U}}".format(*masks) for masks in touched)),
        array("std::string_view", "retired", map(quoted, RETIRED_INPUTS.get(layout.name, []))),
        f"constexpr NetlistLogic logic{{{', '.join(map(str, places))},",
        "gates, addresses, levels, coming, writes, results, storage, first_cells, holds};",
    ]


def tables(harness: FastHarness, is_board: bool, reference: str) -> str:
    layout = harness.layout
    name, description = layout.name, layout.description
    includes = (f"netlists/{name}.hpp", "sim/kernel/netlist_cells.hpp", "sim/kernel/registry.hpp")
    return "\n".join(
        [
            *(f'#include "{path}"' for path in includes),
            "namespace ttl8800 {",
            *(f"std::unique_ptr<ChipModel> make_{name}_{build}();" for build in ("fast", "reference")),
            "namespace {\nusing Kind = PackagePin::Kind;",
            array("Port", "inputs", map(port_row, description.inputs, layout.input_fields.values())),
            array("Port", "outputs", map(port_row, description.outputs, layout.output_fields.values())),
            *wire_tables(layout),
            *package_tables(layout),
            array("StateItem", "state", map(state_row, description.state)),
            array("RcNetwork", "networks", map(network_row, description.networks)),
            *logic_tables(harness),
            *cell_tables(layout),
            f'}}\nextern constexpr NetlistLayout {name}_layout{{"{name}", inputs, outputs, wires, packages,',
            f"state, networks, make_{name}_fast, make_{name}_{reference}, &logic, retired, &cells}};",
            f'static const Registered<NetlistType> registered{{{{"{name}", &{name}_layout}}}};' if is_board else "",
            f"{class_name(layout)}::{class_name(layout)}() : Netlist({name}_layout) {{}}\n}}\n",
        ]
    )
