"""The proof that approximations isolate the roots, and their refinement in ball arithmetic.

Both come from one identity: f'(z) / f(z) is the sum of 1 / (z - r) over the n roots r.
"""

from flint import acb, arb, ctx, fmpz_poly

from rur._points.balls import magnitude
from rur._points.complex_roots.centring import centred
from rur._points.complex_roots.evaluation import Evaluator

# Bits beyond what a step needs in theory, to absorb the few roundings in it.
_GUARD = 16


def isolate(f: fmpz_poly, points: list[acb]) -> "list[IsolatedRoot] | None":
    """The roots on and above the real axis, or None if these exact points do not isolate them.

    Some root lies within n |f(z) / f'(z)| of any z. If n such discs are disjoint, each holds
    exactly one, which is real if the disc is symmetric about the real axis.
    """
    with ctx.workprec(64):
        # A point off the axis is at least half its gap away from it, as its conjugate is a root.
        pairs = list(zip(points, _gaps(points), strict=True))
        real = [acb(z.real) for z, gap in pairs if 4 * abs(z.imag) < gap]
        upper = [z for z, gap in pairs if 4 * z.imag > gap]
        if len(real) + 2 * len(upper) != f.degree():
            return None
        centres = sorted(real + upper, key=lambda z: (z.real, z.imag))
        gaps = _gaps(centres + [z.conjugate(exact=True) for z in upper])
        evaluator = centred(f)
        roots = [IsolatedRoot(evaluator, z, gap) for z, gap in zip(centres, gaps, strict=False)]
        return roots if all(root.is_alone() for root in roots) else None


class IsolatedRoot:
    """The root near a centre that is at least `gap` from 0 and from all other centres."""

    def __init__(self, f: Evaluator, centre: acb, gap: arb) -> None:
        self.is_real = centre.imag.is_zero()
        self._f, self._gap, self._ball = f, gap, centre
        self.loss = 0  # the bits that cancel in f' here

    def is_alone(self) -> bool:
        """Whether a root is within gap / 8 of the centre. No ball is valid until all roots say so.

        All other roots are then more than gap / 2 from any point within gap / 4 of the centre.
        """
        centre = self._ball
        slope, self.loss = self._f.derivative(centre, 64, self.loss)
        value, _ = self._f(centre, 64, self.loss + 64)
        if not 8 * self._f.f.degree() * abs(value) < self._gap * abs(slope):
            return False
        self._ball = self._newton(centre, value, slope, 64)
        return True

    def enclosure(self, bits: int) -> acb:
        """A ball of at least this relative accuracy."""
        while (accuracy := self._ball.rel_accuracy_bits()) < bits:
            # A step doubles the accuracy, less these bits. Plan the steps so that none is wasted.
            crowding = magnitude(self._ball) - magnitude(self._gap)
            slack = crowding + self._f.f.degree().bit_length() + 8
            goal = bits
            while goal > max(2 * accuracy - slack, accuracy + _GUARD, slack + _GUARD):
                goal = (goal + slack + 1) // 2
            self._refine(accuracy, max(goal - accuracy, 0) + _GUARD)
        return self._ball

    def _refine(self, accuracy: int, gain: int) -> None:
        accuracy = max(accuracy, 0)
        with ctx.workprec(accuracy + _GUARD):
            z = (+self._ball.mid()).mid()
        slope, self.loss = self._f.derivative(z, gain, self.loss)
        value, _ = self._f(z, gain, self.loss + accuracy + _GUARD)
        self._ball = self._newton(z, value, slope, gain)

    def _newton(self, z: acb, value: acb, slope: acb, gain: int) -> acb:
        """The root is z - f / (f' - f s), where s sums 1 / (z - r) over the other roots."""
        if value.is_zero():
            return z
        with ctx.workprec(gain):
            bound = arb(0, (2 * (self._f.f.degree() - 1) / self._gap).upper())
            step = value / (slope - value * acb(bound, 0 if self.is_real else bound))
        with ctx.workprec(max(magnitude(z) - magnitude(step), 0) + gain):
            return z - step


def _gaps(points: list[acb]) -> list[arb]:
    """For each exact point, a lower bound on its distance to the others and to 0."""
    parts = [z.real for z in points]
    order = sorted(range(len(points)), key=parts.__getitem__)
    gaps = [z.abs_lower() for z in points]
    for rank, i in enumerate(order):
        for side in (order[rank + 1 :], reversed(order[:rank])):
            for j in side:
                if abs(parts[i] - parts[j]) >= gaps[i]:
                    break
                gaps[i] = min(gaps[i], (points[i] - points[j]).abs_lower())
    return gaps
