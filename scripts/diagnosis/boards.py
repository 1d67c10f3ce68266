"""What can be wrong with each board, from `ttl8800 pins`, and an everyday job by which its owner would notice."""

import random
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

CIRCUITS = {
    "dcdd": ["dcdd1", "dcdd2", "buffer"],
    "vti": ["vti"],
    "pio": ["pio"],
    "ram1k": ["ram1k"],
    "panel": ["panel", "cpu"],
}
MACHINES = {"dcdd": ["--board", "dcdd"], "panel": ["--board", "panel"], "vti": ["--board", "vti"]}
PREFIXES = {"p": 1e-12, "n": 1e-9, "u": 1e-6, "µ": 1e-6, "m": 1e-3, "": 1.0, "k": 1e3, "M": 1e6}


@dataclass
class Fault:
    chip: str
    held: list[str] = field(default_factory=list)
    part: str = ""  # A setting, whose value is off by the factor.
    factor: float = 1

    def __str__(self) -> str:
        return f"{self.part}*{self.factor:.3g}" if self.part else "+".join(self.held)


class Board:
    def __init__(self, program: Path, name: str) -> None:
        self.program, self.name = program, name
        self.stuck: list[Fault] = []
        self.outputs: dict[str, list[str]] = {}  # By chip.
        self.parts: dict[str, float] = {}  # Each timing resistor and capacitor, by its setting.
        self.chip_of_part: dict[str, str] = {}
        for circuit in CIRCUITS[name]:
            self._read_pins(circuit)
        self._read_parts()

    def _output(self, *words: str) -> list[str]:
        return subprocess.check_output([self.program, *words], text=True).splitlines()

    def _read_pins(self, circuit: str) -> None:
        chip = ""
        for line in self._output("pins", circuit):
            words = line.split()
            if words and not line.startswith(" "):
                chip = words[0].replace("buffer.", "buffer0.")
            elif len(words) > 3 and words[1] != "supply":
                is_timing = words[2].startswith(("cext", "rext", "cx"))
                if words[1] != "in" and not is_timing:
                    self.outputs.setdefault(chip, []).append(f"{chip}.{words[0]}")
                self.chip_of_part |= {f"{circuit}.{part}": chip for part in re.findall(r"[( ]([rc]\d+) \d", line)}
                if "not connected" not in line:
                    levels = {"low": "1", "high": "0"}.get(words[4] if words[3] == "tied" else "", "01")
                    self.stuck += [Fault(chip, [f"{chip}.{words[0]}={level}"]) for level in levels]

    def _read_parts(self) -> None:
        for line in self._output("run", *MACHINES[self.name], "--list-settings") if self.name in MACHINES else []:
            if found := re.match(r"(\S+) +([\d.]+)(\w?)(?:ohm|F) +timing", line):
                self.parts[found[1]] = float(found[2]) * PREFIXES[found[3]]
                if named := re.fullmatch(r"(\w+\.\w+)[ab]\.[rc]", found[1]):
                    self.chip_of_part[found[1]] = named[1]

    def random_fault(self, chance: random.Random) -> Fault:
        """Of ten, eight are stuck pins, one a dead package, and one a part that is 2.5 to 30 times off."""
        kind = chance.random()
        if kind < 0.1:
            chip, level = chance.choice(sorted(self.outputs)), chance.choice("01")
            return Fault(chip, [f"{pin}={level}" for pin in self.outputs[chip]])
        if kind < 0.2 and self.chip_of_part:
            part = chance.choice(sorted(self.chip_of_part))
            return Fault(self.chip_of_part[part], [], part, (2.5 * 12 ** chance.random()) ** chance.choice([1, -1]))
        return chance.choice(self.stuck)

    def options(self, faults: list[Fault], scales: dict[str, float]) -> list[str]:
        """Those of `run` that give these faults, with the other parts off by their scales."""
        scales = scales | {fault.part: fault.factor for fault in faults if fault.part}
        words = [word for fault in faults for held in fault.held for word in ("--fault", held)]
        return words + [word for key, by in scales.items() for word in ("--set", f"{key}={self.parts[key] * by:.15f}")]

    def do_everyday_job(self, faults: list[Fault], folder: Path) -> list[bytes]:
        """All that the job shows. It shares nothing with the trials of `diagnose`."""
        results = [folder / name for name in ("log", "paper", "screen.png")]
        for result in results:
            result.unlink(missing_ok=True)
        (folder / "tape").write_bytes(bytes(range(256)))
        page = "88" if self.name == "vti" else "00"
        # Fills 1K with a changing byte, reads it back, and loops.
        (folder / "fill.bin").write_bytes(
            bytes.fromhex(f"2100{page} 7D 84 84 84 77 23 7C FE{int(page, 16) + 4:02X} C20310")
            + bytes.fromhex(f"2B 7E 7C FE{int(page, 16) - 1 & 255:02X} C20F10 C31710")
        )
        filling = ["--load", "fill.bin@1000h", "--bus-log", "log", "--to", "75ms", "--for", "75ms"]
        job = {
            "dcdd": ["--disk", str(self.program.parent / "demo.dsk"), "--discard-writes", "--for", "1s", "--check"],
            "vti": ["--board", "vti", *filling, "--screenshot", "screen.png", "--check"],
            "pio": ["--board", "pio", "--load", "firmware:pio-copy", "--for", "50ms", "--check"]
            + ["--set", "pio.input=tape", "--set", "pio.output=paper", "--set", "pio.output_time=100us"],
            "ram1k": ["--board", "ram1k", *filling],
            "panel": ["--panel-script", str(Path("examples/panel/addition.panel").resolve()), "--for", "1s"]
            + ["--set", "panel.stopped=true"],
        }[self.name]
        command = [str(self.program), "run", *job, *self.options(faults, {})]
        done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        console = b"" if "--check" in job else done.stdout
        return [bytes([done.returncode]), console, *(path.read_bytes() for path in results if path.exists())]
