cimport cython
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport uint32_t, uint64_t


cdef extern from "kernels.h" nogil:
    ctypedef struct Modulus "rur_modulus":
        uint32_t p

    ctypedef struct Wire "rur_wire":
        uint32_t source
        uint32_t weight

    ctypedef struct Span "rur_span":
        uint32_t start
        uint32_t stop

    ctypedef struct Kernel "rur_kernel":
        const char *name
        int pack
        int sweep_width
        void (*multiply)(uint32_t *, ptrdiff_t, const uint32_t *, ptrdiff_t,
                         const uint32_t *, ptrdiff_t, ptrdiff_t, ptrdiff_t, ptrdiff_t,
                         bint, const Modulus *) noexcept nogil
        uint32_t (*dot)(const uint32_t *, const uint32_t *, ptrdiff_t,
                        const Modulus *) noexcept nogil
        void (*sweep)(uint32_t *, int, const Span *, ptrdiff_t, const Wire *, const uint32_t *,
                      const Modulus *) noexcept nogil

    Modulus rur_modulus_of(uint32_t p) noexcept
    uint32_t rur_reduce(uint64_t x, const Modulus *modulus) noexcept
    const Kernel *rur_available_kernel(int index) noexcept


cdef inline uint64_t scramble(uint64_t x) noexcept nogil:
    """A well-mixed bijection of 64-bit words: SplitMix64's output for the counter x."""
    x = (x + 1) * 0x9e3779b97f4a7c15ULL
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9ULL
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebULL
    return x ^ (x >> 31)


@cython.final
cdef class Field:
    cdef readonly uint32_t p
    cdef Modulus modulus
    cdef const Kernel *kernel

    cdef inline uint32_t neg(self, uint32_t x) noexcept nogil:
        return self.p - x if x else 0

    cdef inline uint32_t add(self, uint32_t x, uint32_t y) noexcept nogil:
        return x + y - self.p if x + y >= self.p else x + y

    cdef inline uint32_t mul(self, uint32_t x, uint32_t y) noexcept nogil:
        return rur_reduce(<uint64_t>x * y, &self.modulus)

    cdef inline uint32_t dot(self, const uint32_t *x, const uint32_t *y,
                             Py_ssize_t length) noexcept nogil:
        return self.kernel.dot(x, y, length, &self.modulus)

    cdef inline void multiply(self, uint32_t *c, Py_ssize_t c_stride,
                              const uint32_t *a, Py_ssize_t a_stride,
                              const uint32_t *b, Py_ssize_t b_stride,
                              Py_ssize_t m, Py_ssize_t k, Py_ssize_t n,
                              bint accumulate) noexcept nogil:
        self.kernel.multiply(c, c_stride, a, a_stride, b, b_stride, m, k, n, accumulate,
                             &self.modulus)

    cdef inline void add_multiple(self, uint32_t *y, uint32_t factor, const uint32_t *x,
                                  Py_ssize_t length) noexcept nogil:
        self.kernel.multiply(y, 0, &factor, 0, x, 0, 1, 1, length, True, &self.modulus)

    cdef uint32_t inverse(self, uint32_t x) noexcept nogil
    cdef void scale(self, uint32_t *x, uint32_t factor, Py_ssize_t length) noexcept nogil
    cdef uint32_t draw(self, uint64_t counter) noexcept nogil
