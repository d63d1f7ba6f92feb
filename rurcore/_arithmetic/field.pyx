"""The prime field, and the choice of the kernel that computes in it."""

import math
import operator
import os

import numpy as np

cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t

MODULUS_BOUND = 2**31


class Stopped(Exception):
    """The work is no longer wanted."""


cdef list find_kernels():
    names = []
    while rur_available_kernel(len(names)) != NULL:
        names.append(rur_available_kernel(len(names)).name.decode())
    return names


KERNELS = tuple(find_kernels())


def kernel():
    """The name of the kernel in use: the fastest that runs here, unless RUR_KERNEL names one."""
    name = os.environ.get("RUR_KERNEL") or KERNELS[0]
    if name not in KERNELS:
        raise ValueError(f"RUR_KERNEL is {name!r}, but this processor runs {', '.join(KERNELS)}")
    return name


cdef object aligned_zeros(tuple shape):
    """An array of residues that starts on a cache line."""
    size = math.prod(shape)
    cdef uint32_t[::1] block = np.zeros(size + PACK, np.uint32)
    return block.base[aligned(&block[0]) - &block[0]:][:size].reshape(shape)


cdef bint is_strong_probable_prime(uint64_t n, uint64_t base) noexcept nogil:
    cdef uint64_t odd = n - 1, power = 1
    cdef int twos = 0
    while odd % 2 == 0:
        odd //= 2
        twos += 1
    while odd:
        if odd % 2:
            power = power * base % n
        base = base * base % n
        odd //= 2
    if power == 1:
        return True
    for _ in range(twos):
        if power == n - 1:
            return True
        power = power * power % n
    return False


cpdef bint is_prime(uint32_t n) noexcept:
    """Exact: no composite below 2^32 passes Miller and Rabin's test to bases 2, 7 and 61."""
    if n < 2 or n % 2 == 0 or n % 7 == 0 or n % 61 == 0:
        return n in (2, 7, 61)
    return (is_strong_probable_prime(n, 2) and is_strong_probable_prime(n, 7)
            and is_strong_probable_prime(n, 61))


@cython.final
cdef class Field:
    """GF(p) for a prime p < 2^31. Its elements are uint32 residues in [0, p).

    Long work in a field answers to signals, and raises Stopped once the Event `stop` is set.
    """

    def __cinit__(self, p, stop=None):
        p = operator.index(p)
        if not (0 < p < MODULUS_BOUND and is_prime(p)):
            raise ValueError(f"the modulus must be a prime below 2^31, not {p}")
        self.p, self.stop = p, stop
        self.modulus = rur_modulus_of(p)
        self.kernel = rur_available_kernel(KERNELS.index(kernel()))

    cdef int breathe(self) except -1 nogil:
        self.worked = 0
        with gil:
            if self.stop is not None and self.stop.is_set():
                raise Stopped
            return check_signals()

    cdef int multiply_long(self, uint32_t *c, Py_ssize_t c_stride, const uint32_t *a,
                           Py_ssize_t a_stride, const uint32_t *b, Py_ssize_t b_stride,
                           Py_ssize_t m, Py_ssize_t k, Py_ssize_t n,
                           bint accumulate) except -1 nogil:
        """`multiply`, in strips of columns between which it can be interrupted."""
        cdef Py_ssize_t strip = 2 * PACK * (BREATH // (2 * PACK * (m * k + 1)) + 1), j = 0
        while j < n:
            self.multiply(c + j, c_stride, a, a_stride, b + j, b_stride, m, k, min(strip, n - j),
                          accumulate)
            self.tick(m * k * min(strip, n - j))
            j += strip
        return 0

    cdef uint32_t inverse(self, uint32_t x) noexcept nogil:
        """1 / x for x nonzero, by Euclid's algorithm; the cofactors never exceed p in size."""
        cdef uint32_t previous = self.p, quotient
        cdef int32_t cofactor = 1, previous_cofactor = 0
        while x > 1:
            quotient = previous // x
            previous, x = x, previous - quotient * x
            previous_cofactor, cofactor = cofactor, previous_cofactor - <int32_t>quotient * cofactor
        return cofactor + <int32_t>self.p if cofactor < 0 else cofactor

    def random(self, Py_ssize_t rows, Py_ssize_t columns, uint64_t seed):
        """A pseudo-random matrix, which depends on p and the seed alone."""
        matrix = np.empty((rows, columns), np.uint32)
        cdef uint32_t[::1] entries = matrix.reshape(-1)
        cdef uint64_t first = scramble(scramble(seed) + self.p)
        cdef Py_ssize_t i
        with nogil:
            for i in range(rows * columns):
                entries[i] = rur_reduce(scramble(first + i), &self.modulus)
        return matrix
