"""proofread.py PROGRAM FOLDER [BOARD]... compares the sheets in FOLDER with what `PROGRAM pins` prints.

It prints a line for each fault, and then ends with status 1.
"""

import re
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path

from drawing import Drawing, Element, box_of, classes, lies_on, lines_in, overlap, texts_in
from tracing import Groups, Tracing, bits_of

MOST_PACKAGES = 12
UNITS = {"k": 1e3, "M": 1e6, "": 1, "u": 1e-6, "µ": 1e-6, "n": 1e-9, "p": 1e-12}


def pins(program: str, *arguments: str) -> list[str]:
    return subprocess.check_output([program, "pins", *arguments], text=True).splitlines()


def parts_in(text: str) -> set[str]:
    """The resistors and capacitors in `(r41 13kohm, c4 10pF)` or `R41 13 kΩ`, written alike."""
    found = re.findall(r"(?:\b([rcRC]\d+) )?([\d.]+) ?([kMuµnp]?)(ohm|Ω|F)", text)
    return {f"{name.lower()} {float(value) * UNITS[prefix]:.3g} {unit == 'F'}" for name, value, prefix, unit in found}


@dataclass
class Listing:
    """What `pins` says of a board."""

    nets: dict[str, frozenset[str]] = field(default_factory=dict)
    states: dict[str, str] = field(default_factory=dict)  # Of each pin: its net, its rail, or "not connected".
    headings: dict[str, list[str]] = field(default_factory=dict)  # Of each package: its part and its source.
    timing: dict[str, set[str]] = field(default_factory=dict)  # Of each pin: the values of its timing parts.


def listing_of(program: str, board: str) -> Listing:
    listing, package = Listing(), ""
    for name, *members in map(str.split, pins(program, board, "--nets")):
        listing.nets[name.partition(".")[2]] = frozenset(f"{board}.{member}" for member in members)
    for line in pins(program, board):
        words = line.partition("(")[0].split()
        if not line.startswith(" "):
            package, listing.headings[words[0]] = words[0], words[1:]
            continue
        state = words[2] if words[1] == "supply" else " ".join(words[3 : 5 if words[3] in ("tied", "not") else 4])
        listing.states[f"{package}.{words[0]}"] = state
        listing.timing[f"{package}.{words[0]}"] = parts_in(line.partition("(")[2])
    return listing


def net_faults(listing: Listing, tracings: list[Tracing]) -> Iterator[str]:
    board = Groups()
    for tracing in tracings:
        pieces: dict[frozenset[str], set[Hashable]] = defaultdict(set)
        for pin in tracing.drawing.all("pin"):
            name = pin.attrib["data-pin"]
            board.join((tracing, tracing.net_of(pin)), name)
            if listing.states.get(name) in listing.nets:
                pieces[listing.nets[listing.states[name]]].add(tracing.net_of(pin))
        for name, net, _ in tracing.flags:
            board.join(("flag", name), (tracing, net))
        for members in (members for members, parts in pieces.items() if len(parts) > 1):
            yield f"{tracing.drawing.name}: the net of {min(members)} is drawn in pieces"
    drawn: dict[Hashable, set[str]] = defaultdict(set)
    for name in listing.states:
        drawn[board.find(name)].add(name)
    for name, state in listing.states.items():
        expected = listing.nets.get(state, {name})
        if (found := drawn[board.find(name)]) != expected and name == min(expected):
            yield f"{state} is drawn as {' '.join(sorted(found))}, but is {' '.join(sorted(expected))}"
    for tracing in tracings:
        yield from name_faults(listing, tracing, tracings)


def name_faults(listing: Listing, tracing: Tracing, tracings: list[Tracing]) -> Iterator[str]:
    """Outputs that are wired together have a name each in `pins`, and their wire may have yet another."""
    drawing = tracing.drawing
    names: dict[Hashable, set[str]] = defaultdict(set)
    for pin in drawing.all("pin"):
        members = listing.nets.get(listing.states.get(pin.attrib["data-pin"], ""))
        names[tracing.net_of(pin)] |= {name for name, others in listing.nets.items() if others == members}
    marked = [(each.get("data-net"), tracing.net_of(each)) for each in drawing.all("wire") + drawing.all("junction")]
    for name, net in marked + [(name, net) for name, net, _ in tracing.flags]:
        if len(names[net]) == 1 and name not in names[net]:
            yield f"{drawing.name}: {min(names[net])} is called {name}"
    for flag in drawing.all("flag"):
        text = texts_in(flag)[0]
        shown = [text.partition("[")[0] + bit for bit in bits_of(text)] if "bus" in classes(flag) else [text]
        if flag.get("data-nets", flag.get("data-net")) != " ".join(shown):
            yield f"{drawing.name}: the attributes of the flag {text} name other nets"
        others = {each.drawing.name for each in tracings for name, _, _ in each.flags if name in shown}
        if missing := others - {drawing.name, *flag.get("data-to", "").split()}:
            yield f"{drawing.name}: the flag {text} does not lead to {min(missing)}"


def shown_state(tracing: Tracing, pin: Element, rails: list[Element]) -> str:
    rail = next((rail for rail in rails if lies_on(tracing.end_of(pin), lines_in(rail)[0])), None)
    if rail is None:
        return pin.get("data-net", "not connected")
    text = "".join(texts_in(rail)).lower()
    return (
        {"+5v": "vcc", "": "gnd"}.get(text, text) if "supply" in classes(pin) else f"tied {'high' if text else 'low'}"
    )


def symbol_faults(listing: Listing, tracings: list[Tracing]) -> Iterator[str]:
    counts: Counter[str] = Counter()
    for tracing in tracings:
        for symbol in tracing.drawing.all("symbol"):
            package, texts = symbol.attrib["data-package"], texts_in(symbol)
            part, source = listing.headings.get(package, ["", ""])
            own = [each for each in symbol.iter() if "pin" in classes(each)]
            rails = [each for each in symbol.iter() if "rail" in classes(each)]
            if ("inferred" in classes(symbol)) != (source == "inferred"):
                yield f"{package} is not marked as its source, {source}, asks"
            if not any(re.fullmatch(package.partition(".")[2].upper() + "[a-z]?", text) for text in texts):
                yield f"{package} lacks its designator"
            if part not in texts and "supply" not in classes(own[0]):
                yield f"{package} lacks its part number, {part}"
            for pin in own:
                name = f"{package}.{texts_in(pin)[0]}"
                counts[name] += pin.get("data-pin") == name
                shown, state = shown_state(tracing, pin, rails), listing.states.get(name, "")
                if shown != state.replace("vss", "gnd"):
                    yield f"{name} is shown as {shown}, but is {state}"
                if not listing.timing.get(name, set()) <= parts_in(", ".join(texts)):
                    yield f"the timing parts of {package} have other values"
    yield from (f"{name} is drawn {counts[name]} times" for name in listing.states if counts[name] != 1)


def sheet_faults(tracing: Tracing) -> Iterator[str]:
    drawing = tracing.drawing
    yield from tracing.faults
    if (count := len({pin.attrib["data-pin"].rpartition(".")[0] for pin in drawing.all("pin")})) > MOST_PACKAGES:
        yield f"it has {count} packages"
    texts = drawing.text_boxes()
    obstacles = [("a symbol", box) for box in drawing.outlines()] + [(f"'{words}'", box) for words, box in texts]
    for line in tracing.wires + tracing.trunks:
        run = box_of(line)
        yield from (f"the wire from {line[0]} runs over {name}" for name, box in obstacles if overlap(run, box))
    for (one, box), (other, other_box) in combinations(texts, 2):
        if overlap(box, other_box):
            yield f"'{one}' is written over '{other}'"


def main() -> int:
    program, folder, *boards = sys.argv[1:]
    faults: list[str] = []
    for board in boards or [line.split()[0] for line in pins(program)]:
        listing = listing_of(program, board)
        tracings = [Tracing(Drawing.read(path)) for path in sorted(Path(folder).glob(f"{board}-*.svg"))]
        if not tracings:
            faults.append(f"{board} has no sheets: run `make schematics`")
            continue
        faults += [f"{each.drawing.name}: {fault}" for each in tracings for fault in sheet_faults(each)]
        faults += [*symbol_faults(listing, tracings), *net_faults(listing, tracings)]
        print(
            f"{board}: {len(listing.states)} pins and {len(set(listing.nets.values()))} nets on {len(tracings)} sheets"
        )
    print(*faults, sep="\n", end="\n" * bool(faults))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
