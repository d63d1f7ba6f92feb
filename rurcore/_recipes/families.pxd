cimport cython
from libc.stdint cimport int32_t, uint32_t

from rurcore._arithmetic.field cimport Field


@cython.final
cdef class Families:
    cdef readonly const int32_t[::1] rows     # of each family in turn, by increasing pivot
    cdef readonly const int32_t[::1] columns  # of each family in turn, increasing
    cdef readonly const int32_t[:, ::1] ends  # where each family stops in those two
    cdef readonly Py_ssize_t size             # the entries of all the dense matrices

    cdef bint copy_tails(self, Field field, const uint32_t *matrix, Py_ssize_t width,
                         uint32_t *out) noexcept nogil
