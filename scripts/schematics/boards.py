"""Gathers each board's symbols from the descriptions of the top modules, and finds the nets that boards share."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from ..netlist.description import Description
from ..netlist.layout import Layout
from ..netlist.modules import Module, Place
from ..netlist.tables import bit_names
from ..netlist.wiring import Chip
from .model import Symbol
from .nets import TEST_POINT, UNNAMED, Nets
from .packages import supply_symbol, unit_symbols
from .small_parts import small_symbols

ANY_BLOCK = "-"


@dataclass
class Block:
    order: int
    title: str
    place: Place


@dataclass
class Board:
    name: str
    blocks: dict[str, Block] = field(default_factory=dict)
    symbols: list[Symbol] = field(default_factory=list)
    supplies: list[Symbol] = field(default_factory=list)
    connectors: dict[str, str] = field(default_factory=dict)  # Where each net leaves the board.
    identities: dict[str, set[object]] = field(default_factory=dict)  # Nets that have one in common are joined.


def declare_blocks(board: Board, module: Module) -> None:
    for attribute, text in module.attributes.items():
        if not (numbered := re.fullmatch(r"block(\d+)", attribute)):
            continue
        if not (words := re.fullmatch(r"(\w+): *(.*\w.*)", text)):
            raise module.place.error(f"{attribute} is '{text}', not 'KEY: Title'")
        if words[1] in board.blocks:
            raise module.place.error(f"{board.name} has two blocks called '{words[1]}'")
        board.blocks[words[1]] = Block(int(numbered[1]), words[2], module.place)


def give_blocks(board: Board, chip: Chip, symbols: list[Symbol]) -> None:
    keys = chip.cell.attributes.get("block", ANY_BLOCK).split()
    if len(keys) not in (1, len(symbols)):
        wanted = f"one, or one for each of its {len(symbols)} symbols" if symbols[1:] else "one"
        raise chip.cell.place.error(f"{chip.cell.name} names {len(keys)} blocks; give {wanted}")
    for symbol, key in zip(symbols, keys * len(symbols), strict=False):
        if key != ANY_BLOCK and key not in board.blocks:
            known = ", ".join(sorted(board.blocks)) or "none"
            raise chip.cell.place.error(f"the block of {chip.cell.name} is '{key}', but {board.name} has {known}")
        symbol.block = "" if key == ANY_BLOCK else key


def modules_of(description: Description, module: Module, board: str) -> list[tuple[str, Module]]:
    """Each module of a board or a sheet from `module` down, with its board's name."""
    found = [(board, module)]
    for cell in module.cells:
        if (inner := description.wiring.modules[cell.kind]).is_board:
            found += modules_of(description, inner, board if "sheet" in inner.attributes else cell.name)
    return found


def add_symbols(board: Board, nets: Nets) -> None:
    chips = [chip for chip in nets.wiring.chips if chip.board == board.name]
    drawn = {chip: (unit_symbols if chip.module.is_package else small_symbols)(chip, nets) for chip in chips}
    pinned = {pin.wire for chip in chips if chip.module.is_package for each in drawn[chip] for pin in each.wired_pins}
    for chip, symbols in drawn.items():
        give_blocks(board, chip, symbols)
        # A small part that touches no package only serves the simulator, unless it is given a block.
        real = chip.module.is_package or "block" in chip.cell.attributes
        if real or any(pin.wire in pinned for symbol in symbols for pin in symbol.pins):
            board.symbols += symbols
        if chip.module.is_package and chip.module.supply_pins:
            board.supplies.append(supply_symbol(chip))


def add_connections(board: Board, module: Module, description: Description, nets: Nets) -> None:
    own, outer = nets.connectors(module, board.name), nets.connectors(description.top, description.name)
    ports = {
        nets.whole(bit): name
        for port in description.top.terminals()
        for bit, name in zip(nets.wiring.port_bits(port), bit_names(port), strict=True)
    }
    for wire, bit in nets.bits.items():
        identities = board.identities.setdefault(wire, set())
        identities.add((description.name, bit))
        named = [each[bit] for each in (own, outer) if each.get(bit, UNNAMED) != UNNAMED]
        if named or bit in outer:
            board.connectors[wire] = named[0] if named else UNNAMED
        # Two tops in one folder, such as a controller and a drive's board, meet at ports that are named alike.
        if bit in ports and board.connectors[wire] not in (TEST_POINT, UNNAMED):
            identities.add((Path(description.top.place.path).parent, board.connectors[wire], ports[bit]))


def read_boards(descriptions: list[Description]) -> list[Board]:
    boards: dict[str, Board] = {}
    modules = [(each, *entry) for each in descriptions for entry in modules_of(each, each.top, each.name)]
    for _, name, module in modules:
        declare_blocks(boards.setdefault(name, Board(name)), module)
    layouts = {description: Layout(description) for description in descriptions}
    for description, name, module in modules:
        if module is description.top or "sheet" not in module.attributes:
            nets = Nets(layouts[description], name)
            add_symbols(boards[name], nets)
            add_connections(boards[name], module, description, nets)
    return [board for _, board in sorted(boards.items()) if any(symbol.package for symbol in board.symbols)]
