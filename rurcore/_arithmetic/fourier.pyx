"""Products of polynomials by the fast Fourier transform, at a prime that has the roots of unity.

A polynomial's *spectrum* is its values at those roots. These objects hold their own scratch space,
so each belongs to one thread.
"""

import numpy as np

from rurcore._arithmetic.univariate import inverse_series

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy, memset

from rurcore._arithmetic.field cimport PACK, Field, aligned_zeros

cdef enum:
    LANES = PACK // 2  # a stage with fewer twiddles repeats them to fill a vector


def transform_size(Py_ssize_t degree):
    """The points that hold a product of two polynomials with `degree` coefficients."""
    return max(STRIP, 1 << int(2 * degree - 1).bit_length())


def has_transform(p, size):
    """The stages let values grow to 4p, which must stay below 2^31."""
    return p % size == 1 and p < 2**29


cdef uint32_t root_of_unity(Field field, Py_ssize_t order) except 0:
    """A primitive one, for a power of two: a power of any number that is not a square."""
    p = int(field.p)
    base = 2
    while pow(base, (p - 1) // 2, p) == 1:
        base += 1
    return pow(base, (p - 1) // order, p)


cdef void fill_twiddles(Field field, uint32_t[:, ::1] table, uint32_t root,
                        Py_ssize_t size) noexcept nogil:
    """Each stage takes the first powers of the root, in the order of their reversed bits."""
    cdef Py_ssize_t last = table.shape[0] - size // 2, period = size // 4, at = 0, i
    table[last, 0] = 1
    while period:
        table[last + period, 0] = root
        root, period = field.mul(root, root), period // 2
    period = 1
    for i in range(size // 2):
        if i == 2 * period:
            period = i
        if i > period:
            table[last + i, 0] = field.mul(table[last + period, 0], table[last + i - period, 0])
        table[last + i, 1] = (<uint64_t>table[last + i, 0] << 32) // field.p
    period = 1
    while at < last:
        for i in range(max(period, LANES)):
            table[at + i, 0] = table[last + (i & (period - 1)), 0]
            table[at + i, 1] = table[last + (i & (period - 1)), 1]
        at, period = at + max(period, LANES), 2 * period


@cython.final
cdef class Fourier:
    """Pease's transform, in which every stage reads and writes in the same pattern."""

    def __cinit__(self, Field field not None, Py_ssize_t size):
        if size < STRIP or size & (size - 1) or not has_transform(field.p, size):
            raise ValueError(f"there is no transform of {size} points modulo {field.p}")
        self.field, self.size = field, size
        count = sum([max(1 << stage, LANES) for stage in range(int(size).bit_length() - 1)])
        self.twiddles, self.scratch = aligned_zeros((2, count, 2)), aligned_zeros((2, size))
        cdef uint32_t root = root_of_unity(field, size)
        with nogil:
            fill_twiddles(field, self.twiddles[0], root, size)
            fill_twiddles(field, self.twiddles[1], field.inverse(root), size)

    cdef void forward(self, uint32_t *spectrum, const uint32_t *a,
                      Py_ssize_t length) noexcept nogil:
        """The spectrum of `length` coefficients below 4p."""
        cdef uint32_t *x = &self.scratch[0, 0]
        cdef uint32_t *y = &self.scratch[1, 0]
        cdef const uint32_t *twiddles = &self.twiddles[0, 0, 0]
        cdef Py_ssize_t period = 1
        while length and a[length - 1] == 0:
            length -= 1
        memcpy(x, a, length * sizeof(uint32_t))
        memset(x + length, 0, (self.size - length) * sizeof(uint32_t))
        while length and period < self.size:
            self.field.kernel.split(y, x, self.size // 2, twiddles, max(period, LANES),
                                    &self.field.modulus)
            twiddles += 2 * max(period, LANES)
            x, y, period = y, x, 2 * period
        memset(spectrum, 0, self.size * sizeof(uint32_t))
        self.field.add_multiple(spectrum, 1, x, self.size)

    cdef void add_inverse(self, uint32_t *a, uint32_t factor,
                          const uint32_t *spectrum) noexcept nogil:
        """a += factor times the polynomial with this spectrum."""
        cdef uint32_t *x = &self.scratch[0, 0]
        cdef uint32_t *y = &self.scratch[1, 0]
        cdef const uint32_t *twiddles = &self.twiddles[1, 0, 0] + 2 * self.twiddles.shape[1]
        cdef Py_ssize_t period = self.size // 2
        while period:
            twiddles -= 2 * max(period, LANES)
            self.field.kernel.merge(x, spectrum, self.size // 2, twiddles, max(period, LANES),
                                    &self.field.modulus)
            spectrum, x, y, period = x, y, x, period // 2
        factor = self.field.mul(factor, self.field.neg((self.field.p - 1) // self.size))
        self.field.add_multiple(a, factor, spectrum, self.size)

    def spectra(self, polynomials):
        """The spectra of an array of polynomials, whose last index is the power."""
        *shape, length = polynomials.shape
        if not 0 < length <= self.size:
            raise ValueError(f"{length} coefficients do not fit in {self.size} points")
        cdef const uint32_t[:, ::1] rows = np.ascontiguousarray(polynomials).reshape(-1, length)
        result = aligned_zeros((len(rows), self.size))
        cdef uint32_t[:, ::1] out = result
        cdef Py_ssize_t i
        with nogil:
            for i in range(rows.shape[0]):
                self.forward(&out[i, 0], &rows[i, 0], rows.shape[1])
        return result.reshape(*shape, self.size)


@cython.final
cdef class FourierRing:
    """GF(p)[T] modulo a monic f of degree d, with Barrett's division."""

    def __cinit__(self, Field field not None, f):
        self.degree = len(f) - 1
        self.fourier = Fourier(field, transform_size(self.degree))
        constants = np.array([f, np.zeros_like(f)])
        constants[1, :self.degree] = field.p - inverse_series(field, f[::-1], self.degree)[::-1]
        self.constants = self.fourier.spectra(constants)
        self.scratch = aligned_zeros((2, self.fourier.size))

    cdef void divide(self, uint32_t *a, uint32_t *quotient) noexcept nogil:
        """Add q f to a, which has 2d - 1 coefficients, so that d are left. Write d - 1 of q."""
        cdef Py_ssize_t d = self.degree, size = self.fourier.size
        cdef uint32_t *spectrum = &self.scratch[0, 0]
        cdef uint32_t *product = &self.scratch[1, 0]
        self.fourier.forward(spectrum, a + d, d - 1)
        self.fourier.field.sum_products(spectrum, spectrum, 0, &self.constants[1, 0], 0, 1, size)
        memset(product, 0, size * sizeof(uint32_t))
        self.fourier.add_inverse(product, 1, spectrum)
        memcpy(quotient, product + d - 1, (d - 1) * sizeof(uint32_t))
        self.fourier.forward(spectrum, quotient, d - 1)
        self.fourier.field.sum_products(spectrum, spectrum, 0, &self.constants[0, 0], 0, 1, size)
        self.fourier.add_inverse(a, 1, spectrum)

    def matmul(self, const uint32_t[:, :, ::1] a not None, const uint32_t[:, :, ::1] b not None):
        """The product of two matrices over the ring: spectra go in, and coefficients come out."""
        cdef Py_ssize_t size = self.fourier.size, depth = a.shape[1], i, j
        if not (depth == b.shape[0] > 0 and a.shape[2] == b.shape[2] == size):
            raise ValueError("the matrices do not fit each other or the ring")
        result = aligned_zeros((a.shape[0], b.shape[1], size))
        cdef uint32_t[:, :, ::1] out = result
        cdef uint32_t[::1] spare = aligned_zeros((size,))
        with nogil:
            for i in range(a.shape[0]):
                for j in range(b.shape[1]):
                    self.fourier.field.sum_products(&spare[0], &a[i, 0, 0], size, &b[0, j, 0],
                                                    b.shape[1] * size, depth, size)
                    self.fourier.add_inverse(&out[i, j, 0], 1, &spare[0])
                    self.divide(&out[i, j, 0], &spare[0])
                    self.fourier.field.tick(5 * TRANSFORM_WORK * size)
        return result[:, :, :self.degree]
