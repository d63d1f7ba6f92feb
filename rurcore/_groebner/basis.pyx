"""The polynomials of a run of F4: first the input, then the *rules* that F4 finds.

A rule reads "leading monomial = tail" and stores the tail, so reduction needs no subtraction. An
input polynomial is a family by itself, and stores all its terms. A coefficient never moves in the
array of weights, which lets a recipe name it at every prime.
"""

import numpy as np

cimport cython
from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.stdint cimport int32_t, uint32_t, uint64_t

from rurcore._groebner.monomials cimport Exponent, Monomial, Monomials
from rurcore._arithmetic.words cimport Words

cdef enum:
    HIGH_POWER = 32  # above the exponents in most systems, which keep their tall blocks
    NO_VARIABLE = -1


@cython.final
cdef class Basis:
    def __cinit__(self, Py_ssize_t variable_count, uint32_t p, order=None):
        self.monomials = Monomials(variable_count, order)
        self.terms, self.weights, self.words, self.minimal = Words(), Words(), Words(), Words()
        self.masks = Words()
        self.weights.push(1)
        self.weights.push(p - 1)

    cdef object add_inputs(self, terms, coefficients, ends):
        """Store polynomials that stop at `ends` in the two arrays, and return their numbers."""
        cdef Polynomial new
        cdef Py_ssize_t start = 0, stop, weights = self.weights.size
        self.terms.extend(terms)
        self.weights.extend(coefficients)
        for stop in ends.tolist():
            if not start < stop <= self.terms.size:
                raise ValueError("a polynomial has no terms")
            new = Polynomial(self.terms.data[start], start, stop - start, weights + start, 0)
            self.words.push_struct(&new, sizeof(new))
            start = stop
        self.count = self.input_count = len(ends)
        return range(self.count)

    cdef object add_rules(self, const Monomial[::1] columns, pivots, families, coefficients):
        """Store the rows of an echelon form. Return their numbers, by decreasing lead."""
        cdef const int32_t[::1] leads = pivots[families.rows], tails = families.columns
        cdef const int32_t[:, ::1] ends = families.ends
        cdef Py_ssize_t family, i = 0, j, first = 0
        cdef Polynomial new
        new.weights = self.weights.size
        self.weights.extend(coefficients)
        for family in range(ends.shape[0]):
            new.first_term, new.term_count, new.skip = self.terms.size, ends[family, 1] - first, 0
            for j in range(first, ends[family, 1]):
                self.terms.push(columns[tails[j]])
            while i < ends[family, 0]:
                new.lead = columns[leads[i]]
                while new.skip < new.term_count and tails[first + new.skip] < leads[i]:
                    new.skip += 1
                self.words.push_struct(&new, sizeof(new))
                new.weights += new.term_count
                i += 1
            first = ends[family, 1]
        self.count += i
        return (np.argsort(leads) + (self.count - i)).tolist()

    cdef int admit(self, uint32_t rule) except -1 nogil:
        """Count a rule as minimal, in place of those whose leading monomial its own divides."""
        cdef uint64_t *masks = <uint64_t *>self.masks.data
        cdef uint64_t mask = self.monomials.masks[self.lead(rule)]
        cdef Py_ssize_t i, kept = 0
        for i in range(self.minimal.size):
            if mask & ~masks[i] or not self.monomials.divides(self.lead(rule),
                                                              self.lead(self.minimal.data[i])):
                self.minimal.data[kept], masks[kept] = self.minimal.data[i], masks[i]
                kept += 1
        self.minimal.size, self.masks.size = kept, 2 * kept
        self.masks.push_struct(&mask, sizeof(mask))
        return self.minimal.push(rule)

    cdef uint32_t reducer(self, Monomial monomial) noexcept nogil:
        """A minimal rule whose leading monomial divides this one, or NONE.

        A high power with a low cofactor is reduced last, as in Horner's rule. The cofactor then
        stays near the staircase, where it would otherwise range over all monomials of lower degree.
        """
        cdef const Exponent *exponents = self.monomials.exponents(monomial)
        cdef Py_ssize_t j, highest = 0
        cdef uint32_t rule = NONE, degree = self.monomials.degrees[monomial]
        if degree > HIGH_POWER:
            for j in range(self.monomials.variable_count):
                highest = j if exponents[j] > exponents[highest] else highest
            if degree - exponents[highest] < HIGH_POWER <= exponents[highest]:
                rule = self.reducer_without(monomial, highest)
        return self.reducer_without(monomial, NO_VARIABLE) if rule == NONE else rule

    cdef uint32_t reducer_without(self, Monomial monomial, Py_ssize_t variable) noexcept nogil:
        """The same among the rules whose leading monomial lacks a variable.

        The oldest serves, as a fixed order keeps a family's multiples together in tall blocks;
        unless a later one is under half as long, as sparse systems blow up on long reducers.
        """
        cdef Py_ssize_t i, length, bound = PY_SSIZE_T_MAX
        cdef uint32_t best = NONE
        cdef Polynomial *rule
        cdef const uint64_t *masks = <uint64_t *>self.masks.data
        cdef uint64_t absent = ~self.monomials.masks[monomial]
        for i in range(self.minimal.size):
            if masks[i] & absent:
                continue
            rule = self.polynomial(self.minimal.data[i])
            if variable != NO_VARIABLE and self.monomials.exponents(rule.lead)[variable]:
                continue
            length = rule.term_count - rule.skip
            if 2 * length < bound and self.monomials.divides(rule.lead, monomial):
                best, bound = self.minimal.data[i], length
        return best

    def leading_monomials(self):
        """The exponents of the minimal rules' leading monomials, in increasing order."""
        cdef Py_ssize_t i
        leads = np.array([self.lead(self.minimal.data[i]) for i in range(self.minimal.size)],
                         np.uint32)
        return self.monomials.spell(leads[self.monomials.order(leads)])
