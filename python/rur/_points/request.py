"""Checking a request for points, before any work is done."""

from collections.abc import Iterable

from rur._errors import InputError, LimitError
from rur._input import options, read_conditions
from rur._model import Condition, Rewritten
from rur._points.kinds import PRECISION, Kind

_PRECISION_LIMIT = 1_000_000  # a slip of the finger beyond this would fill the memory


def check(
    problem: Rewritten, kind: Kind, precision: int = PRECISION, where: object = ()
) -> tuple[int, list[Condition]]:
    """The precision and all the conditions, if such points can be found for this problem."""
    p = problem.characteristic
    if p and kind in ("real", "complex"):
        raise InputError(f"there are no {kind} points over GF({p}): ask for the rational points")
    bits = options.integer(precision, "precision")
    if bits < 1:
        raise InputError("precision counts bits, and must be at least 1")
    if bits > _PRECISION_LIMIT:
        raise LimitError(f"the precision is over the limit of {_PRECISION_LIMIT:,} bits")
    further = read_conditions(where, problem.variables, p)
    if further and kind == "none":
        raise InputError("conditions select points, and none are asked for")
    check_conditions(problem, further)
    conditions = [*problem.conditions, *further]
    if kind == "complex" and problem.is_real:
        raise InputError(
            "a root or an absolute value of an unknown, or an angle, makes this a real problem, "
            "which has no complex points: ask for the real ones"
        )
    for condition in conditions:
        if kind == "complex" and condition.is_real:
            raise condition.blame("this condition applies only to real or rational points")
    return bits, conditions


def check_conditions(problem: Rewritten, conditions: Iterable[Condition]) -> None:
    for condition in conditions:
        if condition.atoms.by_place or problem.angles:
            from rur._points.conditions import check_decidable

            check_decidable(condition, problem.angles.keys())


def usual_kind(problem: Rewritten, where: object = ()) -> Kind:
    """The points that are listed unless others are asked for."""
    if problem.characteristic:
        return "rational"
    if problem.has_real_constants or problem.has_only_real_points:
        return "real"
    return (
        "real"
        if any(c.is_real for c in read_conditions(where, problem.variables, 0))
        else "complex"
    )
