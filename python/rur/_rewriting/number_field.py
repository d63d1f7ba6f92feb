"""One number field for some constants, in which their hidden relations show."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import count

from flint import acb, arb, fmpq, fmpq_mat, fmpq_mpoly, fmpq_poly, fmpz, fmpz_poly, nmod_mat

from rur._errors import LimitError
from rur._model.atoms import Abs, Algebraic, Atoms, Cosine, Root, places_in
from rur._points.balls import working_precision
from rur._points.complex_roots import ComplexRoots
from rur._points.conditions import Evaluation

# Of the field, before the relations of its latest constant are found. It takes a second or two.
MOST_DEGREE = 144
_PRIMES = [p for p in range(2**31, 2**31 + 500) if fmpz(p).is_prime()]


class NumberField:
    """Q[t] / modulus, with a ball for t. `elements` has each constant as a polynomial in t."""

    def __init__(self, atoms: Atoms, places: Iterable[int]) -> None:
        self.evaluation, self._atoms = Evaluation(atoms), atoms
        self.elements: dict[int, fmpq_poly] = {}
        places = sorted(atoms.support(places))
        self._check_square_roots(places)
        self._start_with({p: a for p in places if isinstance(a := atoms.by_place[p], Cosine)})
        for place in places:
            self.evaluation.settle_constants([place])
            if place not in self.elements:
                self._add(place)

    def conjugates(self, places: Sequence[int], bits: int) -> list[list[acb]]:
        """The values of some constants, for each root of the modulus."""
        with working_precision(bits):
            roots = ComplexRoots(self.modulus.numer()).enclosures(bits)
            return [[_at(self.elements[place], root) for place in places] for root in roots]

    def _check_square_roots(self, places: Iterable[int]) -> None:
        """Refuse many at once. A radicand with independent Legendre symbols doubles the degree."""
        symbols: list[list[bool]] = []
        for place in places:
            atom = self._atoms.by_place[place]
            if isinstance(atom, Root) and atom.order % 2 == 0 and not places_in(*atom[:2]):
                c = atom.numerator.leading_coefficient() if atom.numerator else fmpq(1)
                symbols.append([(c.p * c.q).jacobi(p) < 0 for p in _PRIMES])
                if 1 << nmod_mat(symbols, 2).rank() > MOST_DEGREE:
                    raise self._too_large(place)

    def _start_with(self, cosines: dict[int, Cosine]) -> None:
        """All are polynomials in one 2 cos(2 pi / n), by Chebyshev's recurrence."""
        n = math.lcm(*(int((cosine.phase / 2).q) for cosine in cosines.values()))
        # Euler's function is at least the square root of n / 2.
        if n > 8 * MOST_DEGREE**2 or fmpz(n).euler_phi() > 2 * MOST_DEGREE:
            raise self._too_large(max(cosines, key=lambda place: cosines[place].phase.q))
        self.modulus = fmpq_poly(fmpz_poly.cos_minpoly(n))
        self._generator: Callable[[int], arb | acb] = lambda _: 2 * arb.cos_pi_fmpq(fmpq(2, n))
        doubled = [fmpq_poly([2]), fmpq_poly([0, 1]) % self.modulus]
        while len(doubled) < n:
            doubled.append((doubled[-1].left_shift(1) - doubled[-2]) % self.modulus)
        self.elements = {
            place: doubled[int(c.phase * n / 2) % n] / 2 for place, c in cosines.items()
        }

    def _add(self, place: int) -> None:
        atom = self._atoms.by_place[place]
        if isinstance(atom, Algebraic):
            *lower, top = atom.coefficients
            self._adjoin(place, [fmpq_poly([fmpq(-c, top)]) for c in lower])
            return
        assert isinstance(atom, Root | Abs)
        _, inverse, _ = self._element(atom.denominator).xgcd(self.modulus)
        argument = self._element(atom.numerator) * inverse % self.modulus
        if argument.is_zero():
            self.elements[place] = argument
        elif isinstance(atom, Abs):
            self.elements[place] = (
                argument if self.evaluation.argument_signs[place] == 1 else -argument
            )
        else:
            self._adjoin(place, [argument] + [fmpq_poly()] * (atom.order - 1))

    def _element(self, h: fmpq_mpoly) -> fmpq_poly:
        total, used = fmpq_poly(), places_in(h)
        for exponents, c in h.terms():
            total += self._monomial([(v, int(exponents[v])) for v in used]) * c
        return total

    def _monomial(self, powers: Iterable[tuple[int, int]]) -> fmpq_poly:
        product = fmpq_poly([1])
        for place, exponent in powers:
            power = fmpq_poly([1])
            for bit in f"{exponent:b}":
                power = power * power * (self.elements[place] if bit == "1" else 1) % self.modulus
            product = product * power % self.modulus
        return product

    def _adjoin(self, place: int, power: list[fmpq_poly]) -> None:
        """A constant c, whose power len(power) is this combination of its lower ones.

        For nearly every k, u = c + k t generates the algebra of both. That is a product of fields,
        and the ball of u picks ours.
        """
        degree, order = self.modulus.degree(), len(power)
        if degree * order > MOST_DEGREE:
            raise self._too_large(place)
        zeros = [fmpq_poly()] * order
        new = [zeros[0], fmpq_poly([1]), *zeros[2:]] if order > 1 else power
        wanted = [new, *([element, *zeros[1:]] for element in self.elements.values())]
        for k in count(1):
            if solved := self._in_powers(k, power, wanted):
                charpoly, *images = solved
                break
        previous = self._generator
        self._generator = lambda bits: self.evaluation.value(place, bits) + k * previous(bits)
        self.modulus = self._our_factor(fmpq_poly([0, 1]) ** (degree * order) - charpoly)
        self.elements = {
            p: f % self.modulus for p, f in zip([place, *self.elements], images, strict=True)
        }

    def _in_powers(
        self, k: int, power: list[fmpq_poly], wanted: list[list[fmpq_poly]]
    ) -> list[fmpq_poly] | None:
        """The first power of u that depends on the lower ones, and then these elements, in u."""
        degree, size = self.modulus.degree(), self.modulus.degree() * len(power)
        powers = [[fmpq_poly([1])] + [fmpq_poly()] * (len(power) - 1)]
        for _ in range(size):
            last = powers[-1]
            terms = zip(last, [fmpq_poly(), *last[:-1]], power, strict=True)
            powers.append(
                [(k * a.left_shift(1) + b + last[-1] * c) % self.modulus for a, b, c in terms]
            )

        def columns(elements: list[list[fmpq_poly]]) -> fmpq_mat:
            return fmpq_mat(
                [[f[i] for f in e for i in range(degree)] for e in elements]
            ).transpose()

        try:
            solution = columns(powers[:-1]).solve(columns([powers[-1], *wanted]))
        except ZeroDivisionError:
            return None
        return list(map(fmpq_poly, solution.transpose().tolist()))

    def _our_factor(self, f: fmpq_poly) -> fmpq_poly:
        factors, bits = [fmpq_poly(factor) for factor, _ in f.factor()[1]], 64
        while len(factors) > 1:
            with working_precision(bits):
                root = acb(self._generator(bits))
                factors = [factor for factor in factors if _at(factor, root).contains(0)]
            bits *= 2
        return factors[0]

    def _too_large(self, place: int) -> LimitError:
        message = (
            f"with this one, the constants are over the limit of degree {MOST_DEGREE} over Q: "
            f"write some of them as decimals"
        )
        return LimitError(str(self._atoms.blames[place](message)))


def _at(f: fmpq_poly, z: acb) -> acb:
    return acb(f.numer()(z)) / f.denom()
