cimport cython
from libc.stdint cimport uint32_t

from rurcore._monomials cimport Monomial, Monomials
from rurcore._words cimport Words

cdef enum:
    UNIT = 0  # the polynomial 1, which every store starts with; also the position of its term


@cython.final
cdef class Basis:
    cdef readonly Monomials monomials
    cdef Words terms         # the monomials of all polynomials, each in decreasing order
    cdef Words coefficients  # parallel to `terms`
    cdef Words starts        # polynomial i has the terms at [starts[i], starts[i + 1])
    cdef Words minimal       # the rules whose leading monomial no other rule's divides

    cdef object append(self, terms, coefficients, ends)
    cdef int admit(self, uint32_t rule) except -1 nogil
    cdef Py_ssize_t reducer(self, Monomial monomial) noexcept nogil

    cdef inline Monomial lead(self, uint32_t polynomial) noexcept nogil:
        return self.terms.data[self.starts.data[polynomial]]
