"""The monomials that no leading monomial divides: a basis of the quotient algebra."""

import numpy as np

from rurcore._groebner.monomials import grevlex_order

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from rurcore._arithmetic.field cimport check_signals
from rurcore._groebner.monomials cimport (
    MAX_DEGREE, ONE, Exponent, Monomial, Monomials, exponents_divide,
)
from rurcore._arithmetic.words cimport Words


class TooManySolutions(OverflowError):
    """The staircase is longer than the limit."""


cdef bint is_reducible(Monomials table, const Monomial[::1] leads,
                       const Exponent *exponents) noexcept nogil:
    cdef uint64_t missing = ~table.mask_of(exponents)
    cdef Py_ssize_t i
    for i in range(leads.shape[0]):
        if (not (table.masks[leads[i]] & missing)
                and exponents_divide(table.exponents(leads[i]), exponents, table.variable_count)):
            return True
    return False


cdef object enumerate_staircase(leading_monomials, Py_ssize_t limit):
    """Walk the tree in which a monomial's parent has one less of its last variable."""
    cdef Py_ssize_t n = leading_monomials.shape[1], i = 0, variable
    cdef Monomials table = Monomials(n)
    cdef const Monomial[::1] leads = table.numbers(leading_monomials)
    cdef Exponent[::1] child = np.zeros(n, np.uint16)
    cdef Words found = Words()
    if not is_reducible(table, leads, &child[0]):
        found.push(ONE)
    with nogil:
        while i < found.size <= limit:
            memcpy(&child[0], table.exponents(found.data[i]), n * sizeof(Exponent))
            for variable in range(n - 1, -1, -1):
                if child[variable] == MAX_DEGREE:
                    with gil:
                        raise OverflowError("the staircase is infinite")
                child[variable] += 1
                if not is_reducible(table, leads, &child[0]):
                    found.push(table.insert(&child[0]))
                child[variable] -= 1
                if child[variable]:
                    break
            i += 1
            if i % 256 == 0:
                check_signals()
    if found.size > limit:
        raise TooManySolutions(f"the number of solutions exceeds the limit of {limit}")
    return table.spell(found.view())


cdef class Staircase:
    """A finite staircase in increasing order, so 1 comes first and then the free variables."""

    cdef readonly object monomials
    cdef Monomials table  # numbers the staircase first, and then whatever is looked up

    def __cinit__(self, leading_monomials, Py_ssize_t limit):
        monomials = enumerate_staircase(leading_monomials, limit)
        self.monomials = monomials[grevlex_order(monomials)]
        self.table = Monomials(monomials.shape[1])
        self.table.numbers(self.monomials)

    def __len__(self):
        return len(self.monomials)

    def numbers(self, exponents):
        """The places of monomials in the staircase. Others get numbers from its length upward."""
        return self.table.numbers(exponents)

    def spell(self, numbers):
        """The exponents of the monomials with these numbers."""
        return self.table.spell(numbers)
