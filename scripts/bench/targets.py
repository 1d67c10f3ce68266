"""The rows that are judged by a fixed target."""

from pathlib import Path

from scripts.diagnosis.boards import CIRCUITS

from .capture import with_turns
from .cards import card_costs
from .diagnosis import diagnosis_costs
from .empty_eval import empty_eval_ns
from .icarus import event_cost
from .long_captures import write_levels, write_session, write_volts
from .measure import Cost, Meter, Word, take_turns
from .steady import SteadyMachine
from .table import Table, times
from .tapes import decoding_cost
from .workloads import EVERY_FRAME, LEFT_OUT, Workloads


class Targets:
    def __init__(self, meter: Meter, loads: Workloads) -> None:
        self.meter, self.loads, self.scratch = meter, loads, meter.scratch
        self.table = Table("workload", "measured", "target")
        self.named_trace: list[Word] = ["--trace", "named", "--vcd", self.scratch / "named.vcd"]

    def speed_row(self, workload: str, cost: Cost, speed: float, megabytes: int) -> None:
        measured = f"{times(cost.speed)}, {cost.megabytes:.0f} MB"
        met = cost.speed >= speed and cost.megabytes <= megabytes
        self.table.row(workload, measured, f"{times(speed)}, {megabytes} MB", met=met)

    def tracing_row(self, workload: str, words: list[Word]) -> None:
        plain, traced = self.meter.in_turn(words, words + self.named_trace)
        ratio = traced.wall_s / plain.wall_s
        self.table.row(workload, f"{ratio:.2f} times as long", "1.5", met=ratio <= 1.5)

    def cpm(self) -> None:
        disk, boot = self.loads.cpm_disk, self.loads.cpm_boot
        if not disk.exists():
            self.table.row("CP/M boot and DIR", f"skipped: no {disk}", "")
            return
        self.tracing_row("CP/M boot and DIR, tracing the named signals", boot)
        if "SystemC" not in LEFT_OUT:
            systemc = self.meter.run_once(*boot, "--engine", "systemc")
            self.speed_row("CP/M boot and DIR under SystemC", systemc, 0.2, 200)
        self.meter.run_once("--disk", disk, "--for", "3s", "--snapshot", self.scratch / "prompt")
        idle = self.meter.run_once("--resume", self.scratch / "prompt", "--for", "4s", "--speed", "real")
        share = 100 * idle.cpu_s / idle.wall_s
        self.table.row("waiting at CP/M's prompt in real time", f"{share:.0f} % of a core", "15 %", met=share < 15)

    def panel(self) -> None:
        if not self.loads.cpm_disk.exists():
            self.table.row("CP/M with the CPU board and panel", f"skipped: no {self.loads.cpm_disk}", "")
            return
        boot = [*self.loads.cpm_boot, "--board", "panel"]
        panel, with_vi = self.meter.in_turn(boot, [*boot, "--board", "vi"])
        self.speed_row("CP/M boot and DIR with the CPU board and panel", panel, 1.5, 200)
        ratio = with_vi.wall_s / panel.wall_s
        self.table.row("the same with an 88-VI", f"{ratio:.2f} times as long", "1.1", met=ratio < 1.1)

    def delays(self) -> None:
        typical = ["--set", "delays=typ"]
        reading = take_turns([SteadyMachine(self.meter, [*self.loads.reading, *typical]).trial()], self.meter.tries)
        self.speed_row("reading the disk without pause, with delays", reading[0], 0.1, 200)
        others: dict[str, list[Word]] = {
            "the same with the CPU board and panel": [*self.loads.reading, "--board", "panel"],
            "VTI, LIFE, with delays": ["vti-life"],
        }
        for workload, words in others.items():
            cost = SteadyMachine(self.meter, [*words, *typical]).trial()()
            self.table.row(workload, f"{times(cost.speed)}, {cost.megabytes:.0f} MB", "")

    def drives(self) -> None:
        reading, drives = self.loads.reading, ["--disk", str(self.loads.disk)] * 15
        short, long = self.meter.in_turn([*reading, "--for", "2s"], [*reading, *drives, "--for", "20s"])
        ratio = long.wall_s / short.wall_s
        measured = f"{ratio:.1f} times as long, {long.megabytes:.0f} MB"
        met = ratio <= 11 and long.megabytes < 200
        self.table.row("reading ten times as long, with 16 drives", measured, "10, 200 MB", met=met)

    def video(self) -> None:
        drawn = self.meter.run("vti-life", *EVERY_FRAME, "--for", "2s")
        self.speed_row("VTI, LIFE, every frame drawn", drawn, 0.7, 150)
        self.speed_row("VTI, LIFE, nobody looking", self.meter.run("vti-life", "--for", "10s"), 4, 150)
        machine: list[Word] = [*self.loads.three_boards, "--for", "2s"]
        workload = "disk, PIO and VTI, every frame drawn, tracing the named signals, video among them"
        self.tracing_row(workload, [*machine, *EVERY_FRAME])
        self.tracing_row("the same with no frame drawn", machine)

    def event(self) -> None:
        ours = event_cost(self.meter.build, Path.cwd(), self.loads.disk).ours_ns
        floor = empty_eval_ns(self.meter.build, self.scratch)
        self.table.row("one event of the 88-DCDD's netlist", f"{ours} ns; an empty `eval()` {floor:.1f} ns", "")

    def files(self) -> None:
        disk, out = self.scratch / "files.dsk", self.scratch / "out"
        commands: dict[str, list[Word]] = {
            "new": ["--force", disk, "--format", "cpm"],
            "put": ["--force", disk, "README.md"],
            "get": ["--force", disk, "README.md", out],
            "ls": [disk],
            "info": [disk],
            "verify": [disk],
            "picture": ["--force", disk, out.with_suffix(".svg")],
        }
        timings = [(self.meter.command("disk", name, *words).wall_s, name) for name, words in commands.items()]
        seconds, action = max(timings)
        workload = f"the slowest other `disk` command on a .dsk, `{action}`"
        self.table.row(workload, f"{seconds:.2f} s", "0.2 s", met=seconds < 0.2)

    def big_disk(self) -> None:
        disk = self.scratch / "big.dsk"
        self.meter.command("disk", "new", "--force", disk, "--diskette", "altair-8mb", "--format", "cpm", tries=1)
        self.meter.command("disk", "put", disk, "README.md", tries=1)
        seconds = self.meter.command("disk", "ls", disk).wall_s
        self.table.row("`disk ls` of an 8 MB image", f"{seconds:.2f} s", "0.5 s", met=seconds < 0.5)

    def tapes(self) -> None:
        for channels, kind in enumerate(("mono", "stereo"), 1):
            cost, right = decoding_cost(self.meter, channels)
            measured = f"{cost.wall_s:.2f} s, {cost.megabytes:.0f} MB" + ("" if right else ", wrong bytes")
            met = right and cost.wall_s < 3 and cost.megabytes < 100
            workload = f"`tape convert` of ten minutes of noisy 44.1 kHz audio, {kind}"
            self.table.row(workload, measured, "3 s, 100 MB", met=met)

    def flux(self) -> None:
        for suffix in ("hfe", "scp"):
            cost = self.meter.command("disk", "convert", "--force", self.loads.disk, self.scratch / f"flux.{suffix}")
            workload = f"`disk convert` of a .dsk to .{suffix}"
            self.table.row(workload, f"{cost.wall_s:.2f} s", "0.2 s", met=cost.wall_s < 0.2)
        capture, back = self.scratch / "capture.scp", self.scratch / "back.dsk"
        capture.write_bytes(with_turns((self.scratch / "flux.scp").read_bytes(), 5))
        cost = self.meter.command("disk", "convert", "--force", capture, back)
        met = cost.wall_s < 5 and cost.megabytes < 500 and back.read_bytes() == self.loads.disk.read_bytes()
        measured = f"{cost.wall_s:.2f} s, {cost.megabytes:.0f} MB"
        self.table.row("`disk convert` of a 5-revolution .scp", measured, "5 s, 500 MB", met=met)

    def traces(self) -> None:
        trace = self.scratch / "pins.vcd"
        self.meter.run_once(*self.loads.reading, "--for", "3800ms", "--vcd", trace)
        cost = self.meter.command("check", trace, tries=1)
        size = trace.stat().st_size / 1e9
        measured = f"{cost.wall_s / size:.1f} s a GB, {cost.megabytes:.0f} MB"
        met = cost.wall_s / size < 30 and cost.megabytes < 100
        self.table.row(f"`check` of a {size:.2f} GB VCD", measured, "30 s, 100 MB", met=met)
        trace.unlink()

    def captures(self) -> None:
        kinds = {".sr": write_session, "CSV of 8 channels": write_levels, "CSV of volts": write_volts}
        for kind, write in kinds.items():
            capture = self.scratch / "capture"
            write(capture)
            cost = self.meter.command("check", capture, tries=1)
            measured = f"{cost.wall_s:.1f} s, {cost.megabytes:.0f} MB"
            met = cost.wall_s < 30 and cost.megabytes < 100
            self.table.row(f"`check` of 100 million samples, as {kind}", measured, "30 s, 100 MB", met=met)

    def diagnose(self) -> None:
        for board in CIRCUITS:
            preparation, rounds = diagnosis_costs(self.meter, board)
            measured = f"{preparation.wall_s:.0f} s"
            self.table.row(f"`diagnose {board} --prepare`", measured, "300 s", met=preparation.wall_s < 300)
            seconds, megabytes = max(cost.wall_s for cost in rounds), max(cost.megabytes for cost in rounds)
            measured, met = f"{seconds:.2f} s, {megabytes:.0f} MB", seconds < 10 and megabytes < 500
            self.table.row(f"the slowest round of `diagnose {board}`", measured, "10 s, 500 MB", met=met)

    def cards(self) -> None:
        costs = card_costs(self.meter, self.loads)
        for workload, cost, most_s in [
            ("`run --card` of a small card, with an empty cache", costs.first_run, 30),
            ("the same again", costs.repeat, 1),
            ("`conform dcdd` of the example controller, with its build", costs.conform, 120),
        ]:
            self.table.row(workload, f"{cost.wall_s:.2f} s", f"{most_s} s", met=cost.wall_s < most_s)
        speed = costs.reading.speed
        self.table.row("the example controller at 50 MHz, reading", times(speed), times(0.3), met=speed >= 0.3)
