"""The exact value of a Python, NumPy or python-flint number."""

import operator
from decimal import Decimal
from numbers import Rational

import numpy as np
from flint import fmpq, fmpz

from rur._errors import InputError
from rur._input.expansion import Expander
from rur._input.grammar import clip


def exact(number: object, expander: Expander) -> fmpq:
    """A float means the shortest decimal that rounds to it, in its own precision."""
    if isinstance(number, fmpq):
        return number
    if isinstance(number, int | fmpz | np.integer) and not isinstance(
        number, bool | np.timedelta64
    ):
        return fmpq(operator.index(number))
    if isinstance(number, float | np.floating):
        return decimal(np.format_float_scientific(number, unique=True), expander)
    if isinstance(number, Decimal):
        return decimal(str(number), expander)
    if isinstance(number, Rational) and not isinstance(number, bool | np.timedelta64):
        return fmpq(int(number.numerator), int(number.denominator))
    raise InputError(
        f"a coefficient must be an int, Fraction, Decimal, float or complex, "
        f"not {type(number).__name__}"
    )


def decimal(literal: str, expander: Expander) -> fmpq:
    """The value of a decimal as Python prints it, with its sign."""
    digits = literal.lstrip("+-")
    if not digits[0].isdecimal():
        raise InputError(f"the coefficient {clip(literal)} is not a finite number")
    value = expander.decimal(digits)
    return -value if literal[0] == "-" else value
