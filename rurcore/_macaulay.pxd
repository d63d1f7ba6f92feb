cimport cython
from libc.stdint cimport uint32_t

from rurcore._basis cimport Basis
from rurcore._monomials cimport Monomial
from rurcore._words cimport Words


@cython.final
cdef class Macaulay:
    cdef Basis basis
    cdef Words columns    # the monomials met, in the order met
    cdef Words column_of  # for each monomial of the table, 1 + its place in `columns`, or 0
    cdef Words wire_list
    cdef readonly object free  # the monomials that no rule reduces, in increasing order
    cdef uint32_t[:, ::1] gates
    cdef uint32_t[:, ::1] wires
    cdef Py_ssize_t row_count

    cdef int add_multiple(self, Monomial lead, uint32_t polynomial, bint tail_only,
                          Words spans) except -1 nogil
    cdef int arrange(self, row_spans, column_spans, is_reducible) except -1
