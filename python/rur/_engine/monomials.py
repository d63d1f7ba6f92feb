"""A polynomial's monomials, by the variables that occur in them."""

import re

from flint import fmpz_mpoly

Powers = tuple[tuple[int, int], ...]  # the variables of a monomial, each with its exponent

_POWER = re.compile(r"x(\d+)\^?(\d*)")


def sparse_monomials(polynomial: fmpz_mpoly) -> list[Powers]:
    """Those of a nonzero member of a `polynomial_ring`, in the order of its coefficients.

    They are read from its text, as `monoms` makes an object for every variable in every term.
    """
    terms = str(polynomial).split(" ")[::2]  # the signs are between them
    return [tuple([(int(v), int(e or 1)) for v, e in _POWER.findall(term)]) for term in terms]
