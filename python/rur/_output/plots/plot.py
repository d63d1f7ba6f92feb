"""Pictures of the solutions."""

import re
from collections.abc import Callable, Sequence
from typing import cast

import numpy as np
from flint import acb, arb, fmpq, fmpz_mpoly
from matplotlib.axes import Axes

from rur._errors import LimitError
from rur._model import Rewritten
from rur._output.plots import curves, sampled
from rur._points.point import AnyPoint

INCHES = 6.4, 6.4
_LARGEST = 1e300  # leaves room for margins within the range of a double
_LABEL_LENGTH = 40
_MARKED_MULTIPLICITIES = 30  # among more points, the marks would hide them


def new_axes() -> Axes:
    from matplotlib import pyplot

    return pyplot.figure(figsize=INCHES, layout="constrained").add_subplot()


def complex_plane(ax: Axes, name: str, points: Sequence[AnyPoint]) -> None:
    for is_real, label, colour in ((False, "non-real", "C0"), (True, "real", "C3")):
        if group := [point for point in points if point.is_real == is_real]:
            values = _values(group, name)
            _scatter(ax, group, [z.real for z in values], [z.imag for z in values], label, colour)
    ax.set_aspect("equal", adjustable="datalim")
    _finish(ax, f"Re {name}", f"Im {name}")


def real_plane(
    ax: Axes,
    problem: Rewritten,
    view: Sequence[str],
    points: Sequence[AnyPoint],
    everything: Callable[[], Sequence[AnyPoint]],
) -> None:
    """The real points, on the curves if there are two unknowns.

    With no real point to look at, the curves are shown near `everything()`, the complex ones.
    """
    real = [point for point in points if point.is_real]
    if len(names := problem.variables) == 2:
        near = real or everything()
        anchors = [[z.real + z.imag for z in _values(near, name)] for name in names]
        if problem.original:
            spans, traces = sampled.curves(problem.original, problem.angles, anchors)
        else:
            equations = problem.system.polynomials if not problem.projection else ()
            spans = curves.window(equations, anchors)
            traces = [(_equation(f, names), curves.grids(f, spans)) for f in equations]
        _curves(ax, spans, traces, swapped=view[0] != names[0])
    if real:
        x, y = ([z.real for z in _values(real, name)] for name in view)
        _scatter(ax, real, x, y, "real", "black")
    _finish(ax, *view)


def _curves(
    ax: Axes, spans: Sequence[curves.Span], traces: Sequence[curves.Trace], swapped: bool
) -> None:
    across, up = reversed(spans) if swapped else spans
    for i, (label, grids) in enumerate(traces):
        ax.plot([], [], color=f"C{i}", label=label or f"curve {i + 1}")
        for grid in grids:
            if (grid < 0).any() and (grid > 0).any():
                values = grid if swapped else grid.T
                ax.contour(across.samples(), up.samples(), values, [0], colors=f"C{i}")
    ax.set_xlim(across.centre - across.radius, across.centre + across.radius)
    ax.set_ylim(up.centre - up.radius, up.centre + up.radius)
    if 1 / 2 < across.radius / up.radius < 2:
        ax.set_aspect("equal")


def _equation(f: fmpz_mpoly, variables: Sequence[str]) -> str | None:
    """Its text, if that is short enough for a legend."""
    if len(f) > _LABEL_LENGTH:
        return None
    text = re.sub(r"x(\d+)", lambda match: variables[int(match[1])], f"{f} = 0")
    return text if len(text) <= _LABEL_LENGTH else None


def _values(points: Sequence[AnyPoint], name: str) -> list[complex]:
    coordinates = cast("list[arb | acb | fmpq]", [point[name] for point in points])  # no nmod
    values = [complex(acb(x)) for x in coordinates]
    if not np.all(np.abs(values) < _LARGEST):
        raise LimitError(f"cannot plot {name}: it has a value beyond {_LARGEST:g}")
    return values


def _scatter(
    ax: Axes, points: Sequence[AnyPoint], x: list[float], y: list[float], kind: str, colour: str
) -> None:
    size = 30 if len(points) <= 100 else 8
    label = f"{len(points)} {kind} point{'s' * (len(points) != 1)}"
    ax.scatter(x, y, size, colour, label=label, zorder=3)
    if len(points) <= _MARKED_MULTIPLICITIES:
        for point, place in zip(points, zip(x, y, strict=True), strict=True):
            if point.multiplicity > 1:
                ax.annotate(f"×{point.multiplicity}", place, (5, 5), textcoords="offset points")


def _finish(ax: Axes, across: str, up: str) -> None:
    ax.set_xlabel(across, parse_math=False)
    ax.set_ylabel(up, parse_math=False)
    ax.grid(alpha=0.3)
    if ax.has_data():
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.12), ncols=2, frameon=False)
