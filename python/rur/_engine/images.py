"""The images of the representation at one prime after another, computed in threads."""

from collections.abc import Generator, Iterator
from contextlib import closing

from rur._engine.run import Run
from rur._engine.threads import Shared, interleave
from rur._statistics import log
from rurcore._field import Field
from rurcore._image import Image
from rurcore._plan import Plan
from rurcore._primes import StaleRecipe, UnluckyPrime

# A random prime is unlucky about once in 10^5 times. This many in a row blame the learning prime.
_UNLUCKY_STREAK = 3
# Below this many multiply-adds, an image is mostly Python, and threads only fight for the GIL.
_WORK_FOR_THREADS = 2_000_000


def images(run: Run, plan: Plan, primes: Iterator[int]) -> Generator[tuple[int, Image], None, None]:
    """Each lucky prime with its image, and again with each further digit that the plan gives."""
    if plan.work < _WORK_FOR_THREADS:
        yield from _stream(run, plan, primes)
        return
    shared = Shared(primes)
    with closing(interleave(lambda: _stream(run, plan, shared), run.threads)) as results:
        yield from results


def _stream(run: Run, plan: Plan, primes: Iterator[int]) -> Iterator[tuple[int, Image]]:
    streak = 0
    for p in primes:
        try:
            for digit in plan.digits(Field(p), run.reduction.modulo(p)):
                yield p, digit
            streak = 0
        except UnluckyPrime as reason:
            log.debug("discarding the prime %d: %s", p, reason)
            if p not in run.first_primes and (streak := streak + 1) == _UNLUCKY_STREAK:
                raise StaleRecipe("no other prime follows the learning prime") from None
