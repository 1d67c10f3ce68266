"""The text at the timing parts."""

from ..netlist.wiring import Chip

PREFIXES = {1e6: "M", 1e3: "k", 1: "", 1e-6: "µ", 1e-9: "n", 1e-12: "p"}


def quantity(value: float, unit: str) -> str:
    scale = next((scale for scale in PREFIXES if value >= scale * 0.9999), 1)
    return f"{value / scale:.4g} {PREFIXES[scale]}{unit}"


def parameter(chip: Chip, name: str) -> int:
    return int(chip.module.parameters[name], 2)


def designator(network: Chip, part: str) -> str:
    return network.cell.attributes.get(part, "").upper()


def resistance(network: Chip) -> str:
    return quantity(parameter(network, "OHMS"), "Ω")


def capacitance(network: Chip) -> str:
    return quantity(parameter(network, "PICOFARADS") * 1e-12, "F")


def resistor(network: Chip) -> str:
    return f"{designator(network, 'r')} {resistance(network)}".strip()


def capacitor(network: Chip) -> str:
    return f"{designator(network, 'c')} {capacitance(network)}".strip()


def crystal(networks: list[Chip]) -> str:
    """A network with no gain is half a period of a crystal, or of a fraction of its frequency."""
    fastest = min(networks, key=lambda network: parameter(network, "FIXED_PS"))
    frequency = quantity(0.5e12 / max(parameter(fastest, "FIXED_PS"), 1), "Hz")
    return f"{fastest.cell.name.partition('_')[0].upper()} {frequency}"
