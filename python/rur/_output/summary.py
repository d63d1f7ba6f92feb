"""The short answer, for a terminal."""

from rur._solutions import Solutions, note


def summary(solutions: Solutions) -> str:
    field = f"GF({solutions.characteristic})" if solutions.characteristic else "Q"
    lines = [f"Unknowns: {', '.join(solutions.variables)}, over {field}"]
    if solutions.dimension < 0:
        lines.append("No solution")
    elif solutions.dimension > 0:
        lines.append(f"Infinitely many solutions, of dimension {solutions.dimension}")
    else:
        lines.append(f"Solutions: {solutions.distinct} ({solutions.degree} with multiplicity)")
    if reason := note(solutions):
        lines.append(f"Note: {reason}")
    return "\n".join(lines) + "\n"
