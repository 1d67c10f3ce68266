"""Follows a hot event through the board beforehand, tick by tick, and makes a tree of what it can do.

The board is at rest before the event, which says a great deal: each flip-flop, for one, remembers its clock as it
is. So most of the logic that an event seems to touch can be proved to do nothing. Where the outcome hangs on the
state, the tree forks. A branch that grows too long hands over to the general loop.
"""

from collections import deque
from dataclasses import dataclass, field, replace

from .blocks import Block, Settling
from .diagram import Diagram, TooHard
from .expression import (
    FALSE,
    TRUE,
    Expression,
    any_of,
    bitwise,
    compare,
    cost,
    invert,
    part,
    substituted,
    variable,
    walk,
)
from .facts import Evaluation, Facts
from .gates import union
from .layout import Field, Layout

MOST_LEAVES = 40
MOST_TICKS_AHEAD = 8
# A tick or a set of outputs that takes more operations is left to the general loop, and not repeated in each leaf.
MOST_COST = 70
MOST_COST_IN_A_SMALL_TREE = 250
SMALL_TREE = 3

# A variable's place, and its old and new value.
Change = tuple[Field, Expression, Expression]


@dataclass
class Event:
    """Inputs that often change by themselves."""

    name: str
    inputs: dict[Expression, Expression]  # Each with its new value.
    mask: int


@dataclass
class Leaf:
    changes: list[Change]
    # For the general loop, unless the board is at rest with its outputs right:
    ticks: int | None = None
    changed: int = 0  # The positions that may have changed in the last tick,
    moved: int = 0  # and in any.


@dataclass
class Tree:
    leaf: Leaf | None = None
    condition: Expression = FALSE
    branches: list["Tree"] = field(default_factory=list)  # For true, and for false.


@dataclass
class Moment:
    """What the board may be between two ticks, in terms of what it was before the event."""

    facts: Facts
    values: dict[Expression, Expression]
    changed: int
    moved: int
    ticks: int = 0
    at_rest_before: frozenset[Block] = frozenset()  # The blocks of which the facts say so.


def hot_events(layout: Layout) -> list[Event]:
    """`(* hot *)` marks an RC network or an input. Inputs with one `(* hot = "NAME" *)` change together."""
    description = layout.description
    groups: dict[str, list[Expression]] = {}
    for network in description.networks:
        if "hot" in network.cell.attributes:
            groups[network.name] = [description.done(network)]
    for port in description.inputs:
        if name := port.attributes.get("hot"):
            groups.setdefault(port.name if name.isdecimal() else name, []).append(variable(port.name, len(port.bits)))
    events = []
    for name, inputs in groups.items():
        if sum(each.width for each in inputs) == 1:
            values = {inputs[0]: invert(inputs[0])}
        else:
            values = {each: variable(f"coming:{each.detail}", each.width) for each in inputs}
        events.append(Event(name, values, layout.gates.support(*inputs)))
    return events


class Explorer:
    def __init__(self, settling: Settling, event: Event) -> None:
        self.settling = settling
        self.layout = settling.layout
        self.gates = settling.layout.gates
        self.variables = {at: variable(name, at.width) for name, at in self.layout.fields.items()}
        self.holds = 0  # Those that make the tree wrong.
        self.tree = Tree()
        start = Moment(Facts(Diagram(self.gates)), dict(event.inputs), event.mask, event.mask)
        # Breadth first, so that it is the least likely branches that are cut short.
        waiting, self.leaves = deque([(self.tree, start)]), 1
        while waiting:
            tree, moment = waiting.popleft()
            waiting += self._grow(tree, moment)

    def _grow(self, tree: Tree, moment: Moment) -> list[tuple[Tree, Moment]]:
        while True:
            leaf, condition = Leaf(self._changes(moment), moment.ticks, moment.changed, moment.moved), TRUE
            try:
                woken = self._woken(moment)
                nets = [(moment.values.get(name, name), value) for name, value in woken.values.items()]
                costly = self._if_too_costly(nets, moment)
                rare = None if costly else self._open_change(nets, woken)
                outcome = costly or rare or (self._tick(woken) if moment.ticks < MOST_TICKS_AHEAD else TRUE)
                if isinstance(outcome, Moment):
                    moment = outcome
                    continue
                leaf, condition = (leaf, outcome) if outcome else self._ending(woken)
                if not condition.is_constant and self.leaves < MOST_LEAVES:
                    cases = [woken.facts.assuming(self.gates.of(condition)[0], level) for level in (True, False)]
                    tree.condition, tree.branches = condition, [Tree(leaf if rare else None), Tree()]
                    self.leaves += 1
                    moments = (replace(moment, facts=facts, at_rest_before=woken.at_rest_before) for facts in cases)
                    return [pair for pair in zip(tree.branches, moments, strict=True) if not pair[0].leaf]
            except TooHard:
                pass
            tree.leaf = leaf
            return []

    def _woken(self, moment: Moment) -> Moment:
        """Brings the stored nets up to date, and adds the fact that each block that is woken was at rest before."""
        facts, values, changed = moment.facts, dict(moment.values), moment.changed
        known = set(moment.at_rest_before)
        for block in [*self.settling.nets, *self.settling.units]:
            if block.guard & changed and block not in known:
                known.add(block)
                self.holds |= block.holds
                for target, value in zip(block.targets, block.plain, strict=True):
                    facts = facts.equating(self.variables[target], Evaluation(Facts(facts.diagram), {})(value))
            if block.guard & changed and not block.unit:
                for target, old, new in self._results(block, Evaluation(facts, values)):
                    values[self.variables[target]] = new
                    changed |= facts.changed_bits(old, new) << target.position
        return Moment(facts, values, changed, moment.moved | changed, moment.ticks, frozenset(known))

    def _open_change(self, nets: list[tuple[Expression, Expression]], moment: Moment) -> Expression | None:
        """Whether a costly net has changed. It seldom has, and the tree ends there if so."""
        for old, new in nets:
            costly = old is not new and new.width == 1 and cost(walk([new])) > MOST_COST // 3
            if costly and (change := Evaluation(moment.facts, {})(bitwise("xor", old, new))) is not FALSE:
                return change
        return None

    def _results(self, block: Block, evaluate: Evaluation) -> list[Change]:
        changes = []
        for target, value in zip(block.targets, block.plain, strict=True):
            old = evaluate.values.get(self.variables[target], self.variables[target])
            if (new := evaluate.facts.leaning_on(old, evaluate(value))) is not old:
                changes.append((target, old, new))
        return changes

    def _tick(self, moment: Moment) -> Moment | Expression | None:
        """The next moment, or None at rest. Or else a condition to fork on, which is true if the tree must end."""
        facts = moment.facts
        evaluate = Evaluation(facts, moment.values)
        writes = [block for block in self.settling.writes if block.guard & moment.changed]
        self.holds |= union(block.holds for block in writes)
        if (writing := Evaluation(facts, {})(any_of(evaluate(block.plain[0]) for block in writes))) is not FALSE:
            return writing
        changes = []
        for block in self.settling.units:
            if block.guard & moment.changed:
                if edge := self._open_edge(block, moment, evaluate):
                    return edge
                changes += self._results(block, evaluate)
        if not changes:
            return None
        if condition := self._if_too_costly([(old, new) for _, old, new in changes], moment):
            return condition
        differences = [invert(compare("equal", old, new)) for _, old, new in changes]
        if not any(facts.level(self.gates.of(each)[0]) for each in differences):
            busy = any_of(differences)
            if facts.level(self.gates.of(busy)[0]) is None:
                return busy
        changed = union(facts.changed_bits(old, new) << target.position for target, old, new in changes)
        values = moment.values | {self.variables[target]: new for target, _, new in changes}
        return replace(moment, values=values, changed=changed, moved=moment.moved | changed, ticks=moment.ticks + 1)

    def _open_edge(self, block: Block, moment: Moment, evaluate: Evaluation) -> Expression | None:
        """Whether a clock of this unit has changed, or else which way, if that is not known and matters."""
        assert block.unit
        facts = moment.facts
        for name, target, value in zip(block.unit.registers, block.targets, block.plain, strict=True):
            old = moment.values.get(self.variables[target], self.variables[target])
            for place in range(target.width):
                if not block.unit.followers[name] >> place & 1:
                    continue
                new = evaluate(part(value, place))
                edge = Evaluation(facts, {})(bitwise("xor", part(old, place), new))
                if edge is not FALSE:
                    question = new if edge is TRUE else edge
                    if not question.is_constant and self._matters(block, moment, question):
                        return question
        return None

    def _matters(self, block: Block, moment: Moment, question: Expression) -> bool:
        """Whether the answer decides which of the unit's registers may change, its followers apart."""
        assert block.unit
        followers = {self.layout.fields[name] for name, bits in block.unit.followers.items() if bits}
        cases = (moment.facts.assuming(self.gates.of(question)[0], level) for level in (True, False))
        results = (self._results(block, Evaluation(facts, moment.values)) for facts in cases)
        one, other = ({target for target, _, _ in changes} - followers for changes in results)
        return one != other

    def _if_too_costly(self, changes: list[tuple[Expression, Expression]], moment: Moment) -> Expression | None:
        """For pairs of an old and a new value: a condition of which one side is much cheaper, or else true."""
        had = set(walk(moment.values.values()))
        nodes = walk((new for _, new in changes), had.__contains__)
        if (whole := cost(nodes)) <= (MOST_COST_IN_A_SMALL_TREE if self.leaves <= SMALL_TREE else MOST_COST):
            return None

        def cost_given(select: Expression, level: Expression) -> int:
            values = substituted([value for pair in changes for value in pair], {select: level})
            changing = (new for old, new in zip(values[::2], values[1::2], strict=True) if old is not new)
            return cost(walk([select, *changing], had.__contains__))

        selects = (node.operands[0] for node in nodes if node.kind == "choose")
        costs = {select: min(cost_given(select, TRUE), cost_given(select, FALSE)) for select in dict.fromkeys(selects)}
        best = min(costs, key=costs.__getitem__, default=TRUE)
        return best if costs.get(best, whole) < 0.75 * whole else TRUE

    def _changes(self, moment: Moment) -> list[Change]:
        changes = (
            (self.layout.fields[old.detail], old, moment.facts.leaning_on(old, new))
            for old, new in moment.values.items()
        )
        return [(target, old, new) for target, old, new in changes if old is not new]

    def _ending(self, moment: Moment) -> tuple[Leaf, Expression]:
        """The leaf for a board at rest, and a condition that would lead to a better one, unless that is constant."""
        changes = self._changes(moment)
        moved = union(moment.facts.changed_bits(old, new) << target.position for target, old, new in changes)
        before, after = Evaluation(moment.facts, {}), Evaluation(moment.facts, moment.values)
        outputs, pairs = [], []
        for block in self.settling.ports:
            if block.guard & moved:
                self.holds |= block.holds
                if moment.facts.changed_bits(old := before(block.plain[0]), new := after(block.plain[0])):
                    pairs.append((old, new))
                    word, shift, width = target = block.targets[0]
                    stored = part(variable(f"output:{word - self.layout.outputs_at}", 64), shift, width)
                    outputs.append((target, stored, new))
        if condition := self._if_too_costly(pairs, moment):
            return Leaf(changes, moment.ticks, 0, moved), condition
        return Leaf(changes + outputs), TRUE
