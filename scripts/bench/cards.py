"""What a design of the user's own costs to build, to run and to judge."""

import os
from dataclasses import dataclass
from unittest.mock import patch

from .measure import Cost, Meter
from .workloads import Workloads

CONTROLLER = ["--card", "examples/card/dcdd.v"]


@dataclass
class CardCosts:
    first_run: Cost
    repeat: Cost
    conform: Cost
    reading: Cost


def card_costs(meter: Meter, loads: Workloads) -> CardCosts:
    small_card = ["run", "--card", "examples/card/timer.v", "--for", "1ms"]
    with patch.dict(os.environ, XDG_CACHE_HOME=str(meter.scratch / "cards")):
        return CardCosts(
            first_run=meter.command(*small_card, tries=1),
            repeat=meter.command(*small_card),
            conform=meter.command("conform", "dcdd", *CONTROLLER, tries=1),
            reading=meter.run(*CONTROLLER, "--replace", "dcdd", *loads.reading, "--for", "1s"),
        )
