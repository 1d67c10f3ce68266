"""Reads a sheet as an eye would: its lines and texts, with their coordinates. It shares no code with the drawing."""

import re
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

Point = tuple[float, float]
Line = tuple[Point, Point]
Box = tuple[float, float, float, float]  # Left, top, right, bottom.
Element = ElementTree.Element


def tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def classes(element: Element) -> list[str]:
    return element.get("class", "").split()


def numbers(element: Element, *names: str) -> list[float]:
    return [float(element.attrib[name]) for name in names]


def runs_in(path: Element) -> list[list[Point]]:
    """Of a curve, only its end is kept."""
    runs: list[list[Point]] = []
    x = y = 0.0
    for letter, words in re.findall(r"([A-Za-z])([^A-Za-z]*)", path.attrib["d"]):
        values = [float(word) for word in re.findall(r"-?[\d.]+", words)]
        from_x, from_y = (x, y) if letter.islower() else (0, 0)
        if letter in "zZ":
            x, y = runs[-1][0]
        elif letter in "hH":
            x = from_x + values[-1]
        elif letter in "vV":
            y = from_y + values[-1]
        else:
            x, y = from_x + values[-2], from_y + values[-1]
        if letter in "mM":
            runs.append([])
        runs[-1].append((x, y))
    return runs


def lines_in(element: Element) -> list[Line]:
    paths = (each for each in element.iter() if tag(each) == "path")
    return [line for path in paths for run in runs_in(path) for line in pairwise(run)]


def dots_in(element: Element) -> list[Point]:
    return [(float(each.attrib["cx"]), float(each.attrib["cy"])) for each in element.iter() if tag(each) == "circle"]


def texts_in(element: Element) -> list[str]:
    return [each.text or "" for each in element.iter() if tag(each) == "text"]


def box_of(points: list[Point] | Line) -> Box:
    xs, ys = [x for x, _ in points], [y for _, y in points]
    return min(xs), min(ys), max(xs), max(ys)


def lies_on(point: Point, line: Line) -> bool:
    (x, y), ((x1, y1), (x2, y2)) = point, line
    return (x - x1) * (x - x2) <= 0 and (y - y1) * (y - y2) <= 0 and (x - x1) * (y2 - y1) == (y - y1) * (x2 - x1)


def overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


@dataclass
class Drawing:
    path: Path
    root: Element

    @staticmethod
    def read(path: Path) -> "Drawing":
        return Drawing(path, ElementTree.parse(path).getroot())

    @property
    def name(self) -> str:
        return f"{self.root.get('data-board')}-{self.root.get('data-sheet')}"

    def all(self, kind: str, but: str = "") -> list[Element]:
        return [each for each in self.root.iter() if kind in classes(each) and but not in classes(each)]

    def text_boxes(self) -> list[tuple[str, Box]]:
        """The ink of a monospaced font, without the few tails below the line."""
        style = next(each.text or "" for each in self.root if tag(each) == "style")
        sizes = {name: int(size) for name, size in re.findall(r"\.(\w+)\{font(?:-size)?:(\d+)px", style)}
        boxes = []
        for text in (each for each in self.root.iter() if tag(each) == "text"):
            size = next(sizes[name] for name in [*classes(text), "sheet"] if name in sizes)
            (x, y), words = numbers(text, "x", "y"), text.text or ""
            boxes.append((words, (x, y - 0.75 * size, x + 0.6 * size * len(words), y)))
        return boxes

    def outlines(self) -> list[Box]:
        """Those of the symbols' bodies and the flags."""
        boxes = []
        for shape in self.all("body") + [flag[0] for flag in self.all("flag")]:
            if tag(shape) == "rect":
                x, y, width, height = numbers(shape, "x", "y", "width", "height")
                boxes.append((x, y, x + width, y + height))
            else:
                boxes.append(box_of(runs_in(shape)[0]))
        return boxes
