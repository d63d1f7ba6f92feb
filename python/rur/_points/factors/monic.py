"""Lifting one polynomial from its monic images, with as few primes as its own height takes."""

import random
from collections.abc import Iterator
from itertools import chain

import numpy as np
from flint import fmpz_poly, nmod_poly

from rur._lifting import Lifter


def lift_monic(images: Iterator[nmod_poly], generator: random.Random) -> fmpz_poly | None:
    """Most likely the primitive polynomial with these images; None if their degrees differ."""
    first = next(images)
    lifter = Lifter(1, first.degree(), generator)
    for image in chain([first], images):
        if image.degree() != first.degree():
            break
        # Denominators grow from the top coefficient downward.
        row = [int(c) for c in reversed(image.coeffs()[:-1])]
        if lifted := lifter.add(image.modulus(), np.array([row], np.uint32)):
            polynomial = fmpz_poly([*reversed(lifted.numerators[0]), lifted.denominator])
            return polynomial // polynomial.content()
    return None
