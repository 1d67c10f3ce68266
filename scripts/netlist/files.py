"""What the front end's programs share: writing their files, and ending on bad Verilog."""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .modules import SourceError


def update(path: Path, text: str) -> None:
    """An unchanged file keeps its time, so that a change to one board rebuilds only that board."""
    if not path.exists() or path.read_text("utf-8") != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")


def run(main: Callable[[], None]) -> None:
    # Logic is followed by recursion, and a long chain of gates needs more stack than a program starts with.
    sys.setrecursionlimit(200_000)
    threading.stack_size(256 << 20)
    try:
        with ThreadPoolExecutor() as thread:
            thread.submit(main).result()
    except SourceError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
