"""Builds what has a Makefile of its own."""

import os
import subprocess
from pathlib import Path

from .measure import Word

# Make exports its flags and the variables of its command line, such as BUILD. Only what finds the tools may pass.
PASSED_ON = ("PATH", "HOME", "TMPDIR", "LD_LIBRARY_PATH", "PKG_CONFIG_PATH", "VERILATOR_ROOT")
JOBS = str(os.cpu_count() or 1)


def builds(command: list[Word], log: Path) -> bool:
    environment = {name: os.environ[name] for name in PASSED_ON if name in os.environ}
    with log.open("w") as output:
        done = subprocess.run(
            command, env=environment, stdin=subprocess.DEVNULL, stdout=output, stderr=output, check=False
        )
    return done.returncode == 0
