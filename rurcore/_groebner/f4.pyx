"""Faugère's F4, recording a recipe as it goes."""

import math

import numpy as np

from rurcore._arithmetic.dense import echelon
from rurcore._groebner.macaulay import OverBudget
from rurcore._recipes.recipe import NormalForms, Recipe, learn_step

from libc.stdint cimport uint32_t

from rurcore._groebner.basis cimport NONE, Basis
from rurcore._recipes.circuit cimport Circuit
from rurcore._arithmetic.field cimport PACK, Field, check_signals, whole_packs
from rurcore._groebner.macaulay cimport GATE_WORK, Macaulay
from rurcore._groebner.monomials cimport ONE
from rurcore._groebner.pairs cimport Pairs

# A sketch misses an independent row with probability about 2^-SKETCH_BITS.
SKETCH_BITS = 80


def independent_rows(Field field, Circuit circuit, weights, seed):
    """The first rows whose normal forms span those of all, found without reducing any.

    Random linear functionals of the normal forms are pulled back to the rows, until several in a
    row bring nothing new. The cost grows with the rank, not with the many rows that reduce to zero.
    Returns the rows, and the number of functionals drawn.
    """
    if circuit.input_count <= PACK:  # one vector holds the normal forms themselves
        return np.sort(echelon(field, circuit.evaluate(field, weights).T.copy())), PACK
    margin = math.ceil(SKETCH_BITS / math.log2(field.p))
    most = min(circuit.input_count, circuit.output_count)
    sketch = np.empty((0, circuit.input_count), np.uint32)
    pivots, drawn = np.empty(0, np.int32), 0
    while len(pivots) < most and drawn < len(pivots) + margin:
        # An eighth more at a time: few are drawn in vain, and the sketch is seldom copied.
        count = whole_packs(drawn // 8 + 1)
        functionals = field.random(count, circuit.output_count, (seed << 32) + drawn)
        functionals = circuit.pull_back(field, weights, functionals)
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

    def __cinit__(self, Field field not None, support, coefficients, budget=math.inf,
                  on_degree=None, order=None, is_minimal_basis=False):
        """Run F4, telling `on_degree` the degree of each matrix.

        It raises OverBudget after about `budget` multiply-adds. The support's terms must decrease
        in `order`, which is grevlex by default. An input that is known to be a minimal basis is
        only turned into rules.
        """
        if len(coefficients) != len(support.exponents):
            raise ValueError("there must be one coefficient for each term")
        self.field, self.steps, self.work = field, [], 0
        self.basis = Basis(support.variable_count, field.p, order)
        self.pairs = Pairs(self.basis)
        terms = self.basis.monomials.numbers(support.exponents)
        for polynomial in self.basis.add_inputs(terms, coefficients, support.ends):
            self.pairs.add_input(polynomial)

        if is_minimal_basis:
            rows = np.column_stack((terms[support.starts], np.arange(len(support.ends))))
            self.reduce(Macaulay(self.basis, rows.astype(np.uint32)))
        while not is_minimal_basis and self.pairs and self.basis.reducer(ONE) == NONE:
            rows = self.pairs.select()
            if on_degree is not None and len(rows):
                on_degree(self.basis.monomials.degrees[rows[0, 0]])
            self.reduce(Macaulay(self.basis, rows, budget - self.work))
            check_signals()
            if self.work > budget:
                raise OverBudget

        self.weights = self.basis.weights.view()
        self.recipe = Recipe(tuple(self.steps), len(self.weights))
        self.leading_monomials = self.basis.leading_monomials()

    cdef reduce(self, Macaulay matrix):
        """Turn the rows that do not reduce to zero into rules, and record how."""
        weights = self.basis.weights.view()
        rows, drawn = independent_rows(self.field, matrix.circuit, weights, len(self.steps))
        self.work += matrix.circuit.size * drawn + matrix.circuit.gate_count * GATE_WORK
        if len(rows) == 0:
            return
        circuit, columns = matrix.circuit.restricted(rows)
        step, coefficients = learn_step(circuit, self.field, weights)
        self.steps.append(step)
        self.work += step.work
        cdef uint32_t rule
        # Largest first, so that no earlier rule's leading monomial divides a later one's.
        for rule in self.basis.add_rules(matrix.free[columns], np.asarray(step.pivots),
                                         step.families, coefficients):
            with nogil:
                self.pairs.add_rule(rule)
            check_signals()

    def normal_forms(self, exponents, budget=math.inf):
        """A recipe for the normal forms of monomials. The budget is like that of F4."""
        rows = np.full((len(exponents), 2), NONE, np.uint32)
        rows[:, 0] = self.basis.monomials.numbers(exponents)
        matrix = Macaulay(self.basis, rows, budget)
        return NormalForms(matrix.circuit, self.basis.monomials.spell(matrix.free))
