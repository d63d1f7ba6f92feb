"""The images of the representation at one prime after another, computed in threads."""

from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from itertools import islice
from typing import TypeVar

from rur._engine.run import Run
from rur._statistics import log
from rurcore._field import Field
from rurcore._image import Image
from rurcore._plan import Plan
from rurcore._primes import StaleRecipe, UnluckyPrime

T = TypeVar("T")

# A random prime is unlucky about once in 10^5 times. This many in a row blame the learning prime.
_UNLUCKY_STREAK = 3
# Below this many multiply-adds, an image is mostly Python, and threads only fight for the GIL.
_WORK_FOR_THREADS = 2_000_000


def images(run: Run, plan: Plan, primes: Iterator[int]) -> Generator[tuple[int, Image], None, None]:
    """Each lucky prime with its image, in the order of `primes` whatever the number of threads."""

    def image_at(p: int) -> tuple[int, Image | None]:
        try:
            return p, plan.image(Field(p), run.reduction.modulo(p))
        except UnluckyPrime as reason:
            log.debug("discarding the prime %d: %s", p, reason)
            return p, None

    threads = run.threads if plan.work >= _WORK_FOR_THREADS else 1
    streak = 0
    with closing(_map_ahead(image_at, primes, threads)) as results:
        for p, image in results:
            if image is not None:
                streak = 0
                yield p, image
            elif p not in run.first_primes and (streak := streak + 1) == _UNLUCKY_STREAK:
                raise StaleRecipe("no other prime follows the learning prime")


def _map_ahead(
    function: Callable[[int], T], primes: Iterator[int], threads: int
) -> Generator[T, None, None]:
    """`map` over endless primes, with enough of them under way to keep each thread busy."""
    if threads == 1:
        yield from map(function, primes)
        return
    from concurrent.futures import ThreadPoolExecutor  # small systems need not wait for it

    pool = ThreadPoolExecutor(threads, "rur")
    try:
        pending = deque(pool.submit(function, p) for p in islice(primes, 2 * threads))
        for p in primes:
            yield pending.popleft().result()
            pending.append(pool.submit(function, p))
    finally:
        pool.shutdown(cancel_futures=True)
