"""Linear recurrences with matrix coefficients: what block Wiedemann needs in place of polynomials.

A sequence of n by m matrices is a power series S(y). Its *recurrence* is an n by n polynomial
matrix R(y) of least row degrees such that R S is a polynomial, of lower degrees. A row of R is
stored flat: the n coefficients of y^0, then those of y^1, and so on.
"""

import numpy as np

from libc.stdint cimport int32_t, uint32_t
from libc.string cimport memset

from rurcore._arithmetic.field cimport PACK, Field, whole_packs


cdef const uint32_t[:, ::1] reversed_terms(sequence):
    """Terms from last to first, one row of a term in each row, padded with zeros both ways."""
    length, n, m = sequence.shape
    terms = np.zeros(((length + 2) * n, whole_packs(m)), np.uint32)
    terms[:length * n, :m] = sequence[::-1].reshape(-1, m)
    return terms


cdef class Search:
    """Coppersmith's block version of Berlekamp and Massey's algorithm.

    There are n *candidates* for the rows of R, and m *correctors*: earlier candidates whose first
    discrepancies form a basis. At each term the correctors cancel the candidates' discrepancies,
    and are multiplied by y, which leaves their own as they were. Before that, a candidate trades
    places with a corrector of higher degree that it would need: a pivot of the tableau.
    """

    cdef Field field
    cdef Py_ssize_t n, m
    cdef uint32_t[:, ::1] candidates
    cdef uint32_t[:, ::1] correctors  # from column `origin` on: multiplying by y moves that left
    cdef Py_ssize_t origin
    cdef int32_t[::1] degrees         # of the candidates, then the correctors
    # On the correctors' discrepancies as a basis: the candidates' ones, then the unit vectors.
    cdef uint32_t[:, ::1] tableau
    cdef uint32_t[:, ::1] scratch

    def __cinit__(self, Field field, Py_ssize_t n, Py_ssize_t m, Py_ssize_t length):
        self.field, self.n, self.m, self.origin = field, n, m, n * length
        self.candidates = np.eye(n, whole_packs(n * (length + 3)), dtype=np.uint32)
        self.correctors = np.zeros((m, self.origin + self.candidates.shape[1] + PACK), np.uint32)
        self.degrees = np.repeat(np.array([0, 1], np.int32), [n, m])
        self.tableau = np.eye(n + m, whole_packs(m), -n, dtype=np.uint32)
        self.scratch = np.zeros((n + 2, whole_packs(n + m)), np.uint32)

    cdef Py_ssize_t span(self) noexcept nogil:
        """How many entries of a candidate can be nonzero."""
        cdef Py_ssize_t i, degree = 0
        for i in range(self.n):
            degree = max(degree, self.degrees[i])
        return self.n * (degree + 1)

    cdef bint advance(self, const uint32_t *terms) noexcept nogil:
        """Fit the term at which `reversed_terms` now start; say whether the candidates had to."""
        cdef Py_ssize_t n = self.n, m = self.m, width = self.tableau.shape[1], i, j
        cdef uint32_t *scratch = &self.scratch[0, 0]
        cdef uint32_t changed = 0
        self.field.multiply(scratch, width, &self.candidates[0, 0], self.candidates.shape[1],
                            terms, width, n, self.span(), width, False)
        self.field.multiply(&self.tableau[0, 0], width, scratch, width, &self.tableau[n, 0], width,
                            n, m, width, False)
        for i in range(n):
            self.trade(i)
        for i in range(n):
            for j in range(m):
                scratch[i * m + j] = self.field.neg(self.tableau[i, j])
                changed |= self.tableau[i, j]
        self.field.multiply(&self.candidates[0, 0], self.candidates.shape[1], scratch, m,
                            &self.correctors[0, self.origin], self.correctors.shape[1],
                            n, m, whole_packs(self.span()), True)
        self.origin -= n
        for j in range(m):
            self.degrees[n + j] += 1
        return changed != 0

    cdef void trade(self, Py_ssize_t i) noexcept nogil:
        """Swap candidate i with the highest corrector that it needs, if that is the higher."""
        cdef Py_ssize_t n = self.n, width = self.tableau.shape[1], j = -1, k
        cdef int32_t degree = self.degrees[i]
        for k in range(self.m):
            if self.tableau[i, k] and self.degrees[n + k] > degree:
                j, degree = k, self.degrees[n + k]
        if j < 0:
            return
        self.degrees[n + j], self.degrees[i] = self.degrees[i], degree
        cdef uint32_t *ours = &self.candidates[i, 0]
        cdef uint32_t *theirs = &self.correctors[j, self.origin]
        for k in range(n * (degree + 1)):
            ours[k], theirs[k] = theirs[k], ours[k]

        cdef uint32_t *change = &self.scratch[0, 0]  # the old corrector on the new basis, less e_j
        cdef uint32_t *column = &self.scratch[1, 0]
        cdef uint32_t inverse = self.field.inverse(self.tableau[i, j])
        memset(change, 0, width * sizeof(uint32_t))
        self.field.add_multiple(change, self.field.neg(inverse), &self.tableau[i, 0], width)
        change[j] = self.field.add(inverse, self.field.neg(1))
        memset(&self.tableau[i, 0], 0, width * sizeof(uint32_t))
        self.tableau[i, j] = 1
        for k in range(n + self.m):
            column[k] = self.tableau[k, j]
        self.field.multiply(&self.tableau[0, 0], width, column, 1, change, 0,
                            n + self.m, 1, width, True)


def find_recurrence(Field field not None, sequence):
    """R, indexed by row, power and column; or None unless it held unchanged at the last term."""
    cdef Py_ssize_t length = sequence.shape[0], n = sequence.shape[1], m = sequence.shape[2], k
    if not (length and n and m):
        raise ValueError("the sequence is empty")
    cdef const uint32_t[:, ::1] terms = reversed_terms(sequence)
    cdef Search search = Search(field, n, m, length)
    cdef bint changed = True
    with nogil:
        for k in range(length):
            changed = search.advance(&terms[(length - 1 - k) * n, 0])
            field.tick(4 * n * m * search.span())
    return None if changed else search.candidates.base[:, :search.span()].reshape(n, -1, n)


def inverse_row(Field field not None, recurrence, Py_ssize_t length):
    """The first row of 1 / R as a power series, indexed by power and column, for R(0) = 1."""
    cdef Py_ssize_t n = recurrence.shape[0], depth = n * (recurrence.shape[1] - 1), k, i
    columns = np.zeros((n, whole_packs(depth + 1)), np.uint32)
    columns[:, :depth] = recurrence[:, 1:].transpose(2, 1, 0).reshape(n, depth)
    cdef const uint32_t[:, ::1] tails = columns
    cdef uint32_t[::1] backward = np.zeros(n * (length + 1) + tails.shape[1], np.uint32)
    backward[n * length] = 1  # term k is at n (length - k)
    with nogil:
        for k in range(1, length):
            for i in range(n):
                backward[n * (length - k) + i] = field.neg(field.dot(
                    &tails[i, 0], &backward[n * (length - k + 1)], whole_packs(min(n * k, depth))))
            field.tick(2 * n * depth)
    return backward.base[n:n * (length + 1)].reshape(length, n)[::-1]


def numerators(Field field not None, recurrence, sequence):
    """R S, indexed by power, row and column, for a sequence S that has the recurrence R."""
    cdef Py_ssize_t n = recurrence.shape[0], degree = recurrence.shape[1] - 1, k
    if degree == 0 or sequence.shape[0] < degree or sequence.shape[1] != n:
        raise ValueError("the sequence does not fit the recurrence")
    cdef const uint32_t[:, ::1] rows = np.ascontiguousarray(recurrence).reshape(n, -1)
    cdef const uint32_t[:, ::1] terms = reversed_terms(sequence[:degree])
    cdef Py_ssize_t width = terms.shape[1]
    cdef uint32_t[:, :, ::1] out = np.empty((degree, n, width), np.uint32)
    with nogil:
        for k in range(degree):
            field.multiply(&out[k, 0, 0], width, &rows[0, 0], rows.shape[1],
                           &terms[(degree - 1 - k) * n, 0], width, n, n * (k + 1), width, False)
            field.tick(n * n * k * width)
    return out.base[:, :, :sequence.shape[2]]


def expand(Field field not None, row, polynomials, Py_ssize_t length):
    """A row of power series times each column of a polynomial matrix: one series for a column.

    Both are indexed by power first.
    """
    cdef Py_ssize_t degree = polynomials.shape[0], n = polynomials.shape[1], i
    cdef Py_ssize_t count = polynomials.shape[2], width = whole_packs(length)
    if not (degree and count and length):
        raise ValueError("the product is empty")
    series = np.zeros((n, degree + width), np.uint32)
    series[:, degree:degree + length] = row[:length].T
    cdef const uint32_t[:, ::1] padded = series
    cdef const uint32_t[:, :, ::1] factors = np.ascontiguousarray(polynomials.transpose(1, 2, 0))
    cdef uint32_t[:, ::1] out = np.zeros((count, width), np.uint32)
    with nogil:
        for i in range(n):  # each a product with a Toeplitz matrix, whose rows overlap
            field.multiply_long(&out[0, 0], width, &factors[i, 0, 0], degree, &padded[i, degree],
                                -1, count, degree, width, True)
    return out.base[:, :length]
