"""Equations as Python objects, perhaps among strings: settling their variables and their field."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Number

from flint import fmpq, fmpz

from rur._errors import InputError, LimitError
from rur._input import field
from rur._input.expansion import QuotientExpander, Value
from rur._input.formats import ambiguity, plain_equations
from rur._input.grammar import Names, Parser, Tokens, clip, names
from rur._input.objects import symbolic, term_tables
from rur._input.objects.operand import Operand
from rur._input.objects.term_tables import FlintPolynomial
from rur._model import System


def read_objects(items: Sequence[object], variables: Names | None, characteristic: int) -> System:
    """Each string among the items has already become `Tokens`."""
    texts = [item for item in items if isinstance(item, Tokens)]
    operands = _operands(items)
    for operand in operands.values():
        if operand.modulus:
            field.check_same_characteristic(operand.modulus, characteristic)
            characteristic = field.checked_characteristic(operand.modulus)
    equations = {tokens: plain_equations(tokens) for tokens in texts}
    if variables is None:
        variables = _infer_variables(items, operands, texts)
        certain = {name for o in operands.values() for name in (*o.names, *o.generators)}
        written = [equation for listed in equations.values() for equation in listed]
        ambiguity.check_inferred(texts, written, variables, certain, len(operands))
    else:
        ambiguity.check_declared(texts, variables)

    expander = QuotientExpander(len(variables), characteristic)
    parser = Parser(variables, expander)
    values: list[Value] = []
    for number, item in enumerate(items, 1):
        if isinstance(item, Tokens):
            values += map(parser.parse, equations[item])
        else:
            with _blaming(number):
                _check_names(operands[number], variables)
                values.append(expander.finish(operands[number].expand(variables, expander)))
    polynomials = (value.numerator for value in values)
    return field.normal_system(variables, characteristic, polynomials, expander.denominators)


def object_value(item: object, variables: Names, expander: QuotientExpander) -> Value:
    """One object or number by itself, not rescaled."""
    if isinstance(item, Number | fmpz | fmpq) and not symbolic.is_symbolic(item):
        item = {(0,) * len(variables): item}
    operand = _operands([item])[1]
    if operand.modulus not in (0, expander.characteristic):
        raise InputError(f"the polynomial is over GF({operand.modulus}), which is another field")
    _check_names(operand, variables)
    return expander.finish(operand.expand(variables, expander))


def _operands(items: Sequence[object]) -> dict[int, Operand]:
    """The items that are not text, by their numbers from 1."""
    reader, operands = symbolic.Reader(), {}
    for number, item in enumerate(items, 1):
        with _blaming(number):
            if symbolic.is_symbolic(item):  # before dicts: the elements of SymPy's rings are both
                operands[number] = reader.operand(item)
            elif isinstance(item, FlintPolynomial):
                operands[number] = term_tables.from_flint(item)
            elif isinstance(item, Mapping):
                operands[number] = term_tables.from_dict(item)
            elif not isinstance(item, Tokens):
                raise InputError(_type_complaint(item))
    return operands


def _type_complaint(item: object) -> str:
    if isinstance(item, bool):
        return f"it is {item}, since == compares in Python: write Eq(left, right), or left - right"
    return (
        "expected a string, a SymPy expression, a python-flint multivariate polynomial or a dict, "
        f"not {type(item).__name__}"
    )


def _infer_variables(
    items: Sequence[object], operands: Mapping[int, Operand], texts: Sequence[Tokens]
) -> Names:
    """The generators of the one ring that holds everything, or else all names in natural order."""
    dicts = [item for item in items if isinstance(item, Mapping) and not symbolic.is_symbolic(item)]
    if 0 < len(dicts) < len(items):
        raise InputError("beside other equations, a dict needs variables= to name its exponents")
    found = {name for tokens in texts for name in tokens.names}
    found.update(term_tables.numbered_names(dicts))
    for number, operand in operands.items():
        with _blaming(number):
            if operand.parameters:
                raise InputError(
                    f"'{clip(operand.parameters[0])}' is not a generator of this polynomial: "
                    "give it a value, or list it in variables= as an unknown"
                )
            for name in (*operand.names, *operand.generators):
                if name not in found:
                    found.add(names.checked_name(name))
    if not found:
        raise InputError(names.NO_VARIABLE)
    natural = names.natural_order(found)
    rings = {operand.generators for operand in operands.values() if operand.generators}
    return rings.pop() if [set(ring) for ring in rings] == [found] else natural


def _check_names(operand: Operand, variables: Names) -> None:
    if unknown := set(operand.names).difference(variables):
        name = clip(min(unknown))
        raise InputError(f"'{name}' is not one of the variables ({names.listing(variables)})")


@contextmanager
def _blaming(number: int) -> Iterator[None]:
    """Put the number of an equation before the message of any refusal."""
    try:
        yield
    except (InputError, ZeroDivisionError) as error:
        raise InputError(f"equation {number}: {error}") from None
    except LimitError as error:
        raise LimitError(f"equation {number}: {error}") from None
