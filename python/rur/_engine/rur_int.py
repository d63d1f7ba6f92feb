"""Rouillier's RUR-Int: predict modulo one prime, compute modulo many, lift, and check."""

from contextlib import closing
from itertools import islice

from rur._check import is_solution
from rur._engine import assembly
from rur._engine.images import images
from rur._engine.learning import (
    confirm_dimension,
    confirm_multiplicities,
    groebner_basis,
    predict_over_rationals,
)
from rur._engine.newton import with_newton
from rur._engine.outcome import Outcome
from rur._engine.prime_field import over_prime_field
from rur._engine.run import Run
from rur._errors import LimitError, VerificationError
from rur._statistics import log
from rurcore._dimension import krull_dimension
from rurcore._plan import plan_images
from rurcore._primes import StaleRecipe
from rurcore._staircase import TooManySolutions

# Even in the largest runs, a random learning prime is unlucky less than once in ten times.
_ATTEMPTS = 10
_RAISE_THE_LIMIT = (
    ", counted with multiplicity; raise it with --max-solutions, or max_solutions= in Python"
)


def represent(run: Run) -> Outcome:
    """The dimension of a system and, if it is zero, the checked representation."""
    try:
        return over_prime_field(run) if run.system.characteristic else _over_rationals(run)
    except TooManySolutions as limit:
        raise LimitError(f"{limit}{_RAISE_THE_LIMIT}") from None
    except OverflowError as limit:
        raise LimitError(str(limit)) from None


def _over_rationals(run: Run) -> Outcome:
    for p in islice(run.learning_primes(), len(run.first_primes) + _ATTEMPTS):
        try:
            return _rur_int(run, p)
        except StaleRecipe as reason:
            log.debug("learning again: %s", reason)
            last_reason = str(reason)
    raise VerificationError(f"no answer passed its checks; the last time, {last_reason}")


def _rur_int(run: Run, p: int) -> Outcome:
    """Raises StaleRecipe on any sign that the learning prime p is unlucky."""
    witnesses = (q for q in run.fresh_primes(f"witness {p}") if q != p)

    with run.statistics.phase("learn"):
        basis = groebner_basis(run, p)
        dimension = krull_dimension(basis.leading_monomials)
        if dimension != 0:
            confirm_dimension(run, dimension, next(witnesses))
            return Outcome.of_dimension(dimension)

    with run.statistics.phase("predict"):
        prediction = predict_over_rationals(run, basis, witnesses)
        plan = plan_images(prediction, run.reduction.support, run.reduction.modulo(p))
        if prediction.is_radical:
            plan = with_newton(plan, run.reduction)
        else:
            confirm_multiplicities(run, prediction, plan, next(witnesses))

    with closing(images(run, plan, run.image_primes(p, plan.prime_step))) as further_images:
        representation = assembly.lift(run, prediction, further_images)

    with run.statistics.phase("check"):
        if not is_solution(run.system, representation, run.generator(f"check {p}")):
            raise StaleRecipe("the representation did not satisfy the equations")
    return Outcome.of(representation)
