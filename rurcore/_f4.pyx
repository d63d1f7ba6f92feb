"""Faugère's F4 in grevlex order, recording a recipe as it goes."""

import math

import numpy as np

from rurcore._dense import echelon
from rurcore._recipe import NormalForms, Recipe, Step

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint32_t

from rurcore._basis cimport UNIT, Basis
from rurcore._circuit cimport Circuit
from rurcore._field cimport Field
from rurcore._macaulay cimport Macaulay
from rurcore._monomials cimport ONE
from rurcore._pairs cimport Pairs

# A sketch misses an independent row with probability about 2^-SKETCH_BITS.
SKETCH_BITS = 80
# Hashing and placing one term takes about as long as this many multiply-adds in a kernel.
PREPROCESSING_WORK = 100


class OverBudget(Exception):
    """F4 has done more work than it was allowed."""


def independent_rows(Field field, Circuit upward, weights, seed):
    """The first rows whose normal forms span those of all, found without reducing any.

    Random linear functionals of the normal forms come from the upward circuit, a block at a time,
    until several in a row bring nothing new. The cost grows with the rank, not with the many rows
    that reduce to zero. Returns the rows, and the number of functionals drawn.
    """
    margin = math.ceil(SKETCH_BITS / math.log2(field.p))
    most = min(upward.input_count, upward.output_count)
    if upward.input_count <= 16:  # one vector holds the normal forms themselves
        return np.sort(echelon(field, upward.evaluate(field, weights))), upward.input_count
    sketch = np.empty((0, upward.output_count), np.uint32)
    pivots, drawn = np.empty(0, np.int32), 0
    while len(pivots) < most and drawn < len(pivots) + margin:
        # A last matrix has rank 0, so start with one vector; then go on in the widest blocks.
        count = min(64 if drawn else 16, most + margin - len(pivots))
        functionals = upward.sketch(field, weights, count, seed + (drawn << 20))
        sketch = np.concatenate((sketch[:len(pivots)], functionals))
        pivots = echelon(field, sketch, pivots)
        drawn += count
    return np.sort(pivots), drawn


cdef class GroebnerBasis:
    """A minimal Gröbner basis modulo a prime, and the recipe that leads to it at other primes."""

    cdef Basis basis
    cdef Pairs pairs
    cdef list steps
    cdef object work
    cdef readonly Field field
    cdef readonly object recipe
    cdef readonly object weights            # every coefficient, as the recipe lays them out
    cdef readonly object leading_monomials  # exponents, in increasing order

    def __cinit__(self, Field field not None, support, coefficients, budget=math.inf):
        """Run F4. It raises OverBudget after about `budget` multiply-adds."""
        if len(coefficients) != len(support.exponents):
            raise ValueError("there must be one coefficient for each term")
        self.field, self.steps, self.work = field, [], 0
        self.basis = Basis(support.variable_count)
        self.pairs = Pairs(self.basis)
        terms = self.basis.monomials.numbers(support.exponents)
        for polynomial in self.basis.append(terms, coefficients, support.ends):
            self.pairs.add_input(polynomial)

        while self.pairs and self.basis.reducer(ONE) < 0:
            self.reduce(Macaulay(self.basis, self.pairs.select()))
            PyErr_CheckSignals()
            if self.work > budget:
                raise OverBudget

        self.weights = self.basis.weights()
        self.recipe = Recipe(tuple(self.steps), len(self.weights))
        self.leading_monomials = self.basis.leading_monomials()

    cdef reduce(self, Macaulay matrix):
        """Turn the rows that do not reduce to zero into rules, and record how."""
        weights = self.basis.coefficients.view()
        upward = matrix.upward()
        rows, drawn = independent_rows(self.field, upward, weights, len(self.steps))
        self.work += upward.wire_count * (drawn + PREPROCESSING_WORK)
        if len(rows) == 0:
            return
        circuit, free = matrix.downward(rows)
        step, coefficients = Step.learn(circuit, self.field, weights)
        self.steps.append(step)
        self.work += step.work
        rules = self.basis.append(free[step.columns], coefficients, step.ends)
        cdef uint32_t rule
        for i in np.argsort(step.pivots):  # largest first, so that no earlier one divides a later
            rule = rules[i]
            with nogil:
                self.pairs.add_rule(rule)

    def normal_forms(self, exponents, bint upward=False):
        """A recipe for the normal forms of monomials.

        Going upward is the cheaper way when the monomials outnumber the staircase.
        """
        rows = np.full((len(exponents), 2), UNIT, np.uint32)
        rows[:, 0] = self.basis.monomials.numbers(exponents)
        if upward:
            matrix = Macaulay(self.basis, rows)
            return NormalForms(matrix.upward(), self.basis.monomials.spell(matrix.free), True)
        # Each row starts as its reducer's tail, which is often its normal form already.
        cdef uint32_t[:, ::1] table = rows
        cdef Py_ssize_t i
        for i in range(table.shape[0]):
            table[i, 1] = max(self.basis.reducer(table[i, 0]), UNIT)
        circuit, free = Macaulay(self.basis, rows, True).downward(np.arange(len(rows)))
        return NormalForms(circuit, self.basis.monomials.spell(free), False)
