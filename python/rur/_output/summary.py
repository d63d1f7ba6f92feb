"""The short answer."""

from rur._model import Guarantee, Outcome, System


def summary(system: System, outcome: Outcome, guarantee: Guarantee) -> list[str]:
    field = f"GF({system.characteristic})" if system.characteristic else "Q"
    lines = [f"Unknowns: {', '.join(system.variables)}, over {field}", count(outcome)]
    if outcome.note:
        lines.append(f"Note: {outcome.note}")
    if guarantee.reasons:
        claims = f"Sound: {guarantee.sound}", f"Complete: {guarantee.complete}"
        lines += [f"{claim} ({why})" for claim, why in zip(claims, guarantee.reasons, strict=True)]
    return lines


def count(outcome: Outcome) -> str:
    if outcome.dimension < 0:
        return "No solution"
    if outcome.dimension > 0:
        return f"Infinitely many solutions, of dimension {outcome.dimension}"
    return f"Solutions: {outcome.distinct} ({outcome.degree} with multiplicity)"
