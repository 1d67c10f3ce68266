"""Follows the wires of one sheet with a finger. Only coordinates and visible text count, and no `data-net`."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator

from drawing import Drawing, Element, Line, Point, classes, dots_in, lies_on, lines_in, texts_in


class Groups:
    def __init__(self) -> None:
        self._leaders: dict[Hashable, Hashable] = {}

    def find(self, item: Hashable) -> Hashable:
        while item in self._leaders:
            item = self._leaders[item]
        return item

    def join(self, *items: Hashable) -> None:
        for item in items[1:]:
            if self.find(item) != self.find(items[0]):
                self._leaders[self.find(item)] = self.find(items[0])


def bits_of(text: str) -> list[str]:
    """`a[9:8,3]` has [9], [8] and [3]."""
    ranges = [[int(word) for word in part.split(":")] for part in re.findall(r"[\d:]+", text.partition("[")[2])]
    return [f"[{bit}]" for ends in ranges for bit in range(ends[0], ends[-1] - 1, -1)]


class Tracing:
    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.faults: list[str] = []
        self._groups = Groups()
        self._stubs = {pin: lines_in(pin)[0] for pin in drawing.all("pin") + drawing.all("lead")}
        self.wires = [line for wire in drawing.all("wire") for line in lines_in(wire)]
        self.trunks = [line for bus in drawing.all("bus", but="flag") for line in lines_in(bus)]
        self._dots = {dot for each in drawing.all("junction") for dot in dots_in(each)}
        conductors = self.wires + list(self._stubs.values())
        for lines, dots in ((conductors, self._dots), (self.trunks, set[Point]())):
            for point in {point for line in lines for point in line} | dots:
                self._groups.join(*(line for line in lines if lies_on(point, line)))
        self._entries = {lines_in(entry)[-1][1]: entry for entry in drawing.all("entry")}
        for point, entry in self._entries.items():
            if trunk := self._touching([point], self.trunks):
                self._groups.join((self._groups.find(trunk), texts_in(entry)[0]), lines_in(entry)[0])
            else:
                self.faults.append(f"the entry at {point} is on no bus")
        self.flags = [named for flag in drawing.all("flag") for named in self._nets_at(flag)]
        self.faults += self._bad_meetings(conductors)

    def net_of(self, element: Element) -> Hashable:
        """Of a pin, a wire or a junction."""
        if "junction" in classes(element):
            return self._groups.find(self._touching(dots_in(element), self.wires))
        return self._groups.find(lines_in(element)[0])

    def end_of(self, pin: Element) -> Point:
        return self._stubs[pin][1]

    @staticmethod
    def _touching(points: list[Point], lines: list[Line]) -> Line | None:
        return next((line for line in lines for point in points if lies_on(point, line)), None)

    def _nets_at(self, flag: Element) -> Iterator[tuple[str, Hashable, Element]]:
        text, is_bus = texts_in(flag)[0], "bus" in classes(flag)
        ends = {point: line for line in (self.trunks if is_bus else self.wires) for point in line}
        edges = lines_in(flag)
        line = next((line for point, line in ends.items() if any(lies_on(point, edge) for edge in edges)), None)
        if not line:
            self.faults.append(f"the flag {text} is on no wire")
        elif is_bus:
            for bit in bits_of(text):
                yield text.partition("[")[0] + bit, self._groups.find((self._groups.find(line), bit)), flag
        else:
            yield text, self._groups.find(line), flag

    def _bad_meetings(self, conductors: list[Line]) -> Iterator[str]:
        ends = Counter(point for line in conductors for point in line)
        # A wire within a symbol ends at a timing part.
        inner = {point for each in self.drawing.all("symbol") for line in lines_in(each) for point in line}
        edges = [line for flag in self.drawing.all("flag") for line in lines_in(flag)]
        for point in sorted({point for line in self.wires for point in line}):
            ways = ends[point] + 2 * sum(lies_on(point, line) and point not in line for line in conductors)
            if ways > 2 and point not in self._dots:
                yield f"wires meet at {point} with no dot"
            if point in self._entries:
                continue
            if self._touching([point], self.trunks):
                yield f"a wire touches a bus at {point}"
            if ways == 1 and point not in inner and not self._touching([point], edges):
                yield f"a wire ends in the open at {point}"
        for point in sorted({point for line in self.trunks for point in line} - set(self._entries)):
            if self._touching([point], conductors):
                yield f"a bus touches a wire at {point}"
