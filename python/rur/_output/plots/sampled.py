"""The curves of equations with roots, angles or constants, from their values on a grid."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from rur._model import Problem
from rur._model.atoms import Abs, Cosine, Root
from rur._model.rewritten import Angle
from rur._output.plots.curves import Floats, Span, Trace, window
from rur._points.conditions import Evaluation, Undefined


def curves(
    problem: Problem, angles: Mapping[int, Angle], anchors: Sequence[Sequence[float]]
) -> tuple[list[Span], list[Trace]]:
    """A window with the origin and these values, or a whole period, and what is in it."""
    spans = window([], [[0.0, *values] for values in anchors])
    widest = max((span.radius for i, span in enumerate(spans) if i not in angles), default=1)
    spans = [
        Span(0.0, np.pi * angles[i].reach)
        if i in angles
        else Span(span.centre, max(span.radius, widest / 1.5) * 1.5)
        for i, span in enumerate(spans)
    ]
    with np.errstate(all="ignore"):
        values = _values(problem, *np.meshgrid(*(span.samples() for span in spans), indexing="ij"))
        return spans, [(None, [_at(f, values)]) for f in problem.polynomials]


def _values(problem: Problem, *unknowns: Floats) -> list[Any]:
    """Those of the atoms too. Where one has no real value, it is NaN."""
    atoms, values = problem.atoms, list[Any](unknowns)
    constants = Evaluation(atoms)
    for place, atom in atoms.by_place.items():
        if atoms.is_constant(place):
            values.append(_real_constant(constants, place))
        elif isinstance(atom, Cosine):
            angle = sum(float(weight) * values[x] for x, weight in atom.weights)
            values.append(np.cos(angle + np.pi * float(atom.phase)))
        elif isinstance(atom, Abs | Root):
            x = _at(atom.numerator, values) / _at(atom.denominator, values)
            if isinstance(atom, Root):
                sign = np.sign(x) if atom.branch == "real" else np.where(x < 0, np.nan, 1)
                values.append(sign * np.abs(x) ** (1 / atom.order))
            else:
                values.append(np.abs(x))
    return values


def _real_constant(constants: Evaluation, place: int) -> float:
    try:
        constants.settle([place])
    except Undefined:
        return np.nan
    z = constants.value(place, 64)
    return float(z.real) if z.imag.is_zero() else np.nan


def _at(f: fmpq_mpoly | fmpz_mpoly, values: Sequence[Any]) -> Floats:
    """A polynomial with integer coefficients is scaled to fit doubles."""
    scale = max(map(abs, f.coeffs())) if isinstance(f, fmpz_mpoly) else 1
    total: Floats = np.zeros_like(values[0])
    for exponents, c in f.terms():
        powers = (x ** int(e) for x, e in zip(values, exponents, strict=False) if e)
        total = total + math.prod(powers, start=float(fmpq(c) / scale))
    return total
