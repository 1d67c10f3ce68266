"""The one description of a netlist: its packages, pins, nets and logic. All that is generated comes from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import yosys
from .expression import Expression, variable
from .logic import Logic, Memory, Register
from .units import find_units
from .wiring import Bit, Chip, Source, Wiring


@dataclass(eq=False)
class Wire:
    """The nets that one source drives: an input of the top, an RC network, or a chip's output."""

    source: Source
    value: Expression


class Description:
    def __init__(self, name: str, sources: Sequence[Path]) -> None:
        modules = yosys.read_top(sources, name)
        self.name = name
        self.top = modules[name]
        self.wiring = Wiring(self.top, modules)
        for path in self.files():
            yosys.refuse_lists_of_events(path)
        self.inputs = self.top.terminals("input")
        self.outputs = self.top.terminals("output")
        self.networks = [chip for chip in self.wiring.chips if chip.is_network]
        self.packages = [chip for chip in self.wiring.chips if chip.module.is_package]
        self.units = find_units(self.wiring)
        self._logic = Logic(self.wiring)
        self._logic.untangled(self._read_logic)

    def _read_logic(self) -> None:
        logic = self._logic
        stores = [store for chip in self.wiring.chips for store in chip.stores]
        state = (logic.memory(store) if store.memory else logic.register(store) for store in stores)
        self.state: list[Register | Memory] = [item for item in state if item]
        self.registers = {item.store.name: item for item in self.state if isinstance(item, Register)}
        self.memories = [item for item in self.state if isinstance(item, Memory)]
        drivers = [source for source in self.wiring.sources if source.kind in ("given", "output")]
        self.wires = [Wire(source, self.value(source.outputs)) for source in drivers]
        # Loops must be found now, also through inputs that nothing above has read.
        for source in self.wiring.sources:
            if source.kind == "input":
                self.value(source.outputs)

    def value(self, bits: list[Bit]) -> Expression:
        return self._logic.value(bits, self.top.place)

    def done(self, network: Chip) -> Expression:
        return variable(network.sources["done"].name, 1)

    def files(self) -> list[str]:
        return list(dict.fromkeys(module.place.path for module in self.wiring.used.values()))
