"""From a system's name to its equations, and to their text."""

import inspect
from collections.abc import Callable

from bench.errors import UsageError
from bench.families import applied, classic
from bench.families.ring import Equations

FAMILIES: dict[str, Callable[..., Equations]] = {
    family.__name__: family for family in (*classic.FAMILIES, *applied.FAMILIES)
}


def name_patterns() -> dict[str, str]:
    """How each family's systems are named: "dense" gives "dense-N-DEGREE-BITS"."""
    return {
        name: "-".join([name, *map(str.upper, inspect.signature(family).parameters)])
        for name, family in FAMILIES.items()
    }


def generate(name: str) -> Equations:
    """The equations of a system such as "katsura-11"."""
    family, *parameters = name.split("-")
    patterns = name_patterns()
    if family not in patterns:
        known = ", ".join(patterns.values())
        raise UsageError(f"{name} is not a file, a folder, a suite or one of {known}")
    positive = all(text.isdecimal() and int(text) > 0 for text in parameters)
    if not positive or len(parameters) != patterns[family].count("-"):
        raise UsageError(f"{name}: write {patterns[family]}, with positive integers")
    try:
        return FAMILIES[family](*map(int, parameters))
    except UsageError as error:
        raise UsageError(f"{name}: {error}") from error


def as_msolve(equations: Equations) -> str:
    """The text of an msolve file over Q, with the polynomials expanded."""
    variables = ",".join(equations[0].context().names())
    polynomials = ",\n".join(str(f).replace(" ", "") for f in equations)
    return f"{variables}\n0\n{polynomials}\n"
