"""From an image modulo p to one modulo a power of p, by Newton's method on one digit at a time.

With simple roots, x = v(T) modulo F solves the equations and form = T over Z_p, for exactly one
monic F and one v that agree with the image modulo p. Digit k of the equations is linear in digit k
of (F, v), always with the same Jacobian matrix. So a digit costs a few products of polynomials for
each gate of `program`, where an image costs a Gröbner basis and a Krylov sequence.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rurcore._arithmetic import (
    Field,
    FourierRing,
    Residues,
    StaleRecipe,
    UnluckyPrime,
    derivative,
    has_transform,
    inverse_modulo,
    matmul,
)
from rurcore._digits.machine import Carries, Tangent
from rurcore._digits.program import FIRST_VARIABLE, ONE, SLOPE, F, Program, T
from rurcore._images import Image


@dataclass(frozen=True)
class Newton:
    """All that a worker needs to extend an image. It pickles."""

    program: Program
    weights: dict[int, Residues]  # the program's, modulo each auxiliary prime
    digit_count: int
    size: int  # of the Fourier transforms

    def suits(self, p: int) -> bool:
        return has_transform(p, self.size) and p not in self.weights

    def digits(self, field: Field, coefficients: Residues, image: Image) -> Iterator[Image]:
        """The base-p digits of f and of the numerators, starting with the image itself.

        Each is checked against all the equations, and raises StaleRecipe if it fails. UnluckyPrime
        can only come before the first.
        """
        program = self.program
        lift = _Lift(field, program, program.weights(coefficients, field.p), image)
        carries = Carries(lift.ring, program, self.weights, self.digit_count)
        yield image
        for _ in range(1, self.digit_count):
            lift.step(carries.advance(lift.digits))
            yield Image(lift.digits[F].copy(), lift.digits[program.numerators, :-1].copy())


class _Lift:
    """The latest digit of each register."""

    def __init__(self, field: Field, program: Program, weights: Residues, image: Image) -> None:
        self.field, self.program, self.f = field, program, image.f
        self.ring = FourierRing(field, image.f)
        self._tangent = Tangent(self.ring, program, weights)
        self._unknowns = slice(F, program.input_count)
        self._slope_carry = np.zeros(image.distinct, np.int64)
        no_carries = np.zeros((program.gate_count, self.ring.fourier.size), np.uint32)

        slope = derivative(field, image.f)
        values = self._multiply(image.numerators[:, None], self._invert(slope[None, None]))
        self.digits = self._blank()
        self.digits[ONE, 0] = self.digits[T, 1] = 1
        self.digits[F] = image.f
        self.digits[FIRST_VARIABLE : program.input_count, :-1] = values[:, 0]
        self._complete(no_carries)

        # Random combinations make a square system, whose leading minors are nearly always units.
        count = program.input_count - F
        self._mixer = field.random(count, len(self.digits[program.equations]), seed=3)
        columns = [self._response(no_carries, unknown) for unknown in range(F, F + count)]
        inverse = self._invert(np.stack(columns, axis=1))
        self._correction = self.ring.fourier.spectra(field.p - inverse)

    def step(self, carries: Residues) -> None:
        """Go on to the digit that these carries flow into."""
        error = self.ring.fourier.spectra(self._response(carries)[:, None])
        self.digits = self._blank()
        self.digits[self._unknowns, :-1] = self.ring.matmul(self._correction, error)[:, 0]
        self._complete(carries)

    def _blank(self) -> Residues:
        return np.zeros((self.program.register_count, len(self.f)), np.uint32)

    def _complete(self, carries: Residues) -> None:
        """Find the other registers' digits from those of the unknowns."""
        slope = self._slope_carry + self.digits[F, 1:] * np.arange(1, len(self.f))
        self._slope_carry, self.digits[SLOPE, :-1] = np.divmod(slope, self.field.p)
        self._tangent.run(self.digits, carries, self.program.gate_count)
        if self.digits[self.program.equations].any():
            raise StaleRecipe("an image does not satisfy the equations")

    def _response(self, carries: Residues, unknown: int | None = None) -> Residues:
        """The mixed residuals, if the next digit of one unknown is 1, and that of the others 0."""
        digits, equations = self._blank(), self.program.equations
        if unknown is not None:
            digits[unknown, 0] = 1
        self._tangent.run(digits, carries, equations.stop - self.program.first_remainder)
        return matmul(self.field, self._mixer, digits[equations, :-1])

    def _multiply(self, a: Residues, b: Residues) -> Residues:
        return self.ring.matmul(self.ring.fourier.spectra(a), self.ring.fourier.spectra(b))

    def _invert(self, matrix: Residues) -> Residues:
        """The inverse of a matrix of polynomials modulo f, by Schur complements."""
        p, half = self.field.p, len(matrix) // 2
        inverse = np.zeros_like(matrix)
        if half == 0:
            try:
                entry = inverse_modulo(self.field, matrix[0, 0], self.f)
            except ZeroDivisionError:
                raise UnluckyPrime("a minor of the Jacobian vanishes at a root") from None
            inverse[0, 0, : len(entry)] = entry
            return inverse
        top, bottom = slice(half), slice(half, None)
        first = self._invert(matrix[top, top])
        right = p - self._multiply(first, matrix[top, bottom])
        below = p - self._multiply(matrix[bottom, top], first)
        complement = (matrix[bottom, bottom] + self._multiply(matrix[bottom, top], right)) % p
        last = self._invert(complement)
        inverse[bottom, bottom] = last
        inverse[top, bottom] = self._multiply(right, last)
        inverse[bottom, top] = self._multiply(last, below)
        inverse[top, top] = (first + self._multiply(right, inverse[bottom, top])) % p
        return inverse
