"""Points as exact SymPy numbers.

A coordinate is a root of its minimal polynomial, and `CRootOf` needs that root's index. Real roots
are numbered from left to right. The order of the others depends on how SymPy isolates them, which
`numbering` retraces. Where that is in doubt, we ask SymPy where each one lies.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from itertools import count
from typing import Any

import sympy
from flint import acb, arb, fmpq, fmpz, fmpz_poly

from rur._output.numbering import KNOWN_VERSIONS, sympy_order
from rur._points.balls import magnitude, working_precision
from rur._points.complex_roots import ComplexRoots
from rur._points.point import AnyPoint, enclosures, exact_coordinates

_BITS = 64


def exact_points(
    variables: Sequence[str], keys: Sequence[object], points: Sequence[AnyPoint]
) -> list[dict[Any, Any]]:
    roots_of = cache(_Roots)
    return [dict(zip(keys, _values(p, variables, roots_of), strict=True)) for p in points]


class _Roots:
    """Those of an irreducible polynomial, in disjoint balls, with the real ones first."""

    def __init__(self, coefficients: tuple[fmpz, ...]) -> None:
        self._poly = sympy.PurePoly([int(c) for c in reversed(coefficients)], sympy.Symbol("x"))
        with working_precision(_BITS):
            balls = ComplexRoots(fmpz_poly(list(coefficients))).enclosures(_BITS)
        real = sorted((z for z in balls if z.imag.is_zero()), key=lambda z: z.real.mid())
        # A root above the axis is followed by its conjugate.
        self._balls = real + [z for z in balls if not z.imag.is_zero()]
        self._real_count, self._is_even = len(real), not any(coefficients[1::2])

    def identify(self, approximations: Iterator[acb]) -> Any:
        """The root that these ever smaller balls hold."""
        place = self._place(approximations)
        index = place if place < self._real_count else self._nonreal_indices[place]
        return sympy.CRootOf(self._poly, index)

    def _place(self, approximations: Iterator[acb]) -> int:
        meetings = ([i for i, b in enumerate(self._balls) if b.overlaps(z)] for z in approximations)
        return next(places[0] for places in meetings if len(places) == 1)

    @cached_property
    def _nonreal_indices(self) -> dict[int, int]:
        indices = range(self._real_count, len(self._balls))
        if (order := self._upper_order()) is None:
            return {self._place(self._sympy_enclosures(index)): index for index in indices}
        # SymPy puts the conjugate first.
        places = [self._real_count + 2 * k + is_below for k in order for is_below in (1, 0)]
        return dict(zip(places, indices, strict=True))

    def _upper_order(self) -> list[int] | None:
        if not sympy.__version__.startswith(KNOWN_VERSIONS):
            return None
        scale, root = sympy.CRootOf(self._poly, 0).as_coeff_Mul()
        reduced = fmpz_poly([int(c) for c in reversed(root.poly.all_coeffs())])
        upper = self._balls[self._real_count :: 2]
        balls = [acb(0, z.imag) if self._is_imaginary(z) else z for z in upper]
        return sympy_order(reduced, int(scale), balls)

    def _is_imaginary(self, z: acb) -> bool:
        """Whether the root is its own mirror image in the imaginary axis, the first cut."""
        if not (self._is_even and z.real.contains(0)):
            return False
        mirrored = z.conjugate(exact=True).neg(exact=True)
        return sum(map(mirrored.overlaps, self._balls)) == 1

    def _sympy_enclosures(self, index: int) -> Iterator[acb]:
        """SymPy bisects slowly, so each of these asks for only one more bit."""
        scale, root = sympy.CRootOf(self._poly, index).as_coeff_Mul()
        top = max(map(magnitude, self._balls))
        for bits in count():
            radius = sympy.Integer(2) ** (top - bits)
            centre = scale * root.eval_rational(radius / scale, radius / scale)
            with working_precision(_BITS + bits):
                parts = (fmpq(part.p, part.q) for part in centre.as_real_imag())
                ball = acb(*(arb(part) + arb(0, (1, top - bits)) for part in parts))
            yield ball


def _values(
    point: AnyPoint, variables: Sequence[str], roots_of: Callable[[tuple[fmpz, ...]], _Roots]
) -> list[Any]:
    if exact := exact_coordinates(point):
        return [
            sympy.Rational(int(x.p), int(x.q)) if isinstance(x, fmpq) else sympy.Integer(int(x))
            for x in exact
        ]
    return [
        roots_of(tuple(point.minimal_polynomial(name).coeffs())).identify(enclosures(point, name))
        for name in variables
    ]
