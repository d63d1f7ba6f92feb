"""Symbolic preprocessing: some rows, and all the multiples of rules that reduce them.

The result is a circuit whose gates are the free monomials, then the reducible ones, each in
increasing order, and then the rows. Run *upward*, it gives one coefficient of the normal form of
every row in each lane. Transposed and run *downward*, it gives one whole row in each lane.
"""

import numpy as np

cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memset

from rurcore._basis cimport UNIT, Basis
from rurcore._circuit cimport Circuit
from rurcore._monomials cimport Monomial
from rurcore._words cimport Words


@cython.final
cdef class Macaulay:
    def __cinit__(self, Basis basis not None, const uint32_t[:, :] rows not None,
                  bint tails_only=False):
        """Each row is a polynomial's multiple, named as (its leading monomial, the polynomial).

        With `tails_only`, a row that comes from a rule is taken without its leading term.
        """
        self.basis, self.row_count = basis, rows.shape[0]
        self.columns, self.column_of, self.wire_list = Words(), Words(), Words()
        cdef Words row_spans = Words(), column_spans = Words(), is_reducible = Words()
        cdef Py_ssize_t i, rule
        with nogil:
            for i in range(rows.shape[0]):
                self.add_multiple(rows[i, 0], rows[i, 1], tails_only and rows[i, 1] != UNIT,
                                  row_spans)
            i = 0
            while i < self.columns.size:
                rule = basis.reducer(self.columns.data[i])
                is_reducible.push(rule >= 0)
                if rule >= 0:
                    self.add_multiple(self.columns.data[i], rule, True, column_spans)
                else:
                    column_spans.push(0)
                    column_spans.push(0)
                i += 1
        self.arrange(row_spans.view().reshape(-1, 2), column_spans.view().reshape(-1, 2),
                     is_reducible.view())

    cdef int add_multiple(self, Monomial lead, uint32_t polynomial, bint tail_only,
                          Words spans) except -1 nogil:
        """Add a wire for each term of a multiple, and their span to `spans`."""
        cdef Monomial multiplier = self.basis.monomials.quotient(lead, self.basis.lead(polynomial))
        cdef Py_ssize_t start = self.basis.starts.data[polynomial] + tail_only
        cdef Py_ssize_t stop = self.basis.starts.data[polynomial + 1], term, monomial

        cdef Py_ssize_t known = self.column_of.size
        cdef Py_ssize_t possible = self.basis.monomials.size + stop - start
        if possible > known:
            self.column_of.reserve(possible)
            memset(self.column_of.data + known, 0, (possible - known) * sizeof(uint32_t))
            self.column_of.size = possible
        self.wire_list.reserve(self.wire_list.size + 2 * (stop - start))

        cdef uint32_t *column_of = self.column_of.data
        cdef uint32_t *wire = self.wire_list.data + self.wire_list.size
        for term in range(start, stop):
            monomial = self.basis.monomials.product(multiplier, self.basis.terms.data[term])
            if column_of[monomial] == 0:
                self.columns.push(monomial)
                column_of[monomial] = self.columns.size
            wire[0], wire[1] = column_of[monomial] - 1, term
            wire += 2
        spans.push(self.wire_list.size // 2)
        self.wire_list.size += 2 * (stop - start)
        return spans.push(self.wire_list.size // 2)

    cdef int arrange(self, row_spans, column_spans, is_reducible) except -1:
        """Put the gates in order, and point the wires at their new places."""
        columns = self.columns.view()
        order = self.basis.monomials.order(columns)
        order = order[np.argsort(is_reducible[order] != 0, kind="stable")]
        self.free = columns[order[:len(order) - np.count_nonzero(is_reducible)]]
        self.gates = np.concatenate((column_spans[order], row_spans))
        self.wires = self.wire_list.view().reshape(-1, 2)
        places = np.empty(len(order), np.uint32)
        places[order] = np.arange(len(order))
        cdef const uint32_t[::1] place = places
        cdef Py_ssize_t k
        with nogil:
            for k in range(self.wires.shape[0]):
                self.wires[k, 0] = place[self.wires[k, 0]]
        return 0

    def upward(self):
        """The circuit from the free monomials to the rows."""
        count = len(self.free)
        starts = np.arange(count + 1, dtype=np.uint32)
        feeds = np.full((count, 2), UNIT, np.uint32)
        feeds[:, 0] = starts[:count]
        return Circuit(self.gates, self.wires, starts, feeds, self.row_count)

    def downward(self, rows):
        """The circuit from some rows to the free monomials that they reach, and those monomials.

        The monomials are in decreasing order. Reducers that these rows do not need are left out.
        """
        cdef Py_ssize_t column_count = self.gates.shape[0] - self.row_count, column, i, k
        row_spans = np.asarray(self.gates)[column_count:][rows]
        input_starts = np.zeros(len(row_spans) + 1, np.uint32)
        np.cumsum(row_spans[:, 1] - row_spans[:, 0], out=input_starts[1:])
        cdef const uint32_t[:, ::1] spans = row_spans

        reached_array = np.zeros(column_count, np.uint8)
        fan_array = np.zeros(column_count, np.uint32)
        cdef uint8_t[::1] reached = reached_array
        cdef uint32_t[::1] fan_in = fan_array
        with nogil:
            for i in range(spans.shape[0]):
                for k in range(spans[i, 0], spans[i, 1]):
                    reached[self.wires[k, 0]] = True
            for column in range(column_count - 1, -1, -1):
                reached[column] |= fan_in[column] > 0
                if reached[column]:
                    for k in range(self.gates[column, 0], self.gates[column, 1]):
                        fan_in[self.wires[k, 0]] += 1

        kept = np.flatnonzero(reached_array)[::-1]
        bounds = np.zeros(len(kept) + 1, np.uint32)
        np.cumsum(fan_array[kept], out=bounds[1:])
        places = np.empty((column_count, 2), np.uint32)  # a column's gate, and its next wire
        places[kept, 0] = np.arange(len(kept))
        places[kept, 1] = bounds[:len(kept)]
        cdef uint32_t[:, ::1] place = places
        cdef uint32_t[:, ::1] wires = np.empty((bounds[len(kept)], 2), np.uint32)
        cdef uint32_t[:, ::1] feeds = np.empty((input_starts[len(row_spans)], 2), np.uint32)
        cdef uint32_t target, at = 0
        with nogil:
            for i in range(spans.shape[0]):
                for k in range(spans[i, 0], spans[i, 1]):
                    feeds[at, 0], feeds[at, 1] = place[self.wires[k, 0], 0], self.wires[k, 1]
                    at += 1
            for column in range(column_count - 1, -1, -1):
                if reached[column]:
                    for k in range(self.gates[column, 0], self.gates[column, 1]):
                        target = self.wires[k, 0]
                        at = place[target, 1]
                        place[target, 1] += 1
                        wires[at, 0], wires[at, 1] = place[column, 0], self.wires[k, 1]

        free = self.free[kept[kept < len(self.free)]]
        gates = np.stack((bounds[:len(kept)], bounds[1:]), axis=1)
        return Circuit(gates, wires, input_starts, feeds, len(free)), free
