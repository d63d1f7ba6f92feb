"""Two conics in a running interpreter, beside SymPy."""

from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from statistics import median
from timeit import repeat

import rur
from bench.errors import RunError
from bench.report import RATIO, Column, Table
from bench.settings import Settings

CONICS = (
    ("x^2 + y^2 - 25", "x*y - 12"),
    ("x^2 + 2*x - x*y + 2*y - 6", "3*x^2 - 5*x + 5 + x*y - 2*y"),
    ("x^2 + 4*y^2 - 4", "x^2 - y^2 - 1"),
)
EQUATIONS = Column("equations", 54, numeric=False)
OURS, THEIRS = Column("rur ms"), Column("SymPy ms")


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    """Medians. We start from text and end with real points; SymPy starts from its expressions."""
    table = Table([EQUATIONS, OURS, THEIRS, RATIO])
    table.print_header()
    for equations in CONICS:
        ours, theirs = _race(equations, 30 * settings.repeat)
        cells = {OURS: ours, THEIRS: theirs, RATIO: theirs / ours}
        table.print_row(
            {EQUATIONS: ", ".join(equations)} | {c: f"{x:.2f}" for c, x in cells.items()}
        )
    return True


def _race(equations: Sequence[str], tries: int) -> tuple[float, float]:
    sympy = import_module("sympy")
    expressions = [sympy.sympify(equation) for equation in equations]
    real = [point for point in sympy.solve(expressions) if all(x.is_real for x in point.values())]
    if len(real) != len(rur.solve(equations).real()):
        raise RunError(f"SymPy finds {len(real)} real points on {equations}")

    def milliseconds(call: Callable[[], object]) -> float:
        return 1000 * median(repeat(call, number=1, repeat=tries))

    ours = milliseconds(lambda: rur.solve(equations).real())
    return ours, milliseconds(lambda: sympy.solve(expressions))
