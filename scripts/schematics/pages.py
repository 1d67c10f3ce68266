"""Keeps the list of sheets on each board's page. It stands after the line `<!-- sheets of BOARD -->`."""

import html
import os
import re
from pathlib import Path

from .model import Sheet

GALLERY = re.compile(r"(<!-- sheets of (\w+) -->\n)(?:<details.*\n)*")


def gallery(sheets: dict[Path, Sheet], board: str, page: Path) -> str:
    """Each sheet folds away behind its title, but for a board's first."""
    lines = []
    for path, sheet in sheets.items():
        if sheet.board == board:
            title = html.escape(f"{board} {sheet.number}: {sheet.title}")
            source = html.escape(os.path.relpath(path, page.parent))
            picture = f'<img src="{source}" alt="{title}">'
            lines.append(f"<details{' open' * (sheet.number == 1)}><summary>{title}</summary>{picture}</details>\n")
    return "".join(lines)


def with_galleries(page: Path, sheets: dict[Path, Sheet]) -> str:
    return GALLERY.sub(lambda found: found[1] + gallery(sheets, found[2], page), page.read_text("utf-8"))
