"""Times whole processes."""

import json
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen

from .memory import DescendantPeaks

Word = str | Path


@dataclass
class Cost:
    wall_s: float
    cpu_s: float
    megabytes: float
    simulated_s: float = 0

    @property
    def speed(self) -> float:
        return self.simulated_s / self.wall_s


Trial = Callable[[], Cost]


def once(command: list[Word], scratch: Path, worst_status: int = 0) -> Cost:
    # GNU time, because a child forked from Python would count Python's memory as its own.
    usage = scratch / "usage"
    timed: list[Word] = ["time", "-f", "%U %S %M", "-o", usage, *command]
    began = time.monotonic()
    with Popen(timed, stdin=DEVNULL, stdout=DEVNULL, stderr=PIPE) as process:
        peaks = DescendantPeaks(process.pid)
        peaks.start()
        complaint = process.communicate()[1].decode(errors="replace")
    wall_s = time.monotonic() - began
    other_kilobytes = peaks.kilobytes_beside_largest()
    if not 0 <= process.returncode <= worst_status:
        raise SystemExit(f"bench: {' '.join(map(str, command))} failed:\n{complaint}")
    user, system, kilobytes = map(float, usage.read_text().splitlines()[-1].split())
    return Cost(wall_s, user + system, (kilobytes + other_kilobytes) / 1024)


def best(costs: Sequence[Cost]) -> Cost:
    """The fastest try, with the most memory that any took."""
    return replace(min(costs, key=lambda cost: cost.wall_s), megabytes=max(cost.megabytes for cost in costs))


def take_turns(trials: Sequence[Trial], tries: int) -> list[Cost]:
    """The best of each. They take turns, so that a change in the host's speed meets them all."""
    rounds = [[trial() for trial in trials] for _ in range(tries)]
    return [best(costs) for costs in zip(*rounds, strict=True)]


class Meter:
    def __init__(self, build: Path, scratch: Path, tries: int) -> None:
        self.build, self.scratch, self.tries = build, scratch, tries
        self.program = build / "ttl8800"

    def command(self, *words: Word, tries: int | None = None) -> Cost:
        return best([once([self.program, *words], self.scratch) for _ in range(tries or self.tries)])

    def run_once(self, *words: Word, worst_status: int = 0) -> Cost:
        report = self.scratch / "report.json"
        report.unlink(missing_ok=True)
        cost = once([self.program, "run", "--discard-writes", "--report", report, *words], self.scratch, worst_status)
        return replace(cost, simulated_s=json.loads(report.read_text())["simulated_s"])

    def run(self, *words: Word) -> Cost:
        return best([self.run_once(*words) for _ in range(self.tries)])

    def in_turn(self, *runs: list[Word]) -> list[Cost]:
        return take_turns([partial(self.run_once, *words) for words in runs], self.tries)
