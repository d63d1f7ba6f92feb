"""Products of polynomials by the fast Fourier transform, at a prime that has the roots of unity.

A polynomial's *spectrum* is its values at those roots. These objects hold their own scratch space,
so each belongs to one thread.
"""

import numpy as np

from rurcore._arithmetic.subspace import solve_square
from rurcore._arithmetic.univariate import inverse_series

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy, memset

from rurcore._arithmetic.field cimport Field, aligned_zeros

cdef enum:
    BLOCKS = 8  # the most in a transform, whose size thus rises in steps of a quarter or less


def transform_order(Py_ssize_t size):
    """That of the roots of unity in a transform of this size."""
    return max(STRIP, 1 << int(size - 1).bit_length())


cdef Py_ssize_t block_length(Py_ssize_t size):
    return max(STRIP, transform_order(size) // BLOCKS)


def transform_size(Py_ssize_t degree):
    """The points that hold a product of two polynomials with `degree` coefficients."""
    cdef Py_ssize_t length = block_length(2 * degree)
    return (2 * degree + length - 1) // length * length


def has_transform(p, size):
    """The stages let values grow to 4p, which must stay below 2^31."""
    return p % transform_order(size) == 1 and p < 2**29


cdef uint32_t root_of_unity(Field field, Py_ssize_t order) except 0:
    """A primitive one, for a power of two: a power of any number that is not a square."""
    p = int(field.p)
    base = 2
    while pow(base, (p - 1) // 2, p) == 1:
        base += 1
    return pow(base, (p - 1) // order, p)


cdef object twiddle_table(Field field, uint32_t root, Py_ssize_t size):
    """The first powers of the root, in the order of their reversed bits, as the kernel wants."""
    cdef Py_ssize_t order = transform_order(size), period = order // 4, pack = field.kernel.pack
    cdef Py_ssize_t row = size // 2, stages = int(pack).bit_length(), i, s, place
    cdef uint32_t[:, ::1] table = aligned_zeros((2 * stages, row))
    table[0, 0] = 1
    while period:
        table[0, period] = root
        root, period = field.mul(root, root), period // 2
    period = 1
    for i in range(row):
        if i == 2 * period:
            period = i
        if i > period:
            table[0, i] = field.mul(table[0, period], table[0, i - period])
        table[1, i] = (<uint64_t>table[0, i] << 32) // field.p
    for s in range(1, stages):
        for i in range(row):
            place = (i >> (stages - 1) << s) + (i & ((1 << s) - 1))
            table[2 * s, i], table[2 * s + 1, i] = table[0, place], table[1, place]
    return table.base


@cython.final
cdef class Fourier:
    """A transform of any whole number of blocks.

    As a polynomial in T^length, a is first evaluated at one root of unity for each block, by a
    small matrix. The kernel does the rest within the blocks.
    """

    def __cinit__(self, Field field not None, Py_ssize_t size):
        self.field, self.size, self.length = field, size, block_length(size)
        if size <= 0 or size % self.length or not has_transform(field.p, size):
            raise ValueError(f"there is no transform of {size} points modulo {field.p}")
        cdef uint32_t root = root_of_unity(field, transform_order(size))
        forward, inverse = [twiddle_table(field, w, size) for w in (root, field.inverse(root))]
        self.twiddles, self.scratch = aligned_zeros((2, *forward.shape)), aligned_zeros((1, size))
        self.twiddles.base[:] = forward, inverse
        self.count = size // self.length
        powers = [[pow(w, 2 * k, field.p) for k in range(self.count)]
                  for w in forward[0, :self.count].tolist()]
        self.evaluation = np.array(powers, np.uint32)
        scale = np.eye(self.count, dtype=np.uint32) * field.inverse(self.length)
        self.interpolation = np.ascontiguousarray(solve_square(field, self.evaluation.base, scale))

    cdef void forward(self, uint32_t *spectrum, const uint32_t *a,
                      Py_ssize_t length) noexcept nogil:
        """The spectrum of `length` coefficients below 2^29."""
        cdef uint32_t *x = &self.scratch[0, 0]
        while length and a[length - 1] == 0:
            length -= 1
        if length == 0:
            memset(spectrum, 0, self.size * sizeof(uint32_t))
            return
        cdef Py_ssize_t used = (length - 1) // self.length + 1
        memcpy(x, a, length * sizeof(uint32_t))
        memset(x + length, 0, (used * self.length - length) * sizeof(uint32_t))
        self.field.multiply(spectrum, self.length, &self.evaluation[0, 0], self.count,
                            x, self.length, self.count, used, self.length, False)
        self.field.kernel.transform(spectrum, self.count, self.length, &self.twiddles[0, 0, 0],
                                    &self.field.modulus)

    cdef void add_inverse(self, uint32_t *a, uint32_t factor,
                          const uint32_t *spectrum) noexcept nogil:
        """a += factor times the polynomial with this spectrum."""
        cdef uint32_t *x = &self.scratch[0, 0]
        cdef uint32_t[BLOCKS * BLOCKS] matrix
        cdef Py_ssize_t i
        for i in range(self.count * self.count):
            matrix[i] = self.field.mul((&self.interpolation[0, 0])[i], factor)
        self.field.kernel.untransform(x, spectrum, self.count, self.length,
                                      &self.twiddles[1, 0, 0], &self.field.modulus)
        # BLOCKS products of a residue and a value below 2p are within one batch of the kernel's.
        self.field.multiply(a, self.length, matrix, self.count, x, self.length,
                            self.count, self.count, self.length, True)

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
