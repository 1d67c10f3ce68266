"""Our whole machine against what a user would otherwise pick: the 88-DCDD's RTL under stock Verilator."""

import os
import re
import subprocess
from functools import partial
from pathlib import Path

from .foreign_build import JOBS, builds
from .measure import Cost, Meter, Word, take_turns
from .steady import SteadyMachine
from .table import Table, times
from .workloads import READING_BY_MS, Workloads

TICK_PS = 50_000
SPAN_MS = 100
# Each try first plays the wait for the index hole, untimed.
MOST_TRIES = 3


def copy_rc_network(folder: Path) -> None:
    """No chip passes TICK_PS down, so its default is the only way to set it."""
    original = Path("rtl/chips/rc_network.sv")
    text, found = re.subn(r"(parameter longint TICK_PS = )[\d_]+", rf"\g<1>{TICK_PS}", original.read_text())
    if found != 1:
        raise SystemExit(f"bench: {original} has no default for TICK_PS")
    copy = folder / original.name
    if not copy.exists() or copy.read_text() != text:  # Verilator builds again when a file is newer.
        copy.write_text(text)


def build_peer(folder: Path, *options: str) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    copy_rc_network(folder)
    command: list[Word] = [os.environ.get("VERILATOR", "verilator"), "--cc", "--exe", "--build", "-j", JOBS, *options]
    command += ["-O3", "--x-assign", "fast", "--x-initial", "fast", "-MAKEFLAGS", "OPT_FAST=-O2 OPT_GLOBAL=-O2"]
    command += ["-Wno-SYMRSVDWORD", "--Mdir", folder, "-y", folder, "-y", "rtl/chips", "-y", "rtl/boards/dcdd"]
    command += ["dcdd.sv", Path(__file__).resolve().with_name("stock_dcdd.cpp")]
    if not builds(command, folder / "build.log"):
        raise SystemExit(f"bench: the 88-DCDD does not build under stock Verilator; see {folder / 'build.log'}")
    return folder / "Vdcdd"


def replay(program: Path, testbench: Path, *trace: Path) -> Cost:
    command: list[Word] = [program, testbench, str(TICK_PS), str(READING_BY_MS * 10**9), *trace]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"bench: {program} failed:\n{done.stderr}")
    simulated_s, wall_s = map(float, done.stdout.split()[:2])
    return Cost(wall_s, cpu_s=0, megabytes=0, simulated_s=simulated_s)


def compare_with_peer(meter: Meter, loads: Workloads) -> None:
    plain = build_peer(meter.build / "peer/plain")
    traced = build_peer(meter.build / "peer/traced", "--trace-fst", "-CFLAGS", "-DWRITES_FST")
    testbench = meter.scratch / "reading.sv"
    meter.run_once(*loads.reading, "--for", f"{READING_BY_MS + SPAN_MS}ms", "--testbench", f"dcdd={testbench}")
    machine = SteadyMachine(meter, loads.reading)
    table = Table("workload", "the 88-DCDD under stock Verilator", "our whole machine", "times as fast", "target")

    def row(workload: str, target: int, theirs: partial[Cost], *words: Word) -> None:
        peer, ours = take_turns([theirs, machine.trial(*words)], min(meter.tries, MOST_TRIES))
        ratio = ours.speed / peer.speed
        table.row(workload, times(peer.speed), times(ours.speed), f"{ratio:.1f}", str(target), met=ratio >= target)

    row("reading, untraced", 80, partial(replay, plain, testbench))
    row("reading, every pin to FST", 10, partial(replay, traced, testbench, meter.scratch / "peer.fst"), *loads.fst)
