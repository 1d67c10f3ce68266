"""Turns the modules that are no packages into symbols: jumpers, switches, resistors, capacitors and lamps."""

from ..netlist.wiring import HIGH, LOW, Bit, Chip
from . import values
from .buses import index_of
from .model import Pin, Symbol
from .nets import Nets

# These are only wires, or are drawn with the part that they time.
NOT_DRAWN = ("three_state_bus", "feedback", "rc_network")
SHAPES = ("resistor", "capacitor", "crystal", "transistor", "lamp")


def small_symbols(chip: Chip, nets: Nets) -> list[Symbol]:
    kind, name, bits = chip.module.name, chip.cell.name.upper().replace("_", " "), chip.bits
    shape = chip.cell.attributes.get("symbol", "")
    if shape and shape not in SHAPES:
        raise chip.cell.place.error(f"the symbol of {chip.cell.name} is '{shape}', not one of {', '.join(SHAPES)}")

    def between(shape: str, name: str, one: Bit, other: Bit, value: str = "") -> Symbol:
        return Symbol(shape, name, [nets.pin("input", one), nets.pin("output", other)], value)

    def switches(levers: list[Bit], ones: list[Bit], name: str) -> list[Symbol]:
        ends = zip(levers, ones, bits["y"], strict=True)
        symbols = [between("switch", name, one, other, nets.name(lever)) for lever, one, other in ends]
        # One of a row of switches is known by its number.
        for symbol in (symbol for symbol in symbols if "[" in symbol.part):
            symbol.name, symbol.part = f"{name}{index_of(symbol.part)}", ""
        return symbols

    if kind == "jumper":
        pads = [nets.pin("input", bit) for bit in bits["pads"]]
        for row, pad in enumerate(pads):
            pad.row, pad.label = row, str(row)
        setting = nets.name(bits["position"][0])
        job = f"jumper, set by {setting.partition('[')[0] if len(pads) > 2 else setting}"
        return [Symbol("jumper", name, [*pads, nets.pin("output", bits["y"][0])], job=job)]
    if kind == "contact":
        return switches(bits["lever"], bits["a"], name)
    networks = nets.networks_of(chip)
    if kind == "capacitor_contacts" and networks:
        common, network = bits["common"][0], networks[0]
        coupling = between("capacitor", values.designator(network, "c"), common, common, values.capacitance(network))
        contacts = switches(bits["open"], [common] * len(bits["y"]), name.replace(" TO ", "–"))
        # The netlist has no net between the capacitor and the switches.
        for pin in (coupling.pins[1], *(contact.pins[0] for contact in contacts)):
            pin.wire = pin.net = f"{chip.cell.name}.common"
        return [coupling, *contacts]
    if kind == "rc_filter" and networks:
        symbol = between("resistor", name, bits["a"][0], bits["y"][0], values.resistance(networks[0]))
        symbol.timing = {"capacitor": values.capacitor(networks[0])}
        return [symbol]
    if shape == "lamp":
        # A lamp that a low level lights hangs from the supply.
        rails = [LOW if invert == LOW else HIGH for invert in bits.get("invert", [LOW] * len(bits["a"]))]
        return [between(shape, "", bit, rail) for bit, rail in zip(bits["a"], rails, strict=True)]
    if kind in ("passive", "polarity"):
        shape = shape or ("transistor" if kind == "polarity" else "capacitor" if name[0] == "C" else "resistor")
        pairs = zip(bits["a"], bits["y"], strict=True)
        return [between(shape, name, one, other) for one, other in pairs if nets.name(nets.whole(other))]
    return [] if kind in NOT_DRAWN else [box(chip, nets)]


def box(chip: Chip, nets: Nets) -> Symbol:
    """A module of the user's own that has no pin numbers."""
    pins: list[Pin] = []
    for role in ("input", "output"):
        ends = [(port, at) for port in chip.module.terminals(role) for at in range(len(port.bits))]
        for row, (port, at) in enumerate(ends):
            pins.append(nets.pin("input" if role == "input" else "output", chip.bits[port.name][at]))
            pins[-1].row, pins[-1].label = row, port.name.upper() + str(port.indices[at]) * (len(port.bits) > 1)
    return Symbol("box", chip.cell.name.upper(), pins, chip.module.name)
