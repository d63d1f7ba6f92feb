"""The rational univariate representation, as users hold it."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from flint import fmpz, fmpz_poly, nmod_poly

Polynomial = TypeVar("Polynomial", fmpz_poly, nmod_poly)


@dataclass(frozen=True, repr=False)
class Representation(Generic[Polynomial]):
    """The solutions of a system, one for each root of f.

    T = sum(form[i] * x[i]) takes a different value at each solution, and these values are the
    roots of the squarefree f. There, x[i] = numerators[i](T) / (denominators[i] * f'(T)).
    `factors` holds pairs (divisor of f, multiplicity of its roots), by increasing multiplicity.

    Over Q the polynomials are `fmpz_poly`; f and its factors are primitive, with positive leading
    coefficients. Over GF(p) they are `nmod_poly`, f and its factors are monic, and every
    denominator is 1.
    """

    form: tuple[fmpz, ...]
    f: Polynomial
    numerators: tuple[Polynomial, ...]
    denominators: tuple[fmpz, ...]
    factors: tuple[tuple[Polynomial, int], ...]

    def __repr__(self) -> str:
        return f"<Representation of degree {self.f.degree()} in {len(self.form)} variables>"


AnyRepresentation = Representation[fmpz_poly] | Representation[nmod_poly]
