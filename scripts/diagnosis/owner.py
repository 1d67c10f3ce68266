"""One owner with one board, who does whatever `ttl8800 diagnose` asks."""

import json
import random
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .analyser import save_capture
from .boards import Board, Fault

MOST_QUESTIONS = 30
Report = dict[str, Any]


@dataclass
class Course:
    """How a case went."""

    verdict: str = "open"
    questions: int = 0
    captures: int = 0
    warnings: int = 0
    suspects: list[str] = field(default_factory=list)
    alike: list[str] = field(default_factory=list)  # Those shown together with the first.
    # The suspects when each further capture was asked for, and at the end.
    suspects_by_captures: dict[int, list[str]] = field(default_factory=dict)

    def suspects_within(self, captures: int) -> list[str]:
        return self.suspects_by_captures.get(captures, self.suspects)


class Owner:
    def __init__(self, board: Board, faults: list[Fault], chance: random.Random, folder: Path) -> None:
        self.board, self.faults, self.chance, self.folder = board, faults, chance, folder
        # Resistors are within 5 %, capacitors within 10 %, and the spindle within 2 %.
        scales = {key: 1 + chance.uniform(-1, 1) * (0.05 if value > 1 else 0.1) for key, value in board.parts.items()}
        self.options = board.options(faults, scales)
        if board.name == "dcdd":
            self.options += ["--set", f"drive.rpm={360 * chance.uniform(0.98, 1.02):.2f}"]
        # Half the owners start their captures at any moment, have another diskette, and find rubbish in memory.
        self.is_untidy = chance.random() < 0.5

    def _call(self, *words: str) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(
            [str(self.board.program), *words],
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )

    def call_diagnose(self, words: list[str]) -> None:
        done = self._call(*words)
        if done.returncode != 0:
            raise RuntimeError(f"with {' and '.join(map(str, self.faults))}: {done.stdout.decode()}")

    def _round(self, *more: str) -> Report:
        case, result = self.folder / "case.json", self.folder / "report.json"
        self.call_diagnose(["diagnose", self.board.name, "--case", str(case), "--report", str(result), *more])
        report: Report = json.loads(result.read_text())
        return report

    def _run(self, asked: list[str], *more: str) -> bytes:
        words = [*asked, *self.options, *more]
        if self.is_untidy:
            words = [str(self.board.program.parent / "demo.dsk") if word.endswith(".dsk") else word for word in words]
            words += ["--set", "power_up=random", "--set", f"power_up.seed={self.chance.randrange(1000)}"]
        done = self._call("run", *words)
        if done.returncode not in (0, 1):
            raise RuntimeError(f"run {' '.join(words)}: {done.stdout.decode()}")
        return done.stdout

    def _answer(self, *more: str) -> Report:
        return self._round("--observed", str(self.folder / "answer"), *more)

    def _capture(self, question: Report) -> Report:
        probes, asked = question["probes"], question["run"]
        outputs = {pin for pins in self.board.outputs.values() for pin in pins}
        if len(probes) > 8 or not outputs.issuperset(probes):
            raise RuntimeError(f"the trace of a held input would give it away, or there are too many: {probes}")
        more = ["--vcd", "trace.vcd", "--trace", ",".join(probes)]
        if self.is_untidy and "--for" in asked:
            length = 1000 * int(asked[asked.index("--for") + 1].removesuffix("ms"))
            late = self.chance.randrange(length)
            more += ["--from", f"{late}us", "--for", f"{late + length}us"]
        self._run(asked, *more)
        hertz = question["sample_rate_hz"] * self.chance.choice([1, 1.0001])
        phase, ends = self.chance.random(), self.chance.random() < 0.5
        save_capture(self.folder / "trace.vcd", self.folder / "answer", probes, hertz, phase, ends)
        try:
            return self._answer()
        except RuntimeError as refusal:
            if not any(hint in str(refusal) for hint in ("add a last row", "give --sample-rate")):
                raise
            print(f"  refused at first, {str(refusal).strip()}", flush=True)
        save_capture(self.folder / "trace.vcd", self.folder / "answer", probes, hertz, phase, ends=True)
        return self._answer("--sample-rate", f"{hertz:.0f}Hz")

    def consult(self) -> Course:
        course = Course()
        report = self._round()
        while True:
            course.verdict, course.suspects = report["verdict"], [suspect["ic"] for suspect in report["suspects"]]
            course.alike = report["suspects"][0]["alike"] if course.suspects else []
            course.warnings += len(report["warnings"])
            if course.verdict != "open" or course.questions == MOST_QUESTIONS:
                return course
            course.questions += 1
            if report["next"]["probes"]:
                course.suspects_by_captures[course.captures] = course.suspects
                course.captures += 1
                report = self._capture(report["next"])
            else:
                (self.folder / "answer").write_bytes(self._run(report["next"]["run"]))
                report = self._answer()
