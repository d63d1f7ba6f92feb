"""The ways in: a path, bytes, or what `rur.solve` is given."""

import io
import os
from collections.abc import Iterable, Iterator, Mapping, Set

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from rur import _memory
from rur._errors import InputError
from rur._input import field, limits
from rur._input.expansion import QuotientExpander, Value
from rur._input.formats import (
    ambiguity,
    decode,
    read_plain,
    read_simple,
    read_text,
)
from rur._input.grammar import (
    EQUALS,
    Names,
    Parser,
    Source,
    Tokens,
    checked_name,
    declared_names,
    layout,
)
from rur._input.objects import FlintPolynomial, object_value, read_objects, symbolic
from rur._model import System

Variables = str | Iterable[str]

_BYTES_PER_CHARACTER = 16  # that FLINT may take for text that is already multiplied out


def read(path: str | os.PathLike[str], variables: Variables | None = None) -> System:
    """Read a file of plain equations, or one in msolve's or PHCpack's format.

    `variables` declares the variables, or reorders those of an msolve file.
    """
    name = path_name(path)
    return read_bytes(contents(name, limits.SIZE + 1), variables, name=name)


def path_name(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected a path, not {type(path).__name__}")
    name = os.fsdecode(path)
    if "\0" in name:
        raise InputError(f"cannot read or write {name!r}: embedded null byte")
    return name


def contents(name: str, limit: int = -1) -> bytes:
    """The bytes of a file, up to a limit."""
    try:
        with open(name, "rb") as file:
            return file.read(limit)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    except ValueError as error:
        raise InputError(f"cannot read {name!r}: {error}") from None


def read_bytes(data: bytes, variables: Variables | None = None, *, name: str) -> System:
    """Read the contents of a file. `name` stands for it in messages."""
    limits.check_size(len(data))
    _memory.ensure(_BYTES_PER_CHARACTER * len(data))
    return read_text(decode(data, name), declared(variables), 0)


def as_system(equations: object, variables: object = None, characteristic: int = 0) -> System:
    """Make a System of a System, of one string in any format, or of equations of any kind."""
    _memory.ensure(_BYTES_PER_CHARACTER * len(equations) if isinstance(equations, str) else 0)
    names = declared(variables)
    characteristic = field.checked_characteristic(characteristic)
    if isinstance(equations, System):
        field.check_same_characteristic(equations.characteristic, characteristic)
        return equations if names is None else field.reordered(equations, names)
    if isinstance(equations, str):
        limits.check_size(len(equations))
        return read_text(Source(equations), names, characteristic)
    if isinstance(equations, list | tuple) and (
        system := read_simple(equations, names, characteristic)
    ):
        return system
    items = list(_tokenize_strings(_items(equations)))
    texts = [item for item in items if isinstance(item, Tokens)]
    if len(texts) == len(items):
        return read_plain(texts, names, characteristic)
    return read_objects(items, names, characteristic)


def parse_polynomial(text: str, variables: Variables, characteristic: int) -> fmpq_mpoly:
    """One polynomial, not rescaled. Over GF(p) its coefficients are integers in [0, p)."""
    if not isinstance(text, str):
        raise InputError(f"expected a polynomial as a string, not {type(text).__name__}")
    limits.check_size(len(text))
    names = declared_names(variables)
    characteristic = field.checked_characteristic(characteristic)
    tokens = Tokens(Source(text))
    expressions = layout.split(tokens, by_line=False)
    if len(expressions) != 1:
        raise tokens.error(expressions[0].stop if expressions else 0, "expected one polynomial")
    for word in tokens.words:
        if word in EQUALS:
            raise tokens.error_at_word(word, "expected a polynomial, not an equation")
    ambiguity.check_declared([tokens], names)
    expander = QuotientExpander(len(names), characteristic)
    value = Parser(names, expander).parse(expressions[0])
    if expander.denominators:
        raise tokens.error(0, "expected a polynomial, with no unknown in a denominator")
    return _exact(value, characteristic)


def as_polynomial(item: object, variables: Names, characteristic: int) -> fmpq_mpoly:
    """The same for a polynomial or a number of any kind."""
    if isinstance(item, str):
        return parse_polynomial(item, variables, characteristic)
    expander = QuotientExpander(len(variables), characteristic)
    value = object_value(item, variables, expander)
    if expander.denominators:
        raise InputError("expected a polynomial, with no unknown in a denominator")
    return _exact(value, characteristic)


def _exact(value: Value, characteristic: int) -> fmpq_mpoly:
    ring = fmpq_mpoly_ctx.get(("x", value.numerator.context().nvars()), "degrevlex")
    if characteristic:
        reduced = field.divide_modulo(value.numerator, value.denominator, characteristic)
        return fmpq_mpoly(reduced, ring)
    return fmpq_mpoly(value.numerator, ring) / value.denominator


def declared(variables: object) -> Names | None:
    """Check a `variables` argument, in which symbols and generators stand for their names."""
    if variables is None:
        return None
    if isinstance(variables, FlintPolynomial):
        variables = [variables]
    elif symbolic.is_symbolic(variables):
        variables = symbolic.members(variables)
    if isinstance(variables, Iterable) and not isinstance(variables, str | Set | Mapping):
        variables = [_name(variable) for variable in variables]
    return declared_names(variables)


def _name(variable: object) -> object:
    if isinstance(variable, FlintPolynomial):
        return checked_name(str(variable))
    if symbolic.is_symbolic(variable):
        return checked_name(symbolic.symbol_name(variable) or str(variable))
    return variable


def _items(equations: object) -> Iterable[object]:
    """The members of a collection of equations, or a single equation by itself."""
    if isinstance(equations, list | tuple):
        return equations
    kind = type(equations).__name__
    if symbolic.is_symbolic(equations):
        return symbolic.members(equations)
    if isinstance(equations, FlintPolynomial | Mapping | bool):
        return [equations]
    if isinstance(equations, os.PathLike | io.IOBase):
        raise InputError(f"expected equations, not {kind}: read a file with rur.read(path)")
    if not isinstance(equations, Iterable) or isinstance(equations, bytes | bytearray):
        raise InputError(f"equations must be a string or a list of equations, not {kind}")
    # A set's own order changes from run to run.
    return sorted(equations, key=str) if isinstance(equations, Set) else equations


def _tokenize_strings(items: Iterable[object]) -> Iterator[object]:
    size = 0
    for number, item in enumerate(items, 1):
        if isinstance(item, str):
            size += len(item) + 1
            limits.check_size(size)
            yield Tokens(Source(item, f"equation {number}"))
        else:
            yield item
