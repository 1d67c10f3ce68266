"""Chooses pins of the 88-DCDD to hold."""

import random
import re
import subprocess
from pathlib import Path

SEED = 8800


def signal_pins(program: Path, board: str) -> list[str]:
    pins, package = [], ""
    for line in subprocess.check_output([program, "pins", board], text=True).splitlines():
        if line.startswith(f"{board}."):
            package = line.split()[0]
        elif pin := re.match(r"\s+(\d+)\s+(?!supply)\w", line):
            pins.append(f"{package}.{pin[1]}")
    return pins


def random_faults(programs: list[Path], count: int) -> list[str]:
    """Values for --fault that all these programs know."""
    known = [{*signal_pins(program, "dcdd1"), *signal_pins(program, "dcdd2")} for program in programs]
    chance = random.Random(SEED)
    return [f"{pin}={chance.randrange(2)}" for pin in chance.sample(sorted(set.intersection(*known)), count)]
