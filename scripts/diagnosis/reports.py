"""Real panels and CPU boards whose owners reported a bad part. docs/reference/diagnosis.md cites the reports.

A report gives a symptom and no pin. So each fault of the part that gives that symptom here is played in turn.
"""

import random
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .boards import Board, Fault
from .owner import Owner

CAPTURES_ALLOWED = 2


@dataclass
class Report:
    words: str
    chips: list[str]  # The part that was bad, or the kind of part that was blamed.
    has_symptom: Callable[[Board, Fault], bool]


def run_script(board: Board, fault: Fault, script: str) -> subprocess.CompletedProcess[bytes]:
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "script").write_text(f"octal\n{script}\nquit\n")
        words = ["run", "--panel-script", "script", "--set", "panel.stopped=true", *board.options([fault], {})]
        command = [str(board.program), *words]
        return subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False)


def script_passes(board: Board, fault: Fault, script: str) -> bool:
    return run_script(board, fault, script).returncode == 0


def run_stop_fails(board: Board, fault: Fault) -> bool:
    return not script_passes(board, fault, "run\nexpect WAIT=off\nstop\nexpect WAIT=on")


def examine_does_not_load(board: Board, fault: Fault) -> bool:
    return not any(script_passes(board, fault, f"examine {to}\nexpect address={to}") for to in ("125252", "052525"))


def has_no_clock(board: Board, fault: Fault) -> bool:
    return b"the 8080 has no clock" in run_script(board, fault, "run\nwait 1ms").stderr


REPORTS = [
    Report("RUN/STOP failed until IC J was replaced", ["panel.j"], run_stop_fails),
    Report("EXAMINE did not load, and an open collector was blamed", ["panel.c", "panel.d"], examine_does_not_load),
    Report("the clock did not oscillate with the wrong kind of 7404", ["cpu.p"], has_no_clock),
]


def play(board: Board, report: Report, fault: Fault) -> bool | None:
    """Whether the chip is among the first three; None if the fault does not give the symptom."""
    if not report.has_symptom(board, fault):
        return None
    with tempfile.TemporaryDirectory() as folder:
        course = Owner(board, [fault], random.Random(str(fault)), Path(folder)).consult()
    is_found = fault.chip in course.suspects_within(CAPTURES_ALLOWED)[:3]
    if not is_found:
        print(f"  missed: {fault}: {course.verdict} {' '.join(course.suspects[:4])}", flush=True)
    return is_found


def faults_of(board: Board, report: Report) -> list[Fault]:
    """Each output stuck either way, and the whole package dead."""
    outputs = [(chip, [pin]) for chip in report.chips for pin in board.outputs[chip]]
    outputs += [(chip, board.outputs[chip]) for chip in report.chips]
    return [Fault(chip, [f"{pin}={level}" for pin in pins]) for chip, pins in outputs for level in "01"]
