"""A run of F4 with all its decisions made: numbers in, numbers out, at any prime.

A recipe fills one array of *weights*: 1, the input's coefficients, and then those of each step's
new rules. The steps' circuits read the earlier weights by position.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rurcore._arrays import Exponents, Indices, Residues
from rurcore._circuit import Circuit
from rurcore._dense import echelon
from rurcore._field import Field
from rurcore._primes import StaleRecipe, UnluckyPrime


@dataclass(frozen=True)
class Step:
    """One matrix of F4, cut down to the rows that gave new rules and the reducers they need."""

    circuit: Circuit  # gives those rows, reduced by the earlier rules
    pivots: Indices  # the leading column of each row of their echelon form
    entries: Indices  # where that form is nonzero, row after row

    @classmethod
    def learn(cls, circuit: Circuit, field: Field, weights: Residues) -> tuple[Self, Residues]:
        """The step that a circuit of independent rows makes, and its rules' coefficients."""
        matrix = circuit.evaluate(field, weights)
        pivots = echelon(field, matrix)
        entries = np.flatnonzero(matrix)
        return cls(circuit, pivots, entries), field.p - matrix.take(entries)

    def replay(self, field: Field, weights: Residues) -> Residues:
        """The coefficients of this step's rules."""
        matrix = self.circuit.evaluate(field, weights)
        if echelon(field, matrix).tobytes() != self.pivots.tobytes():
            raise UnluckyPrime("a pivot has moved")
        values = matrix.take(self.entries)
        if np.count_nonzero(values) != np.count_nonzero(matrix):
            raise StaleRecipe("a coefficient vanished at the learning prime")
        return field.negated(values)

    @property
    def columns(self) -> Indices:
        return self.entries % self.circuit.output_count

    @property
    def ends(self) -> Indices:
        """Where each rule stops in `entries`."""
        row_ends = np.arange(1, len(self.pivots) + 1) * self.circuit.output_count
        return np.searchsorted(self.entries, row_ends)

    @property
    def work(self) -> int:
        return self.circuit.work + len(self.pivots) ** 2 * self.circuit.output_count


@dataclass(frozen=True)
class Recipe:
    steps: tuple[Step, ...]
    weight_count: int

    def replay(self, field: Field, coefficients: Residues) -> Residues:
        """All the weights, from the input's coefficients."""
        weights = np.empty(self.weight_count, np.uint32)
        filled = 1 + len(coefficients)
        weights[0], weights[1:filled] = 1, coefficients
        for step in self.steps:
            weights[filled : filled + len(step.entries)] = step.replay(field, weights)
            filled += len(step.entries)
        return weights

    @property
    def work(self) -> int:
        """The multiply-adds of one replay."""
        return sum(step.work for step in self.steps)


@dataclass(frozen=True)
class NormalForms:
    """The normal forms of some monomials, as a function of a recipe's weights."""

    circuit: Circuit
    monomials: Exponents  # those that may occur in the normal forms
    is_upward: bool

    def evaluate(self, field: Field, weights: Residues) -> Residues:
        """A row for each normal form, a column for each of `monomials`."""
        matrix = self.circuit.evaluate(field, weights)
        return matrix.T if self.is_upward else matrix
