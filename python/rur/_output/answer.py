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


def _representation(rur: AnyRepresentation) -> Iterator[str]:
    f = _coefficients(rur.f)
    yield f'{{\n    "form": {_numbers(rur.form)},\n    "f": {f},\n    "numerators": ['
    yield from _lines(_coefficients(numerator) for numerator in rur.numerators)
    yield f'],\n    "denominators": {_numbers(rur.denominators)},\n    "factors": ['
    yield from _lines(
        f'{{"multiplicity": {m}, "f": {f if factor == rur.f else _coefficients(factor)}}}'
        for factor, m in rur.factors
    )
    yield "]\n  }"


def _lines(items: Iterable[str]) -> Iterator[str]:
    for i, item in enumerate(items):
        yield ",\n      " if i else "\n      "
        yield item
    yield "\n    "


def _coefficients(polynomial: fmpz_poly | nmod_poly) -> str:
    return _numbers(polynomial.coeffs() or [0])


def _numbers(numbers: Iterable[object]) -> str:
    """Digits need no escaping, which `json.dumps` would spend as long on as FLINT on the digits."""
    return '["' + '", "'.join(map(str, numbers)) + '"]'
