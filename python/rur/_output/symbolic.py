"""Points as exact SymPy numbers.

A coordinate is a root of its minimal polynomial, and `CRootOf` needs that root's index. Real roots
are numbered from left to right. The order of the others depends on how SymPy isolates them, which
`numbering` retraces. Where that is in doubt, we ask SymPy where each one lies.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import count
from typing import Any

import sympy
from flint import acb, arb, fmpq, fmpz, fmpz_poly

from rur._output.numbering import KNOWN_VERSIONS, sympy_order
from rur._output.radicals import closed_forms
from rur._points.balls import magnitude, short_fraction, working_precision
from rur._points.complex_roots import ComplexRoots
from rur._points.families.arcs import Arc
from rur._points.families.family import Solution
from rur._points.point import AnyPoint, arcs, exact_coordinates, solution_of

_BITS = 64
_TURN_BITS = 16  # of the denominator of a multiple of pi that is looked for


def exact_points(
    keys: Sequence[object], points: Sequence[AnyPoint], radicals: bool
) -> list[dict[Any, Any]]:
    roots_of = cache(partial(_Roots, radicals=radicals))

    def number(solution: Solution, place: int) -> Any:
        f = solution.family.minimal_polynomial(solution.number, place)
        balls = (acb(solution.box(_BITS << doublings)[place]) for doublings in count())
        return roots_of(tuple(f.coeffs())).identify(balls)

    def values(point: AnyPoint) -> list[Any]:
        if exact := exact_coordinates(point):
            return [_rational(x if isinstance(x, fmpq) else fmpq(int(x))) for x in exact]
        solution, angles = solution_of(point), arcs(point)
        return [
            _angle(angles[place], number) if place in angles else number(solution, place)
            for place in range(len(point))
        ]

    return [dict(zip(keys, values(point), strict=True)) for point in points]


def _angle(arc: Arc, number: Callable[[Solution, int], Any]) -> Any:
    """A multiple of pi if it is a simple one, and else in arccosines."""
    with working_precision(2 * _BITS):
        turns = (
            short_fraction(arc.ball(2 * _BITS) / arb.pi(), _TURN_BITS) if arc.weights else arc.phase
        )
    if turns is not None and arc.shifted(-turns).is_zero():
        return _rational(turns) * sympy.pi
    terms = (
        _rational(w) * sympy.acos(number(*cosine), evaluate=False)
        for cosine, w in arc.weights.items()
    )
    return sympy.Add(*terms, _rational(arc.phase) * sympy.pi)


def _rational(x: fmpq) -> Any:
    return sympy.Rational(int(x.p), int(x.q))


class _Roots:
    """Those of an irreducible polynomial, in disjoint balls, with the real ones first."""

    def __init__(self, coefficients: tuple[fmpz, ...], radicals: bool) -> None:
        self._wants_radicals = radicals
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
        if self._wants_radicals and place in self._closed_forms:
            return self._closed_forms[place]
        index = place if place < self._real_count else self._nonreal_indices[place]
        return sympy.CRootOf(self._poly, index)

    def _place(self, approximations: Iterator[acb]) -> int:
        meetings = ([i for i, b in enumerate(self._balls) if b.overlaps(z)] for z in approximations)
        return next(places[0] for places in meetings if len(places) == 1)

    @cached_property
    def _closed_forms(self) -> dict[int, Any]:
        """By place. A real root is not written with I, as Cardano's formula would have it."""
        found = {}
        for root in closed_forms(self._poly):
            place = self._place(_enclosures(root))
            if place >= self._real_count or not root.has(sympy.I):
                found[place] = root
        return found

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


def _enclosures(number: Any) -> Iterator[acb]:
    """Ever smaller balls, as far as SymPy's count of correct digits can be trusted."""
    for doublings in count():
        bits = _BITS << doublings
        parts = map(sympy.Rational, number.evalf(bits // 2, maxn=4 * bits).as_real_imag())
        with working_precision(2 * bits):
            z = acb(*(fmpq(part.p, part.q) for part in parts))
            slack = arb(0, (1, magnitude(z) - bits))
            ball = z + acb(slack, slack)
        yield ball
