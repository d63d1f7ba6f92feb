"""The work for one prime, which any thread or machine can do."""

from collections.abc import Iterator
from dataclasses import dataclass
from threading import Event

from rur._engine.reduction import Reduction
from rurcore._arithmetic import Field
from rurcore._images import Image
from rurcore._plans import Plan


@dataclass(frozen=True)
class Job:
    """It pickles."""

    plan: Plan
    reduction: Reduction

    def digits(self, p: int, stop: Event | None = None) -> Iterator[Image]:
        """The image and any further digits. Drawing the first raises UnluckyPrime if p is so."""
        yield from self.plan.digits(Field(p, stop), self.reduction.modulo(p))
