"""The polynomials of a run of F4, end to end in one array.

First comes the polynomial 1, then the input, then the *rules* that F4 finds. A rule has the leading
coefficient -1, so that it reads "leading monomial = tail" and reduction needs no subtraction.
A coefficient's position never changes, which lets a recipe name it at every prime.
"""

import numpy as np

cimport cython
from libc.stdint cimport uint32_t

from rurcore._monomials cimport ONE, Monomial, Monomials
from rurcore._words cimport Words


@cython.final
cdef class Basis:
    def __cinit__(self, Py_ssize_t variable_count):
        self.monomials = Monomials(variable_count)
        self.terms, self.coefficients = Words(), Words()
        self.starts, self.minimal = Words(), Words()
        self.terms.push(ONE)
        self.coefficients.push(1)
        self.starts.push(0)
        self.starts.push(1)

    cdef object append(self, terms, coefficients, ends):
        """Store polynomials that stop at `ends` in the two arrays, and return their numbers."""
        first = self.starts.size - 1
        self.starts.extend((ends + self.terms.size).astype(np.uint32))
        self.terms.extend(terms)
        self.coefficients.extend(coefficients)
        return range(first, self.starts.size - 1)

    cdef int admit(self, uint32_t rule) except -1 nogil:
        """Count a rule as minimal, in place of those whose leading monomial its own divides."""
        cdef Py_ssize_t i, kept = 0
        for i in range(self.minimal.size):
            if not self.monomials.divides(self.lead(rule), self.lead(self.minimal.data[i])):
                self.minimal.data[kept] = self.minimal.data[i]
                kept += 1
        self.minimal.size = kept
        return self.minimal.push(rule)

    cdef Py_ssize_t reducer(self, Monomial monomial) noexcept nogil:
        """A minimal rule whose leading monomial divides this one, or -1."""
        cdef Py_ssize_t i
        for i in range(self.minimal.size - 1, -1, -1):
            if self.monomials.divides(self.lead(self.minimal.data[i]), monomial):
                return self.minimal.data[i]
        return -1

    def leading_monomials(self):
        """The exponents of the minimal rules' leading monomials, in increasing order."""
        leads = self.terms.view()[self.starts.view()[self.minimal.view()]]
        return self.monomials.spell(leads[self.monomials.order(leads)])

    def weights(self):
        """A copy of all the coefficients."""
        return self.coefficients.view().copy()
