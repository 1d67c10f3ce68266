"""The memory of a run that forks. GNU time gives only that of its largest process."""

import re
import threading
from contextlib import suppress
from pathlib import Path

LOOK_EVERY_S = 0.05


class DescendantPeaks(threading.Thread):
    """Notes the peak resident size of every process below one. Without Linux's /proc it finds none."""

    def __init__(self, ancestor: int) -> None:
        super().__init__(daemon=True)
        self.ancestor = ancestor
        self.kilobytes: dict[int, int] = {}
        self.ended = threading.Event()

    def run(self) -> None:
        while not self.ended.wait(LOOK_EVERY_S):
            self.look_below(self.ancestor)

    def look_below(self, parent: int) -> None:
        with suppress(OSError):  # A process may end at any moment.
            for listing in Path(f"/proc/{parent}/task").glob("*/children"):
                for child in map(int, listing.read_text().split()):
                    if peak := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{child}/status").read_text()):
                        self.kilobytes[child] = int(peak[1])
                    self.look_below(child)

    def kilobytes_beside_largest(self) -> int:
        self.ended.set()
        self.join()
        return sum(sorted(self.kilobytes.values())[:-1])
