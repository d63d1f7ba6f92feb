cimport cython
from libc.stdint cimport uint32_t

from rurcore._field cimport Wiring


@cython.final
cdef class Circuit:
    cdef const uint32_t[:, ::1] blocks   # rows of struct Block
    cdef const uint32_t[:, ::1] members  # rows of struct Member
    cdef const uint32_t[::1] targets
    cdef readonly Py_ssize_t input_count, gate_count, output_count
    cdef readonly Py_ssize_t size        # the weights in all blocks

    cdef Wiring wiring(self, const uint32_t[::1] weights) noexcept nogil
