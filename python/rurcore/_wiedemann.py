"""The Wiedemann way to an image: one multiplication matrix and a random functional l.

The sequences l(v T^k) are expansions of fractions N_v / P, where P is the minimal polynomial of
the form T. If P has degree D, then v = N_v / N_1 in the algebra. If its degree is less, that still
holds at the solutions for most forms, but only the trace way can tell.
"""

import numpy as np

from rurcore._arrays import Form
from rurcore._image import Image, parametrize
from rurcore._primes import UnluckyPrime
from rurcore._quotient import Quotient
from rurcore._ring import numerator, squarefree_part
from rurcore._univariate import minimal_polynomial


def wiedemann_image(algebra: Quotient, form: Form, order: int) -> tuple[Image, int]:
    """The image and the degree of P, given that this degree is at most `order`."""
    field = algebra.field
    functional = field.random(1, algebra.degree, seed=0)
    krylov = algebra.multiplier(form).krylov(functional, 2 * order, algebra.linear_monomials)
    sequences = krylov[:, 0].T
    minimal = minimal_polynomial(field, sequences[0])
    if not 1 <= len(minimal) - 1 <= order:
        raise UnluckyPrime("the sequence has no recurrence of the expected order")
    multiples = np.array([numerator(field, sequence, minimal) for sequence in sequences])
    return parametrize(algebra, squarefree_part(field, minimal), multiples), len(minimal) - 1
