"""The rational univariate representation modulo one prime."""

from dataclasses import dataclass

import numpy as np

from rurcore._arithmetic import Residues, Ring, UnluckyPrime, derivative, matmul
from rurcore._quotient import Quotient


@dataclass(frozen=True)
class Image:
    """At each root T of the monic squarefree f, variable i is numerators[i](T) / f'(T)."""

    f: Residues
    numerators: Residues

    @property
    def distinct(self) -> int:
        return len(self.f) - 1

    def agrees_with(self, other: "Image") -> bool:
        return np.array_equal(self.f, other.f) and np.array_equal(self.numerators, other.numerators)


def parametrize(algebra: Quotient, f: Residues, multiples: Residues) -> Image:
    """The image, from g times each of the algebra's linear monomials, for any unit g modulo f."""
    field = algebra.field
    ring = Ring(field, f)
    slope = derivative(field, f)
    try:
        scale = ring.divide(slope, ring.reduce(multiples[0]))
    except ZeroDivisionError:
        raise UnluckyPrime("the functional vanishes at a root") from None
    scaled = np.concatenate((slope[None], ring.multiply(multiples[1:], scale)))
    return Image(f, matmul(field, algebra.coordinates(), scaled))
