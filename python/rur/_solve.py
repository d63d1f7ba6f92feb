"""The entry point of the library."""

from collections.abc import Iterable

from rur import _options
from rur._engine import Outcome, Run, represent
from rur._errors import InputError
from rur._input import as_system
from rur._output.progress import watching
from rur._solutions import Solutions
from rur._statistics import Listener, Statistics
from rur._symbols import Symbols
from rur._system import System
from rurcore._prediction import SOLUTION_LIMIT


def solve(
    equations: object,
    variables: str | Iterable[object] | None = None,
    *,
    characteristic: int = 0,
    form: str | Iterable[int] | None = None,
    threads: int | None = None,
    seed: int | None = None,
    primes: Iterable[int] = (),
    max_solutions: int | None = None,
    progress: bool | Listener = False,
) -> Solutions:
    """Solve polynomial equations exactly, over Q or GF(characteristic).

    Args:
        equations: One equation or several, one text, or what `rur.read` returns. An equation is a
            string, a SymPy expression, `Eq` or `Poly`, a python-flint polynomial, or a dict from
            exponent tuples to coefficients. It may have unknowns in denominators.
        variables: The unknowns in order, as names, SymPy symbols or python-flint generators. By
            default, as declared or else in natural order.
        characteristic: 0, or a prime below 2^31.
        form: The linear form that is to separate the solutions, as text or as integer
            coefficients. By default a small one is found.
        threads: By default, one for each core. The answer does not depend on it.
        seed: Changes the random primes and forms. Equal inputs and seeds give equal answers.
        primes: Primes below 2^31 to try first. Unlucky ones cost time, and nothing else.
        max_solutions: Refuse a system with more than this many, counted with multiplicity. The
            default of 20,000 protects the memory.
        progress: True for a line on stderr during a long run, or a function to call with a
            `rur.Progress` at each step.

    >>> solutions = solve(["x^2 + y^2 = 25", "x + y = 7"])
    >>> solutions.degree, solutions.representation.f
    (2, x^2 + (-7)*x + 12)
    """
    symbols = Symbols()
    with watching(progress) as statistics:
        with statistics.phase("read"):
            system = as_system(symbols.watch(equations), symbols.watch(variables), characteristic)
        outcome = solve_system(
            system,
            statistics,
            form=form,
            threads=threads,
            seed=seed,
            primes=primes,
            max_solutions=max_solutions,
        )
    return Solutions(system, outcome, symbols)


def solve_system(
    system: System,
    statistics: Statistics,
    *,
    form: str | Iterable[int] | None,
    threads: int | None,
    seed: int | None,
    max_solutions: int | None,
    primes: Iterable[int] = (),
) -> Outcome:
    _options.kernel()
    run = Run(
        system,
        _options.linear_form(form, system),
        _options.thread_count(threads),
        0 if seed is None else _options.integer(seed, "seed"),
        _options.first_primes(primes),
        statistics,
        _solution_limit(max_solutions),
    )
    return represent(run)


def _solution_limit(limit: int | None) -> int:
    if limit is None:
        return SOLUTION_LIMIT
    if (count := _options.integer(limit, "max_solutions")) < 1:
        raise InputError("the limit on solutions must be at least 1")
    return count
