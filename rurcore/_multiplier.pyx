"""Multiplication by one element of a quotient algebra, as it acts on linear functionals."""

import numpy as np

from libc.stdint cimport int32_t, uint32_t, uintptr_t

from rurcore._field cimport Field

cdef enum:
    PANEL = 32  # dense rows that are stored together: the width of the kernels' tile
    PACK = 16   # the last panel is padded to a multiple of this, which is also a cache line


cdef class Multiplier:
    """The matrix whose row j is the normal form of t times the j-th monomial of the staircase.

    Most rows are unit vectors, where the product is still in the staircase. The others are stored
    transposed in panels, each cut after its last nonzero column: a row of low degree is short.
    """

    cdef readonly Field field
    cdef readonly Py_ssize_t size
    cdef readonly Py_ssize_t work  # multiply-adds for one functional
    cdef Py_ssize_t width          # dense rows, with padding
    cdef const int32_t[::1] sources  # where entry j of an image is found: see `step`
    cdef int32_t[::1] depths         # the columns kept in each panel
    cdef uint32_t[::1] storage
    cdef uint32_t *panels

    def __cinit__(self, Field field not None, products, const uint32_t[:, ::1] rows not None):
        """Row j is the unit vector `products[j]` if below D, else `rows[products[j] - D]`."""
        self.field, self.size = field, len(products)
        self.sources = np.ascontiguousarray(products, np.int32)
        cdef Py_ssize_t count = rows.shape[0], i, k, panel, width
        if self.size == 0 or rows.shape[1] != self.size:
            raise ValueError("the rows must be as long as the staircase")
        for k in range(self.size):
            if not 0 <= self.sources[k] < self.size + count:
                raise IndexError(f"product {k} is out of range")
        self.width = (count + PACK - 1) // PACK * PACK
        self.depths = np.zeros((count + PANEL - 1) // PANEL, np.int32)
        self.storage = np.zeros(self.width * self.size + PACK, np.uint32)
        self.panels = &self.storage[-(<uintptr_t>&self.storage[0] // sizeof(uint32_t)) % PACK]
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
                        self.panels[self.work + k * width + i] = rows[panel * PANEL + i, k]
                self.work += self.depths[panel] * width

    cdef void step(self, uint32_t *functionals, Py_ssize_t count, uint32_t *images) noexcept nogil:
        """Compose functionals with the multiplication.

        Rows of both arrays are size + width long. A functional's values on the dense rows go after
        its own entries, so that its image is one gather from there.
        """
        cdef Py_ssize_t stride = self.size + self.width, panel, width, i, j
        cdef const uint32_t *entries = self.panels
        cdef const int32_t *sources = &self.sources[0]
        for panel in range(self.depths.shape[0]):
            width = min(PANEL, self.width - panel * PANEL)
            self.field.multiply(functionals + self.size + panel * PANEL, stride,
                                functionals, stride, entries, width,
                                count, self.depths[panel], width, False)
            entries += self.depths[panel] * width
        for i in range(count):
            for j in range(self.size):
                images[i * stride + j] = functionals[i * stride + sources[j]]

    cdef object buffers(self, functionals):
        buffers = np.empty((2, len(functionals), self.size + self.width), np.uint32)
        buffers[0, :, :self.size] = functionals
        return buffers

    def compose(self, functionals):
        """For each row l, the functional h -> l(t h)."""
        cdef uint32_t[:, :, ::1] buffers = self.buffers(functionals)
        if buffers.shape[1]:
            with nogil:
                self.step(&buffers[0, 0, 0], buffers.shape[1], &buffers[1, 0, 0])
        return buffers.base[1, :, :self.size]

    def krylov(self, functionals, Py_ssize_t length, monomials):
        """The values l(t^k w), indexed by k < length, by functional l and by monomial w."""
        cdef uint32_t[:, :, ::1] buffers = self.buffers(functionals)
        cdef const Py_ssize_t[::1] chosen = np.arange(self.size)[monomials].copy()
        cdef Py_ssize_t count = buffers.shape[1], k, i, j
        values = np.empty((length, count, chosen.shape[0]), np.uint32)
        cdef uint32_t[:, :, ::1] out = values
        with nogil:
            for k in range(length if count else 0):
                if k:
                    self.step(&buffers[1 - k % 2, 0, 0], count, &buffers[k % 2, 0, 0])
                for i in range(count):
                    for j in range(chosen.shape[0]):
                        out[k, i, j] = buffers[k % 2, i, chosen[j]]
        return values
