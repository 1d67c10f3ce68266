"""python3 -m scripts.bench BUILD [PART]... prints the tables, as Markdown."""

import argparse
import tempfile
from pathlib import Path

from .comparison import Comparison
from .measure import Meter
from .peer import compare_with_peer
from .release import build_release
from .targets import Targets
from .workloads import Workloads

COMPARED = {
    "every-pin": Comparison.every_pin,
    "every-pin-vti": Comparison.every_pin_with_vti,
    "held-pin": Comparison.held_pin,
    "inner-net": Comparison.inner_net,
    "cpm-boot": Comparison.cpm_boot,
    "reading": Comparison.reading,
    "three-boards": Comparison.three_boards,
    "digital-group": Comparison.digital_group,
    "computing": Comparison.computing,
    "icarus": Comparison.icarus,
}
TARGETED = {
    "cpm": Targets.cpm,
    "panel": Targets.panel,
    "delays": Targets.delays,
    "drives": Targets.drives,
    "video": Targets.video,
    "event": Targets.event,
    "flux": Targets.flux,
    "files": Targets.files,
    "big-disk": Targets.big_disk,
    "tapes": Targets.tapes,
    "traces": Targets.traces,
    "captures": Targets.captures,
    "diagnose": Targets.diagnose,
    "cards": Targets.cards,
}
TABLES = {"release": [*COMPARED], "peer": ["peer"], "targets": [*TARGETED]}


def chosen_parts(names: list[str]) -> set[str]:
    known = [*TABLES, *COMPARED, *TARGETED]
    for name in names:
        if name not in known:
            raise SystemExit(f"bench: there is no part '{name}'. The parts: {' '.join(known)}")
    return {part for name in names or TABLES for part in TABLES.get(name, [name])}


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench")
    parser.add_argument("--tries", type=int, default=5)
    parser.add_argument("--release-build", type=Path)
    parser.add_argument("build", type=Path)
    parser.add_argument("parts", nargs="*")
    options = parser.parse_args()
    if options.tries < 1:
        raise SystemExit("bench: there must be at least one try")
    if options.release_build and not (options.release_build / "ttl8800").is_file():
        raise SystemExit(f"bench: there is no ttl8800 in {options.release_build}")
    return options


def main() -> None:
    options = read_options()
    build, parts = options.build.resolve(), chosen_parts(options.parts)
    with tempfile.TemporaryDirectory() as scratch:
        meter, loads = Meter(build, Path(scratch), options.tries), Workloads(build, Path(scratch))
        if compared := [rows for name, rows in COMPARED.items() if name in parts]:
            release = options.release_build.resolve() if options.release_build else build_release(build)
            comparison = Comparison(meter, release, loads)
            for compare in compared:
                compare(comparison)
        if "peer" in parts:
            compare_with_peer(meter, loads)
        targets = Targets(meter, loads)
        for name, measure in TARGETED.items():
            if name in parts:
                measure(targets)


if __name__ == "__main__":
    main()
