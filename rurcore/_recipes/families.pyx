"""The rows of an echelon form, sorted into families that share one list of columns.

A family's coefficients are stored as a dense matrix. Its multiples by one monomial then share their
monomials too, so F4 hashes them once and eliminates with them as one block.
"""

import numpy as np

cimport cython
from libc.stdint cimport uint32_t

from rurcore._arithmetic.field cimport Field, check_signals

# A row joins a family if that stores no more zeros than it has terms, beyond this many. Zeros are
# multiplied like the rest, but a taller block shares its loads. Short rows are spared, because in
# a sparse system each zero draws a monomial, and all its reducers, into the matrix.
SHORT_ROW = 30


cdef list group_rows(supports, order, pivots):
    """Pairs [rows, columns], greedily. A set of columns is the bits of an integer."""
    families = []
    for row in order:
        check_signals()
        support, before = supports[row], pivots[row]
        best, least = None, max(support.bit_count() - SHORT_ROW, 0)
        for family in reversed(families):
            rows, columns = family
            zeros = ((columns & ~support) >> before).bit_count()
            zeros += (support & ~columns).bit_count() * len(rows)
            if zeros <= least:
                best, least = family, zeros - 1
                if zeros == 0:
                    break
        if best is None:
            families.append([[row], support])
        else:
            best[0].append(row)
            best[1] |= support
    return families


def find_families(matrix, pivots):
    """The families of the rows of a reduced echelon form, without its pivot columns."""
    is_term = matrix != 0
    is_term[:, pivots] = False
    packed = np.packbits(is_term, axis=1, bitorder="little")
    supports = [int.from_bytes(row, "little") for row in map(bytes, packed)]
    rows, columns, ends, column_count = [], [], [], 0
    for family, _ in group_rows(supports, pivots.argsort().tolist(), pivots.tolist()):
        rows += family
        columns.append(is_term[family].any(axis=0).nonzero()[0])
        column_count += len(columns[len(columns) - 1])
        ends.append((len(rows), column_count))
    return Families(np.array(rows, np.int32), np.concatenate(columns, dtype=np.int32),
                    np.array(ends, np.int32))


@cython.final
cdef class Families:
    def __cinit__(self, rows, columns, ends):
        self.rows, self.columns, self.ends = rows, columns, ends
        cdef Py_ssize_t family, row = 0, column = 0
        for family in range(self.ends.shape[0]):
            self.size += (self.ends[family, 0] - row) * (self.ends[family, 1] - column)
            row, column = self.ends[family, 0], self.ends[family, 1]

    def __reduce__(self):
        return Families, tuple(map(np.asarray, [self.rows, self.columns, self.ends]))

    def is_well_formed(self, row_count, column_count):
        """Whether every index is in range, for a matrix of this shape."""
        rows, columns, ends = map(np.asarray, [self.rows, self.columns, self.ends])
        return (ends.shape[1] == 2 and len(ends) > 0
                and np.array_equal(np.sort(rows), np.arange(row_count))
                and ((columns >= 0) & (columns < column_count)).all()
                and (np.diff(ends, axis=0, prepend=0) >= 0).all()
                and ends[len(ends) - 1].tolist() == [len(rows), len(columns)])

    def tails(self, Field field not None, const uint32_t[:, ::1] matrix not None):
        """Minus each family's entries, in the matrix that the families were found in."""
        cdef uint32_t[::1] out = np.empty(self.size + 1, np.uint32)
        with nogil:
            self.copy_tails(field, &matrix[0, 0], matrix.shape[1], &out[0])
        return out.base[:self.size]

    cdef bint copy_tails(self, Field field, const uint32_t *matrix, Py_ssize_t width,
                         uint32_t *out) noexcept nogil:
        """Write those to `out`. Say whether they and the pivots are all that is nonzero."""
        cdef Py_ssize_t family, i = 0, j, first = 0, count, missed = -self.rows.shape[0]
        cdef const uint32_t *row
        cdef uint32_t p = field.p, nonzero
        for family in range(self.ends.shape[0]):
            count = self.ends[family, 1] - first
            while i < self.ends[family, 0]:
                row = matrix + self.rows[i] * width
                for j in range(count):
                    out[j] = row[self.columns[first + j]]
                nonzero = 0  # the two loops that follow are apart so that they vectorize
                for j in range(width):
                    nonzero += row[j] != 0
                for j in range(count):
                    nonzero -= out[j] != 0
                    out[j] = p - out[j] if out[j] else 0
                missed += nonzero
                out += count
                i += 1
            first += count
        return missed == 0
