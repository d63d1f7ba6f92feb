"""Gröbner bases and multiplication matrices, by the engine: learn, replay, lift, and check."""

from collections.abc import Callable, Iterator
from itertools import islice, pairwise
from typing import TypeVar

import numpy as np
from flint import fmpq_mpoly, fmpz

from rur._engine import Run, groebner_basis, persist
from rur._engine.matrices import multiplication
from rur._engine.replays import lift_replays
from rur._input import options
from rur._model import System, polynomial_ring
from rur._model.matrix_algebra import Multiplication
from rur.algebra._polynomials.ring import Monomial, OrderName, Polynomial, Ring
from rurcore._arithmetic import Exponents, Field, Residues, StaleRecipe
from rurcore._bases import Stage, stages
from rurcore._groebner import Order, Staircase
from rurcore._quotient import QuotientRecipe

T = TypeVar("T")

# Exact matrices are dense: at this size each has four million entries.
MOST_MONOMIALS = 2000
# The coefficients of one degree are lifted as a matrix with at most this many columns. The probe
# takes a step for each, and its lattice needs a dozen.
_COLUMNS = 48


def leading_monomials(system: System) -> Exponents:
    """Those of the grevlex basis, with any helpers. Over Q, two primes agree on them."""

    def attempt(run: Run, p: int, witness: int) -> Exponents:
        leads = groebner_basis(run, p).leading_monomials
        if witness and not np.array_equal(leads, groebner_basis(run, witness).leading_monomials):
            raise StaleRecipe("two primes disagree on the leading monomials")
        return leads

    return _witnessed(system, attempt)


def reduced_basis(
    system: System, order: OrderName = "grevlex", drop: int = 0, threads: int | None = None
) -> list[Polynomial]:
    """The basis, by increasing leading monomial, without helpers and the first `drop` variables.

    Over Q it agrees with a basis that is computed afresh at a prime that took no part in lifting.
    """
    ring = Ring(system.variables[drop:], system.characteristic)

    def attempt(run: Run, p: int, witness: int) -> list[Polynomial]:
        stage = _chain(run, p, order, drop)
        spans = stage.support.spans
        monomials = list(map(tuple, stage.support.exponents.tolist()))
        integers = _lift(run, stage) if witness else stage.coefficients.tolist()
        if witness:
            _check(integers, stage, _chain(run, witness, order, drop))
        tables = (dict(zip(monomials[span], integers[span], strict=True)) for span in spans)
        return [_monic(ring, table, order) for table in tables]

    return _witnessed(system, attempt, threads)


def multiplication_table(system: System) -> tuple[list[Monomial], Multiplication]:
    """The grevlex staircase, and the multiplication on it, checked like a basis."""

    def attempt(run: Run, p: int, witness: int) -> tuple[list[Monomial], Multiplication]:
        basis = groebner_basis(run, p)
        staircase = Staircase(basis.leading_monomials, MOST_MONOMIALS)
        table = multiplication(run, basis, staircase)
        if witness:
            other = groebner_basis(run, witness)
            if not np.array_equal(basis.leading_monomials, other.leading_monomials):
                raise StaleRecipe("two primes disagree on the leading monomials")
            steps = Staircase(other.leading_monomials, MOST_MONOMIALS)
            quotient = QuotientRecipe.learn(other, steps, range(len(system.variables)))
            border = quotient.evaluate(other.field, other.weights).border.astype(np.int64)
            scale = int(table.denominator % witness)
            lifted = [[int(c % witness) for c in row] for row in table.border]
            if not scale or not np.array_equal(border * scale % witness, lifted):
                raise StaleRecipe("the lifted matrices fail at a fresh prime")
        return list(map(tuple, staircase.monomials.tolist())), table

    return _witnessed(system, attempt)


def _witnessed(
    system: System, attempt: Callable[[Run, int, int], T], threads: int | None = None
) -> T:
    """Call `attempt` with a learning prime and a witness, or over GF(p) with p and 0."""
    options.kernel()
    run = Run(system, threads=options.thread_count(threads))
    return persist(run, lambda p: attempt(run, p, 0 if system.characteristic else run.witness(p)))


def _chain(run: Run, p: int, order: OrderName, drop: int) -> Stage:
    given = stages.given(Field(p), run.reduction.support, run.reduction.modulo(p))
    count, total = run.reduction.helpers + drop, given.support.variable_count
    if order == "lex" and (stage := stages.directly(given, Order.lex(total), count)):
        return stage
    if not count:
        stage = stages.reduced(given)
    elif not (stage := stages.directly(given, Order(False, (count, total)), count)):
        stage = stages.eliminated(stages.reduced(given), count)
    if order != "grevlex":
        stage = stages.in_lex(stage) if order == "lex" else stages.in_grlex(stage)
    return stage


def _lift(run: Run, stage: Stage) -> list[fmpz]:
    """Integer coefficients, with each polynomial scaled.

    Those of one degree mostly share their denominators, so they are lifted together.
    """
    degrees = stage.leading_monomials.sum(axis=1)
    cuts = [0, *stage.support.ends[np.flatnonzero(np.diff(degrees, append=-1))].tolist()]

    def matrices(coefficients: Residues) -> list[Residues]:
        return [_folded(coefficients[start:stop]) for start, stop in pairwise(cuts)]

    def replay(field: Field, coefficients: Residues) -> list[Residues]:
        return matrices(stage.replay(field, coefficients))

    lifted = lift_replays(run, stage.field.p, matrices(stage.coefficients), replay, stage.work)
    integers: list[fmpz] = []
    for matrix, (start, stop) in zip(lifted, pairwise(cuts), strict=True):
        integers += islice(_unfolded(matrix.numerators), stop - start)
    return integers


def _folded(values: Residues) -> Residues:
    """Column after column, padded with zeros."""
    rows = -(-len(values) // _COLUMNS)
    return np.concatenate((values, np.zeros(-len(values) % rows, np.uint32))).reshape(-1, rows).T


def _unfolded(rows: list[list[fmpz]]) -> Iterator[fmpz]:
    return (entry for column in zip(*rows, strict=True) for entry in column)


def _check(integers: list[fmpz], stage: Stage, fresh: Stage) -> None:
    """A coefficient may vanish at the fresh prime, and then the check fails for no fault."""
    p, support = fresh.field.p, stage.support
    residues = np.array([int(c % p) for c in integers], np.int64)
    scales = support.at_leads(residues)
    if not (
        np.array_equal(support.ends, fresh.support.ends)
        and np.array_equal(support.exponents, fresh.support.exponents)
        and scales.all()
        and np.array_equal(scales * fresh.coefficients % p, residues)
    ):
        raise StaleRecipe("the lifted basis fails at a fresh prime")


def _monic(ring: Ring, table: dict[Monomial, fmpz], order: OrderName) -> Polynomial:
    if ring.characteristic:
        return ring.polynomial(table, order)
    integral = polynomial_ring(len(ring.variables)).from_dict(table)
    f = fmpq_mpoly(integral, ring.context())
    f = f.project_to_context(ring.context(order)) if order != "grevlex" else f
    return f / f.leading_coefficient()
