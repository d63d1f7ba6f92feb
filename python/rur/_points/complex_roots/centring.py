"""The choice of the point about which a polynomial is expanded.

Where the roots crowd around a point other than 0, expanding there gives far better starting points,
and far less cancels in each value.
"""

import statistics

from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz_poly

from rur._points.balls import magnitude
from rur._points.complex_roots import dyadic
from rur._points.complex_roots.evaluation import Evaluator
from rur._points.complex_roots.polygon import around_all


def centred(f: fmpz_poly) -> Evaluator:
    """f about the mean of its roots if that draws them in, and else about 0."""
    best, degree = Evaluator(f), f.degree()
    circles, mean = around_all(best), fmpq(-f[degree - 1], degree * f[degree])
    median = statistics.median(log for log, count in circles.rings for _ in range(count))
    if degree == 1 or mean == 0 or abs(dyadic.log2(acb(mean)) - median) > 1:
        return best

    # Each bit of the centre adds `degree` bits to the coefficients, so start with few.
    scale, bits = circles.scale, 8
    while True:
        with ctx.workprec(bits):
            centre = arb(mean).mid()
        shifted = Evaluator(f, centre, fmpq_poly(f)(fmpq_poly([centre.fmpq(), 1])))
        if (new_scale := around_all(shifted).scale) >= scale - 1:
            return best
        if new_scale > magnitude(centre) - bits + degree.bit_length() + 1:
            return shifted  # the rounding of the centre is not what makes the radius
        best, scale, bits = shifted, new_scale, 2 * bits
