"""The JSON answer."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict

from flint import fmpz_poly, nmod_poly

from rur._representation import AnyRepresentation
from rur._solutions import Solutions

FORMAT = 1


def json_answer(solutions: Solutions) -> Iterator[str]:
    """The answer in pieces, since it can run to hundreds of megabytes."""
    head = {
        "format": FORMAT,
        "variables": solutions.variables,
        "characteristic": solutions.characteristic,
        "dimension": solutions.dimension,
        "degree": solutions.degree,
        "distinct": solutions.distinct,
    }
    yield "{\n"
    for key, value in head.items():
        yield f'  "{key}": {json.dumps(value)},\n'
    yield '  "rur": '
    yield from _representation(solutions.representation) if solutions.representation else ["null"]
    yield f',\n  "points": {"[]" if solutions.dimension < 0 else "null"},\n'
    yield f'  "guarantee": {json.dumps(asdict(solutions.guarantee))}\n}}\n'


def _representation(representation: AnyRepresentation) -> Iterator[str]:
    f = _coefficients(representation.f)
    yield f'{{\n    "form": {_numbers(representation.form)},\n    "f": {f},\n    "numerators": ['
    for i, numerator in enumerate(representation.numerators):
        yield f"{',' if i else ''}\n      {_coefficients(numerator)}"
    yield f'\n    ],\n    "denominators": {_numbers(representation.denominators)},\n    "factors": ['
    for i, (factor, multiplicity) in enumerate(representation.factors):
        text = f if len(representation.factors) == 1 else _coefficients(factor)
        yield f'{"," if i else ""}\n      {{"multiplicity": {multiplicity}, "f": {text}}}'
    yield "\n    ]\n  }"


def _coefficients(polynomial: fmpz_poly | nmod_poly) -> str:
    return _numbers(polynomial.coeffs() or [0])


def _numbers(numbers: Iterable[object]) -> str:
    """Digits need no escaping, which `json.dumps` would spend as long on as FLINT on the digits."""
    return '["' + '", "'.join(map(str, numbers)) + '"]'
