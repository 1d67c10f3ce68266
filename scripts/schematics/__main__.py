"""python3 -m scripts.schematics TOP... draws the boards of those top modules, and lists the sheets on their pages."""

import argparse
import json
import re
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

from ..netlist.description import Description
from ..netlist.files import run, update
from ..netlist.yosys import sources_in
from .blocks import sheets_of
from .boards import read_boards
from .flags import Flagger
from .model import Sheet, packages_of
from .pages import with_galleries

SCRIPTS = Path(__file__).resolve().parent.parent


def plan(tops: list[str], sources: list[Path]) -> list[Sheet]:
    boards = read_boards([Description(top, sources) for top in tops])
    sheets = [sheet for board in boards for sheet in sheets_of(board)]
    flagger = Flagger(boards, sheets)
    for sheet in sheets:
        flagger.add_flags(sheet)
    return sheets


def draw(sheets: list[Sheet]) -> list[str]:
    command = [str(SCRIPTS / "run-ts.sh"), str(SCRIPTS / "schematics/draw.ts")]
    given = json.dumps([asdict(sheet) for sheet in sheets])
    drawn = subprocess.run(command, input=given, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if drawn.returncode != 0:
        sys.exit(2)
    pictures: list[str] = json.loads(drawn.stdout)
    return pictures


def file_name(sheet: Sheet) -> str:
    return "-".join([sheet.board, str(sheet.number), *re.findall(r"[a-z0-9]+", sheet.title.lower())[:6]]) + ".svg"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a file is out of date")
    parser.add_argument("--list", action="store_true", help="print the packages of each sheet, and draw nothing")
    parser.add_argument("--rtl", type=Path, default=Path("rtl"))
    parser.add_argument("--docs", type=Path, default=Path("docs"))
    parser.add_argument("tops", nargs="+")
    wanted = parser.parse_args()
    sheets = plan(wanted.tops, sources_in(wanted.rtl))
    if wanted.list:
        for sheet in sheets:
            print(file_name(sheet), *sorted(name.partition(".")[2] for name in packages_of(sheet.symbols)))
        return
    folder = wanted.docs / "schematics"
    paths = {folder / file_name(sheet): sheet for sheet in sheets}
    texts = dict(zip(paths, draw(sheets), strict=True))
    texts |= {page: with_galleries(page, paths) for page in sorted(wanted.docs.glob("reference/boards/*.md"))}
    left_over = sorted(set(folder.glob("*.svg")) - set(texts))
    stale = [path for path, text in texts.items() if not path.exists() or path.read_text("utf-8") != text] + left_over
    if wanted.check and stale:
        more = f" (and {len(stale) - 1} more)" * (len(stale) > 1)
        sys.exit(f"{stale[0]} is out of date{more}: run `make schematics`")
    for path in stale:
        if path in texts:
            update(path, texts[path])
        else:
            path.unlink()


if __name__ == "__main__":
    run(main)
