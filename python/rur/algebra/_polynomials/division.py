"""Division by several polynomials."""

from collections.abc import Sequence

from rur.algebra._polynomials.ring import Polynomial


def divide(f: Polynomial, divisors: Sequence[Polynomial]) -> tuple[list[Polynomial], Polynomial]:
    """By each divisor in turn, until a whole round changes nothing."""
    quotients, has_changed = [f * 0 for _ in divisors], True
    while f and has_changed:
        has_changed = False
        for i, divisor in enumerate(divisors):
            quotient, f = divmod(f, divisor)
            if quotient:
                quotients[i] += quotient
                has_changed = True
    return quotients, f
