"""Linear circuits: sparse triangular elimination, with every choice already made.

A gate's value is a weighted sum of inputs (its *feeds*) and of earlier gates (its *wires*). The
last gates are the outputs. A weight is a position in an array of residues, so one circuit serves
every prime. A block of inputs goes through at once, one in each vector lane.
"""

import numpy as np

cimport cython
from libc.stdint cimport uint32_t, uint64_t, uintptr_t
from libc.string cimport memset

from rurcore._field cimport Field, Span, Wire, scramble

cdef enum:
    CACHE_LINE = 16  # in residues


cdef inline uint32_t *aligned(uint32_t[::1] block) noexcept nogil:
    """The first cache line that starts in a block."""
    return &block[-(<uintptr_t>&block[0] // sizeof(uint32_t)) % CACHE_LINE]


cdef inline int round_up(Py_ssize_t count, int unit) noexcept nogil:
    return (count + unit - 1) // unit * unit


@cython.final
cdef class Circuit:
    def __cinit__(self, gates, wires, input_starts, feeds, Py_ssize_t output_count):
        self.gates, self.wires, self.input_starts, self.feeds = gates, wires, input_starts, feeds
        self.input_count, self.output_count = len(input_starts) - 1, output_count

    def __reduce__(self):
        arrays = [self.gates, self.wires, self.input_starts, self.feeds]
        return Circuit, (*map(np.asarray, arrays), self.output_count)

    @property
    def wire_count(self):
        return self.wires.shape[0]

    @property
    def work(self):
        """The multiply-adds of one evaluation, counting the idle lanes of a 16-lane vector."""
        return self.wire_count * round_up(self.input_count, 16)

    def is_well_formed(self, Py_ssize_t weight_count):
        """Whether every index is in range, and every wire comes from an earlier gate."""
        wires, feeds = np.asarray(self.wires), np.asarray(self.feeds)
        return bool(
            self.output_count <= len(self.gates)
            and (np.diff(np.asarray(self.input_starts, np.int64), prepend=0) >= 0).all()
            and self.input_starts[self.input_count] == len(feeds)
            and (feeds < (len(self.gates), weight_count)).all()
            and all([start <= stop <= len(wires)
                     and (wires[start:stop] < (gate, weight_count)).all()
                     for gate, (start, stop) in enumerate(np.asarray(self.gates))])
        )

    cdef void sweep(self, Field field, const uint32_t *weights, uint32_t *values, int width,
                    Py_ssize_t used, uint32_t *out) noexcept nogil:
        """Run the wires, and copy the outputs of the first `used` lanes to rows of `out`."""
        cdef Py_ssize_t gate_count = self.gates.shape[0], lane, j
        if self.wires.shape[0]:
            field.kernel.sweep(values, width, <const Span *>&self.gates[0, 0], gate_count,
                               <const Wire *>&self.wires[0, 0], weights, &field.modulus)
        values += (gate_count - self.output_count) * width
        for lane in range(used):
            for j in range(self.output_count):
                out[lane * self.output_count + j] = values[j * width + lane]

    def evaluate(self, Field field not None, const uint32_t[::1] weights not None):
        """The circuit's matrix: a row for each input, a column for each output."""
        matrix = np.empty((self.input_count, self.output_count), np.uint32)
        if matrix.size == 0:
            return matrix
        cdef uint32_t[:, ::1] out = matrix
        cdef Py_ssize_t gate_count = self.gates.shape[0], first = 0, used, lane, k
        # Blocks of about equal width, so that none is left with a few lanes.
        cdef Py_ssize_t blocks = (self.input_count - 1) // field.kernel.sweep_width + 1
        cdef int width = round_up((self.input_count - 1) // blocks + 1, field.kernel.pack)
        cdef uint32_t[::1] block = np.empty(gate_count * width + CACHE_LINE, np.uint32)
        cdef uint32_t *values = aligned(block)
        with nogil:
            while first < self.input_count:
                used = min(width, self.input_count - first)
                width = round_up(used, field.kernel.pack)
                memset(values, 0, gate_count * width * sizeof(uint32_t))
                for lane in range(used):
                    for k in range(self.input_starts[first + lane],
                                   self.input_starts[first + lane + 1]):
                        values[<Py_ssize_t>self.feeds[k, 0] * width + lane] = (
                            weights[self.feeds[k, 1]])
                self.sweep(field, &weights[0], values, width, used, &out[first, 0])
                first += used
        return matrix

    def sketch(self, Field field not None, const uint32_t[::1] weights not None,
               Py_ssize_t count, uint64_t seed):
        """`count` random combinations of the matrix's rows. Input i must feed gate i alone."""
        matrix = np.zeros((count, self.output_count), np.uint32)
        if matrix.size == 0:
            return matrix
        cdef uint32_t[:, ::1] out = matrix
        cdef Py_ssize_t gate_count = self.gates.shape[0], first = 0, used, k
        cdef int width = min(round_up(count, field.kernel.pack), field.kernel.sweep_width)
        cdef uint32_t[::1] block = np.empty(gate_count * width + CACHE_LINE, np.uint32)
        cdef uint32_t *values = aligned(block)
        cdef Py_ssize_t lane
        seed = scramble(scramble(seed) + field.p)
        with nogil:
            while first < count:
                used = min(width, count - first)
                memset(values, 0, gate_count * width * sizeof(uint32_t))
                for k in range(self.input_count):
                    for lane in range(used):
                        values[k * width + lane] = field.draw(seed + k * count + first + lane)
                self.sweep(field, &weights[0], values, width, used, &out[first, 0])
                first += used
        return matrix
