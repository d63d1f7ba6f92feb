"""One run of the engine: its system, its options, and its sources of primes."""

import hashlib
import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from rur._engine.reduction import Reduction
from rur._model import Statistics, System, log
from rurcore._arithmetic import Form, random_primes
from rurcore._images import SOLUTION_LIMIT

if TYPE_CHECKING:
    from rur._engine.workers.cluster import Cluster

# A prime that is 1 modulo this has the Fourier transforms that speed up the search for a form, for
# up to 8,192 solutions. There are only 400 such primes, so one attempt alone uses them.
_LEARNING_STEP = 2**14


@dataclass(frozen=True)
class Run:
    system: System
    form: Form | None = None
    threads: int = 1
    seed: int = 0
    first_primes: tuple[int, ...] = ()
    statistics: Statistics = field(default_factory=Statistics)
    max_solutions: int = SOLUTION_LIMIT
    checkpoint: str | None = None  # a folder
    cluster: "Cluster | None" = None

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

    @property
    def identity(self) -> str:
        """A hash of all that decides the answer. Checkpoints are stored under it."""
        form = [hex(c) for c in self.form or ()]
        facts = [self._fingerprint, self.system.characteristic, self.reduction.helpers, *form]
        text = " ".join(map(str, [*facts, "seed", hex(self.seed), *self.first_primes]))
        return hashlib.sha256(text.encode()).hexdigest()

    def generator(self, purpose: str) -> random.Random:
        """Randomness that repeats for one input and seed, and that no input lines up with."""
        return random.Random(f"{self._fingerprint} {self.seed:x} {purpose}")

    def learning_primes(self) -> Iterator[int]:
        """The user's primes and then random ones, always the same, without the incompatible."""
        yield from filter(self._is_compatible, self.first_primes)
        yield next(self.fresh_primes("first learning", _LEARNING_STEP))
        yield from self.fresh_primes("learning")

    def image_primes(self, learning_prime: int, step: int) -> Iterator[int]:
        """The user's primes that follow the learning prime, and then other random ones."""
        if learning_prime in self.first_primes:
            later = self.first_primes[self.first_primes.index(learning_prime) + 1 :]
            yield from filter(self._is_compatible, later)
        fresh = self.fresh_primes(f"images {learning_prime}", step)
        yield from (p for p in fresh if p != learning_prime)

    def witness(self, learning_prime: int) -> int:
        """A second, random prime, for what only agreement can confirm."""
        fresh = self.fresh_primes(f"witness {learning_prime}")
        return next(p for p in fresh if p != learning_prime)

    def fresh_primes(self, purpose: str, step: int = 2) -> Iterator[int]:
        """Compatible primes that nobody chose, preferably 1 modulo `step`."""
        for p in random_primes(self.generator(purpose), step):
            if p not in self.first_primes and self._is_compatible(p):
                yield p

    def _is_compatible(self, p: int) -> bool:
        compatible = self.reduction.is_compatible(p)
        if not compatible:
            log.debug("discarding the prime %d: it divides a leading coefficient", p)
        return compatible
