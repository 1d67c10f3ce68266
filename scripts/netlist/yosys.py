"""Has Yosys read the Verilog. Nothing else in the build parses it, but Verilator."""

import json
import os
import re
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .modules import Module, Place, SourceError, text_of
from .operators import OPERATORS

# Yosys breaks every other kind of cell down into these. The last few stay whole so that they can be refused by name.
KEPT_CELLS = [*OPERATORS, "$dff", "$mem_v2", "$adff", "$aldff", "$dffsr", "$dlatch", "$div", "$mod", "$pow"]
# A latch is refused later, in plainer words.
HARMLESS_WARNINGS = "Replacing memory|Latch inferred|has an unprocessed 'init' attribute"
ADVICE = {
    "syntax error": " (Yosys reads only part of SystemVerilog: see docs/reference/netlists.md)",
    "tri-state": " (a three-state output y reads 1 while it is off, and has a companion y_on)",
}


def sources_in(*folders: Path) -> list[Path]:
    return [path for each in folders for path in (sorted(each.rglob("*.sv")) if each.is_dir() else [each])]


def read_top(sources: Sequence[Path], top: str) -> dict[str, Module]:
    modules = read(sources, top, [])
    if all(cell.kind in KEPT_CELLS or cell.kind in modules for module in modules.values() for cell in module.cells):
        return modules
    # Each pass goes one level down: a product becomes adders, and those become gates.
    unusual = "t:$* t:$paramod* %d " + " ".join(f"t:{kind} %d" for kind in KEPT_CELLS)
    return read(sources, top, [f"techmap {unusual}"] * 5)


def read(sources: Sequence[Path], top: str, last_steps: list[str]) -> dict[str, Module]:
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch, "modules.json")
        steps = [
            *(f'read_verilog -sv -defer -noautowire "{path}"' for path in sources),
            f"hierarchy -keep_portwidths -top {top}",
            "proc -norom",
            "memory_collect",
            *last_steps,
            f'write_json "{result}"',
        ]
        run("; ".join(steps), sources)
        modules = json.loads(result.read_text("utf-8", "replace"))["modules"]
    return {key: Module(key, data) for key, data in modules.items() if not key.startswith("$abstract")}


def refuse_lists_of_events(path: str) -> None:
    """Yosys ignores such a list, and a simulator obeys it even if it lacks a signal."""
    for number, line in enumerate(text_of(path).split("\n"), 1):
        if re.search(r"\balways\s*@(?!\s*\(?\s*(\*|posedge\b|negedge\b))", line.partition("//")[0]):
            raise Place(path, number, 1).error("a list of signals to wait for; write always_comb or always @*")


def run(script: str, sources: Sequence[Path]) -> None:
    program = os.environ.get("YOSYS", "yosys")
    try:
        done = subprocess.run(
            [program, "-q", "-p", script], capture_output=True, text=True, errors="replace", check=False
        )
    except OSError as error:
        raise SourceError(f"cannot run {program}: {error.strerror} (try 'make setup-build')") from None
    # A warning may mean that Yosys has read something other than what was written.
    for line in (done.stdout + done.stderr).splitlines():
        if "ERROR:" in line or ("Warning:" in line and not re.search(HARMLESS_WARNINGS, line)):
            raise complaint(line, sources)
    if done.returncode != 0:
        raise SourceError(f"{program} ended with status {done.returncode} while it read rtl/")


def complaint(line: str, sources: Sequence[Path]) -> SourceError:
    """Yosys puts the place first, last or nowhere. Without one, the name that it quotes is looked for."""
    reason = re.split("ERROR: |Warning: ", line, maxsplit=1)[1].replace("\\", "")
    reason += "".join(advice for sign, advice in ADVICE.items() if sign in reason)
    paths = [str(path) for path in sources if str(path) in line]
    for path in paths:
        if found := re.search(re.escape(path) + r":([1-9]\d*)", line):
            return Place(path, int(found[1]), 1).error(reason)
    for name in re.findall(r"`(?:\w+\.)?(\w+)['`]", reason):
        for path in [*paths, *map(str, sources)]:
            for number, text in enumerate(text_of(path).split("\n"), 1):
                if re.search(rf"\b{name}\b", text.partition("//")[0]):
                    return Place(path, number, 1).error(reason)
    return Place(paths[0], 1, 1).error(reason) if paths else SourceError(f"rtl: {reason}")
