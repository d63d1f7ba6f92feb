"""The entry point of the library."""

from collections.abc import Iterable, Sequence

from rur import _options
from rur._engine import Run, represent
from rur._input import as_system
from rur._solutions import Solutions
from rur._statistics import Statistics
from rur._system import System


def solve(
    equations: System | str | Iterable[str],
    variables: Sequence[str] | str | None = None,
    *,
    characteristic: int = 0,
    form: str | Iterable[int] | None = None,
    threads: int | None = None,
    seed: int | None = None,
    primes: Iterable[int] = (),
) -> Solutions:
    """Solve polynomial equations exactly, over Q or GF(characteristic).

    Args:
        equations: Strings, one text, or what `rur.read` returns.
        variables: The unknowns, in order. By default, as declared or else in natural order.
        characteristic: 0, or a prime below 2^31.
        form: The linear form that is to separate the solutions, as text or as integer
            coefficients. By default a small one is found.
        threads: By default, one for each core. The answer does not depend on it.
        seed: Changes the random primes and forms. Equal inputs and seeds give equal answers.
        primes: Primes below 2^31 to try first. Unlucky ones cost time, and nothing else.

    >>> solutions = solve(["x^2 + y^2 = 25", "x + y = 7"])
    >>> solutions.degree, solutions.representation.f
    (2, x^2 + (-7)*x + 12)
    """
    system = as_system(equations, variables, characteristic)
    return solve_system(system, Statistics(), form=form, threads=threads, seed=seed, primes=primes)


def solve_system(
    system: System,
    statistics: Statistics,
    *,
    form: str | Iterable[int] | None,
    threads: int | None,
    seed: int | None,
    primes: Iterable[int] = (),
) -> Solutions:
    _options.kernel()
    run = Run(
        system,
        _options.linear_form(form, system),
        _options.thread_count(threads),
        0 if seed is None else _options.integer(seed, "seed"),
        _options.first_primes(primes),
        statistics,
    )
    return Solutions(system, represent(run))
