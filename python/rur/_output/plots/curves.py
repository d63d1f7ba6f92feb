"""Plane curves in floating point: where to look at them, and their values on a grid."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, cast

import numpy as np
from flint import acb, fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz_mpoly
from numpy.typing import NDArray

from rur._points.balls import working_precision

Floats = NDArray[np.float64]
Trace = tuple[str | None, Iterable[Floats]]  # a label, and grids whose signs change on the curve

_MARGIN = 1.6  # the window, over what it must show
_REACH = 20  # how far it may grow to show the shape of the curves, over the spread of the points
_RESOLUTION = 1e-10  # of its distance from 0: doubles cannot divide a narrower one into pixels
_EXACT_DEGREE = 60  # above this, a change of origin or a search for roots is too slow for a picture
# An even number, so that no sample lies on an axis of symmetry.
_STEPS = np.linspace(-1, 1, 600)


class Span(NamedTuple):
    """One side of a window."""

    centre: float
    radius: float

    @classmethod
    def of(cls, values: Sequence[float]) -> "Span":
        low, high = min(values, default=0.0), max(values, default=0.0)
        return cls(low / 2 + high / 2, high / 2 - low / 2)

    def samples(self) -> Floats:
        return self.centre + self.radius * _STEPS


def window(curves: Sequence[fmpz_mpoly], anchors: Sequence[Sequence[float]]) -> list[Span]:
    """Around some values of each unknown, and the nearby places where curves cross their middle."""
    tight = [Span.of(values) for values in anchors]
    spread, spans = max(span.radius for span in tight), []
    for axis, values in enumerate(anchors):
        crossings = (t for f in curves for t in _crossings(f, axis, tight[1 - axis].centre))
        reach = _REACH * (tight[axis].radius or spread) or 1e300
        spans.append(
            Span.of([*values, *(t for t in crossings if abs(t - tight[axis].centre) < reach)])
        )
    widest = max(span.radius for span in spans) or max(abs(span.centre) for span in spans) or 1.0
    return [Span(c, _MARGIN * max(r or widest, _RESOLUTION * abs(c))) for c, r in spans]


def grids(f: fmpz_mpoly, spans: Sequence[Span]) -> Iterator[Floats]:
    """Values whose changes of sign trace the curve, with the first unknown down the rows.

    A square would not change sign, so each squarefree factor has its own grid.
    """
    ring = fmpq_mpoly_ctx.get(("x", 2), "degrevlex")
    for factor, _ in f.factor_squarefree()[1]:
        # In the window's own coordinates, little cancels however far from 0 it is.
        movable = factor.total_degree() <= _EXACT_DEGREE
        frames = spans if movable else [Span(0.0, abs(c) + r) for c, r in spans]
        images = (_exact(c) + _exact(r) * u for (c, r), u in zip(frames, ring.gens(), strict=True))
        terms = list(fmpq_mpoly(factor, ring).compose(*images).terms())
        largest = max(abs(c) for _, c in terms)
        powers = np.array([[int(e) for e in exponents] for exponents, _ in terms])
        rows, columns = (
            ((span.samples() - frame.centre) / frame.radius)[:, None] ** exponents
            for span, frame, exponents in zip(spans, frames, powers.T, strict=True)
        )
        with np.errstate(all="ignore"):  # Apple's BLAS sets the error flags without cause
            values = rows * [float(c / largest) for _, c in terms] @ columns.T
        yield values


def _crossings(f: fmpz_mpoly, axis: int, level: float) -> list[float]:
    """Where the curve meets the line along this axis on which the other unknown is `level`."""
    if f.total_degree() > _EXACT_DEGREE:
        return []
    section = fmpq_poly()
    for exponents, c in f.terms():
        section += fmpq_poly([c * _exact(level) ** exponents[1 - axis]]).left_shift(exponents[axis])
    with working_precision(53):
        roots = cast("list[tuple[acb, int]]", section.complex_roots())
    return [float(z.real) for z, _ in roots if z.imag.is_zero()]


def _exact(x: float) -> fmpq:
    return fmpq(*x.as_integer_ratio())
