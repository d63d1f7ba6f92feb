"""A script that times calls of one solver: `calls.py rur|sympy TRIES SYSTEM...`.

A system is equations in x and y, with commas between. It prints the real points of each and the
seconds of each try, as JSON. It runs in the environments of other commits, so it uses only rur's
public names, and nothing of `bench`.
"""

import json
import sys
from collections.abc import Callable
from importlib import import_module
from timeit import repeat

Trial = tuple[Callable[[], object], list[list[float]]]  # the call, and the real points it finds


def with_rur(equations: list[str]) -> Trial:
    """From text to real points."""
    import rur

    points = [[float(point[x]) for x in "xy"] for point in rur.solve(equations).real()]
    return lambda: rur.solve(equations).real(), points


def with_sympy(equations: list[str]) -> Trial:
    """From its own expressions to all the points."""
    sympy = import_module("sympy")
    expressions = [sympy.sympify(equation) for equation in equations]
    real = [point for point in sympy.solve(expressions) if all(x.is_real for x in point.values())]
    points = [[float(point[x]) for x in sympy.symbols("x y")] for point in real]
    return lambda: sympy.solve(expressions), points


def main(solver: str, tries: str, *systems: str) -> None:
    prepare = {"rur": with_rur, "sympy": with_sympy}[solver]
    results = []
    for system in systems:
        call, points = prepare(system.split(","))
        results.append({"points": points, "seconds": repeat(call, number=1, repeat=int(tries))})
    print(json.dumps(results))


if __name__ == "__main__":
    main(*sys.argv[1:])
