"""The search for a separating form with small coefficients.

Every bit of the form costs about D bits in the answer, and so primes. The search therefore starts
from any separating form, however large: its image turns the algebra into polynomials in one
variable, where testing another form is cheap.

The first `helpers` variables are functions of the others, and every form leaves them out.
"""

import math
import random
from collections.abc import Callable, Iterator

import numpy as np

from rurcore._arrays import Form, Residues
from rurcore._dense import charpoly, matmul
from rurcore._field import Field
from rurcore._image import Image
from rurcore._quotient import variable_form
from rurcore._ring import Ring
from rurcore._univariate import derivative, gcd, minimal_polynomial

# A random form modulo p fails with probability below d^2 / 2p, so a few nearly always do.
_RANDOM_TRIES = 8
# A test costs less than one prime, and a form 1.25 times too large costs a third of a bit a root.
_GROWTH = 1.25
# Up to this degree, one characteristic polynomial is quicker than the calls for baby steps.
_SMALL_DEGREE = 64


def random_form(count: int, p: int, generator: random.Random, helpers: int = 0) -> Form:
    return (0,) * helpers + tuple(generator.randrange(p) for _ in range(count - helpers))


def large_forms(
    count: int, distinct: Callable[[], int], p: int, generator: random.Random, helpers: int = 0
) -> Iterator[Form]:
    """Forms that are likely to separate, then Rouillier's family, of which one does for large p.

    The family's length depends on the number of solutions, which is counted only if it is reached.
    In a field too small for all of it, it promises nothing, and only its start is tried.
    """
    for _ in range(_RANDOM_TRIES):
        yield random_form(count, p, generator, helpers)
    length = (count - helpers - 1) * math.comb(distinct(), 2) + 1
    for i in range(length if length <= p else min(p, _RANDOM_TRIES)):
        yield (0,) * helpers + tuple(pow(i, k, p) for k in range(count - helpers))


def small_forms(count: int, limit: int, generator: random.Random) -> Iterator[Form]:
    """Each variable, from the last; then random forms whose coefficients grow up to `limit`."""
    for variable in reversed(range(count)):
        yield variable_form(variable, count)
    size = 1.0
    while size < limit:
        values = range(-int(size), int(size) + 1)
        # A symmetry that swaps two variables defeats any form that gives them one coefficient.
        if len(values) >= count:
            yield tuple(generator.sample(values, count))
        else:
            yield tuple(generator.choices(values, k=count))
        size *= _GROWTH


def smaller_form(
    field: Field, form: Form, image: Image, generator: random.Random, helpers: int = 0
) -> Form:
    """A small separating form, given any separating form and its image."""
    ring = Ring(field, image.f)
    inverse = ring.divide(np.ones(1, np.uint32), derivative(field, image.f))
    for small in small_forms(len(form) - helpers, max(form), generator):
        candidate = (0,) * helpers + small
        weights = np.array([[c % field.p for c in candidate]], np.uint32)
        element = ring.multiply(matmul(field, weights, image.numerators)[0], inverse)
        if _generates(ring, element):
            return candidate
    return form


def _generates(ring: Ring, element: Residues) -> bool:
    """Whether an element takes distinct values at the roots. Rarely, it errs toward no.

    It does if a random functional of its first 2d powers has no recurrence shorter than d. Baby
    steps and giant steps give those from about sqrt(8d) products in the ring.
    """
    field, length = ring.field, 2 * ring.degree
    if ring.degree <= _SMALL_DEGREE:
        values = charpoly(field, ring.multiply(np.eye(ring.degree, dtype=np.uint32), element))
        return len(gcd(field, derivative(field, values), values)) == 1
    stride = math.isqrt(length) + 1
    powers = [ring.reduce(np.ones(1, np.uint32))]
    for _ in range(stride):
        powers.append(ring.multiply(powers[-1], element))
    giant = powers.pop()
    weights = [field.random(1, ring.degree, seed=1)[0]]
    while len(weights) * stride < length:
        weights.append(ring.multiply(weights[-1], giant))
    functionals = ring.expansion(np.array(weights))
    sequence = matmul(field, functionals, np.array(powers).T).ravel()[:length]
    return len(minimal_polynomial(field, sequence)) == len(ring.f)
