"""Learning at one prime after another, so that no unlucky one decides anything."""

from collections.abc import Callable
from itertools import islice
from typing import TypeVar

from rur._engine.run import Run
from rur._errors import Error, FormError, LimitError, VerificationError
from rur._model import log
from rurcore._arithmetic import StaleRecipe
from rurcore._groebner import TooManySolutions
from rurcore._images import NotSeparating

T = TypeVar("T")

# Even in the largest runs, a random learning prime is unlucky less than once in ten times.
_ATTEMPTS = 10


def persist(run: Run, attempt: Callable[[int], T], advice: str = "") -> T:
    """The result of `attempt` at the first learning prime that shows no sign of bad luck.

    StaleRecipe is such a sign. A refusal may be one too, so over Q it stands only once two random
    primes have led to it. `advice` is for too many solutions.
    """
    p = run.system.characteristic
    primes = [p] if p else islice(run.learning_primes(), len(run.first_primes) + _ATTEMPTS)
    is_decisive = bool(p)
    for prime in primes:
        try:
            return attempt(prime)
        except (OverflowError, NotSeparating) as reason:
            if is_decisive:
                raise _refusal(reason, advice) from None
            is_decisive, last_reason = prime not in run.first_primes, str(reason)
        except StaleRecipe as reason:
            last_reason = str(reason)
        log.debug("learning again: %s", last_reason)
    raise VerificationError(f"no answer passed its checks; the last time, {last_reason}")


def _refusal(reason: Exception, advice: str) -> Error:
    if isinstance(reason, NotSeparating):
        return FormError(str(reason))
    return LimitError(f"{reason}{advice if isinstance(reason, TooManySolutions) else ''}")
