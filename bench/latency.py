"""Two conics in a running interpreter, beside SymPy or another version of rur."""

import json
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from math import dist
from pathlib import Path
from statistics import median

from bench import calls
from bench.errors import DisagreementError
from bench.process import output_of
from bench.report import RATIO, Column, Table, summarize_ratios
from bench.settings import Settings

CONICS = (
    "x^2 + y^2 - 25, x*y - 12",
    "x^2 + 2*x - x*y + 2*y - 6, 3*x^2 - 5*x + 5 + x*y - 2*y",
    "x^2 + 4*y^2 - 4, x^2 - y^2 - 1",
)
TRIES = 30  # in each process
EQUATIONS, OURS = Column("equations", 54, numeric=False), Column("rur ms")
_PYTHON = (sys.executable, "-P")


@dataclass(frozen=True)
class Timing:
    """What one process found for one system."""

    points: list[list[float]]
    seconds: list[float]


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    """Each solver has an interpreter of its own, and they take turns."""
    if base := settings.base:
        print(f"- Peer: {base.describe()}")
    name, python, solver = (base.name, base.python, "rur") if base else ("SymPy", _PYTHON, "sympy")
    print(f"- Medians of {TRIES * settings.repeat} calls. A ratio is {name}'s time over ours.")
    our_rounds, their_rounds = [], []
    for _ in range(settings.repeat):
        our_rounds.append(_round("rur", _PYTHON, "rur"))
        their_rounds.append(_round(name, python, solver))

    their_column = Column(f"{name} ms")
    table = Table([EQUATIONS, OURS, their_column, RATIO])
    table.print_header()
    ratios = []
    for system in CONICS:
        if not same_points(our_rounds[0][system].points, their_rounds[0][system].points):
            raise DisagreementError(f"{name} finds other real points on {system}")
        ours, theirs = (
            1000 * median(seconds for timings in rounds for seconds in timings[system].seconds)
            for rounds in (our_rounds, their_rounds)
        )
        ratios.append((system, theirs / ours))
        cells = {OURS: ours, their_column: theirs, RATIO: theirs / ours}
        table.print_row({EQUATIONS: system} | {c: f"{x:.2f}" for c, x in cells.items()})
    print("\n" + summarize_ratios(ratios))
    return True


def same_points(ours: list[list[float]], theirs: list[list[float]]) -> bool:
    """In any order, and up to rounding: the conics' points are of moderate size, and far apart."""
    return len(ours) == len(theirs) and all(any(dist(p, q) < 1e-9 for p in ours) for q in theirs)


def _round(name: str, python: Sequence[str], solver: str) -> dict[str, Timing]:
    text = output_of(name, [*python, calls.__file__, solver, str(TRIES), *CONICS])
    return {system: Timing(**t) for system, t in zip(CONICS, json.loads(text), strict=True)}
