"""Checking a request for points, before any work is done."""

from collections.abc import Iterable

from rur._errors import InputError, LimitError
from rur._input import options, read_conditions
from rur._model import Condition, System
from rur._points.kinds import PRECISION, Kind

_PRECISION_LIMIT = 1_000_000  # a slip of the finger beyond this would fill the memory


def check(
    system: System, kind: Kind, precision: int = PRECISION, where: str | Iterable[str] = ()
) -> tuple[int, list[Condition]]:
    """The precision and the conditions, if such points can be found for this system."""
    p = system.characteristic
    if p and kind in ("real", "complex"):
        raise InputError(f"there are no {kind} points over GF({p}): ask for the rational points")
    bits = options.integer(precision, "precision")
    if bits < 1:
        raise InputError("precision counts bits, and must be at least 1")
    if bits > _PRECISION_LIMIT:
        raise LimitError(f"the precision is over the limit of {_PRECISION_LIMIT:,} bits")
    conditions = read_conditions(where, system.variables)
    if conditions and (p or kind not in ("real", "rational")):
        raise InputError("conditions apply only to real or rational points, over Q")
    return bits, conditions
