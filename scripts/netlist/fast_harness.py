"""Writes a netlist's fast build as Verilog functions on one array of words. sim/kernel/fast_chips.hpp calls them.

`settle` ticks the board until it is at rest, and evaluates a block only if something in its guard has changed.
Each hot event has a function that does the same from its tree. `show` brings the levels of all nets up to date.
A block has a second form for when a pin of it is held, so a hold costs only the logic that it touches.
"""

import math
from collections.abc import Callable
from itertools import groupby

from .blocks import Block, Settling, showing
from .events import Change, Explorer, Tree, hot_events
from .expression import Expression, invert, part
from .gates import union
from .layout import MOST_TICKS, Field, Layout, words_of
from .verilog import Function, Scope, number, placed

# So many blocks, or groups of them, share a guard that is tested before their own.
BLOCKS_IN_A_GROUP = 4


class FastHarness:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.settling = settling = Settling(layout)
        self.showing = showing(layout)
        self.stored_words = layout.words
        self.live_words = [*range(layout.state_words.stop), *settling.net_words]
        # The inputs that an event brings are its function's arguments.
        layout.fields |= {
            f"coming:{name}": at._replace(word=at.word + layout.words) for name, at in layout.input_fields.items()
        }
        self.events = hot_events(layout)
        self.explored = [Explorer(settling, event) for event in self.events]
        self.memories = {memory.store.name: f"cells{at}" for at, memory in enumerate(layout.description.memories)}
        # Blocks may share a bit of the word that says which are held. That only wastes time.
        settled = [*settling.nets, *settling.units, *settling.writes, *settling.outputs]
        self.held_bit = {
            block: at * 64 // len(some) for some in (settled, self.showing) for at, block in enumerate(some)
        }
        self.held_in_settling = self._hold_masks(settled)
        self.held_in_showing = self._hold_masks(self.showing)

    def _hold_masks(self, blocks: list[Block]) -> list[int]:
        """For each hold, the bits of the blocks that it touches."""
        holds = range(len(self.layout.holds))
        return [union(1 << self.held_bit[block] for block in blocks if block.holds >> hold & 1) for hold in holds]

    def _function(self, loaded: list[int]) -> Function:
        """The `loaded` words are read from locals, and the others from the array."""

        def place_of(name: str) -> tuple[str, int]:
            word, shift, _ = self.layout.fields[name]
            if word >= self.stored_words:
                return f"coming{word - self.stored_words}", shift
            return f"w{word}" if word in loaded else f"word[{word}]", shift

        function = Function(place_of, self.memories.__getitem__)
        function.lines += [f"{function.local(64, f'w{word}')} = word[{word}];" for word in loaded]
        return function

    def _guarded(self, out: Function, blocks: list[Block], flags: str, write: Callable[[Block], None]) -> None:
        """`flags` is the prefix of the locals that say what has changed."""

        def opening(mask: int) -> str:
            masks = words_of(mask)
            tests = " | ".join(f"{flags}{word} & {number(bits)}" for word, bits in masks.items())
            return f"if (({tests}) != 0) begin"

        def nest(group: list[Block], tested: int) -> None:
            guard, inside = 0, 0
            for block in group:
                guard |= (block.guard or self.layout.fields["anything"].mask) & ~inside
                inside |= 0 if block.unit or block.memory else block.written
            out.lines.append("begin" if guard == tested else opening(guard))
            if len(group) == 1:
                write(group[0])
            else:
                size = BLOCKS_IN_A_GROUP ** int(math.log(len(group) - 0.5, BLOCKS_IN_A_GROUP))
                for first in range(0, len(group), size):
                    nest(group[first : first + size], guard)
            out.lines.append("end")

        if blocks:
            nest(blocks, 0)

    def _in_both_forms(self, out: Function, block: Block, write: Callable[[list[Expression]], None]) -> None:
        if block.holds:
            out.lines.append(f"if (held[{self.held_bit[block]}]) begin")
            write(block.held)
            out.lines.append("end else begin")
        write(block.plain)
        out.lines += ["end"] * bool(block.holds)

    def _store(self, out: Function, block: Block, name: str) -> None:
        """`name` is a format for a word's variable."""

        def write(values: list[Expression]) -> None:
            out.lines += merged(name, list(zip(block.targets, out.texts(values, {}), strict=True)))

        self._in_both_forms(out, block, write)

    def _store_and_flag(self, out: Function, block: Block, name: str) -> None:
        (word, _, _), mask = block.targets[0], words_of(block.written)

        def write(values: list[Expression]) -> None:
            text = placed(out.texts(values, {})[0], block.targets[0])
            out.lines.append(f"flips = {name.format(word)} & {number(mask[word])} ^ {text};")

        self._in_both_forms(out, block, write)
        out.lines.append(f"{name.format(word)} ^= flips; d{word} |= flips;")

    def _plan_write(self, out: Function, block: Block) -> None:
        """All of a tick is worked out before any memory is written."""
        assert block.memory and block.memory.write
        cells, (word, shift, _) = self.memories[block.memory.store.name], block.targets[0]
        at, new = (
            out.local(block.memory.write.address.width, f"{cells}_at"),
            out.local(block.memory.width, f"{cells}_new"),
        )

        def write(values: list[Expression]) -> None:
            scope: Scope = {}
            out.lines.append(f"if ({out.texts(values[:1], scope)[0]}) begin")
            address, mask, data = out.texts([values[1], values[2], values[3]], scope)
            out.lines.append(f"{at} = {address}; {new} = {cells}[{at}] ^ ({cells}[{at}] ^ {data}) & {mask};")
            out.lines += [f"if ({new} != {cells}[{at}]) n{word} ^= {number(1 << shift)};", "end"]

        self._in_both_forms(out, block, write)

    def _settle(self) -> list[str]:
        """Takes the ticks that a tree has done, and returns how many there were in all."""
        settling, state = self.settling, self.layout.state_words
        out = self._function(self.live_words)
        out.local(64, "flips")
        out.lines.append(f"settle = ticks; {out.local(1, 'busy')} = 1;")
        for word in self.live_words:
            out.lines.append(
                f"{out.local(64, f'd{word}')} = changed[{word}]; {out.local(64, f'm{word}')} = moved[{word}];"
            )
        out.lines.append("while (busy) begin")
        self._guarded(out, settling.nets, "d", lambda block: self._store_and_flag(out, block, "w{}"))
        out.lines += [f"m{word} |= d{word};" for word in self.live_words]
        out.lines.append(f"if (settle == {MOST_TICKS}) begin")
        out.lines += [*(f"changed[{word}] = d{word};" for word in state), "busy = 0;", "end else begin"]
        out.lines += [f"{out.local(64, f'n{word}')} = w{word};" for word in state]
        self._guarded(out, settling.units, "d", lambda block: self._store(out, block, "n{}"))
        self._guarded(out, settling.writes, "d", lambda block: self._plan_write(out, block))
        out.lines += [f"d{word} = 0;" for word in self.live_words if word not in state]
        out.lines += [f"d{word} = n{word} ^ w{word}; w{word} = n{word};" for word in state]
        for block in settling.writes:
            assert block.memory
            cells, (word, shift, _) = self.memories[block.memory.store.name], block.targets[0]
            out.lines.append(f"if (d{word}[{shift}]) begin {cells}[{cells}_at] = {cells}_new; written = 1; end")
        out.lines.append(f"busy = ({' | '.join(f'd{word}' for word in state) or 0}) != 0;")
        out.lines += ["settle += 32'(busy);", "end", "end"]
        self._guarded(out, settling.outputs, "m", lambda block: self._store(out, block, "word[{}]"))
        out.lines += [f"word[{word}] = w{word};" for word in self.live_words]
        return out.declaration("settle", ["input [31:0] ticks", "input [63:0] held"])

    def _show(self) -> list[str]:
        out = self._function([])
        out.local(64, "flips")
        for word in [*self.live_words, *self.layout.level_words]:
            out.lines.append(f"{out.local(64, f'd{word}')} = changed[{word}];")
        self._guarded(out, self.showing, "d", lambda block: self._store_and_flag(out, block, "word[{}]"))
        out.lines.append("show = 0;")
        return out.declaration("show", ["input [63:0] held"])

    def _event(self, index: int) -> list[str]:
        """Returns 0 if the board is at rest; or else one more than the ticks done, for `settle` to go on."""
        name = f"event{index}"
        out = self._function(self.live_words)

        def write(tree: Tree, scope: Scope) -> None:
            if not (leaf := tree.leaf):
                out.lines.append(f"if ({out.texts([tree.condition], scope)[0]}) begin")
                for branch, ending in zip(tree.branches, ("end else begin", "end"), strict=True):
                    write(branch, dict(scope))
                    out.lines.append(ending)
                return
            runs = [run for change in leaf.changes for run in changed_runs(change)]
            flipped = union(target.mask for target, old, new in runs if new is invert(old))
            runs = [run for run in runs if not run[0].mask & flipped]
            texts = list(zip((run[0] for run in runs), out.texts([run[2] for run in runs], scope), strict=True))
            out.lines += merged("word[{}]", texts)
            out.lines += [f"word[{word}] ^= {number(bits)};" for word, bits in words_of(flipped).items()]
            if leaf.ticks is not None:
                for array, mask in (("changed", leaf.changed), ("moved", leaf.moved)):
                    out.lines += [
                        f"{array}[{word}] = {number(words_of(mask).get(word, 0))};" for word in self.live_words
                    ]
            out.lines.append(f"{name} = {0 if leaf.ticks is None else leaf.ticks + 1};")

        write(self.explored[index].tree, {})
        return out.declaration(name, [f"input [63:0] coming{word}" for word in range(self.layout.input_words)])

    def text(self) -> str:
        arrays = [
            f"logic [63:0] {name} [{self.stored_words}] /* verilator public */;"
            for name in ("word", "changed", "moved")
        ]
        arrays.append("logic written /* verilator public */;")
        for memory in self.layout.description.memories:
            cells = self.memories[memory.store.name]
            arrays.append(f"logic [{memory.width - 1}:0] {cells} [{len(memory.initial)}] /* verilator public */;")
        events = [line for index in range(len(self.events)) for line in self._event(index)]
        return "\n".join(["module harness;", *arrays, *self._settle(), *self._show(), *events, "endmodule\n"])


def merged(name: str, fields: list[tuple[Field, str]]) -> list[str]:
    """One statement for each word, which puts those fields into it."""
    lines = []
    for word, mask in words_of(union(field.mask for field, _ in fields)).items():
        terms = " | ".join(placed(text, field) for field, text in fields if field.word == word)
        lines.append(f"{name.format(word)} = {name.format(word)} & ~{number(mask)} | {terms};")
    return lines


def changed_runs(change: Change) -> list[Change]:
    """The stretches of bits that do not simply stay."""
    (word, shift, _), old, new = change
    changes = []
    for changed, run in groupby(range(old.width), lambda place: part(old, place) is not part(new, place)):
        low, *others = run
        if changed:
            width = 1 + len(others)
            changes.append((Field(word, shift + low, width), part(old, low, width), part(new, low, width)))
    return changes
