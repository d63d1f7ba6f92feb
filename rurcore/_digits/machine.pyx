"""A straight-line program over Z_p[T], run one p-adic digit at a time. See `newton`.

Digit k of a product a b is a_0 b_k + a_k b_0, plus a *carry* that the earlier digits determine.
`Tangent` deals with the first part, modulo p. `Carries` keeps the second, over the integers.
"""

import math

import numpy as np

cimport cython
from libc.stdint cimport int32_t, uint32_t
from libc.string cimport memcpy, memset

from rurcore._arithmetic.field cimport Field, aligned_zeros
from rurcore._arithmetic.fourier cimport STRIP, TRANSFORM_WORK, Fourier, FourierRing


cdef enum:
    ONE = 0  # the register of that constant, as in `program`


@cython.final
cdef class Machine:
    """The spectra of the operands' digits in one field, cut into strips that fit in the cache."""

    cdef Field field
    cdef const int32_t[:, ::1] pairs, ends
    cdef const int32_t[::1] terms
    cdef const uint32_t[::1] weights
    cdef uint32_t[:, :, :, ::1] spectra  # by strip, register, digit and point
    cdef uint32_t[:, ::1] products       # of each pair, on the latest strip
    cdef Py_ssize_t operand_count, gate_count, quotients, remainders, width

    def __cinit__(self, Field field, program, weights, depth, size, width):
        self.field, self.weights, self.width = field, weights, width
        self.pairs, self.terms, self.ends = program.pairs, program.terms, program.ends
        self.operand_count, self.gate_count = program.operand_count, program.gate_count
        self.quotients, self.remainders = program.input_count, program.first_remainder
        if len(weights) != len(self.terms):
            raise ValueError("there must be one weight for each term")
        self.spectra = aligned_zeros((size // width, self.operand_count, depth, width))
        self.products = aligned_zeros((len(self.pairs), width))

    cdef check(self, const uint32_t[:, ::1] digits, Py_ssize_t degree):
        if (digits.shape[0], digits.shape[1]) != (self.remainders + self.gate_count, degree + 1):
            raise ValueError("the digits are not those of this program")

    cdef void store(self, Py_ssize_t register, Py_ssize_t k,
                    const uint32_t *spectrum) noexcept nogil:
        cdef Py_ssize_t strip
        for strip in range(self.spectra.shape[0]):
            memcpy(&self.spectra[strip, register, k, 0], spectrum + strip * self.width,
                   self.width * sizeof(uint32_t))

    cdef int add_gate(self, uint32_t *out, uint32_t scale, Py_ssize_t gate, Py_ssize_t strip,
                      Py_ssize_t k) except -1 nogil:
        """Scale `out`, and add a gate's terms, each as the sum of a_i b_(k-i), gate after gate."""
        cdef Py_ssize_t width = self.width, first = self.ends[gate, 1], i, count
        for i in range(self.ends[gate, 0], self.ends[gate + 1, 0]):
            count = min(k + 1, 2) if self.pairs[i, 0] == ONE else k + 1  # its later digits are 0
            self.field.sum_products(
                &self.products[i, 0], &self.spectra[strip, self.pairs[i, 0], 0, 0], width,
                &self.spectra[strip, self.pairs[i, 1], k, 0], -width, count, width)
        cdef Py_ssize_t terms = self.ends[gate + 1, 1] - first
        self.field.combine(out, scale, &self.products[0, 0], &self.terms[first],
                           &self.weights[first], terms, width)
        return self.field.tick((6 * TRANSFORM_WORK + 3 * (k + 2) * terms) * width)


@cython.final
cdef class Tangent:
    """The program modulo p. The first run fixes digit 0, and later ones are linear in theirs."""

    cdef FourierRing ring
    cdef Machine machine
    cdef Py_ssize_t k
    cdef uint32_t[:, ::1] scratch

    def __cinit__(self, FourierRing ring not None, program, weights):
        self.ring, size = ring, ring.fourier.size
        self.machine = Machine(ring.fourier.field, program, weights, 2, size, size)
        self.scratch = aligned_zeros((2, size))

    cdef void load(self, Py_ssize_t register, const uint32_t *digit) noexcept nogil:
        self.ring.fourier.forward(&self.machine.spectra[0, register, self.k, 0], digit,
                                  self.ring.degree + 1)

    def run(self, uint32_t[:, ::1] digits not None, const uint32_t[:, ::1] carries not None,
            Py_ssize_t gate_count):
        """From one digit of each input, fill in the quotients and remainders of the first gates."""
        cdef Machine machine = self.machine
        cdef Py_ssize_t size = machine.width, register, gate
        machine.check(digits, self.ring.degree)
        if not gate_count <= carries.shape[0] == machine.gate_count or carries.shape[1] != size:
            raise ValueError("the carries are not those of this program")
        cdef uint32_t *spectrum = &self.scratch[0, 0]
        cdef uint32_t *total = &self.scratch[1, 0]
        with nogil:
            for register in range(machine.quotients):
                self.load(register, &digits[register, 0])
            for gate in range(gate_count):
                machine.add_gate(spectrum, 0, gate, 0, self.k)
                memcpy(total, &carries[gate, 0], size * sizeof(uint32_t))
                self.ring.fourier.add_inverse(total, 1, spectrum)
                self.ring.divide(total, &digits[machine.quotients + gate, 0])
                register = machine.remainders + gate
                memcpy(&digits[register, 0], total, self.ring.degree * sizeof(uint32_t))
                if register < machine.operand_count:
                    self.load(register, &digits[register, 0])
                if self.k == 0:
                    self.load(machine.quotients + gate, &digits[machine.quotients + gate, 0])
        self.k = 1


@cython.final
cdef class Channel:
    """The carries' spectra modulo one auxiliary prime m, which is not p."""

    cdef Fourier fourier
    cdef Machine machine
    cdef uint32_t[:, ::1] carries, scratch
    cdef uint32_t over_p     # 1 / p modulo m
    cdef uint32_t cofactor   # the product of the other auxiliary primes, modulo p
    cdef uint32_t unit       # the inverse of that product modulo m

    def __cinit__(self, Field field, p, others, program, weights, count, size):
        self.fourier = Fourier(field, size)
        self.machine = Machine(field, program, weights, count, size, STRIP)
        self.carries = aligned_zeros((program.gate_count, size))
        self.scratch = aligned_zeros((1, size))
        m = int(field.p)
        self.over_p, self.cofactor, self.unit = pow(p, -1, m), others % p, pow(others, -1, m)

    cdef int advance(self, const uint32_t[:, ::1] digits, Py_ssize_t k) except -1 nogil:
        """The next carry is (carry + a_0 b_k + a_k b_0 - remainder) / p + sum a_i b_(k+1-i).

        One sum over all i gives both parts, if a_k / p stands in for the unknown a_(k+1). At k = 0
        that would count a_0 b_0 twice, so half of it stands in.
        """
        cdef Py_ssize_t size = self.fourier.size, register, gate, strip
        cdef uint32_t *spectrum = &self.scratch[0, 0]
        cdef uint32_t m = self.fourier.field.p
        cdef uint32_t stand_in = self.fourier.field.mul(self.over_p, 1 if k else (m + 1) // 2)
        for register in range(digits.shape[0]):
            self.fourier.forward(spectrum, &digits[register, 0], digits.shape[1])
            gate = register - self.machine.remainders
            if gate >= 0:
                self.fourier.field.add_multiple(&self.carries[gate, 0], m - 1, spectrum, size)
            if register < self.machine.operand_count:
                self.machine.store(register, k, spectrum)
                self.fourier.field.scale(spectrum, stand_in, size)
                self.machine.store(register, k + 1, spectrum)
            self.fourier.field.tick(4 * TRANSFORM_WORK * size)  # a first store also faults pages in
        for strip in range(size // STRIP):
            for gate in range(self.machine.gate_count):
                self.machine.add_gate(&self.carries[gate, strip * STRIP], self.over_p, gate, strip,
                                      k + 1)
        return 0

    cdef void add_share(self, Field field, uint32_t[:, ::1] carries,
                        float[:, ::1] laps) noexcept nogil:
        """Add its term of the Chinese remainder sum: modulo p, and over the whole modulus."""
        cdef Py_ssize_t size = self.fourier.size, gate, i
        cdef uint32_t *share = &self.scratch[0, 0]
        cdef float step = 1.0 / self.fourier.field.p
        for gate in range(carries.shape[0]):
            memset(share, 0, size * sizeof(uint32_t))
            self.fourier.add_inverse(share, self.unit, &self.carries[gate, 0])
            field.add_multiple(&carries[gate, 0], self.cofactor, share, size)
            for i in range(size):
                laps[gate, i] += <int32_t>share[i] * step


cdef class Carries:
    """The carries into digits 1 to count - 1, each below a quarter of the channels' product."""

    cdef FourierRing ring
    cdef list channels
    cdef uint32_t lap  # minus the channels' product, modulo p
    cdef Py_ssize_t k, count, gate_count

    def __cinit__(self, FourierRing ring not None, program, dict weights not None, count):
        """`weights` has the program's weights modulo each auxiliary prime."""
        p, modulus = int(ring.fourier.field.p), math.prod(weights)
        self.ring, self.count, self.gate_count = ring, count, program.gate_count
        self.channels = [Channel(Field(m, ring.fourier.field.stop), p, modulus // m, program, row,
                                 count, ring.fourier.size) for m, row in weights.items()]
        self.lap = -modulus % p

    def advance(self, const uint32_t[:, ::1] digits not None):
        """Take the next digit of every register, and return the carries out of it, modulo p."""
        if self.k + 1 >= self.count:
            raise ValueError(f"there is room for only {self.count} digits")
        cdef Field field = self.ring.fourier.field
        cdef Py_ssize_t size = self.ring.fourier.size, gate, i
        result = aligned_zeros((self.gate_count, size))
        cdef uint32_t[:, ::1] carries = result
        cdef float[:, ::1] laps = np.full(result.shape, 0.5, np.float32)
        cdef uint32_t[::1] whole = aligned_zeros((size,))
        cdef Channel channel
        for channel in self.channels:
            channel.machine.check(digits, self.ring.degree)
            with nogil:
                channel.advance(digits, self.k)
                channel.add_share(field, carries, laps)
        with nogil:
            for gate in range(self.gate_count):
                for i in range(size):
                    whole[i] = <int32_t>laps[gate, i]
                field.add_multiple(&carries[gate, 0], self.lap, &whole[0], size)
        self.k += 1
        return result
