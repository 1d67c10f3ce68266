"""What `ttl8800 diagnose` costs: its simulation of a board's faults, and the rounds of a case."""

import os
import random
from pathlib import Path
from unittest.mock import patch

from scripts.diagnosis.boards import Board
from scripts.diagnosis.owner import Owner

from .measure import Cost, Meter, once


class TimedOwner(Owner):
    """The owner of a sound board, which is asked the most questions and leaves the most faults to weigh."""

    def __init__(self, board: Board, folder: Path) -> None:
        super().__init__(board, [], random.Random(1), folder)
        self.costs: list[Cost] = []

    def call_diagnose(self, words: list[str]) -> None:
        self.costs.append(once([self.board.program, *words], self.folder))


def diagnosis_costs(meter: Meter, name: str) -> tuple[Cost, list[Cost]]:
    folder = meter.scratch / f"diagnose-{name}"
    folder.mkdir()
    with patch.dict(os.environ, XDG_CACHE_HOME=str(folder)):
        preparation = meter.command("diagnose", name, "--prepare", tries=1)
        owner = TimedOwner(Board(meter.program, name), folder)
        owner.consult()
    return preparation, owner.costs
