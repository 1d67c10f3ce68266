"""Prints Markdown tables whose last column says whether a row's target is met."""


class Table:
    def __init__(self, *columns: str) -> None:
        self.heading = f"\n| {' | '.join(columns)} | |\n{'|---' * (len(columns) + 1)}|\n"

    def row(self, *cells: str, met: bool | None = None) -> None:
        verdict = "" if met is None else "met" if met else "MISSED"
        print(f"{self.heading}| {' | '.join(cells)} | {verdict} |", flush=True)
        self.heading = ""


def times(speed: float) -> str:
    return f"{speed:.3g} ×"
