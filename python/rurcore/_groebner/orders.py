"""Monomial orders. Earlier variables are the larger."""

from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from rurcore._arithmetic import Exponents, Indices


class Order(NamedTuple):
    """Blocks of variables are compared one after another, each by grevlex."""

    is_graded: bool  # the total degree decides before any block
    ends: tuple[int, ...]

    @classmethod
    def grevlex(cls, count: int) -> Self:
        return cls(True, (count,))

    @classmethod
    def grlex(cls, count: int) -> Self:
        return cls(True, tuple(range(1, count + 1)))

    @classmethod
    def lex(cls, count: int) -> Self:
        return cls(False, tuple(range(1, count + 1)))

    def homogenized(self) -> Self:
        """The graded order, with one more variable, that is this one on the terms of a form."""
        return type(self)(True, (*self.ends, self.ends[-1] + 1))

    def decreasing(self, exponents: Exponents, groups: Indices | None = None) -> Indices:
        """The permutation that sorts monomials from the largest down, within increasing groups."""
        columns = exponents.T.astype(np.int64)
        keys = [] if groups is None else [groups]
        if self.is_graded:
            keys.append(-columns.sum(axis=0))
        for start, stop in pairwise([0, *self.ends]):
            keys += [-columns[start:stop].sum(axis=0), *columns[start:stop][::-1]]
        return np.lexsort(keys[::-1])
