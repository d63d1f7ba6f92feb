"""Reading the conditions of `where`."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq_mpoly

from rur._errors import InputError
from rur._input import clip, parse_polynomial

_SIGNS = {
    spelling: frozenset(signs)
    for spellings, signs in [
        ("<= ≤", (-1, 0)),
        (">= ≥", (0, 1)),
        ("== =", (0,)),
        ("!= ≠", (-1, 1)),
        ("<", (-1,)),
        (">", (1,)),
    ]
    for spelling in spellings.split()
}
_RELATION = f"({'|'.join(_SIGNS)})"  # "<=" comes before "<", and so is tried first


class Condition(NamedTuple):
    """The polynomial has one of these signs."""

    polynomial: fmpq_mpoly
    signs: frozenset[int]


def read_conditions(where: str | Iterable[str], variables: Sequence[str]) -> list[Condition]:
    """Read one condition or several. Each may be a chain, such as 0 < x <= 1."""
    if not isinstance(where, Iterable):
        raise InputError(f"where must be a list of strings, not {type(where).__name__}")
    texts = [where] if isinstance(where, str) else where
    return [condition for text in texts for condition in _read_chain(text, variables)]


def _read_chain(text: str, variables: Sequence[str]) -> list[Condition]:
    if not isinstance(text, str):
        raise InputError(f"a condition must be a string, not {type(text).__name__}")
    parts = re.split(_RELATION, text)
    sides, relations = parts[::2], parts[1::2]
    if not relations or not all(side.strip() for side in sides):
        raise InputError(
            f"the condition {clip(text, 60)!r} must compare polynomials with <, <=, >, >=, == or !="
        )
    try:
        polynomials = [parse_polynomial(side.strip(), variables, 0) for side in sides]
    except InputError as error:
        raise InputError(f"in the condition {clip(text, 60)!r}: {error}") from None
    return [
        Condition(left - right, _SIGNS[relation])
        for (left, right), relation in zip(pairwise(polynomials), relations, strict=True)
    ]
