"""Turns a package into symbols: one for each of its gates or halves, and one for its supply pins."""

import re
from itertools import groupby
from typing import NamedTuple

from ..netlist.modules import Module, Net
from ..netlist.wiring import Chip
from . import values
from .model import Pin, Role, Symbol
from .nets import Nets

# What the first line of a chip's file calls it, the shape of that, and whether its output has a bubble.
GATES = [
    (r"NAND (gate|peripheral driver)", "and", True),
    (r"\bAND gate", "and", False),
    (r"exclusive-NOR gate", "xor", True),
    (r"exclusive-OR gate", "xor", False),
    (r"NOR gate", "or", True),
    (r"\bOR gate", "or", False),
    (r"inverters|inverting drivers", "buffer", True),
    (r"six drivers", "buffer", False),
]
# Variants that share a module with a plainer part.
MARKS_OF_PARTS = {r"74[A-Z]*(13|14|132)": "schmitt", r"74[A-Z]*38": "open-collector"}
SHORT_LABELS = {"select": "s", "dis": "en", "strobe": "stb", "cext": "c", "rext": "rc", "address": "a"}
# From the top of a box's left side: a preset, data, the clock, K, and the other controls.
INPUT_ORDER = [r"pre", r"[abdj]|ser", r"clk|ck[ab]", r"k"]
SUPPLY_RAILS = {"vcc": "+5V", "gnd": "GND", "vss": "GND"}


class Terminal(NamedTuple):
    port: Net
    place: int
    stem: str  # The port's name without its `_n` and the number of its half.


def function_of(module: Module) -> str:
    return module.heading.partition("\n")[0].partition(":")[2].strip()


def gate_of(module: Module) -> tuple[str, bool] | None:
    return next(((shape, bubble) for words, shape, bubble in GATES if re.search(words, function_of(module))), None)


def units_of(module: Module) -> list[list[Terminal]]:
    """The parts of a package that work by themselves."""
    ports = [port for port in module.terminals() if port.pins]
    function = function_of(module)
    terminals = [
        Terminal(port, place, port.name.removesuffix("_n")) for port in ports for place in range(len(port.pins))
    ]
    numbers = {port.name: re.findall(r"\d", port.name) for port in ports}
    numbered = [terminal._replace(stem=re.sub(r"\d", "", terminal.stem)) for terminal in terminals]
    if "enabled as four and two" in function:
        # A port's number says which of the two it belongs to, and the others have the four first.
        keys = [numbers[each.port.name] == ["2"] or each.place >= 4 for each in terminals]
        return [[each for each, key in zip(numbered, keys, strict=True) if key == two] for two in (False, True)]
    if re.match(r"two|three|four|six|eight", function):
        if all(len(digits) == 1 for digits in numbers.values()):
            halves = sorted({digits[0] for digits in numbers.values()})
            return [[each for each in numbered if numbers[each.port.name] == [half]] for half in halves]
        if len({len(port.pins) for port in ports}) == 1 and gate_of(module):
            return [[each for each in terminals if each.place == place] for place in range(len(ports[0].pins))]
    return [terminals]


def label_of(terminal: Terminal) -> str:
    port, stem = terminal.port, terminal.stem.removesuffix("_in" * (len(terminal.port.pins) > 1))
    return SHORT_LABELS.get(stem, stem).upper() + (str(port.indices[terminal.place]) if len(port.pins) > 1 else "")


def input_rank(terminal: Terminal) -> int:
    ranks = (rank for rank, stems in enumerate(INPUT_ORDER) if re.fullmatch(stems, terminal.stem))
    is_data = len(terminal.port.pins) > 1 and terminal.stem != "g"
    return 1 if is_data else next(ranks, len(INPUT_ORDER))


def number_rows(side: list[tuple[Terminal, Pin]], first: int) -> None:
    """An empty row sets each group of bits off."""
    row = first
    for _, group in groupby(side, lambda entry: entry[0].port.name if len(entry[0].port.pins) > 1 else ""):
        for _, pin in group:
            pin.row, row = row, row + 1
        row += 1


def pins_of(chip: Chip, unit: list[Terminal], nets: Nets) -> list[tuple[Terminal, Pin]]:
    timing = {bit for network in nets.networks_of(chip) for port in ("start", "done") for bit in network.bits[port]}
    outputs = {each.port.pins[each.place] for each in unit if each.port.direction == "output"}
    pins: dict[int, tuple[Terminal, Pin]] = {}
    # Inputs come last, so that a two-way pin is named as `pins` names it.
    for terminal in sorted(unit, key=lambda each: each.port.direction == "input"):
        port, place, stem = terminal
        number, bit = port.pins[place], chip.bits[port.name][place]
        role: Role = "output" if port.direction == "output" else "both" if number in outputs else "input"
        pin = nets.pin("timing" if bit in timing else role, bit)
        pin.number, pin.label = number, label_of(terminal)
        # A disable that is active high is an enable that is active low. W is a selector's inverted output.
        pin.inverted = port.name.endswith("_n") or stem in ("dis", "w")
        pin.clock = bool(re.fullmatch(r"clk|ck[ab]", stem))
        pins[number] = terminal, pin
    return list(pins.values())


def arrange(pins: list[tuple[Terminal, Pin]], shape: str) -> None:
    left = [entry for entry in pins if entry[1].role == "input"]
    right = [entry for entry in pins if entry[1].drives]
    if shape not in ("box", "drivers"):
        for row, (_, pin) in enumerate(left):
            pin.row = row
        return
    left.sort(key=lambda entry: input_rank(entry[0]))
    number_rows(left, 0)
    has_preset = bool(left) and left[0][0].stem == "pre"
    number_rows(right, int(has_preset))
    if [pin.label for _, pin in right] == ["Q", "Q"]:
        right[1][1].row += 1


def timing_parts(chip: Chip, pins: list[Pin], nets: Nets) -> tuple[dict[str, str], str]:
    """The texts at the parts on a unit's timing pins, and the name of their network."""
    wires = {pin.wire for pin in pins if pin.role == "timing"}
    networks = nets.networks_of(chip)
    for network in networks:
        if nets.name(network.bits["done"][0]) not in wires:
            continue
        if values.parameter(network, "GAIN_MILLI") == 0:
            return {"crystal": values.crystal(networks)}, network.cell.name
        parts = {"capacitor": values.capacitor(network)}
        if any(pin.label == "RC" for pin in pins):
            parts["resistor"] = values.resistor(network)
        else:
            for pin in pins:
                pin.label = "C" if pin.role == "timing" else pin.label
        return parts, network.cell.name
    return {}, ""


def plain_symbol(chip: Chip, shape: str, pins: list[Pin]) -> Symbol:
    attributes = chip.cell.attributes
    part = attributes.get("part", chip.module.part_number)
    job = attributes.get("job", function_of(chip.module).partition(". ")[0])
    return Symbol(shape, chip.cell.name.upper(), pins, part, chip.name.lower(), job, chip.source == "inferred")


def unit_symbols(chip: Chip, nets: Nets) -> list[Symbol]:
    function, gate, units = function_of(chip.module), gate_of(chip.module), units_of(chip.module)
    shape = gate[0] if gate else "drivers" if "three-state buffers" in function else "box"
    symbols = []
    for letter, unit in zip("abcdefghijklmnop", units, strict=False):
        pins = pins_of(chip, unit, nets)
        arrange(pins, shape)
        symbol = plain_symbol(chip, shape, [pin for _, pin in pins])
        for pin in symbol.pins if gate else []:
            pin.label, pin.inverted = "", bool(gate and gate[1] and pin.drives)
        symbol.marks = [mark for parts, mark in MARKS_OF_PARTS.items() if re.fullmatch(parts, symbol.part)]
        symbol.marks += ["open-collector"] * bool(re.search("open.collector", function))
        symbol.marks += ["one-shot"] * ("one-shot" in function)
        symbol.timing, network = timing_parts(chip, symbol.pins, nets)
        # A half is known by its network's name, as in `--set`.
        named = re.fullmatch(re.escape(chip.cell.name) + "([a-z])", network)
        symbol.name += (named[1] if named else letter) * (len(units) > 1)
        symbols.append(symbol)
    return symbols


def supply_symbol(chip: Chip) -> Symbol:
    rails = {pin: SUPPLY_RAILS.get(rail, rail.capitalize()) for pin, rail in sorted(chip.module.supply_pins.items())}
    left = [Pin("input", number=pin, rail=rail) for pin, rail in rails.items() if rail != "GND"]
    right = [Pin("output", number=pin, rail=rail) for pin, rail in rails.items() if rail == "GND"]
    for side in (left, right):
        for row, pin in enumerate(side):
            pin.row = row
    return plain_symbol(chip, "supply", left + right)
