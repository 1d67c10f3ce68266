"""python3 -m scripts.diagnosis TTL8800 [BOARD]... Run it at the top of the tree."""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .boards import CIRCUITS, Board, Fault
from .owner import Course, Owner
from .reports import REPORTS, faults_of, play

CAPTURES_ALLOWED = {"panel": 2}
USUAL_CAPTURES_ALLOWED = 5
LEAST_SHARE_FOUND = 0.9
MOST_SHARE_WRONG = 0.1
MOST_CAPTURES_IF_SOUND = 8


@dataclass
class Patient:
    name: str
    faults: list[Fault]
    course: Course
    shows_symptom: bool

    def is_among(self, suspects: list[str]) -> bool:
        return any(fault.chip in suspects for fault in self.faults)

    def tell(self, remark: str) -> None:
        course, faults = self.course, " and ".join(map(str, self.faults)) or "sound"
        suspects = " ".join(course.suspects[:4])
        print(f"  {remark}: {self.name}, {faults}: {course.verdict} after {course.captures} captures {suspects}")


def treat(board: Board, fault_count: int, wanted: argparse.Namespace, sound_job: list[bytes], number: int) -> Patient:
    name = f"{board.name}-{wanted.seed}-{fault_count}-{number}"
    chance = random.Random(name)
    faults: list[Fault] = []
    while len(faults) < fault_count:
        fault = board.random_fault(chance)
        faults += [fault] if all(fault.chip != other.chip for other in faults) else []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        course = Owner(board, faults, chance, folder).consult()
        if wanted.keep:
            shutil.copy(folder / "case.json", wanted.keep / f"{name}.json")
        # A fault that `diagnose` misses has a symptom all the same, if the everyday job goes wrong.
        noticed = course.verdict != "healthy" or (bool(faults) and board.do_everyday_job(faults, folder) != sound_job)
    return Patient(name, faults, course, noticed)


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({100 * part / max(whole, 1):.0f} %)"


def judge_single(board: Board, patients: list[Patient]) -> bool:
    allowed = CAPTURES_ALLOWED.get(board.name, USUAL_CAPTURES_ALLOWED)
    sick = [patient for patient in patients if patient.shows_symptom]
    hits = [patient for patient in sick if patient.is_among(patient.course.suspects_within(allowed)[:3])]
    for patient in sick:
        if patient not in hits or patient.course.verdict != "found":
            patient.tell("not sure" if patient in hits else "missed")
    firsts = sum(patient.is_among(patient.course.suspects[:1]) for patient in sick)
    closed = sum(patient.course.captures <= allowed for patient in hits)
    verdicts = Counter(patient.course.verdict for patient in sick)
    print(
        f"{board.name}, one fault: {len(sick)} of {len(patients)} show a symptom. Among the first three within "
        f"{allowed} captures: {share(len(hits), len(sick))}; also closed by then: {share(closed, len(sick))}; "
        f"first at the end: {share(firsts, len(sick))}; {dict(verdicts)}; "
        f"{sum(patient.course.captures for patient in sick) / max(len(sick), 1):.1f} captures on average; "
        f"{sum(patient.course.warnings > 0 for patient in sick)} got a warning"
    )
    return len(hits) >= LEAST_SHARE_FOUND * len(sick)


def judge_sound(board: Board, patients: list[Patient]) -> bool:
    def is_cleared(course: Course) -> bool:
        return course.verdict == "healthy" and course.captures <= MOST_CAPTURES_IF_SOUND and course.warnings == 0

    doubted = [patient for patient in patients if not is_cleared(patient.course)]
    for patient in doubted:
        patient.tell("not cleared")
    print(
        f"{board.name}, sound: {share(len(patients) - len(doubted), len(patients))} healthy, in at most "
        f"{max(patient.course.questions for patient in patients)} questions and "
        f"{max(patient.course.captures for patient in patients)} captures"
    )
    return not doubted


def judge_double(board: Board, patients: list[Patient]) -> bool:
    sick = [patient for patient in patients if patient.shows_symptom]
    found = [patient for patient in sick if patient.course.verdict == "found"]
    wrong = [patient for patient in found if not patient.is_among(patient.course.suspects[:1] + patient.course.alike)]
    for patient in wrong:
        patient.tell("wrong chip")
    others = Counter(patient.course.verdict for patient in sick if patient not in found)
    print(
        f"{board.name}, two faults: {len(found) - len(wrong)} found one of the two, {dict(others)}; "
        f"found another chip: {share(len(wrong), len(sick))}"
    )
    return len(wrong) < MOST_SHARE_WRONG * max(len(sick), 1)


def try_board(board: Board, wanted: argparse.Namespace) -> bool:
    subprocess.run([board.program, "diagnose", board.name, "--prepare"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        sound_job = board.do_everyday_job([], Path(scratch))
    if sound_job[0] != b"\0":
        sys.exit(f"the everyday job fails on a sound {board.name}")
    passed = True
    groups = [(0, wanted.sound, judge_sound), (1, wanted.single, judge_single), (2, wanted.double, judge_double)]
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        for fault_count, patients, judge in groups:
            if patients > 0:
                treated = pool.map(partial(treat, board, fault_count, wanted, sound_job), range(patients))
                passed &= judge(board, list(treated))
                sys.stdout.flush()
        for report in REPORTS if board.name == "panel" and not wanted.no_reports else []:
            played = pool.map(partial(play, board, report), faults_of(board, report))
            results = [each for each in played if each is not None]
            print(f"panel, {report.words}: among the first three for {share(sum(results), len(results))} of its faults")
            passed &= bool(results) and sum(results) >= LEAST_SHARE_FOUND * len(results)
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("boards", nargs="*", metavar="BOARD")
    parser.add_argument("--sound", type=int, default=10, help="sound boards of each kind")
    parser.add_argument("--single", type=int, default=120, help="boards with one fault")
    parser.add_argument("--double", type=int, default=40, help="boards with two")
    parser.add_argument("--no-reports", action="store_true", help="leave out the real panels' symptoms")
    parser.add_argument("--seed", type=int, default=5)
    parser.add_argument("--keep", type=Path, help="a folder for the case files")
    wanted = parser.parse_args()
    if unknown := set(wanted.boards) - set(CIRCUITS):
        sys.exit(f"{min(unknown)} is none of {', '.join(CIRCUITS)}")
    passed = [try_board(Board(wanted.program.resolve(), name), wanted) for name in wanted.boards or CIRCUITS]
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
