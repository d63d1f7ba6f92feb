"""Exact complex numbers with a binary exponent of any size, and their passage to doubles."""

import math

from flint import acb, arb, ctx

from rur._points.balls import magnitude


def power_of_two(e: int) -> arb:
    return arb((1, e))


def split(z: acb) -> tuple[complex, int]:
    """A double m of modulus near 1 or equal to 0, and e, such that z is about m 2^e."""
    e = magnitude(z)
    return complex(z * power_of_two(-e)), e


def log2(z: acb) -> float:
    """Of the modulus."""
    mantissa, e = split(z)
    return e + math.log2(abs(mantissa))


def add(z: acb, offset: acb) -> acb:
    """z + offset as an exact number, rounded well below the last bit of a double in `offset`."""
    if offset.is_zero():
        return z
    with ctx.workprec(max(magnitude(z) - magnitude(offset), 0) + 64):
        return (z + offset).mid()
