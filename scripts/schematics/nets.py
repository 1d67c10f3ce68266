"""One board's nets within one top module, under the names that `ttl8800 pins` gives them."""

from ..netlist.layout import Layout
from ..netlist.modules import Module
from ..netlist.tables import net_names
from ..netlist.wiring import HIGH, LOW, Bit, Chip
from .model import Pin, Role

UNNAMED, TEST_POINT = "connector", "test point"
RAILS = {HIGH: "+5V", LOW: "GND"}


class Nets:
    def __init__(self, layout: Layout, board: str) -> None:
        self.wiring = layout.description.wiring
        self.networks = layout.description.networks
        stubs = {bit for net, bits in self.wiring.nets.values() if "stub" in net.attributes for bit in bits}
        self._names = net_names(layout, board, stubs)
        self._wired = self.wiring.wired_together()
        self.bits: dict[str, Bit] = {}  # Of each net that a pin is on.

    def whole(self, bit: Bit) -> Bit:
        """The net of which an output's bit may be only a share."""
        return self._wired.get(bit, bit)

    def name(self, bit: Bit) -> str:
        return "" if bit in RAILS else self._names.get(bit, "")

    def pin(self, role: Role, bit: Bit) -> Pin:
        wire = self.name(self.whole(bit)) or self.name(bit)
        if wire:
            self.bits[wire] = self.whole(bit)
        return Pin(role, rail=RAILS.get(bit, ""), wire=wire, net=self.name(bit) or wire)

    def networks_of(self, chip: Chip) -> list[Chip]:
        """The RC networks that time a chip."""
        inputs = {bit for port in chip.module.terminals("input") for bit in chip.bits[port.name]}
        return [network for network in self.networks if network.bits["done"][0] in inputs]

    def connectors(self, module: Module, board: str) -> dict[Bit, str]:
        """Where each port of a board's module leads. One that does not say leads where the port before it does."""
        found: dict[Bit, str] = {}
        connector = UNNAMED
        for port in sorted(module.terminals(), key=lambda port: port.place):
            connector = port.attributes.get("connector", connector)
            for bit in self.wiring.nets[board, port.name][1]:
                found.setdefault(self.whole(bit), "jumper" if "jumper" in port.attributes else connector)
        return found
