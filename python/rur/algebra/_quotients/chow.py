"""The Chow form: the determinant of u0 + u1 x1 + ... + un xn on a quotient algebra."""

import math
from collections import Counter
from itertools import combinations_with_replacement

from rur._errors import LimitError
from rur._model.matrix_algebra import MatrixAlgebra
from rur.algebra._polynomials import Polynomial, Ring

# It is dense, and each term takes a product with a matrix. This many take some tens of seconds.
MOST_TERMS = 20_000
MOST_DEGREE = 64


def chow_form(algebra: MatrixAlgebra) -> Polynomial:
    """By Newton's identities, from the traces of the powers of u1 x1 + ... + un xn."""
    count, degree, p = len(algebra.matrices), algebra.degree, algebra.characteristic
    if degree > MOST_DEGREE or math.comb(degree + count, count) > MOST_TERMS:
        raise LimitError(
            f"the Chow form would have degree {degree} and {math.comb(degree + count, count):,} "
            f"terms, over the limit of {MOST_DEGREE} and {MOST_TERMS:,}; "
            f"charpoly gives it for one linear form"
        )
    if 0 < p <= degree:
        raise LimitError(f"the Chow form needs a characteristic above the degree, {degree}")
    ring = Ring(tuple(f"u{i}" for i in range(count + 1)), p)

    def power_sum(k: int) -> Polynomial:
        terms = {}
        for word in map(Counter, combinations_with_replacement(range(count), k)):
            monomial = tuple(word[v] for v in range(count))
            orders = math.factorial(k) // math.prod(map(math.factorial, monomial))
            terms[0, *monomial] = (algebra.monomial(monomial) * algebra.trace)[0, 0] * orders
        return ring.polynomial(terms)

    sums, symmetric = [power_sum(k) for k in range(degree + 1)], [ring.read(1)]
    for k in range(1, degree + 1):
        total = sum(symmetric[k - i] * sums[i] * (1 if i % 2 else -1) for i in range(1, k + 1))
        symmetric.append(total * pow(k, -1, p) if p else total / k)
    u0 = ring.context().gen(0)
    return sum(part * u0 ** (degree - k) for k, part in enumerate(symmetric))
