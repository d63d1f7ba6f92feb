"""The order in which SymPy numbers the roots above the real axis, without its slow isolation.

It halves the rectangle [-B, B] x [0, B] across its longer side, or else across its height, until
each part holds one root. A root on a vertical cut goes to the right. The parts are then sorted by
their lower left corners.
"""

from collections.abc import Sequence

from flint import acb, fmpq, fmpz_poly

from rur._points.balls import ends

# The versions that are known to number in this way.
KNOWN_VERSIONS = ("1.13.", "1.14.")


def sympy_order(f: fmpz_poly, scale: int, balls: Sequence[acb]) -> list[int] | None:
    """The places of the balls in that order, or None if one of them lies across a cut.

    Each is `scale` times a root of f, and together they are all those above the real axis.
    """
    bound = 2 * scale * fmpq(max(map(abs, f.coeffs())), abs(f.leading_coefficient()))
    spans = [(ends(z.real), ends(z.imag)) for z in balls]
    corners = {}
    pending = [(list(range(len(balls))), [-bound, fmpq(0)], [2 * bound, bound])]
    while pending:
        places, corner, sides = pending.pop()
        if len(places) <= 1:
            corners.update(dict.fromkeys(places, corner))
            continue
        axis = 0 if sides[0] > sides[1] else 1
        sides, middle = sides.copy(), corner.copy()
        sides[axis] /= 2
        middle[axis] += sides[axis]
        cut = middle[axis]
        before = [i for i in places if spans[i][axis][1] < cut]
        after = [i for i in places if (low := spans[i][axis][0]) > cut or (low == cut and not axis)]
        if len(before) + len(after) < len(places):
            return None
        pending += (before, corner, sides), (after, middle, sides)
    return sorted(corners, key=corners.__getitem__)
