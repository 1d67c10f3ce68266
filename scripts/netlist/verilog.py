"""Writes expressions as Verilog, in the body of one function."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import groupby

from .expression import Expression, walk
from .layout import Field

SIGNS = {
    "and": "&",
    "or": "|",
    "xor": "^",
    "add": "+",
    "subtract": "-",
    "equal": "==",
    "less": "<",
    "left": "<<",
    "right": ">>",
}

# The expressions that are in local variables at some point, and those variables.
Scope = dict[Expression, str]


def number(value: int, width: int = 64) -> str:
    return f"{width}'h{value:x}"


def placed(text: str, target: Field) -> str:
    return f"(64'({{{text}}}) << {target.shift})"


class Function:
    """Operands always have equal widths and no sign, so Verilog's rules never widen anything."""

    def __init__(self, place_of: Callable[[str], tuple[str, int]], memory_of: Callable[[str], str]) -> None:
        self._place_of = place_of  # Gives the word that holds a variable, and the variable's lowest bit there.
        self._memory_of = memory_of
        self._locals: dict[int, list[str]] = {}
        self._count = 0
        self.lines: list[str] = []

    def local(self, width: int, name: str = "") -> str:
        self._count += 1
        self._locals.setdefault(width, []).append(name or f"t{self._count}")
        return self._locals[width][-1]

    def texts(self, values: Sequence[Expression], scope: Scope) -> list[str]:
        """What the values share is worked out once, in lines that are added now."""
        nodes = walk(values, scope.__contains__)
        uses = Counter([*values, *(operand for node in nodes for operand in node.operands)])
        for node in nodes:
            if uses[node] > 1 and node.operands and not (node.kind == "slice" and not node.operands[0].operands):
                name = self.local(node.width)
                self.lines.append(f"{name} = {self._text(node, scope)};")
                scope[node] = name
        return [self._text(value, scope) for value in values]

    def declaration(self, name: str, arguments: Sequence[str]) -> list[str]:
        """It is public, which makes it a method of the verilated class, with its locals in registers."""
        return [
            f"function [31:0] {name}({', '.join(arguments)});",
            "/* verilator public */",
            *(f"logic [{width - 1}:0] {', '.join(names)};" for width, names in self._locals.items()),
            *self.lines,
            "endfunction",
        ]

    def _text(self, node: Expression, scope: Scope) -> str:
        if node in scope:
            return scope[node]
        whole, low = (node.operands[0], node.detail) if node.kind == "slice" else (node, 0)
        if whole.kind == "variable":
            word, shift = self._place_of(whole.detail)
            return f"{word}[{shift + low} +: {node.width}]"
        operands = [self._text(operand, scope) for operand in node.operands]
        match node.kind:
            case "constant":
                return number(node.detail, node.width)
            case "slice":
                return f"{node.width}'({operands[0]} >> {low})"
            case "join":
                runs = ((text, len(list(run))) for text, run in groupby(reversed(operands)))
                return "{" + ", ".join(text if times == 1 else f"{{{times}{{{text}}}}}" for text, times in runs) + "}"
            case "not":
                return f"(~{operands[0]})"
            case "choose":
                return "({} ? {} : {})".format(*operands)
            case "read":
                return f"{self._memory_of(node.detail)}[{operands[0]}]"
        return f"({operands[0]} {SIGNS[node.kind]} {operands[1]})"
