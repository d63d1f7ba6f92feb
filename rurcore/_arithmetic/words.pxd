cimport cython
from libc.stdint cimport uint32_t
from libc.string cimport memcpy


cdef int resize(void **block, size_t size) except -1 nogil


@cython.final
cdef class Words:
    cdef uint32_t *data
    cdef Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef int reserve(self, Py_ssize_t capacity) except -1 nogil
    cdef int fill_to(self, Py_ssize_t size) except -1 nogil
    cdef int extend(self, const uint32_t[::1] words) except -1
    cdef object view(self)

    cdef inline int push(self, uint32_t word) except -1 nogil:
        if self.size == self.capacity:
            self.reserve(self.size + 1)
        self.data[self.size] = word
        self.size += 1
        return 0

    cdef inline int push_struct(self, const void *item, size_t size) except -1 nogil:
        """Append a struct whose fields are all words."""
        self.reserve(self.size + size // sizeof(uint32_t))
        memcpy(self.data + self.size, item, size)
        self.size += size // sizeof(uint32_t)
        return 0
