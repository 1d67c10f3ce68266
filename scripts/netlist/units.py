"""What can be proved of each chip by itself: which of its inputs can make it act, and that its logic is defined."""

from dataclasses import dataclass

from .diagram import Diagram, TooHard
from .expression import Expression, choose, constant, walk
from .facts import Evaluation, Facts
from .gates import Gates, union
from .logic import Logic, Register
from .wiring import Chip, Wiring


@dataclass
class Unit:
    """Registers of one chip that depend on each other, such as one half of a 7474.

    It is at rest while a tick would change none of them.
    """

    chip: Chip
    registers: list[str]
    # By register, the bits that only remember an input, as for finding a clock's edges.
    followers: dict[str, int]
    # The ports and bits whose change can end its rest. A flip-flop's clock is one; its data input is not.
    triggers: list[tuple[str, int]]
    rests_after_one_tick: bool
    reads_memory: bool


class ChipAlone:
    def __init__(self, logic: Logic, chip: Chip) -> None:
        self.logic = logic
        self.chip = chip
        self.positions: dict[str, int] = {}
        self.next_position = 0
        self.gates = Gates(self.position)
        self.diagram = Diagram(self.gates)
        registers = logic.untangled(lambda: [logic.register(store) for store in chip.stores if store.net])
        self.registers = [register for register in registers if register]

    def position(self, name: str, width: int) -> int:
        if name not in self.positions:
            self.positions[name] = self.next_position
            self.next_position += width
        return self.positions[name]

    def results(self) -> list[Expression]:
        results = [register.next for register in self.registers]
        for port in self.chip.module.terminals("output"):
            results.append(self.logic.value(self.chip.sources[port.name].inputs["A"], port.place))
        for store in self.chip.stores:
            if store.memory and (write := self.logic.memory(store).write):
                used = (write.address, write.data)
                results += [write.mask, *(choose(write.enable, each, constant(0, each.width)) for each in used)]
        return results

    def require_defined(self) -> None:
        """Simulators differ on x and z, so none may reach an output or a register."""
        results = self.logic.untangled(self.results)
        for value in walk(results):
            if value in self.logic.undefined:
                mask = self.gates.support(value)
                reached = (gate for each in results for gate in self.gates.of(each) if self.gates.supports[gate] & mask)
                if any(self.diagram.support(self.diagram.of(gate)) & mask for gate in reached):
                    raise self.logic.undefined[value].error(
                        "this can be x or z, or select a bit or word that is not there"
                    )

    def units(self) -> list[Unit]:
        groups: list[list[Register]] = []
        for register in self.registers:
            linked = [group for group in groups if any(self.linked(register, other) for other in group)]
            groups = [group for group in groups if group not in linked]
            groups.append([*(other for group in linked for other in group), register])
        return [self.unit(group) for group in groups]

    def linked(self, one: Register, other: Register) -> bool:
        support = self.gates.support
        return bool(support(one.next) & support(other.value) or support(other.next) & support(one.value))

    def unit(self, registers: list[Register]) -> Unit:
        gates = self.gates
        own = gates.support(*(register.value for register in registers))
        followers = {
            register.store.name: union(
                (gates.supports[gate] & own == 0) << place for place, gate in enumerate(gates.of(register.next))
            )
            for register in registers
        }
        # What the followers say makes the rest simple.
        registers = sorted(registers, key=lambda register: not followers[register.store.name])
        try:
            facts = Facts(diagram := Diagram(gates))
            for register in registers:
                for difference in facts.differences(register.value, Evaluation(facts, {})(register.next)):
                    facts = facts.assuming(difference, False)
            matter = diagram.support(facts.truth)
        except TooHard:
            matter = gates.support(*(register.next for register in registers))
        triggers = [
            (port.name, place)
            for port in self.chip.module.terminals("input")
            for place in range(len(port.bits))
            if matter >> self.position(f"{self.chip.name}:{port.name}", len(port.bits)) + place & 1
        ]
        nothing = Facts(self.diagram)
        after_a_tick = Evaluation(nothing, {register.value: register.next for register in registers})
        rests = not any(nothing.changed_bits(register.next, after_a_tick(register.next)) for register in registers)
        reads = any(value.kind == "read" for value in walk(register.next for register in registers))
        return Unit(self.chip, [register.store.name for register in registers], followers, triggers, rests, reads)


def find_units(wiring: Wiring) -> list[Unit]:
    logic = Logic(wiring, alone=True)
    units = []
    for chip in wiring.chips:
        if not chip.is_network:
            alone = ChipAlone(logic, chip)
            alone.require_defined()
            units += alone.units()
    return units
