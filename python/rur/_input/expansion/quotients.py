"""Arithmetic with unknowns below the line, which notes everything that it divides by."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace

from flint import fmpq, fmpz, fmpz_mpoly

from rur._errors import LimitError
from rur._input import limits
from rur._input.expansion.expander import Expander, Value

# Factors keep a common denominator small, but only speed depends on them. So a divisor is
# factored only within these bounds, where that takes about a millisecond.
_FACTORED_DEGREE, _FACTORED_TERMS, _FACTORED_BITS = 32, 64, 512
_STEPS_TO_FACTOR = 2**19
_STEPS_TO_SPELL = 2**10  # one term of a divisor, to look it up


class QuotientExpander(Expander):
    """A value is further divided by `denominators[i] ** k`, for each i and k in its `poles`.

    A divisor stays among the denominators even if it cancels, as in x/x or 0/x. Where none of them
    is zero, a value and its numerator vanish alike, and with the same multiplicity.

    The arithmetic is that of Q. Over GF(p) we refuse to divide by a multiple of p, so that
    reducing the result gives what arithmetic modulo p would have given.
    """

    def __init__(self, variable_count: int, characteristic: int) -> None:
        super().__init__(variable_count)
        self.characteristic = characteristic
        self._factors: list[Value] = []
        self._places: dict[str, int] = {}
        self._factorizations: dict[str, tuple[fmpz, Counter[int]]] = {}

    @property
    def denominators(self) -> list[fmpz_mpoly]:
        return [factor.numerator for factor in self._factors]

    def inverse(self, divisor: Value, characteristic: int) -> Value:
        """Raises ZeroDivisionError if the divisor is zero in that characteristic."""
        if divisor.numerator.is_constant():
            number = self.as_number(divisor)
            check_divisor(number.p, characteristic)
            return self._times_factors(self.constant(1 / number), divisor.poles)
        content, poles = self._factorization(self.finish(divisor))
        check_divisor(content, characteristic)
        scale = self.constant(fmpq(divisor.denominator, content))
        return replace(self._times_factors(scale, divisor.poles), poles=poles)

    def add(self, a: Value, b: Value) -> Value:
        if not (a.poles or b.poles):
            return super().add(a, b)
        a_poles, b_poles = Counter(a.poles), Counter(b.poles)
        common = a_poles | b_poles
        a, b = self._times_factors(a, common - a_poles), self._times_factors(b, common - b_poles)
        return replace(super().add(a, b), poles=common)

    def multiply(self, a: Value, b: Value) -> Value:
        product = super().multiply(a, b)
        if a.poles or b.poles:
            product.poles = Counter(a.poles) + Counter(b.poles)
        return product

    def power(self, base: Value, exponent: fmpz) -> Value:
        power = super().power(base, exponent)
        if base.poles and exponent:
            power.poles = Counter({i: k * int(exponent) for i, k in base.poles.items()})
        return power

    def _times_factors(self, value: Value, exponents: Counter[int] | None) -> Value:
        """A product in which the value's own poles are left out."""
        for place, exponent in (exponents or {}).items():
            factor = self._factors[place]
            power = factor if exponent == 1 else super().power(factor, fmpz(exponent))
            value = super().multiply(value, power)
        return value

    def _factorization(self, divisor: Value) -> tuple[fmpz, Counter[int]]:
        """The numerator, as an integer times powers of the denominators."""
        polynomial = divisor.numerator
        self._spend(len(polynomial) * _STEPS_TO_SPELL)
        key = str(polynomial)
        if key not in self._factorizations:
            content, factors = self._factor(divisor)
            poles = Counter({self._place(factor): int(k) for factor, k in factors})
            self._factorizations[key] = content, poles
        return self._factorizations[key]

    def _factor(self, divisor: Value) -> tuple[fmpz, list[tuple[fmpz_mpoly, int]]]:
        polynomial = divisor.numerator
        if (
            len(polynomial) <= _FACTORED_TERMS
            and polynomial.total_degree() <= _FACTORED_DEGREE
            and divisor.bits <= _FACTORED_BITS
        ):
            self._spend(_STEPS_TO_FACTOR)
            # python-flint overflows as it sorts factors that differ only in a large coefficient.
            with suppress(OverflowError):
                return polynomial.factor()
        content, primitive = polynomial.primitive()
        return content, [(primitive, 1)]

    def _place(self, factor: fmpz_mpoly) -> int:
        place = self._places.setdefault(str(factor), len(self._factors))
        if place == limits.DENOMINATORS:
            raise LimitError(f"the denominators are over the limit of {limits.DENOMINATORS:,}")
        if place == len(self._factors):
            size = sum(abs(int(c)) for c in factor.coeffs())
            self._factors.append(Value(factor, fmpz(1), (size - 1).bit_length()))
        return place


def check_divisor(divisor: fmpz | int, characteristic: int) -> None:
    if divisor == 0:
        raise ZeroDivisionError("division by zero")
    if characteristic and divisor % characteristic == 0:
        raise ZeroDivisionError(
            f"division by something that is zero modulo the characteristic {characteristic}"
        )
