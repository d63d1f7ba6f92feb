"""One run of the engine: its system, its options, and its sources of primes."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from rur._engine.reduction import Reduction
from rur._statistics import Statistics, log
from rur._system import System
from rurcore._arrays import Form
from rurcore._prediction import SOLUTION_LIMIT
from rurcore._primes import random_primes


@dataclass(frozen=True)
class Run:
    system: System
    form: Form | None = None
    threads: int = 1
    seed: int = 0
    first_primes: tuple[int, ...] = ()
    statistics: Statistics = field(default_factory=Statistics)
    max_solutions: int = SOLUTION_LIMIT

    @cached_property
    def reduction(self) -> Reduction:
        return Reduction(self.system)

    @property
    def solution_limit(self) -> int:
        """`max_solutions`, as a number that the core can hold."""
        return min(self.max_solutions, 2**31 - 1)

    @property
    def core_form(self) -> Form | None:
        """The user's form, on the variables of the reduction."""
        return self.form and (0,) * self.reduction.helpers + self.form

    @cached_property
    def _fingerprint(self) -> str:
        return self.reduction.fingerprint().hex()

    def generator(self, purpose: str) -> random.Random:
        """Randomness that repeats for one input and seed, and that no input lines up with."""
        return random.Random(f"{self._fingerprint} {self.seed:x} {purpose}")

    def primes(self) -> Iterator[int]:
        """The user's primes and then random ones, always the same, without the incompatible."""
        yield from filter(self._is_compatible, self.first_primes)
        yield from self.fresh_primes("images")

    def fresh_primes(self, purpose: str) -> Iterator[int]:
        """Compatible primes that nobody chose."""
        for p in random_primes(self.generator(purpose)):
            if p not in self.first_primes and self._is_compatible(p):
                yield p

    def _is_compatible(self, p: int) -> bool:
        compatible = self.reduction.is_compatible(p)
        if not compatible:
            log.debug("discarding the prime %d: it divides a leading coefficient", p)
        return compatible
