"""Systems whose solutions are known beforehand, and a way to read answers without the solver."""

from fractions import Fraction
from itertools import combinations_with_replacement, product
from math import prod

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly, nmod


def random_matrix(generator, size):
    """An invertible integer matrix."""
    while True:
        matrix = fmpq_mat(size, size, [generator.randint(-2, 2) for _ in range(size * size)])
        if matrix.det():
            return matrix


def planted_system(generator, variable_count, point_count, fat=True):
    """(equations, names, {point: multiplicity}).

    The ideal is a product of ideals of distinct points: powers of the maximal ideal, which are not
    cyclic, or pure powers of the coordinates. A random change of coordinates then mixes it.
    """
    ring = fmpq_mpoly_ctx.get(("x", variable_count), "degrevlex")
    change = random_matrix(generator, variable_count)
    mixed = [sum(c * x for c, x in zip(row, ring.gens(), strict=True)) for row in change.tolist()]
    grid = list(product([fmpq(0), fmpq(1), fmpq(-1), fmpq(2, 3)], repeat=variable_count))
    ideal, points = [ring.constant(1)], {}
    for centre in generator.sample(grid, point_count):
        local = [x - c for x, c in zip(mixed, centre, strict=True)]
        kind = generator.choice(["simple", "fat", "box"]) if fat else "simple"
        if kind == "fat":
            generators = [a * b for a, b in combinations_with_replacement(local, 2)]
            multiplicity = variable_count + 1
        else:
            powers = [generator.randint(1, 2) if kind == "box" else 1 for _ in local]
            generators = [x**e for x, e in zip(local, powers, strict=True)]
            multiplicity = prod(powers)
        ideal = [a * b for a in ideal for b in generators]
        point = change.solve(fmpq_mat(variable_count, 1, list(centre))).entries()
        points[tuple(Fraction(int(c.p), int(c.q)) for c in point)] = multiplicity
    return [str(p) for p in ideal], ring.names(), points


def split_points(solutions):
    """{point: multiplicity} of an answer whose f has all its roots in the field."""
    r, p = solutions.representation, solutions.characteristic
    points = {}
    for factor, multiplicity in r.factors:
        roots = (factor if p else fmpq_poly(factor)).roots()
        assert len(roots) == factor.degree()
        for root, _ in roots:
            slope = r.f.derivative()(root)
            point = [
                g(root) / (d * slope) for g, d in zip(r.numerators, r.denominators, strict=True)
            ]
            assert sum(c * x for c, x in zip(r.form, point, strict=True)) == root
            plain = map(int, point) if p else (Fraction(int(x.p), int(x.q)) for x in point)
            points[tuple(plain)] = multiplicity
    return points


def reduced(points, p):
    """Rational points, modulo p."""
    return {
        tuple(int(nmod(x.numerator, p) / x.denominator) for x in point): multiplicity
        for point, multiplicity in points.items()
    }


def as_arrays(system):
    """A System's polynomials, as rurcore takes them."""
    return [
        (np.array(p.monoms(), np.int64), [int(c) for c in p.coeffs()]) for p in system.polynomials
    ]
