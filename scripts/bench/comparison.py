"""Today's program against the release. Hosts differ by half, so a row is judged by its gain."""

from functools import partial
from pathlib import Path
from statistics import median

from .held_pins import random_faults
from .icarus import event_cost, icarus_tool
from .measure import Meter, Word, take_turns
from .release import RELEASE
from .steady import SteadyMachine
from .table import Table, times
from .workloads import EVERY_FRAME, LEFT_OUT, Workloads

MOST_MEGABYTES = 200
NO_SLOWER = 0.95
HELD_PINS = 11
# A try under Icarus takes a quarter of a minute.
MOST_ICARUS_TRIES = 2
# A run's status when a timing rule is broken, as a held pin may well cause.
RULE_BROKEN = 1


class Comparison:
    """Each list here has today's item first, and then the release's if there is a release."""

    def __init__(self, today: Meter, release: Path | None, loads: Workloads) -> None:
        self.today, self.loads = today, loads
        self.meters = [today, Meter(release, today.scratch, today.tries)] if release else [today]
        self.table = Table("workload", RELEASE, "today", "gain", "gain wanted", f"memory, of {MOST_MEGABYTES} MB")

    def row(self, workload: str, speeds: list[float], gain_wanted: float, megabytes: float | None) -> None:
        today, *release = speeds
        before, gain, met = "", "", None
        if release:
            before, gain, met = times(release[0]), f"{today / release[0]:.2f}", today / release[0] >= gain_wanted
        if megabytes is not None and megabytes >= MOST_MEGABYTES:
            met = False
        wanted = f"{NO_SLOWER}: no slower, but for noise" if gain_wanted == NO_SLOWER else f"{gain_wanted:.2f}"
        memory = "" if megabytes is None else f"{megabytes:.0f} MB"
        self.table.row(workload, before, times(today), gain, wanted, memory, met=met)

    def whole_run(self, workload: str, gain_wanted: float, *words: Word) -> None:
        costs = take_turns([partial(meter.run_once, *words) for meter in self.meters], self.today.tries)
        self.row(workload, [cost.speed for cost in costs], gain_wanted, costs[0].megabytes)

    def steady_run(self, workload: str, gain_wanted: float, machine: list[Word], *words: Word) -> None:
        costs = take_turns([SteadyMachine(meter, machine).trial(*words) for meter in self.meters], self.today.tries)
        self.row(workload, [cost.speed for cost in costs], gain_wanted, costs[0].megabytes)

    # A gain that is wanted is written as the target over the release's speed on the host where the target was set.

    def every_pin(self) -> None:
        workload = "every pin of the disk machine to FST, while reading"
        self.steady_run(workload, 0.4 / 0.08, self.loads.reading, *self.loads.fst)

    def every_pin_with_vti(self) -> None:
        workload = "every pin of the disk machine and a VTI to FST, while reading"
        self.steady_run(workload, 0.1 / 0.02, [*self.loads.reading, "--board", "vti"], *self.loads.fst)

    def held_pin(self) -> None:
        machines = [SteadyMachine(meter, self.loads.reading) for meter in self.meters]
        by_pin = [
            take_turns([machine.trial("--fault", fault, worst_status=RULE_BROKEN) for machine in machines], tries=1)
            for fault in random_faults([meter.program for meter in self.meters], HELD_PINS)
        ]
        speeds = [median(cost.speed for cost in costs) for costs in zip(*by_pin, strict=True)]
        megabytes = max(costs[0].megabytes for costs in by_pin)
        self.row(f"one held pin, the median of {HELD_PINS} random ones", speeds, 3 / 0.14, megabytes)

    def inner_net(self) -> None:
        trace: list[Word] = ["--trace", "dcdd.dcdd1.hunting", *self.loads.fst]
        self.steady_run("one inner net traced", 3 / 0.1, self.loads.reading, *trace)

    def cpm_boot(self) -> None:
        if self.loads.cpm_disk.exists():
            self.whole_run("CP/M boot and DIR", 10 / 7.2, *self.loads.cpm_boot)
        else:
            self.table.row("CP/M boot and DIR", "", f"skipped: no {self.loads.cpm_disk}", "", "", "")

    def reading(self) -> None:
        self.steady_run("reading the disk without pause", 8 / 6.5, self.loads.reading)

    def three_boards(self) -> None:
        self.steady_run("disk, PIO and VTI, every frame drawn", 2 / 1.2, [*self.loads.three_boards, *EVERY_FRAME])

    def digital_group(self) -> None:
        if "libz80ex" in LEFT_OUT:
            return
        disk = self.today.scratch / "ibm.dsk"
        self.today.command("disk", "new", disk, "--diskette", "ibm3740", "--format", "cpm", tries=1)
        words: list[Word] = ["digital-group", "--disk", disk, "--for", "2s"]
        self.whole_run("Digital Group card reading whole tracks", 2.5 / 1.2, *words)

    def computing(self) -> None:
        self.whole_run("a program that leaves the disk alone", NO_SLOWER, *self.loads.computing, "--for", "60s")

    def icarus(self) -> None:
        workload = "the 88-DCDD's netlist, as a multiple of Icarus Verilog's speed"
        trees = [(self.today.build, Path.cwd())]
        for release in self.meters[1:]:
            if icarus_tool(release.build).exists():
                trees.append((release.build, release.build.parent))
            else:
                workload += f" (there is no {icarus_tool(release.build)})"
        tries = min(self.today.tries, MOST_ICARUS_TRIES)
        rounds = [[event_cost(build, checkout, self.loads.disk) for build, checkout in trees] for _ in range(tries)]
        ratios = [
            min(cost.icarus_ns for cost in costs) / min(cost.ours_ns for cost in costs)
            for costs in zip(*rounds, strict=True)
        ]
        self.row(workload, ratios, NO_SLOWER, None)
