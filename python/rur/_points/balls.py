"""The working precision, and small helpers on balls."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from flint import acb, arb, ctx, fmpq

Box = tuple[arb, ...] | tuple[acb, ...]

# python-flint has one precision for the whole process. It never releases the GIL, so taking turns
# costs our threads nothing.
_TURN = RLock()
# Beyond this precision, a complex modulus takes longer than lowering the precision does.
_LONG_BITS = 1024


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


def ends(x: arb) -> tuple[fmpq, fmpq]:
    middle, radius = x.mid().fmpq(), x.rad().fmpq()
    return middle - radius, middle + radius


def trimmed(box: Box, bits: int) -> Box:
    """A box around this one, whose ends have no digits far beyond the first `bits`."""
    with working_precision(bits):
        if isinstance(box[0], arb):
            return tuple(+x.real for x in box)
        return tuple(_widened(acb(z), arb(0, (1, magnitude(z) - bits))) for z in box)


def _widened(z: acb, slack: arb) -> acb:
    return z if z.is_zero() else z + acb(slack, slack)
