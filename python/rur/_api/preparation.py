"""The step between reading and the engine, which a plain system passes straight through."""

from rur._model import Problem, Rewritten, System
from rur._points import request


def rewritten(problem: System | Problem) -> Rewritten:
    """The problem as the engine takes it."""
    if isinstance(problem, System):
        return Rewritten(problem.variables, problem)
    if problem.atoms.by_place:
        from rur._rewriting import with_helpers

        result = with_helpers(problem)
    else:
        parts = problem.characteristic, problem.polynomials, problem.denominators, problem.hints
        result = Rewritten(problem.variables, System(problem.variables, *parts), problem.conditions)
    request.check_conditions(result, result.conditions)
    return result
