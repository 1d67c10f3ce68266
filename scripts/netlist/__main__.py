"""python3 -m scripts.netlist TOP OUTPUT-FOLDER SOURCE... writes that top module's files there.

A source is a file or a folder.
"""

import argparse
from pathlib import Path

from . import cpp
from .description import Description
from .fast_harness import FastHarness
from .files import run, update
from .layout import Layout
from .reference_harness import reference_harness
from .tables import tables
from .yosys import sources_in


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fixture", action="store_true", help="it is for tests, and no board of the program")
    parser.add_argument("--fast-only", action="store_true", help="the fast build also stands for the reference")
    parser.add_argument("top")
    parser.add_argument("folder", type=Path)
    parser.add_argument("sources", type=Path, nargs="+")
    wanted = parser.parse_args()
    description = Description(wanted.top, sources_in(*wanted.sources))
    layout = Layout(description)
    harness = FastHarness(layout)
    files = description.files()
    texts = {
        ".hpp": cpp.header(layout),
        "_tables.cpp": tables(harness, not wanted.fixture, "fast" if wanted.fast_only else "reference"),
        "_fast.sv": harness.text(),
        "_fast.cpp": cpp.fast_glue(harness),
        "_reference.sv": reference_harness(layout),
        "_reference.cpp": cpp.reference_glue(layout),
        "_sources.d": f"{wanted.folder}/{wanted.top}.stamp: {' '.join(files)}\n{' '.join(files)}:\n",
    }
    for ending, text in texts.items():
        update(wanted.folder / f"{wanted.top}{ending}", text)


if __name__ == "__main__":
    run(main)
