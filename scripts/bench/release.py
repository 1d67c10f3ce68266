"""Builds the release that today's program is compared with."""

import subprocess
import sys
from pathlib import Path

from .foreign_build import JOBS, builds

RELEASE = "c3e1eb9"
PROGRAMS = ("build/ttl8800", "build/tools/icarus_speed")


def build_release(build: Path) -> Path | None:
    """Its build folder. Where there can be none, a line says why."""
    checkout = build / f"release-{RELEASE}"
    if all((checkout / program).exists() for program in PROGRAMS):
        return checkout / "build"
    try:
        archive = subprocess.check_output(["git", "archive", RELEASE], stderr=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError):
        print(f"No comparison with {RELEASE}: there is no git history that holds it.")
        return None
    checkout.mkdir(exist_ok=True)
    subprocess.run(["tar", "-x", "-f", "-", "-C", checkout], input=archive, check=True)
    print(f"bench: building {RELEASE}, once, in {checkout}", file=sys.stderr)
    log = checkout / "build.log"
    if not builds(["make", "-C", checkout, "-j", JOBS, *PROGRAMS], log):
        print(f"No comparison with {RELEASE}: it does not build here; see {log}.")
        return None
    return checkout / "build"
