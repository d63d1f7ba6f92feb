"""How far a run has come, and where it spent its time."""

import logging
from collections import defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager
from time import perf_counter
from typing import NamedTuple

log = logging.getLogger("rur")


class Progress(NamedTuple):
    """How far a run has come."""

    phase: str
    degree: int  # of the latest F4 step
    primes: int  # whose images were lifted; p^k counts k times
    bits: int  # the sum of those primes' lengths


Progress.__module__ = "rur"
Listener = Callable[[Progress], object]


class Statistics:
    """The counts of a run and the seconds in each phase. The listener hears of each change."""

    def __init__(self, listener: Listener | None = None) -> None:
        self.primes = 0
        self.seconds: dict[str, float] = defaultdict(float)
        self._phase, self._degree, self._bits = "", 0, 0
        self._listener = listener

    @property
    def progress(self) -> Progress:
        return Progress(self._phase, self._degree, self.primes, self._bits)

    def phase(self, name: str) -> AbstractContextManager[None]:
        """Start a phase, which lasts for the `with` block."""
        if name not in self.seconds:
            log.info("starting the phase %s", name)
        self._phase = name
        self._announce()
        return _Stopwatch(self.seconds, name)

    def note_degree(self, degree: int) -> None:
        """F4 starts a step of this degree."""
        self._degree = degree
        log.debug("F4 is at degree %d", degree)
        self._announce()

    def note_prime(self, p: int) -> None:
        """The image modulo p, or its next digit, is lifted."""
        self.primes += 1
        self._bits += p.bit_length()
        log.debug("prime number %d is %d, for %d bits in all", self.primes, p, self._bits)
        self._announce()

    def _announce(self) -> None:
        if self._listener is not None:
            self._listener(self.progress)


class _Stopwatch:
    """Adds the time in a `with` block to one of the totals."""

    def __init__(self, totals: dict[str, float], name: str) -> None:
        self._totals, self._name = totals, name

    def __enter__(self) -> None:
        self._start = perf_counter()

    def __exit__(self, *_: object) -> None:
        self._totals[self._name] += perf_counter() - self._start
