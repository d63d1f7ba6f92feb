"""One real root: refining it, and evaluating polynomials at it."""

from flint import arb

from rur._points.balls import magnitude, working_precision
from rur._points.real_roots.models import Model, Models
from rur._points.real_roots.patches import Patch

# Moving a polynomial to a patch's halves costs as much as evaluating it dozens of times, and makes
# each later evaluation cheaper. It stops paying at about this many roots.
_ROOTS_PER_ANCHOR = 64
# Covers the rounding errors of a model or an evaluation, which grow with the degree.
_GUARD_BITS = 32


class RealRoot:
    """The one root on a patch, its *leaf*, as a ball in the chart's coordinate x.

    Polynomials are evaluated on its *anchor*, a larger patch that it shares with its neighbours.
    """

    def __init__(self, f: Models, leaf: Patch, model: Model) -> None:
        self._f, self._leaf, self._anchor = f, leaf, _anchor(leaf)
        self.chart = leaf.chart
        self._decay = f.decay(leaf.chart, (leaf.index + 1) / (1 << leaf.depth))
        self._rises = model.p[0] < 0
        self._low, self._high = leaf.ends()
        with working_precision(leaf.depth + _GUARD_BITS):
            self._x = self._low.union(self._high)
        # Derivatives are in x. `_curvature` bounds the second on the leaf.
        bend = sum(map(abs, model.p.derivative().derivative().coeffs()), model.error * f.degree**2)
        self._curvature = arb(0, (bend, model.unit + 2 * leaf.depth))
        self._slope_bits = model.bits + model.unit + leaf.depth  # an estimate
        self._iterate(leaf, model, leaf.depth + model.bits - _GUARD_BITS)

    @property
    def cancellation(self) -> int:
        """About how many bits cancel in the derivative here. Numerators lose as many."""
        return max(self._f.height(self.chart) - self._slope_bits, 0)

    def enclosure(self, bits: int) -> arb:
        """The root, with at least this relative accuracy."""
        self._refine(bits + 4)
        with working_precision(bits + _GUARD_BITS):
            return self.chart.to_line(self._x)

    def value(self, polynomial: Models, unit: int) -> arb:
        """The value of the polynomial's models at the root, with an error of about 2^unit."""
        model = polynomial.on(self._anchor, unit - _GUARD_BITS)
        bits = max(self._height(self._anchor, model) - unit, 0) + self._anchor.depth + _GUARD_BITS
        if self._accuracy < bits:
            self._refine(bits + _GUARD_BITS)  # enough for the next polynomial too
        with working_precision(bits):
            return model(self._anchor.local(self._x))

    @property
    def _accuracy(self) -> int:
        return self._x.rel_accuracy_bits()

    def _height(self, patch: Patch, model: Model) -> int:
        """About the bits of a model's largest term at the root."""
        return model.bits + model.unit - (0 if patch.parent else self._decay)

    def _refine(self, bits: int) -> None:
        guard = _GUARD_BITS
        while self._accuracy < bits:
            model = self._f.on(self._anchor, self._slope_bits - bits - guard)
            self._iterate(self._anchor, model, bits)
            guard *= 2

    def _iterate(self, patch: Patch, model: Model, bits: int) -> None:
        """Take steps until the root has this many bits, or the model has no more to give."""
        height = self._height(patch, model)
        slopes = Model(model.p.derivative(), model.unit + patch.depth, model.error * self._f.degree)
        while (accuracy := self._accuracy) < bits:
            cancelled = max(height - self._slope_bits, 0)
            with working_precision(
                cancelled + min(2 * accuracy, bits) + patch.depth + bits // 8 + _GUARD_BITS
            ):
                radius = self._x.rad()
                self._step(patch, model, slopes)
                if not 4 * self._x.rad() < 3 * radius:
                    return

    def _step(self, patch: Patch, values: Model, slopes: Model) -> None:
        """A step of the interval Newton method or, while the ball is too wide, of bisection."""
        x = self._x
        centre = min(max(x.mid(), self._low), self._high)
        u = patch.local(centre)
        value, slope = values(u), slopes(u) + self._curvature * (x - centre)
        if not slope.contains(0):
            self._slope_bits = magnitude(slope)
            self._x = x.intersection(centre - value / slope)
        elif not value.contains(0):
            is_below = (value > 0) == self._rises
            self._x = centre.union(x.lower() if is_below else x.upper())


def _anchor(patch: Patch) -> Patch:
    """It stays below any jump to a cluster, where the cancellation has been paid for."""
    while patch.parent and patch.steps == 1 and patch.parent.root_count <= _ROOTS_PER_ANCHOR:
        patch = patch.parent
    return patch
