"""Rational reconstruction of a fraction whose denominator is small and whose numerator is not."""

from flint import fmpz

from rur._lifting.remainders import balanced

# A fraction is believed if it is this many bits smaller than a random residue's would be.
MARGIN = 32
# The largest denominator, in bits, that is looked for. It bounds the cost of a failure.
REACH = 256


def small_fraction(residue: fmpz, modulus: fmpz) -> tuple[fmpz, int] | None:
    """(a, q) with a = q * residue modulo the modulus, and |a| q far below it, or None.

    Such a q is the denominator of a convergent of residue / modulus, and the convergents within
    reach depend on the leading bits alone.
    """
    size = modulus.bit_length()
    if residue.bit_length() + MARGIN < size:
        return residue, 1
    shift = max(size - 2 * (REACH + MARGIN), 0)
    previous, remainder = int(modulus >> shift), int(abs(residue) >> shift)
    bound = previous >> MARGIN
    previous_q, q = 0, 1
    while remainder * q > bound:
        quotient, rest = divmod(previous, remainder)
        previous, remainder = remainder, rest
        previous_q, q = q, previous_q + quotient * q
        if q.bit_length() > REACH:
            return None
    numerator = balanced(q * residue, modulus)
    is_small = (numerator * q).bit_length() + MARGIN <= size + 1
    return (numerator, q) if is_small and modulus.gcd(q) == 1 else None
