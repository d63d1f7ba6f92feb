"""Everything that one prime tells about a system: the modular prediction of RUR-Int."""

import random
from dataclasses import dataclass

import numpy as np

from rurcore._arithmetic import Form, Residues, UnluckyPrime
from rurcore._groebner import GroebnerBasis, Staircase
from rurcore._images.forms import large_forms, random_form, smaller_form
from rurcore._images.image import Image
from rurcore._images.traces import Traces
from rurcore._images.wiedemann import wiedemann_image
from rurcore._quotient import Quotient, QuotientRecipe, variable_form, variables_of

# The trace way holds a few D by D matrices of 4 bytes an entry: 1.6 GB each at this degree.
SOLUTION_LIMIT = 20_000


class NotSeparating(ValueError):
    """The form that was given takes one value at two solutions."""

    def __str__(self) -> str:
        return "the form does not separate the solutions: two of them share a value"


class FieldTooSmall(ValueError):
    """The prime is too small for traces to count the solutions, or for a form to separate them."""


@dataclass(frozen=True)
class Prediction:
    """A zero-dimensional system, solved modulo one prime."""

    basis: GroebnerBasis
    staircase: Staircase
    quotient: QuotientRecipe  # covers the variables of the form
    form: Form
    image: Image
    factors: dict[int, Residues]  # the image's f, split by multiplicity

    @property
    def degree(self) -> int:
        return len(self.staircase)

    @property
    def is_radical(self) -> bool:
        return self.image.distinct == self.degree

    def agrees_with(self, other: "Prediction") -> bool:
        """Whether two primes see the same staircase, and as many roots of each multiplicity."""
        degrees = [{m: len(f) for m, f in side.factors.items()} for side in (self, other)]
        same_staircase = np.array_equal(self.staircase.monomials, other.staircase.monomials)
        return same_staircase and degrees[0] == degrees[1]


def predict(
    basis: GroebnerBasis,
    staircase: Staircase,
    form: Form | None,
    generator: random.Random,
    helpers: int = 0,
) -> Prediction:
    """Solve a zero-dimensional system with the given form, or else with a small one.

    That one leaves out the first `helpers` variables, which must be functions of the others.
    """
    field, (degree, count) = basis.field, staircase.monomials.shape

    first = form or variable_form(count - 1, count)
    quotient = QuotientRecipe.learn(basis, staircase, variables_of(first))
    algebra = quotient.evaluate(field, basis.weights)
    image, may_be_radical = _simple_image(algebra, first)
    if image:
        return Prediction(basis, staircase, quotient, first, image, {1: image.f})

    quotient = QuotientRecipe.learn(basis, staircase, range(count))
    algebra = quotient.evaluate(field, basis.weights)
    if (
        form is None
        and may_be_radical
        and (found := _separate_simple_roots(algebra, generator, helpers))
    ):
        return Prediction(basis, staircase, quotient, *found, {1: found[1].f})

    if field.p <= degree:
        raise FieldTooSmall(f"{degree} solutions need a characteristic above {degree}")
    search = generator if form is None else None
    chosen, image, factors = _separate(Traces(algebra), first, search, helpers)
    return Prediction(basis, staircase, quotient, chosen, image, factors)


def _simple_image(algebra: Quotient, form: Form) -> tuple[Image | None, bool]:
    """The image if the form has D distinct values, and whether the roots may all be simple.

    D values prove that the form separates. A square in its minimal polynomial proves a
    multiple root.
    """
    try:
        image, order = wiedemann_image(algebra, form, algebra.degree)
    except UnluckyPrime:
        return None, True
    return image if image.distinct == algebra.degree else None, image.distinct == order


def _separate_simple_roots(
    algebra: Quotient, generator: random.Random, helpers: int
) -> tuple[Form, Image] | None:
    """A small separating form and its image, without traces, if a random form has D values."""
    large = random_form(len(algebra.recipe.products), algebra.field.p, generator, helpers)
    if (image := _simple_image(algebra, large)[0]) is None:
        return None
    return smaller_form(algebra.field, large, image, generator, helpers)


def _separate(
    traces: Traces, first: Form, generator: random.Random | None, helpers: int
) -> tuple[Form, Image, dict[int, Residues]]:
    """A separating form and what the trace way makes of it. With no generator, only `first`."""
    if found := traces.image(first):
        return first, *found
    if generator is None:
        raise NotSeparating
    p = traces.field.p
    for large in large_forms(len(first), traces.hermite_rank, p, generator, helpers):
        if found := traces.image(large):
            small, _ = smaller_form(traces.field, large, found[0], generator, helpers)
            better = traces.image(small)
            return (small, *better) if better else (large, *found)
    raise FieldTooSmall(f"no form was found that separates the solutions modulo {p}")
