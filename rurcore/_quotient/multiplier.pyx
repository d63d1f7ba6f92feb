"""Multiplication by one element of a quotient algebra, as it acts on linear functionals."""

import numpy as np

from libc.stdint cimport int32_t, int64_t, uint32_t
from libc.string cimport memcpy, memset

from rurcore._arithmetic.field cimport PACK, Field, aligned, whole_packs

cdef enum:
    PANEL = 32  # dense rows that are stored together: the width of the kernels' tile
    MIXTURES = 64  # the most that `krylov` makes


cdef class Multiplier:
    """The matrix whose row j is the normal form of t times the j-th monomial of the staircase.

    Most rows are unit vectors, where the product is still in the staircase. The others are stored
    transposed in panels, each cut after its last nonzero column: a row of low degree is short.
    """

    cdef readonly Field field
    cdef readonly Py_ssize_t size
    cdef readonly Py_ssize_t work  # multiply-adds for one functional
    cdef Py_ssize_t width          # dense rows, with padding
    cdef Py_ssize_t stride         # room for a functional and its values on the dense rows
    cdef int32_t[:, ::1] runs      # (start, source, length) of rows with consecutive `products`
    cdef int32_t[::1] depths       # the columns kept in each panel
    cdef uint32_t[::1] storage
    cdef uint32_t *panels

    def __cinit__(self, Field field not None, products, const uint32_t[:, ::1] rows not None):
        """Row j is the unit vector `products[j]` if below D, else `rows[products[j] - D]`."""
        cdef Py_ssize_t count = rows.shape[0], i, k, panel, width
        self.field, self.size, self.width = field, len(products), whole_packs(count)
        self.stride = whole_packs(self.size + max(self.width, MIXTURES)) + PACK
        if self.size == 0 or rows.shape[1] != self.size:
            raise ValueError("the rows must be as long as the staircase")
        self.find_runs(np.asarray(products, np.int64), self.size + count)
        self.depths = np.zeros((count + PANEL - 1) // PANEL, np.int32)
        self.storage = np.zeros(self.width * self.size + PACK, np.uint32)
        self.panels = aligned(&self.storage[0])
        cdef uint32_t *entries = self.panels
        with nogil:
            for i in range(count):
                k = self.size
                while k > self.depths[i // PANEL] and rows[i, k - 1] == 0:
                    k -= 1
                self.depths[i // PANEL] = k
            for panel in range(self.depths.shape[0]):
                width = min(PANEL, self.width - panel * PANEL)
                for k in range(self.depths[panel]):
                    for i in range(min(width, count - panel * PANEL)):
                        entries[i] = rows[panel * PANEL + i, k]
                    entries += width
                field.tick(16 * width * self.size)
        self.work = entries - self.panels

    cdef find_runs(self, const int64_t[::1] products, Py_ssize_t bound):
        """For the last variable there are two runs in each degree, so copying them costs little."""
        cdef Py_ssize_t j, count = 0
        self.runs = np.zeros((self.size, 3), np.int32)
        for j in range(self.size):
            if not 0 <= products[j] < bound:
                raise IndexError(f"product {j} is out of range")
            if j == 0 or products[j] != products[j - 1] + 1:
                self.runs[count, 0], self.runs[count, 1] = j, products[j]
                count += 1
            self.runs[count - 1, 2] += 1
        self.runs = self.runs[:count]

    cdef int step(self, uint32_t *functionals, Py_ssize_t count, uint32_t *images) except -1 nogil:
        """Compose functionals with the multiplication.

        A functional's values on the dense rows go after its own entries, so that `products` says
        where each entry of its image is found.
        """
        cdef Py_ssize_t stride = self.stride, panel, width, i, run
        cdef const uint32_t *entries = self.panels
        for panel in range(self.depths.shape[0]):
            width = min(PANEL, self.width - panel * PANEL)
            self.field.multiply(functionals + self.size + panel * PANEL, stride,
                                functionals, stride, entries, width,
                                count, self.depths[panel], width, False)
            entries += self.depths[panel] * width
            self.field.tick((count + 1) * self.depths[panel] * width)
        for i in range(count):
            for run in range(self.runs.shape[0]):
                memcpy(images + i * stride + self.runs[run, 0],
                       functionals + i * stride + self.runs[run, 1],
                       self.runs[run, 2] * sizeof(uint32_t))
        return self.field.tick(8 * count * self.size)

    cdef object buffers(self, functionals):
        buffers = np.empty((2, len(functionals), self.stride), np.uint32)
        buffers[0, :, :self.size] = functionals
        return buffers

    def compose(self, functionals):
        """For each row l, the functional h -> l(t h)."""
        cdef uint32_t[:, :, ::1] buffers = self.buffers(functionals)
        if buffers.shape[1]:
            with nogil:
                self.step(&buffers[0, 0, 0], buffers.shape[1], &buffers[1, 0, 0])
        return buffers.base[1, :, :self.size]

    def krylov(self, functionals, Py_ssize_t length, monomials, Py_ssize_t mixtures=0):
        """The values l(t^k w), indexed by k < length, by functional l and by element w.

        The elements are some monomials, and then `mixtures` random ones. Mixture j combines the
        monomials whose place is j modulo their number, so that all together cost one pass over l.
        """
        if not 0 <= mixtures <= MIXTURES:
            raise ValueError(f"there is no room for {mixtures} mixtures")
        cdef uint32_t[:, :, ::1] buffers = self.buffers(functionals)
        cdef const Py_ssize_t[::1] chosen = np.arange(self.size, dtype=np.intp)[monomials].copy()
        cdef Py_ssize_t count = buffers.shape[1], first = chosen.shape[0], k, i, j
        cdef Py_ssize_t depth = (self.size - 1) // mixtures + 1 if mixtures else 0
        cdef const uint32_t[:, ::1] weights = self.field.random(1, depth, 2)
        values = np.empty((length, count, first + mixtures), np.uint32)
        cdef uint32_t[:, :, ::1] out = values
        with nogil:
            for k in range(length if count else 0):
                if k:
                    self.step(&buffers[1 - k % 2, 0, 0], count, &buffers[k % 2, 0, 0])
                for i in range(count):
                    for j in range(first):
                        out[k, i, j] = buffers[k % 2, i, chosen[j]]
                    if mixtures:
                        memset(&buffers[k % 2, i, self.size], 0,
                               (depth * mixtures - self.size) * sizeof(uint32_t))
                        self.field.multiply(&out[k, i, first], 0, &weights[0, 0], 0,
                                            &buffers[k % 2, i, 0], mixtures, 1, depth, mixtures,
                                            False)
        return values
