"""The multiplication matrices of a zero-dimensional system, over its own field."""

from dataclasses import dataclass

from flint import fmpz

from rur._engine.replays import lift_replays
from rur._engine.run import Run
from rurcore._arithmetic import Field, Residues
from rurcore._groebner import GroebnerBasis, Staircase
from rurcore._quotient import QuotientRecipe


@dataclass(frozen=True)
class Multiplication:
    """Variable v times monomial j of the staircase is the monomial `products[v][j]`.

    If that number is not below the degree D, the product is row `products[v][j] - D` of `border`,
    divided by the denominator. This is plain data, so it pickles.
    """

    characteristic: int
    products: list[list[int]]
    border: list[list[fmpz]]
    denominator: fmpz


def multiplication(run: Run, basis: GroebnerBasis, staircase: Staircase) -> Multiplication:
    """Over Q it is unchecked, and raises StaleRecipe on any sign of an unlucky basis."""
    quotient = QuotientRecipe.learn(basis, staircase, range(staircase.monomials.shape[1]))
    products = [names.tolist() for names in quotient.products.values()]
    if p := run.system.characteristic:
        rows = quotient.evaluate(basis.field, basis.weights).border.tolist()
        return Multiplication(p, products, [list(map(fmpz, row)) for row in rows], fmpz(1))

    def replay(field: Field, coefficients: Residues) -> list[Residues]:
        return [quotient.evaluate(field, basis.recipe.replay(field, coefficients)).border.T]

    first = [quotient.evaluate(basis.field, basis.weights).border.T]
    [lifted] = lift_replays(run, basis.field.p, first, replay, basis.recipe.work)
    border = [list(row) for row in zip(*lifted.numerators, strict=True)]
    return Multiplication(0, products, border, lifted.denominator)
