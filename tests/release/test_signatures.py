"""Released names stay, and so do their parameters. Names and optional parameters may be added."""

import inspect
from pkgutil import resolve_name

import pytest

import rur
import rur.algebra
import rurcore

NAMES = {
    "rur": """Error FormError InputError LimitError Point Progress Representation Solutions System
        VerificationError load read solve""",
    "rur.algebra": """ConvergenceError DualSpace HermiteForm Ideal QuotientAlgebra dual_space
        implicitize interpolate refine vanishing_ideal""",
    "rurcore": """Representation charpoly groebner is_good_prime kernel matmul rank representation
        solve""",
}


def released_solve(
    equations,
    variables=None,
    *,
    characteristic=0,
    form=None,
    certify=False,
    threads=None,
    seed=None,
    primes=(),
    checkpoint=None,
    executor=None,
    max_solutions=None,
    progress=False,
): ...


RUR = {
    "solve": released_solve,
    "read": lambda path, variables=None: ...,
    "load": lambda path: ...,
    "Progress": lambda phase, degree, primes, bits: ...,
    "System": lambda variables, characteristic, polynomials, denominators=(): ...,
    "Representation": lambda form, f, numerators, denominators, factors: ...,
    "Representation.charpoly": lambda self: ...,
    "Representation.shape_basis": lambda self: ...,
    "Solutions.real": lambda self, precision=64, where=(): ...,
    "Solutions.complex": lambda self, precision=64: ...,
    "Solutions.rational": lambda self, where=(): ...,
    "Solutions.to_sympy": lambda self, points=None: ...,
    "Solutions.plot": lambda self, *unknowns, points=None, ax=None: ...,
    "Solutions.save": lambda self, path, points=None: ...,
    "Point.sign": lambda self, polynomial: ...,
    "Point.minimal_polynomial": lambda self, name: ...,
}
ALGEBRA = {
    "Ideal": lambda equations, variables=None, characteristic=0: ...,
    "Ideal.groebner": lambda self, order="grevlex", *, threads=None: ...,
    "Ideal.divide": lambda self, polynomial, divisors=None, order="grevlex": ...,
    "Ideal.normal_form": lambda self, polynomial, order="grevlex": ...,
    "Ideal.radical_contains": lambda self, polynomial: ...,
    "Ideal.eliminate": lambda self, variables: ...,
    "Ideal.quotient": lambda self, other: ...,
    "Ideal.saturate": lambda self, other: ...,
    "Ideal.quotient_algebra": lambda self: ...,
    "QuotientAlgebra": lambda ideal: ...,
    "QuotientAlgebra.from_matrices": lambda matrices, variables, characteristic=0: ...,
    "QuotientAlgebra.matrix": lambda self, h: ...,
    "QuotientAlgebra.trace": lambda self, h: ...,
    "QuotientAlgebra.charpoly": lambda self, h: ...,
    "QuotientAlgebra.hermite": lambda self, h=1: ...,
    "QuotientAlgebra.chow_form": lambda self: ...,
    "QuotientAlgebra.radical": lambda self: ...,
    "QuotientAlgebra.idempotents": lambda self: ...,
    "QuotientAlgebra.primary_components": lambda self: ...,
    "QuotientAlgebra.solve": lambda self, **options: ...,
    "QuotientAlgebra.eigen_points": lambda self: ...,
    "HermiteForm": lambda matrix: ...,
    "DualSpace": lambda basis, primary_ideal: ...,
    "dual_space": lambda equations, point: ...,
    "implicitize": lambda coordinates, parameters=None, characteristic=0: ...,
    "interpolate": lambda points, values, variables, *, derivatives=None, characteristic=0: ...,
    "vanishing_ideal": lambda points, variables, *, derivatives=None, characteristic=0: ...,
    "refine": lambda equations, points, variables=None, *, tolerance=1e-12, iterations=100: ...,
}
RURCORE = {
    "matmul": lambda a, b, p: ...,
    "rank": lambda a, p: ...,
    "solve": lambda a, b, p: ...,
    "charpoly": lambda a, p: ...,
    "groebner": lambda polynomials, p: ...,
    "representation": lambda polynomials, p, form=None: ...,
    "is_good_prime": lambda polynomials, p: ...,
    "Representation": lambda form, f, numerators, factors: ...,
}
SIGNATURES = {
    f"{module}:{name}": released
    for module, table in {"rur": RUR, "rur.algebra": ALGEBRA, "rurcore": RURCORE}.items()
    for name, released in table.items()
}


def parameters(function):
    return [p.replace(annotation=p.empty) for p in inspect.signature(function).parameters.values()]


@pytest.mark.parametrize("module", [rur, rur.algebra, rurcore], ids=lambda module: module.__name__)
def test_released_names_are_exported(module):
    assert set(NAMES[module.__name__].split()) <= set(module.__all__) <= set(dir(module))
    assert all(callable(getattr(module, name)) for name in NAMES[module.__name__].split())


@pytest.mark.parametrize("name", SIGNATURES)
def test_parameters_keep_their_names_order_kinds_and_defaults(name):
    released, current = parameters(SIGNATURES[name]), parameters(resolve_name(name))
    assert [p for p in current if p in released] == released
    positional = [p for p in released if p.kind <= p.VAR_POSITIONAL]
    assert current[: len(positional)] == positional
    added = [p for p in current if p not in released]
    assert all(
        p.default is not p.empty or p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD) for p in added
    )


@pytest.mark.parametrize(
    ("error", "base"),
    [
        (rur.Error, Exception),
        (rur.InputError, rur.Error),
        (rur.InputError, ValueError),
        (rur.LimitError, rur.Error),
        (rur.FormError, rur.Error),
        (rur.VerificationError, rur.Error),
        (rur.algebra.ConvergenceError, rur.Error),
    ],
)
def test_errors_keep_their_bases(error, base):
    assert issubclass(error, base)
