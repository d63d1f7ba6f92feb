"""Systems over a field so small that traces may not count solutions, nor any form separate them."""

import random
from collections.abc import Iterator
from itertools import islice, product

import numpy as np
from flint import fmpz, nmod_poly

from rur._engine.prime_field.eigenvalues import joint_eigenvalues
from rur._model import Outcome, Representation
from rurcore._arithmetic import Form, Residues, charpoly, matmul
from rurcore._groebner import GroebnerBasis, Staircase
from rurcore._images import NotSeparating, ReducedAlgebra
from rurcore._quotient import QuotientRecipe, variable_form

# Forms that are tried on the points in GF(p), at some microseconds each.
_CANDIDATES = 2000
# Those that pass get a full test of about D^3 operations. These many operations are a second or
# so, and where a quarter of the forms separate, the fewest tests find one 99 times in 100.
_WORK, _FEWEST_TESTS = 10**8, 16


def over_small_field(
    basis: GroebnerBasis,
    staircase: Staircase,
    form: Form | None,
    generator: random.Random,
    helpers: int,
) -> Outcome:
    """The counts, with a representation if one is found and else with the points in GF(p).

    The outcome leaves out the first `helpers` variables.
    """
    field, (degree, count) = basis.field, staircase.monomials.shape
    algebra = QuotientRecipe.learn(basis, staircase, range(count)).evaluate(field, basis.weights)
    reduced = ReducedAlgebra(algebra, staircase)
    if form is not None:
        if representation := _representation(reduced, form, helpers):
            return Outcome.of(representation)
        raise NotSeparating

    p = field.p
    matrices = [
        algebra.matrix(variable_form(variable, count)) for variable in range(helpers, count)
    ]
    count -= helpers
    points = joint_eigenvalues(field, matrices)
    note = f"no linear form over GF({p}) separates the solutions"
    if len(points) > p:
        note += f": {len(points)} of them lie in GF({p}), where a form has only {p} values"
    else:
        coordinates = np.array(list(points), np.uint32).reshape(-1, count)
        forms = _forms(count, p, generator)
        candidates = (t for t in forms if _separates(reduced, coordinates, t))
        for candidate in islice(candidates, max(_WORK // degree**3, _FEWEST_TESTS)):
            if representation := _representation(reduced, (0,) * helpers + candidate, helpers):
                return Outcome.of(representation)
        if not _is_exhaustive(count, p) or next(candidates, None):
            note = f"a short search found no linear form over GF({p}) that separates the solutions"
    return Outcome(0, degree, reduced.degree, note=note, points=tuple(points.items()))


def _is_exhaustive(count: int, p: int) -> bool:
    """Whether there are so few forms, up to a factor, that all are candidates."""
    return bool((p**count - 1) // (p - 1) <= _CANDIDATES)


def _forms(count: int, p: int, generator: random.Random) -> Iterator[Form]:
    """The last variable, and then other forms in random order."""
    yield variable_form(count - 1, count)
    if _is_exhaustive(count, p):
        forms = [
            (*[0] * zeros, 1, *tail)
            for zeros in range(count - 1)
            for tail in product(range(p), repeat=count - 1 - zeros)
        ]
        yield from generator.sample(forms, len(forms))
    else:
        for _ in range(_CANDIDATES):
            yield tuple(generator.choices(range(p), k=count))


def _separates(reduced: ReducedAlgebra, points: Residues, form: Form) -> bool:
    values = matmul(reduced.field, points, np.array(form, np.uint32)[:, None])
    return len(np.unique(values)) == len(points)


def _representation(
    reduced: ReducedAlgebra, form: Form, helpers: int
) -> Representation[nmod_poly] | None:
    """None if the form does not separate."""
    if (shape := reduced.shape(form)) is None:
        return None
    p, algebra = reduced.field.p, reduced.algebra
    f, *coordinates = (nmod_poly(g.tolist(), p) for g in (shape[0], *shape[1][helpers:]))
    factors = [(f, 1)]
    if reduced.degree < algebra.degree:
        full = nmod_poly(charpoly(reduced.field, algebra.matrix(form)).tolist(), p)
        factors = _by_multiplicity(full)
    return Representation(
        form=tuple(fmpz(c % p) for c in form[helpers:]),
        f=f,
        numerators=tuple(x * f.derivative() % f for x in coordinates),
        denominators=(fmpz(1),) * len(coordinates),
        factors=tuple(factors),
    )


def _by_multiplicity(f: nmod_poly) -> list[tuple[nmod_poly, int]]:
    parts: dict[int, nmod_poly] = {}
    for factor, multiplicity in f.factor_squarefree()[1]:
        parts[multiplicity] = parts.get(multiplicity, 1) * factor
    return [(parts[multiplicity], multiplicity) for multiplicity in sorted(parts)]
