"""Proving multiplicities, from exact multiplication matrices that come with no promise."""

import math
import random
from collections.abc import Sequence

from flint import fmpz, nmod_mat, nmod_poly

from rur._check import Term, random_prime
from rur._engine import Reduction
from rur._model import AnyRepresentation
from rur._model.matrix_algebra import Matrix, MatrixAlgebra, Multiplication
from rur._proofs.child_process import in_child

# Hermite's matrix over Q takes about D^3 operations on long numbers, and its rank more.
MOST_SOLUTIONS = 200
# Up to this many solutions, and bits in the matrices, each step takes a fraction of a second.
_QUICK_SOLUTIONS, _QUICK_BITS = 32, 2000


def has_multiplicities(
    reduction: Reduction, rur: AnyRepresentation, multiplication: Multiplication
) -> bool:
    """Whether a sound representation has the right multiplicities.

    The number of solutions with multiplicity must be known to be at most the size of the matrices,
    and a characteristic that is not 0 must be larger.
    """
    terms = reduction.terms()
    equations = [terms[span] for span in reduction.support.spans]
    form = [fmpz(0)] * reduction.helpers + list(rur.form)
    factors = [([fmpz(int(c)) for c in factor.coeffs()], m) for factor, m in rur.factors]
    degree, bits = len(multiplication.products[0]), multiplication.denominator.bit_length()
    is_long = degree > _QUICK_SOLUTIONS or bits > _QUICK_BITS
    return in_child(_agree, is_long)(multiplication, equations, form, factors)


def _agree(
    multiplication: Multiplication,
    equations: Sequence[list[Term]],
    form: Sequence[fmpz],
    factors: Sequence[tuple[list[fmpz], int]],
) -> bool:
    """The algebra is a quotient of the system's and no smaller, so it is the system's.

    Hermite's rank shows that it has no solution beyond the roots of f. So the form's characteristic
    polynomial is a product of powers of factors of f, which a prime shows if f stays squarefree.
    """
    algebra = MatrixAlgebra(multiplication)
    zero = algebra.element([])
    if not algebra.is_quotient() or any(algebra.element(terms) != zero for terms in equations):
        return False
    if algebra.bilinear_form(algebra.trace).rank() != sum(len(f) - 1 for f, _ in factors):
        return False

    p = algebra.characteristic or random_prime(random.Random())  # a fixed one fails some systems
    if multiplication.denominator % p == 0 or any(f[-1] % p == 0 for f, _ in factors):
        return False
    monic = [(nmod_poly(f, p) * pow(int(f[-1]), -1, p), m) for f, m in factors]
    whole = math.prod((f for f, _ in monic), start=nmod_poly([1], p))
    first, *rest = (m * c for c, m in zip(form, algebra.matrices, strict=True))
    charpoly = _modulo(sum(rest, first), p).charpoly()
    return whole.gcd(whole.derivative()).is_one() and charpoly == math.prod(f**m for f, m in monic)


def _modulo(matrix: Matrix, p: int) -> nmod_mat:
    if isinstance(matrix, nmod_mat):
        return matrix
    numerators, denominator = matrix.numer_denom()
    return nmod_mat(numerators, p) * pow(int(denominator), -1, p)
