"""A system and the formulas of its representation, as a straight-line program over Z_p[T].

A *gate* says that a sum of weighted products of two *registers*, plus q F, equals r. Its quotient q
and its remainder r are registers too. The gates are, in order: the monomials that others are made
of; the equations, and then form - T, whose remainders must vanish; and the numerators F' x.
"""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from rurcore._arithmetic import Form, Residues
from rurcore._groebner import Support

# The input registers. The variables follow F, so that the unknowns are consecutive.
ONE, T, SLOPE, F, FIRST_VARIABLE = range(5)

_Pair = tuple[int, int]
_Term = tuple[_Pair, int]  # with the place of its weight in `Program.weights`


class Program:
    """Registers are numbered inputs first, then each gate's quotient, then each one's remainder."""

    def __init__(self, support: Support, form: Form) -> None:
        self.form = form
        self.input_count = FIRST_VARIABLE + support.variable_count
        variables = range(FIRST_VARIABLE, self.input_count)
        monomials = _Monomials(support)
        term_count = len(support.exponents)
        plus, minus = term_count + len(form), term_count + len(form) + 1

        terms = [(pair, place) for place, pair in enumerate(monomials.pairs)]
        equations = [terms[span] for span in support.spans]
        equations.append([((ONE, x), i) for i, x in enumerate(variables, term_count)])
        equations[-1].append(((ONE, T), minus))
        products = [[(pair, plus)] for pair in monomials.gates]
        numerators = [[((SLOPE, x), plus)] for x in variables]

        self.gate_count = len(products) + len(equations) + len(numerators)
        self.first_remainder = self.input_count + self.gate_count
        self.operand_count = self.first_remainder + len(products)
        self.register_count = self.first_remainder + self.gate_count
        self.equations = slice(self.operand_count, self.operand_count + len(equations))
        self.numerators = slice(self.equations.stop, self.register_count)
        self._wire([*products, *equations, *numerators], plus)

    def _wire(self, gates: Sequence[list[_Term]], plus: int) -> None:
        """Number the pairs as they first occur. `ends` counts pairs and terms before each gate."""
        pairs: dict[_Pair, int] = {}
        terms, places, ends = [], [], [(0, 0)]
        for quotient, gate in enumerate(gates, self.input_count):
            named = [(self._registers(pair), place) for pair, place in gate]
            for pair, place in [*named, ((F, quotient), plus)]:
                terms.append(pairs.setdefault(pair, len(pairs)))
                places.append(place)
            ends.append((len(pairs), len(terms)))
        self.pairs, self.terms = np.array(list(pairs), np.int32), np.array(terms, np.int32)
        self.ends, self._places = np.array(ends, np.int32), np.array(places)

    def _registers(self, pair: _Pair) -> _Pair:
        """Monomials were numbered right after the inputs, but the quotients come between."""
        a, b = (x if x < self.input_count else x + self.gate_count for x in pair)
        return a, b

    def weights(self, coefficients: Residues, p: int) -> Residues:
        """The weight of each term, from the system's coefficients modulo p."""
        constants = np.array([c % p for c in (*self.form, 1, -1)], np.uint32)
        return np.take(np.concatenate((coefficients, constants)), self._places)


class _Monomials:
    """Each term of a support as a product of two registers, with few gates for new registers.

    A monomial is held as an integer whose base-2^32 digits are its exponents.
    """

    def __init__(self, support: Support) -> None:
        self._occurrences = np.count_nonzero(support.exponents, axis=0).tolist()
        self._registers = {0: ONE}
        for variable in range(support.variable_count):
            self._registers[_pack([variable])] = FIRST_VARIABLE + variable
        self._first_gate = FIRST_VARIABLE + support.variable_count
        self.gates: list[_Pair] = []
        rows = list(map(tuple, support.exponents.tolist()))
        pairs = {row: self._pair(self._word(row)) for row in sorted(set(rows), key=_by_degree)}
        self.pairs = [pairs[row] for row in rows]

    def _word(self, exponents: Sequence[int]) -> list[int]:
        """Its variables, repeated, starting with those most likely to be shared with others."""
        order = sorted(range(len(exponents)), key=lambda v: (-exponents[v], -self._occurrences[v]))
        return [variable for variable in order for _ in range(exponents[variable])]

    def _pair(self, word: list[int]) -> _Pair:
        monomial = _pack(word)
        for factor, register in self._registers.items():
            if monomial - factor in self._registers:
                return register, self._registers[monomial - factor]
        half = (len(word) + 1) // 2
        a, b = sorted([self._register(word[:half]), self._register(word[half:])])
        return a, b

    def _register(self, word: list[int]) -> int:
        if (monomial := _pack(word)) not in self._registers:
            self.gates.append(self._pair(word))
            self._registers[monomial] = self._first_gate + len(self.gates) - 1
        return self._registers[monomial]


def _pack(word: Iterable[int]) -> int:
    return sum(exponent << 32 * variable for variable, exponent in Counter(word).items())


def _by_degree(exponents: Sequence[int]) -> tuple[int, Sequence[int]]:
    return sum(exponents), exponents
