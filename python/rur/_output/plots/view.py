"""Checking a request for a plot, before any work is done."""

from rur._errors import InputError
from rur._input import listing
from rur._model import Rewritten
from rur._output import extras


def choose_view(problem: Rewritten, names: tuple[str, ...]) -> tuple[str, ...]:
    """Two unknowns for the real plane, or one for its complex plane. By default, the first."""
    if problem.characteristic:
        raise InputError(
            f"plots are of real or complex points, not of GF({problem.characteristic})"
        )
    for name in names:
        if name not in problem.variables:
            raise InputError(f"cannot plot {name!r}: the unknowns are {listing(problem.variables)}")
    if len(names) > 2 or len(set(names)) < len(names):
        raise InputError("a plot shows two different unknowns, or the complex plane of one")
    extras.require("matplotlib", "plot", "plotting")
    return names or problem.variables[:2]
