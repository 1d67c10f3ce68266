"""Runs tb/tools/icarus_speed.cpp."""

import re
import subprocess
from pathlib import Path
from typing import NamedTuple


class EventCost(NamedTuple):
    ours_ns: int
    icarus_ns: int


def icarus_tool(build: Path) -> Path:
    return build / "tools/icarus_speed"


def event_cost(build: Path, checkout: Path, disk: Path) -> EventCost:
    """Icarus is given the rtl/ of `checkout`."""
    said = subprocess.check_output([icarus_tool(build), disk], cwd=checkout, text=True)
    return EventCost(*map(int, re.findall(r"(\d+) ns", said)))
