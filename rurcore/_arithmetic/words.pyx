"""Arrays that can grow without the GIL."""

import numpy as np

cimport cython
from cpython.buffer cimport PyBuffer_FillInfo
from libc.stdint cimport INT32_MAX, UINT32_MAX, uint32_t, uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy, memset


cdef int resize(void **block, size_t size) except -1 nogil:
    """Reallocate a block, or leave it as it is and raise MemoryError."""
    cdef void *moved = realloc(block[0], size)
    if moved == NULL:
        with gil:
            raise MemoryError(f"cannot allocate {size} bytes")
    block[0] = moved
    return 0


@cython.final
cdef class Words:
    """A list of 32-bit words, short enough that a word can hold any position in it."""

    def __cinit__(self):
        self.reserve(16)

    def __dealloc__(self):
        free(self.data)

    def __getbuffer__(self, Py_buffer *buffer, int flags):
        PyBuffer_FillInfo(buffer, self, self.data, self.size * sizeof(uint32_t), False, flags)

    cdef int reserve(self, Py_ssize_t capacity) except -1 nogil:
        if capacity <= self.capacity:
            return 0
        if <uint64_t>capacity >= UINT32_MAX:
            with gil:
                raise OverflowError("the computation exceeds the limit of 2^32 terms in one array")
        capacity = max(capacity, min(self.capacity + self.capacity // 2, INT32_MAX))
        resize(<void **>&self.data, capacity * sizeof(uint32_t))
        self.capacity = capacity
        return 0

    cdef int fill_to(self, Py_ssize_t size) except -1 nogil:
        """Append zeros, if need be, to reach this size."""
        if size > self.size:
            self.reserve(size)
            memset(self.data + self.size, 0, (size - self.size) * sizeof(uint32_t))
            self.size = size
        return 0

    cdef int extend(self, const uint32_t[::1] words) except -1:
        if words.shape[0]:
            self.reserve(self.size + words.shape[0])
            memcpy(self.data + self.size, &words[0], words.shape[0] * sizeof(uint32_t))
            self.size += words.shape[0]
        return 0

    cdef object view(self):
        """The words as an array that shares their memory, valid until the list next grows."""
        return np.frombuffer(self, np.uint32)
