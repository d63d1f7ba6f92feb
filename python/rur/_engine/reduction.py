"""A system as the core takes it: a support, and coefficients modulo each prime."""

import hashlib

import numpy as np

from rur._system import System
from rurcore._arrays import Residues
from rurcore._support import Support


class Reduction:
    def __init__(self, system: System) -> None:
        exponents = [np.array(p.monoms(), np.int64) for p in system.polynomials]
        self.support = Support.of(exponents, len(system.variables))
        coefficients = [int(c) for p in system.polynomials for c in p.coeffs()]
        fits = all(c.bit_length() < 64 for c in coefficients)
        self._coefficients = np.array(coefficients, np.int64 if fits else object)

    def modulo(self, p: int) -> Residues:
        return np.array(self._coefficients % p, np.uint32)

    def fingerprint(self) -> bytes:
        """A hash of the equations, the same on every platform."""
        digest = hashlib.sha256(self.support.exponents.astype("<i8").tobytes())
        digest.update(self.support.ends.astype("<i8").tobytes())
        digest.update(" ".join(map(hex, self._coefficients.tolist())).encode())
        return digest.digest()
