"""Coordinates as people read them, with no digit that is in doubt."""

from flint import acb, arb, fmpq, nmod


def decimals(x: arb | acb | fmpq | nmod, digits: int) -> str:
    """An exact number in full, and a ball rounded to at most this many significant digits.

    >>> decimals(arb(2).sqrt(), 6), decimals(acb(arb(0, 1e-30), -0.25), 3)
    ('1.41421', '-0.250i')
    """
    if isinstance(x, arb):
        return x.str(digits, radius=False)
    if not isinstance(x, acb):
        return str(x)
    real, imaginary = (decimals(part, digits) if _shows(part) else "" for part in (x.real, x.imag))
    if real and imaginary:
        return f"{real} {'-' if x.imag < 0 else '+'} {imaginary.removeprefix('-')}i"
    return f"{imaginary}i" if imaginary else real or "0"


def _shows(part: arb) -> bool:
    """Whether a first digit is known. If not, the part is far below the last digit of the other."""
    return not part.is_zero() and part.rel_accuracy_bits() >= 8
