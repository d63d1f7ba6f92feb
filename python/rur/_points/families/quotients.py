"""The coordinates at balls around roots of f, by evaluating the representation as it stands."""

from collections.abc import Callable, Mapping, Sequence
from math import isqrt
from typing import Any, TypeVar

from flint import acb, acb_mat, acb_poly, arb, fmpz_poly

from rur._model import Representation
from rur._points.balls import working_precision

Ball = TypeVar("Ball", bound=arb | acb)

# Covers the rounding errors, and the little that cancels in a small problem.
_GUARD_BITS = 24
# Up to this degree, Horner's rule is done before the matrix of blocks is made.
_HORNER_DEGREE = 32


def coordinates(
    rur: Representation[fmpz_poly],
    zeros: frozenset[int],
    root: Callable[[int, int], Ball],
    guesses: Mapping[int, int],
    bits: int,
) -> list[tuple[Ball, ...]]:
    """The coordinates at some roots, to a relative accuracy. Only those in `zeros` are zero.

    `root` takes an index and a number of bits. `guesses` has the indices, each with about the bits
    that cancel in the derivative there.
    """
    numerators = [fmpz_poly() if i in zeros else g for i, g in enumerate(rur.numerators)]
    evaluate = _evaluator([rur.f.derivative(), *numerators])
    points = []
    excess = 0  # of the bits that cancel over their guess, which varies little from root to root
    for index, guess in guesses.items():
        while True:
            with working_precision(precision := bits + guess + excess + _GUARD_BITS):
                slope, *values = evaluate(root(index, precision))
                pairs = zip(values, rur.denominators, strict=True)
                point = tuple([value / (slope * d) for value, d in pairs])
            if (accuracy := min([x.rel_accuracy_bits() for x in point])) >= bits:
                break
            excess += _GUARD_BITS + (bits - accuracy if accuracy > 0 else precision)
        excess = max(excess - max(accuracy - bits - 2 * _GUARD_BITS, 0), 0)
        points.append(point)
    return points


def _evaluator(polynomials: Sequence[fmpz_poly]) -> Callable[[Any], list[Any]]:
    """Evaluates all the polynomials at a ball. They share its powers, one block's worth."""
    length = max(map(len, polynomials))
    if length <= _HORNER_DEGREE:
        return lambda z: [polynomial(z) for polynomial in polynomials]
    width = min(isqrt(length * len(polynomials)), length)
    count = -(-length // width)
    entries = [acb(polynomial[j]) for polynomial in polynomials for j in range(count * width)]
    blocks = acb_mat(len(polynomials) * count, width, entries)

    def evaluate(z: arb | acb) -> list[arb] | list[acb]:
        powers = [acb(1), acb(z)]
        for j in range(2, width + 1):
            powers.append(powers[j // 2] * powers[j - j // 2])  # a short chain keeps balls tight
        stride = powers.pop()
        sums = (blocks * acb_mat(width, 1, powers)).entries()
        values = [acb_poly(sums[i : i + count])(stride) for i in range(0, len(sums), count)]
        return [value.real for value in values] if isinstance(z, arb) else values

    return evaluate
