"""Whether a solution meets a condition."""

import math
from collections.abc import Callable
from functools import partial

from flint import fmpq_mpoly

from rur._model import NOT_ZERO, ZERO, Condition
from rur._points.conditions.evaluation import Evaluation, Undefined
from rur._points.families.family import Solution


def meets(solution: Solution, condition: Condition) -> bool:
    """A condition fails where it has no value."""
    try:
        if condition.signs not in (ZERO, NOT_ZERO):
            return sign_at(solution, condition) in condition.signs
        _, is_zero = _tests(solution, condition)
        if any(is_zero(divisor) for divisor, _ in condition.divisors):
            return False
        return is_zero(condition.numerator) == (condition.signs == ZERO)
    except Undefined:
        return False


def sign_at(solution: Solution, formula: Condition) -> int:
    """At a real solution. Raises Undefined."""
    sign, _ = _tests(solution, formula)
    factors = [sign(divisor) ** (2 - is_odd) for divisor, is_odd in formula.divisors]
    if 0 in factors:
        raise Undefined
    return math.prod(factors, start=sign(formula.numerator))


def _tests(
    solution: Solution, formula: Condition
) -> tuple[Callable[[fmpq_mpoly], int], Callable[[fmpq_mpoly], bool]]:
    """For a sign, and for zero."""
    family, index = solution
    if formula.atoms.by_place or family.arcs(index):
        evaluation = Evaluation(formula.atoms, solution)
        evaluation.settle(formula.atoms.by_place)
        return evaluation.sign, evaluation.is_zero
    return partial(family.sign, index), partial(family.vanishes, index)
