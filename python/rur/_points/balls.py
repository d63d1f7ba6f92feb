"""The working precision, and small helpers on balls."""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from threading import RLock

from flint import acb, arb, ctx, fmpq, fmpq_mpoly

from rur._errors import LimitError

Box = tuple[arb, ...] | tuple[acb, ...]

# python-flint has one precision for the whole process. It never releases the GIL, so taking turns
# costs our threads nothing.
_TURN = RLock()
# Beyond this precision, a complex modulus takes longer than lowering the precision does.
_LONG_BITS = 1024
# In a test for zero. A value that cannot be shown zero is still tried up to the second precision.
_FIRST_BITS, _HOPELESS_BITS, _MOST_BITS = 96, 10_000, 2_000_000


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """Set python-flint's precision for a while, during which rur's other threads wait."""
    with _TURN:
        found, ctx.prec = ctx.prec, bits
        try:
            yield
        finally:
            ctx.prec = found


def magnitude(x: arb | acb) -> int:
    """An e with |x| < 2^e, close to the least. For an exact zero it is 0."""
    if ctx.prec > _LONG_BITS:
        with working_precision(_LONG_BITS):
            return magnitude(x)
    mantissa, exponent = x.abs_upper().man_exp()
    return mantissa.bit_length() + int(exponent)


def evaluated(h: fmpq_mpoly, values: Sequence[arb | acb]) -> acb:
    """A polynomial at balls, of which there are enough for the variables that occur in it."""
    total = acb(0)
    for exponents, c in h.terms():
        total += math.prod(
            (x**e for x, e in zip(values, exponents, strict=False) if e), start=acb(c)
        )
    return total


def is_zero(ball: Callable[[int], arb | acb], gap: Callable[[], float]) -> bool:
    """Whether a number is zero, from balls of any precision, if else it is above 2^-gap."""
    bits, bound = _FIRST_BITS, 0
    while not (value := ball(bits)).is_zero():
        if not value.contains(0):
            return False
        if bits > _FIRST_BITS:  # the gap can be dear to find
            bound = bound or _whole_bits(gap)
            if value.is_finite() and magnitude(value) <= -bound:
                break
            if bound > _MOST_BITS and bits > _HOPELESS_BITS:
                raise LimitError(
                    f"a value seems to be exactly zero, but showing that is over the limit of "
                    f"{_MOST_BITS:,} bits: simplify the constants or the conditions"
                )
        bits = min(2 * bits, bound + _FIRST_BITS) if bits < bound else 2 * bits
    return True


def _whole_bits(gap: Callable[[], float]) -> int:
    try:
        return math.ceil(gap()) + 1
    except OverflowError:  # past the floats, and so far past the limit
        return sys.maxsize


def ends(x: arb) -> tuple[fmpq, fmpq]:
    middle, radius = x.mid().fmpq(), x.rad().fmpq()
    return middle - radius, middle + radius


def short_fraction(x: arb, bits: int) -> fmpq | None:
    """A convergent of its middle that lies in the ball, and has a denominator of so few bits."""
    if not x.is_finite():
        return None
    low, high = ends(x)
    rest, (a, b), (c, d) = (low + high) / 2, (1, 0), (0, 1)
    while True:
        whole = int(rest.floor())
        (a, b), (c, d) = (whole * a + c, whole * b + d), (a, b)
        if b.bit_length() > bits:
            return None
        if low <= fmpq(a, b) <= high:
            return fmpq(a, b)
        rest = 1 / (rest - whole)


def trimmed(box: Box, bits: int) -> Box:
    """A box around this one, whose ends have no digits far beyond the first `bits`."""
    with working_precision(bits):
        if isinstance(box[0], arb):
            return tuple(+x.real for x in box)
        return tuple(_widened(acb(z), arb(0, (1, magnitude(z) - bits))) for z in box)


def _widened(z: acb, slack: arb) -> acb:
    return z if z.is_zero() else z + acb(slack, slack)
