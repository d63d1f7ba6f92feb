"""The critical pairs that F4 has yet to reduce, thinned by Gebauer and Möller's criteria."""

import numpy as np

cimport cython
from libc.stdint cimport UINT32_MAX, uint32_t, uint64_t

from rurcore._groebner.basis cimport NONE, Basis
from rurcore._groebner.monomials cimport Exponent, Monomial, exponents_divide
from rurcore._arithmetic.words cimport Words


cdef struct Pair:
    Monomial lcm
    uint32_t first
    uint32_t second  # NONE if `first` is an input polynomial, which waits here for its degree


cdef struct Candidate:
    uint64_t mask    # of the cofactor lcm / lead, whose exponents are at `place`
    uint32_t place
    uint32_t partner


cdef enum:
    PAIR_WORDS = 3
    CANDIDATE_WORDS = 4


cdef inline int push_pair(Words words, Monomial lcm, uint32_t first,
                          uint32_t second) except -1 nogil:
    words.push(lcm)
    words.push(first)
    return words.push(second)


cdef inline bint candidate_divides(Candidate a, Candidate b, const Exponent *exponents,
                                   Py_ssize_t n) noexcept nogil:
    return (not (a.mask & ~b.mask)
            and exponents_divide(exponents + a.place * n, exponents + b.place * n, n))


@cython.final
cdef class Pairs:
    def __cinit__(self, Basis basis not None):
        self.basis = basis
        self.words, self.candidates, self.exponents = Words(), Words(), Words()

    def __bool__(self):
        return self.words.size > 0

    cdef int add_input(self, uint32_t polynomial) except -1:
        return push_pair(self.words, self.basis.lead(polynomial), polynomial, NONE)

    cdef int add_rule(self, uint32_t rule) except -1 nogil:
        """Admit a rule to the basis. No minimal rule's leading monomial may divide its own."""
        self.drop_chained(rule)
        self.add_new(rule)
        return self.basis.admit(rule)

    cdef void drop_chained(self, uint32_t rule) noexcept nogil:
        """Drop each pair that follows from two pairs with the new rule, both of smaller lcm."""
        cdef Pair *pairs = <Pair *>self.words.data
        cdef Monomial lead = self.basis.lead(rule)
        cdef Py_ssize_t i, kept = 0
        cdef uint32_t degree
        cdef Pair pair
        for i in range(self.words.size // PAIR_WORDS):
            pair = pairs[i]
            if pair.second != NONE and self.basis.monomials.divides(lead, pair.lcm):
                degree = max(self.basis.monomials.lcm_degree(lead, self.basis.lead(pair.first)),
                             self.basis.monomials.lcm_degree(lead, self.basis.lead(pair.second)))
                if degree < self.basis.monomials.degrees[pair.lcm]:
                    continue
            pairs[kept] = pair
            kept += 1
        self.words.size = kept * PAIR_WORDS

    cdef int add_new(self, uint32_t rule) except -1 nogil:
        """Pair the new rule with one partner for each minimal lcm.

        A coprime partner is skipped outright. It could rule out no other: its cofactor is its
        whole leading monomial, which divides no other minimal one.
        """
        cdef Py_ssize_t n = self.basis.monomials.variable_count, count = self.basis.minimal.size
        self.candidates.reserve(count * CANDIDATE_WORDS)
        self.exponents.reserve(count * n // 2 + 1)
        cdef Candidate *kept = <Candidate *>self.candidates.data
        cdef Exponent *cofactors = <Exponent *>self.exponents.data
        cdef Monomial lead = self.basis.lead(rule)
        cdef const Exponent *ours = self.basis.monomials.exponents(lead)
        cdef const Exponent *theirs
        cdef const uint64_t *masks = self.basis.monomials.masks
        cdef Py_ssize_t i, j, survivors, size = 0
        cdef Exponent shared, common
        cdef Candidate new

        for i in range(count):
            new.place, new.partner = i, self.basis.minimal.data[i]
            if not masks[lead] & masks[self.basis.lead(new.partner)]:
                continue
            theirs = self.basis.monomials.exponents(self.basis.lead(new.partner))
            shared = 0
            for j in range(n):
                common = min(ours[j], theirs[j])
                cofactors[i * n + j] = theirs[j] - common
                shared |= common
            if not shared:
                continue
            new.mask = self.basis.monomials.mask_of(cofactors + i * n)
            for j in range(size):
                if candidate_divides(kept[j], new, cofactors, n):
                    break
            else:
                survivors = 0
                for j in range(size):
                    if not candidate_divides(new, kept[j], cofactors, n):
                        kept[survivors] = kept[j]
                        survivors += 1
                kept[survivors] = new
                size = survivors + 1

        for j in range(size):
            push_pair(self.words, self.basis.monomials.lcm(lead, self.basis.lead(kept[j].partner)),
                      kept[j].partner, rule)
        return 0

    cdef object select(self):
        """Take out the pairs of least degree, as distinct rows (leading monomial, polynomial).

        The rows come in increasing order, the cheapest to reduce first. The half of a pair that
        is its lcm's own reducer would reduce to zero, and is left out.
        """
        cdef Pair *pairs = <Pair *>self.words.data
        cdef Py_ssize_t i, kept = 0, count = self.words.size // PAIR_WORDS
        cdef uint32_t reducer, least = UINT32_MAX
        cdef const uint32_t *degrees = self.basis.monomials.degrees
        for i in range(count):
            least = min(least, degrees[pairs[i].lcm])
        rows = set()
        for i in range(count):
            if degrees[pairs[i].lcm] > least:
                pairs[kept] = pairs[i]
                kept += 1
                continue
            reducer = self.basis.reducer(pairs[i].lcm)
            if pairs[i].first != reducer:
                rows.add((pairs[i].lcm, pairs[i].first))
            if pairs[i].second != reducer and pairs[i].second != NONE:
                rows.add((pairs[i].lcm, pairs[i].second))
        self.words.size = kept * PAIR_WORDS
        table = np.array(sorted(rows), np.uint32).reshape(-1, 2)
        return table[self.basis.monomials.order(table[:, 0])]
