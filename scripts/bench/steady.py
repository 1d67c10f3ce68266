"""Times a machine from a snapshot in which it is already reading, so that a short span is the same work as a long."""

import math
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from .measure import Cost, Meter, Trial, Word
from .workloads import READING_BY_MS

TRY_S = 1.0
# A span is of whole frames, since a VTI has less to do in its blanking.
FRAME_US = 16_667
MOST_GROWTH = 30


class SteadyMachine:
    def __init__(self, meter: Meter, machine: list[Word]) -> None:
        self.meter = meter
        snapshot = Path(tempfile.mkdtemp(dir=meter.scratch)) / "snapshot"
        meter.run_once(*machine, "--for", f"{READING_BY_MS}ms", "--snapshot", snapshot)
        self.resume: list[Word] = ["--resume", snapshot]
        self.start_up = meter.run(*self.resume, "--for", "1us")

    def run(self, frames: int, words: tuple[Word, ...], worst_status: int) -> Cost:
        cost = self.meter.run_once(*self.resume, *words, "--for", f"{frames * FRAME_US}us", worst_status=worst_status)
        # What is left of a run that ended at once would be noise, and might be less than nothing.
        wall_s = max(cost.wall_s - self.start_up.wall_s, cost.wall_s / 2)
        return replace(cost, wall_s=wall_s, simulated_s=cost.simulated_s - self.start_up.simulated_s)

    def trial(self, *words: Word, worst_status: int = 0) -> Trial:
        """A run with these words, over the span that takes this program about TRY_S."""
        frames = 1
        while True:
            cost = self.run(frames, words, worst_status)
            ended_early = cost.simulated_s < 0.99 * frames * FRAME_US / 1e6
            frames = math.ceil(frames * min(TRY_S / cost.wall_s, MOST_GROWTH))
            if ended_early or cost.wall_s > TRY_S / 3:
                return partial(self.run, frames, words, worst_status)
