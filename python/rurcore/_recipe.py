"""A run of F4 with all its decisions made: numbers in, numbers out, at any prime.

A recipe fills one array of *weights*: 1 and -1, the input's coefficients, and then those of each
step's new rules. The steps' circuits read the earlier weights by position.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rurcore._arrays import Exponents, Indices, Residues
from rurcore._circuit import Circuit
from rurcore._dense import echelon
from rurcore._families import Families, find_families
from rurcore._field import Field
from rurcore._primes import StaleRecipe, UnluckyPrime


@dataclass(frozen=True)
class Step:
    """One matrix of F4, cut down to the rows that gave new rules and the reducers they need."""

    circuit: Circuit  # gives those rows, reduced by the earlier rules
    pivots: Indices  # the leading column of each row of their echelon form
    families: Families  # where else that form is nonzero

    @classmethod
    def learn(cls, circuit: Circuit, field: Field, weights: Residues) -> tuple[Self, Residues]:
        """The step that a circuit of independent rows makes, and its rules' coefficients."""
        matrix = circuit.evaluate(field, weights)
        pivots = echelon(field, matrix)
        families = find_families(matrix, pivots)
        coefficients = np.empty(families.size, np.uint32)
        families.copy_tails(field, matrix, coefficients)
        return cls(circuit, pivots, families), coefficients

    def replay(self, field: Field, weights: Residues, filled: int) -> None:
        """Add the coefficients of this step's rules to the weights that are filled."""
        matrix = self.circuit.evaluate(field, weights)
        if echelon(field, matrix).tobytes() != self.pivots.tobytes():
            raise UnluckyPrime("a pivot has moved")
        if not self.families.copy_tails(field, matrix, weights[filled:]):
            raise StaleRecipe("a coefficient vanished at the learning prime")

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
        filled = 2 + len(coefficients)
        weights[:2], weights[2:filled] = (1, field.p - 1), coefficients
        for step in self.steps:
            step.replay(field, weights, filled)
            filled += step.families.size
        return weights

    @property
    def work(self) -> int:
        """The multiply-adds of one replay."""
        return sum(step.work for step in self.steps)


@dataclass(frozen=True)
class NormalForms:
    """The normal forms of some monomials, as a function of a recipe's weights."""

    circuit: Circuit
    monomials: Exponents  # those that may occur in the normal forms, in decreasing order

    def evaluate(self, field: Field, weights: Residues) -> Residues:
        """A row for each normal form, a column for each of `monomials`."""
        # Forward costs a lane for each row, but skips the half or so that it finds to be zero.
        if self.circuit.input_count <= 2 * len(self.monomials):
            return self.circuit.evaluate(field, weights)
        units = np.eye(len(self.monomials), dtype=np.uint32)
        return self.circuit.pull_back(field, weights, units).T
