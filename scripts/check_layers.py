"""Fails if a C++ file includes one of a later layer, or lies in no layer. Run it at the top of the tree."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Each may include itself and those before it.
SIM_LAYERS = ["kernel", "machine", "boards", "observe", "host", "app", "assets"]
LAYERS = ["cpp_models", *(f"sim/{name}" for name in SIM_LAYERS), "tb"]
# The boards' generated classes are for their adapters.
GENERATED = {"netlists": "sim/boards"}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def layer_of(path: str) -> str | None:
    generated = GENERATED.get(path.partition("/")[0])
    return generated or next((layer for layer in LAYERS if path.startswith(layer + "/")), None)


def faults(file: Path) -> Iterator[str]:
    own = layer_of(file.as_posix())
    if own is None:
        yield f"{file}: lies in none of {', '.join(LAYERS)}"
        return
    for number, line in enumerate(file.read_text("utf-8").splitlines(), 1):
        if not (found := INCLUDE.match(line)):
            continue
        beside = file.parent / found[1]
        included = layer_of(os.path.normpath(beside if beside.exists() else found[1]))
        if included and LAYERS.index(included) > LAYERS.index(own):
            yield f"{file}:{number}: {own} may not include {found[1]}, which belongs to {included}"


def main() -> None:
    files = sorted(file for top in ("cpp_models", "sim") for file in Path(top).rglob("*.[ch]pp"))
    if found := [fault for file in files for fault in faults(file)]:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
