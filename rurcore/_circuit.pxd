cimport cython
from libc.stdint cimport uint32_t

from rurcore._field cimport Field


@cython.final
cdef class Circuit:
    cdef const uint32_t[:, ::1] gates      # (start, stop) in `wires`
    cdef const uint32_t[:, ::1] wires      # (earlier gate, weight)
    cdef const uint32_t[::1] input_starts  # input i has the feeds from its start to the next one
    cdef const uint32_t[:, ::1] feeds      # (gate, weight)
    cdef readonly Py_ssize_t input_count, output_count

    cdef void sweep(self, Field field, const uint32_t *weights, uint32_t *values, int width,
                    Py_ssize_t used, uint32_t *out) noexcept nogil
