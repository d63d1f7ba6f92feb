"""Exact arithmetic on polynomials that estimates each operation's cost before doing it."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import comb, log2, prod

from flint import fmpq, fmpz, fmpz_mpoly

from rur import _memory
from rur._errors import LimitError
from rur._input import limits
from rur._model import polynomial_ring

Monomial = tuple[int, ...]

_ONE = fmpz(1)
_MAX_BITS = limits.DIGITS * log2(10)
_SMALL_BITS = 1024  # a term up to this size costs less than reading the tokens that make it
_SMALL_DIGITS = 300  # fewer bits than that, and well below what Python's int() may refuse

# Costs in steps. A step is the product of two 64-bit words, and takes about a nanosecond.
_PER_PAIR = 32  # of terms in a product, for the heap that sorts them
_PER_WORD_MADE = 32  # far above the time it takes, so that the limit also bounds memory
_BYTES_PER_WORD_MADE = 48  # with the integers' headers, and the room that FLINT works in
_FEW_WORDS = 10_000  # not worth making sure of
_PER_WORD_MERGED = 4
_FAST_PRODUCT = 256  # words from which GMP's product is nearly linear
_FAST_GCD = 4096  # and the same for its gcd


@dataclass(slots=True)
class Value:
    """The polynomial numerator / denominator, perhaps not in lowest terms.

    The absolute values of the numerator's coefficients add up to at most 2^bits, which bounds
    a product's coefficients without a look at them. A denominator that is the object `_ONE`
    lets the arithmetic skip it. `poles` is for `quotients`, and plays no part here.
    """

    numerator: fmpz_mpoly
    denominator: fmpz
    bits: float
    poles: Counter[int] | None = None

    def __neg__(self) -> "Value":
        return Value(-self.numerator, self.denominator, self.bits, self.poles)


class Expander:
    """Arithmetic for one system. All its equations share one allowance of steps."""

    def __init__(self, variable_count: int) -> None:
        self._ring = polynomial_ring(variable_count)
        self._term_words = 2 + variable_count // 4  # a small coefficient, and 16-bit exponents
        self._new_words = 0.0  # since memory was last made sure of
        self._steps = 0.0

    def variable(self, index: int) -> Value:
        return Value(self._ring.gen(index), _ONE, 0.0)

    def number(self, literal: str) -> Value:
        """The exact value of an integer or a decimal, in lowest terms."""
        if len(literal) <= _SMALL_DIGITS and literal.isdecimal():
            integer = int(literal)
            return Value(self._ring.constant(integer), _ONE, log2(integer or 1))
        return self.constant(self.decimal(literal))

    def decimal(self, literal: str) -> fmpq:
        mantissa, _, exponent = literal.lower().partition("e")
        whole, _, fraction = mantissa.partition(".")
        _check_bits((len(whole) + len(fraction)) * log2(10))
        digits = fmpz(whole + fraction)
        shift = _checked_exponent(fmpz(exponent.removeprefix("+") or "0")) - len(fraction)
        self._make_number(_log2(digits) + abs(shift) * log2(10))
        return digits * fmpq(10) ** shift

    def constant(self, number: fmpq) -> Value:
        denominator = _ONE if number.q == 1 else number.q
        return Value(self._ring.constant(number.p), denominator, _log2(number.p))

    def polynomial(self, terms: Mapping[Monomial, int], denominator: int) -> Value:
        """The sum of these terms, over a positive denominator."""
        bits = log2(sum(map(abs, terms.values())) or 1)
        _check_bits(max(bits, denominator.bit_length()))
        self._spend(len(terms) * self._term_words * _PER_WORD_MERGED)
        numerator = self._from_terms(terms)
        return Value(numerator, _ONE if denominator == 1 else fmpz(denominator), bits)

    def as_number(self, constant: Value) -> fmpq:
        self._spend_on_gcd(constant.bits, constant.denominator.bit_length())
        return fmpq(constant.numerator.leading_coefficient(), constant.denominator)

    def sum(self, terms: Iterable[Value]) -> Value:
        """Add terms as a merge sort would, since adding them in turn takes quadratic time."""
        partial_sums: list[Value] = []
        for count, term in enumerate(terms, 1):
            while count % 2 == 0:
                term = self.add(partial_sums.pop(), term)
                count //= 2
            partial_sums.append(term)
        total = partial_sums.pop()
        while partial_sums:
            total = self.add(partial_sums.pop(), total)
        return total

    def add(self, a: Value, b: Value) -> Value:
        if a.denominator != b.denominator:
            self._spend_on_gcd(a.denominator.bit_length(), b.denominator.bit_length())
            common = a.denominator.gcd(b.denominator)
            a, b = (
                self._extend(a, b.denominator // common),
                self._extend(b, a.denominator // common),
            )
        numerator = a.numerator + b.numerator
        self._spend(len(numerator) * self._term_words * _PER_WORD_MERGED)
        return Value(numerator, a.denominator, max(a.bits, b.bits) + 1)

    def multiply(self, a: Value, b: Value) -> Value:
        bits = a.bits + b.bits
        denominator = a.denominator
        if b.denominator is not _ONE:
            self._make_number(denominator.bit_length() + b.denominator.bit_length())
            denominator *= b.denominator
        pairs = len(a.numerator) * len(b.numerator)
        if pairs > 1 or bits > _SMALL_BITS:
            self._make(_product_length(a, b), pairs, a.bits, b.bits)
        return Value(a.numerator * b.numerator, denominator, bits)

    def power(self, base: Value, exponent: fmpz) -> Value:
        """The power to an exponent that is not negative."""
        degree = checked_degree(_degree(base) * int(exponent))
        n = _checked_exponent(exponent)
        length = len(base.numerator)
        if length > 1:
            terms = _monomial_count(degree, [n * d for d in _degrees(base)])
            terms = min(terms, comb(length + n - 1, n))
            # FLINT finds each term of a power from one earlier term for each term of the base.
            self._make(terms, terms * length, base.bits * max(n - 1, 0), base.bits)
        else:
            self._make_number(base.bits * n)
        denominator = base.denominator
        if denominator is not _ONE:
            self._make_number(_log2(denominator) * n)
            denominator **= n
        return Value(base.numerator**n, denominator, base.bits * n)

    def finish(self, value: Value) -> Value:
        """Check a whole polynomial, and count the cost of keeping it and finding its content."""
        checked_degree(_degree(value))
        self._spend(len(value.numerator) * self._term_words * _PER_WORD_MADE)
        self._spend_on_gcd(value.bits, value.bits)
        return value

    def _from_terms(self, terms: Mapping[Monomial, int]) -> fmpz_mpoly:
        """The monomials may leave out the ring's last variables."""
        if terms and (missing := self._ring.nvars() - len(next(iter(terms)))):
            terms = {monomial + (0,) * missing: c for monomial, c in terms.items()}
        return self._ring.from_dict(terms)

    def _extend(self, value: Value, factor: fmpz) -> Value:
        """The same value, with a denominator that is `factor` times as large."""
        if factor == 1:
            return value
        bits, terms = _log2(factor), len(value.numerator)
        self._make(terms, terms, value.bits, bits)
        self._make_number(value.denominator.bit_length() + bits)
        return Value(value.numerator * factor, value.denominator * factor, value.bits + bits)

    def _make(self, terms: int, pairs: int, bits: float, other_bits: float) -> None:
        """Pay for making `terms` terms out of `pairs` products of coefficients."""
        # Past the limit the counts no longer matter, and they might not fit a float.
        terms, pairs = min(terms, limits.EXPANSION), min(pairs, limits.EXPANSION)
        _check_bits(bits + other_bits)
        per_pair = _PER_PAIR + self._term_words + _integer_cost(bits, other_bits, _FAST_PRODUCT)
        words = terms * (self._term_words + (bits + other_bits) / 64)
        self._spend(pairs * per_pair + words * _PER_WORD_MADE)
        self._new_words += words
        if self._new_words > _FEW_WORDS:
            _memory.ensure(int(words) * _BYTES_PER_WORD_MADE)
            self._new_words = 0

    def _make_number(self, bits: float) -> None:
        if bits > _SMALL_BITS:
            self._make(1, 1, bits / 2, bits / 2)

    def _spend_on_gcd(self, bits: float, other_bits: float) -> None:
        if bits + other_bits > _SMALL_BITS:
            self._spend(_integer_cost(bits, other_bits, _FAST_GCD))

    def _spend(self, steps: float) -> None:
        self._steps += steps
        if self._steps > limits.EXPANSION:
            raise LimitError(
                "multiplied out, the equations would be over the limit on expansion; "
                "a new variable for an inner expression can keep them small"
            )


def _log2(n: fmpz) -> float:
    return log2(abs(int(n)) or 1)


def _degree(value: Value) -> int:
    return max(int(value.numerator.total_degree()), 0)


def _degrees(value: Value) -> list[int]:
    return [max(int(degree), 0) for degree in value.numerator.degrees()]


def _product_length(a: Value, b: Value) -> int:
    """A bound on the number of terms in a * b, whose degree must be within the limit."""
    degree = checked_degree(_degree(a) + _degree(b))
    pairs = len(a.numerator) * len(b.numerator)
    if len(a.numerator) <= 1 or len(b.numerator) <= 1:
        return pairs
    degrees = [m + n for m, n in zip(_degrees(a), _degrees(b), strict=True)]
    return min(pairs, _monomial_count(degree, degrees))


def _monomial_count(degree: int, degrees: list[int]) -> int:
    """A bound on the number of monomials with this total degree and these in each variable."""
    used = [d for d in degrees if d]
    return min(comb(degree + len(used), degree), prod(d + 1 for d in used))


def _integer_cost(bits: float, other_bits: float, fast_from: int) -> float:
    shorter, longer = sorted((1 + bits / 64, 1 + other_bits / 64))
    return longer * min(shorter, fast_from)


def _check_bits(bits: float) -> None:
    if bits > _MAX_BITS:
        raise LimitError(f"a coefficient would be over the limit of {limits.DIGITS:,} digits")


def checked_degree(degree: int) -> int:
    if degree > limits.DEGREE:
        raise LimitError(f"the degree would be over the limit of {limits.DEGREE:,}")
    return degree


def _checked_exponent(exponent: fmpz) -> int:
    if abs(exponent) > limits.EXPONENT:
        raise LimitError(f"the exponent is over the limit of {limits.EXPONENT:,}")
    return int(exponent)
