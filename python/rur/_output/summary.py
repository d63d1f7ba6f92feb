"""The short answer."""

from rur._engine import Outcome
from rur._system import System


def summary(system: System, outcome: Outcome) -> list[str]:
    field = f"GF({system.characteristic})" if system.characteristic else "Q"
    lines = [f"Unknowns: {', '.join(system.variables)}, over {field}", count(outcome)]
    return [*lines, f"Note: {outcome.note}"] if outcome.note else lines


def count(outcome: Outcome) -> str:
    if outcome.dimension < 0:
        return "No solution"
    if outcome.dimension > 0:
        return f"Infinitely many solutions, of dimension {outcome.dimension}"
    return f"Solutions: {outcome.distinct} ({outcome.degree} with multiplicity)"
