"""The description's logic as one of its users sees it: with or without holds, and reading some nets from store."""

from collections.abc import Mapping

from .expression import Expression, bitwise, gathered, invert, with_operands
from .layout import Layout
from .wiring import Bit


class View:
    def __init__(self, layout: Layout, held: bool, stored: Mapping[Bit, Expression]) -> None:
        self.layout = layout
        self.held = held
        self.stored = stored
        self._seen: dict[Expression, Expression] = {}

    def __call__(self, value: Expression) -> Expression:
        if value not in self._seen:
            if value.kind == "pin":
                self._seen[value] = gathered(self._pin_bit(value, place) for place in range(value.width))
            else:
                self._seen[value] = with_operands(value, [self(operand) for operand in value.operands])
        return self._seen[value]

    def nets(self, bits: list[Bit]) -> Expression:
        return self(self.layout.description.value(bits))

    def driven(self, pins: Expression) -> Expression:
        """What a chip gives at some pins, whether or not that is stored."""
        free = self(pins.operands[0])
        port, first = pins.detail
        holds = self.layout.holds_of(port)[first : first + pins.width]
        if not self.held or not holds:
            return free
        low, high = self.layout.held("low", holds), self.layout.held("high", holds)
        # A held output is driven, so its companion is high.
        if not port.chip.module.ports[port.name].pins:
            return bitwise("or", free, bitwise("or", low, high))
        return bitwise("or", bitwise("and", free, invert(low)), high)

    def _pin_bit(self, pins: Expression, place: int) -> tuple[Expression, int]:
        port, first = pins.detail
        bit = port.outputs[first + place]
        return (self.stored[bit], 0) if bit in self.stored else (self.driven(pins), place)
