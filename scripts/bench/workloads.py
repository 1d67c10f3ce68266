"""The programs and diskettes that the rows run, as words for `ttl8800 run`."""

import os
import subprocess
from pathlib import Path

from .measure import Word

# The optional libraries that the build lacks. Their rows are not measured.
LEFT_OUT = os.environ.get("LEFT_OUT", "").split()
EVERY_FRAME = ["--set", "vti.every_frame=true"]
# read.asm gets its first byte once the index hole has come round, after 167 ms.
READING_BY_MS = 180


def assemble(name: str, scratch: Path) -> Path:
    program = scratch / f"{name}.hex"
    subprocess.run(["pasmo", "--hex", Path(__file__).with_name(f"{name}.asm"), program], check=True)
    return program


class Workloads:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.disk = build / "demo.dsk"
        self.cpm_disk = Path(os.environ.get("TTL8800_TEST_DATA", "../shared")) / "disks/cpm22-burcon-56k.dsk"
        self.cpm_boot: list[Word] = ["--disk", self.cpm_disk, "--expect", "A>", "--send", "DIR\\r", "--expect", "A>"]
        self.reading: list[Word] = ["--disk", self.disk, "--load", assemble("read", scratch), "--start", "0"]
        self.computing: list[Word] = ["--disk", self.disk, "--load", assemble("compute", scratch), "--start", "0"]
        self.three_boards: list[Word] = [*self.reading, "--board", "pio", "--board", "vti"]
        self.fst: list[Word] = ["--fst", scratch / "trace.fst"]
