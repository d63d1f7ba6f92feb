"""Cutting patches until, on each, the polynomial is proved to keep its sign or to be monotone."""

from collections.abc import Iterator

from flint import arb, fmpz_poly

from rur._points.balls import magnitude, working_precision
from rur._points.real_roots.clusters import close_in
from rur._points.real_roots.models import Model, Models
from rur._points.real_roots.octaves import charts
from rur._points.real_roots.patches import Chart, Patch
from rur._points.real_roots.root import RealRoot

# A model serves if its values at both ends have this many bits more than its error.
_LEAST_BITS = 24
# It keeps this many, and one more for each degree: that allows for the dips between its roots,
# where its halves will end. With fewer, ancestors are often made again.
_KEPT_BITS = 56
# Newton's method starts about as many bisections late as the slopes on a patch differ in bits.
# Past this many, it is cheaper to halve the patch, which shrinks the difference faster.
_SLOPE_RANGE_BITS = 16


def real_roots(f: fmpz_poly) -> list[RealRoot]:
    """The real roots, in no order, of a squarefree polynomial that has no rational root."""
    models = Models(f, f.degree())
    leaves = [leaf for chart in charts(f) for leaf in _isolate(models, chart, f)]
    for leaf, _ in leaves:
        patch: Patch | None = leaf
        while patch:
            patch.root_count += 1
            patch = patch.parent
    return [RealRoot(models, leaf, model) for leaf, model in leaves]


def _isolate(models: Models, chart: Chart, f: fmpz_poly) -> Iterator[tuple[Patch, Model]]:
    """The patches that hold one root each, and on which the polynomial is monotone."""
    pending = [(Patch(chart).half(1), _least_end(f, chart) - 2 * _KEPT_BITS)]
    while pending:
        patch, unit = pending.pop()
        model = _model_with_signs(models, patch, unit)
        p = model.p
        changes_sign = (p[0] > 0) != (p(1) > 0)
        if not changes_sign and model.keeps_sign():
            models.forget(patch)
        elif changes_sign and _is_evenly_monotone(model, models.degree):
            yield patch, model
        elif parts := close_in(models, patch, model):
            pending += parts
        else:
            pending += (patch.half(1), model.unit), (patch.half(0), model.unit)


def _least_end(f: fmpz_poly, chart: Chart) -> int:
    """The bits of the smaller of a model's values at the ends of an octave.

    To learn that from models that prove too coarse would cost a change of variable for each.
    """
    bits = _KEPT_BITS
    while True:
        with working_precision(bits):
            power = f.degree() * chart.inverted
            ends = [f(chart.to_line(x)) * x**power for x in (arb(0.5), arb(1))]
            if not any(end.contains(0) for end in ends):
                return min(map(magnitude, ends))
        bits *= 2


def _model_with_signs(models: Models, patch: Patch, unit: int) -> Model:
    """A model that shows the sign at both ends, where no root can be since they are rational."""
    while True:
        model = models.on(patch, unit)
        bits = min(model.p[0].bit_length(), model.p(1).bit_length())
        if bits >= (model.error * models.degree).bit_length() + _LEAST_BITS:
            break
        unit = model.unit - max(model.bits, _KEPT_BITS)
    excess = bits - _KEPT_BITS - model.p.degree()
    return models.coarsen(patch, model.unit + excess) if excess > _KEPT_BITS else model


def _is_evenly_monotone(model: Model, degree: int) -> bool:
    slope = model.p.derivative()
    first, last = slope[0], slope(1)
    spread = slope.height_bits() - min(first.bit_length(), last.bit_length())
    is_even = first * last > 0 and spread <= _SLOPE_RANGE_BITS
    return is_even and Model(slope, model.unit, model.error * degree).keeps_sign()
