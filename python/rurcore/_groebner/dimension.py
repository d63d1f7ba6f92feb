"""The Krull dimension of an ideal, from the leading monomials of a Gröbner basis.

It is the size of the largest set of variables in which no leading monomial is written. The other
variables then *cover* the monomials, so we look for a smallest cover.
"""

from collections import Counter
from itertools import chain

import numpy as np

from rurcore._arithmetic import Exponents

_Edges = list[frozenset[int]]  # the variables of each monomial that is not covered yet


def krull_dimension(leading_monomials: Exponents) -> int:
    """The dimension of the set of solutions: -1 if it is empty."""
    occurs = leading_monomials > 0
    variable_counts = occurs.sum(axis=1)
    if not variable_counts.all():
        return -1
    if occurs[variable_counts == 1].any(axis=0).all():
        return 0
    edges = [frozenset(np.flatnonzero(row).tolist()) for row in occurs]
    return int(occurs.shape[1]) - sum(map(_smallest_cover, _components(_minimal(edges))))


def _smallest_cover(edges: _Edges) -> int:
    """Branch and bound: the busiest variable is in the cover, or it is not."""
    best = len(edges)
    pending = [(0, edges)]
    while pending:
        size, edges = pending.pop()
        forced, edges = _simplify(edges)
        size += forced
        if not edges:
            best = min(best, size)
        elif size + _disjoint_count(edges) < best:
            [(busiest, _)] = Counter(chain.from_iterable(edges)).most_common(1)
            pending.append((size, _minimal([edge - {busiest} for edge in edges])))
            pending.append((size + 1, [edge for edge in edges if busiest not in edge]))
    return best


def _simplify(edges: _Edges) -> tuple[int, _Edges]:
    """Take the variables that some smallest cover has: return their number, and what is left."""
    taken = 0
    while True:
        counts = Counter(chain.from_iterable(edges))
        cover: set[int] = set()
        for edge in edges:
            shared = [variable for variable in edge if counts[variable] > 1]
            if len(shared) <= 1 and cover.isdisjoint(edge):
                cover.add(min(shared or edge))
        if not cover:
            return taken, edges
        taken += len(cover)
        edges = [edge for edge in edges if cover.isdisjoint(edge)]


def _disjoint_count(edges: _Edges) -> int:
    """A lower bound on any cover: the size of a family of disjoint edges."""
    used: set[int] = set()
    count = 0
    for edge in edges:
        if used.isdisjoint(edge):
            used |= edge
            count += 1
    return count


def _minimal(edges: _Edges) -> _Edges:
    """The edges that contain no other, smallest first: what covers them covers all."""
    kept: _Edges = []
    for edge in sorted(set(edges), key=len):
        if not any(other <= edge for other in kept):
            kept.append(edge)
    return kept


def _components(edges: _Edges) -> list[_Edges]:
    """Groups of edges that share no variable with each other."""
    groups: list[frozenset[int]] = []
    for edge in edges:
        merged = edge.union(*(group for group in groups if group & edge))
        groups = [*(group for group in groups if not group & edge), merged]
    return [[edge for edge in edges if edge <= group] for group in groups]
