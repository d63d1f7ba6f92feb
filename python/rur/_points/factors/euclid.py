"""Rational reconstruction of a long fraction, in quasi-linear time."""

from flint import fmpq, fmpz, fmpz_mat

# To shorten two numbers by fewer bits than this, plain divisions are faster than recursion.
_PLAIN_BITS = 256
# Keeps what the dropped bits add to a remainder far below the remainder before it.
_GUARD_BITS = 16


def shortest_fraction(residue: fmpz, modulus: fmpz) -> fmpq:
    """The fraction with this residue whose terms are well below the modulus's root, if any.

    >>> shortest_fraction(fmpz(22 * pow(7, -1, 10**9) % 10**9), fmpz(10**9))
    22/7
    """
    steps = _steps(modulus, residue, modulus.bit_length() // 2)
    return fmpq(steps[1, 0] * modulus + steps[1, 1] * residue, steps[1, 1])


def _steps(a: fmpz, b: fmpz, bits: int) -> fmpz_mat:
    """The matrix of Euclid's steps on a >= b >= 0, up to the first remainder of so few bits.

    The steps that remove k bits depend on about 2k leading bits. The last of them may be wrong,
    which the next division mends.
    """
    u, v, s, t = fmpz(1), fmpz(0), fmpz(0), fmpz(1)
    while b.bit_length() > bits:
        quotient, remainder = divmod(a, b)
        a, b, u, v, s, t = b, remainder, s, t, u - quotient * s, v - quotient * t
        size = a.bit_length()
        gain = min(size - bits, size // 4)
        if gain > _PLAIN_BITS:
            shift = size - 2 * gain - _GUARD_BITS
            steps = _steps(a >> shift, b >> shift, gain + _GUARD_BITS)
            rows = (steps * fmpz_mat([[a, u, v], [b, s, t]])).tolist()
            (b, s, t), (a, u, v) = sorted([-x for x in row] if row[0] < 0 else row for row in rows)
    return fmpz_mat([[u, v], [s, t]])
