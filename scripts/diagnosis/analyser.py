"""A cheap logic analyser: samples a trace's pins, and saves a row for each change."""

from collections.abc import Iterator
from pathlib import Path


def samples(trace: Path, probes: list[str], period_ps: float, phase: float) -> Iterator[tuple[int, str]]:
    """The number and levels of each sample that differs from the one before, and then of the last."""
    wanted = {probe.rpartition(".")[0] + ".pin" + probe.rpartition(".")[2]: at for at, probe in enumerate(probes)}
    channel_of: dict[str, int] = {}
    scopes: list[str] = []
    with trace.open() as lines:
        for line in lines:
            words = line.split()
            if words[:1] == ["$scope"]:
                scopes.append(words[2])
            elif words[:1] == ["$upscope"]:
                scopes.pop()
            elif words[:1] == ["$var"]:
                channel_of[words[3]] = wanted[".".join([*scopes[-2:], words[4]])]
            elif words[:1] == ["$enddefinitions"]:
                break
        levels, shown, sample = ["0"] * len(probes), "", -1
        for line in lines:
            if line[0] == "#":
                # A change is first seen by the sample that follows it.
                coming = int(int(line[1:]) / period_ps + phase) + 1
                if coming != sample and sample >= 0 and (row := ",".join(levels)) != shown:
                    yield sample, row
                    shown = row
                sample = coming
            elif line[0] in "01":
                levels[channel_of[line[1:-1]]] = line[0]
        yield sample, ",".join(levels)


def save_capture(trace: Path, capture: Path, probes: list[str], hertz: float, phase: float, ends: bool) -> None:
    """Only some analysers give the capture's end a row, if nothing changes there."""
    with capture.open("w") as rows:
        rows.write(",".join(["Time [s]", *(f"D{at}" for at in range(len(probes)))]) + "\n")
        first, last = None, ""
        for sample, levels in samples(trace, probes, 1e12 / hertz, phase):
            first = sample if first is None else first
            if ends or levels != last:
                rows.write(f"{(sample - first) / hertz:.9f},{levels}\n")
            last = levels
