"""The ways in: a path, bytes, or what `rur.solve` is given."""

import io
import os
from collections.abc import Iterable, Mapping, Set

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from rur._errors import InputError
from rur._input import ambiguity, field, formats, layout, limits
from rur._input.decoding import decode
from rur._input.names import Names, declared_names
from rur._input.parser import Parser
from rur._input.source import Source
from rur._input.tokens import EQUALS, Tokens
from rur._system import System

Variables = str | Iterable[str]


def read(path: str | os.PathLike[str], variables: Variables | None = None) -> System:
    """Read a file of plain equations, or one in msolve's format.

    `variables` declares the variables of plain equations, or reorders those of an msolve file.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    name = os.fsdecode(path)
    try:
        with open(path, "rb") as file:
            data = file.read(limits.SIZE + 1)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    except ValueError as error:
        raise InputError(f"cannot read {name!r}: {error}") from None
    return read_bytes(data, variables, name=name)


def read_bytes(data: bytes, variables: Variables | None = None, *, name: str) -> System:
    """Read the contents of a file. `name` stands for it in messages."""
    limits.check_size(len(data))
    return formats.read_text(decode(data, name), _declared(variables), 0)


def as_system(
    equations: object, variables: Variables | None = None, characteristic: int = 0
) -> System:
    """Make a System of a System, of one string in either format, or of strings of equations."""
    names = _declared(variables)
    characteristic = field.checked_characteristic(characteristic)
    if isinstance(equations, System):
        field.check_same_characteristic(equations.characteristic, characteristic)
        return equations if names is None else field.reordered(equations, names)
    if isinstance(equations, str):
        limits.check_size(len(equations))
        return formats.read_text(Source(equations), names, characteristic)
    return formats.read_plain(_tokenize_each(equations), names, characteristic)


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
    value = Parser(names, characteristic).parse(expressions[0])
    ring = fmpq_mpoly_ctx.get(("x", len(names)), "degrevlex")
    if characteristic:
        reduced = field.divide_modulo(value.numerator, value.denominator, characteristic)
        return fmpq_mpoly(reduced, ring)
    return fmpq_mpoly(value.numerator, ring) / value.denominator


def _declared(variables: Variables | None) -> Names | None:
    return None if variables is None else declared_names(variables)


def _tokenize_each(equations: object) -> list[Tokens]:
    kind = type(equations).__name__
    if isinstance(equations, os.PathLike | io.IOBase):
        raise InputError(f"expected equations, not {kind}: read a file with rur.read(path)")
    if not isinstance(equations, Iterable) or isinstance(equations, bytes | bytearray | Mapping):
        raise InputError(f"equations must be a string or a list of strings, not {kind}")
    if isinstance(equations, Set):
        equations = sorted(equations, key=str)  # a set's own order changes from run to run
    texts = []
    size = 0
    for number, text in enumerate(equations, 1):
        if not isinstance(text, str):
            raise InputError(f"equation {number} must be a string, not {type(text).__name__}")
        size += len(text) + 1
        limits.check_size(size)
        texts.append(Tokens(Source(text, f"equation {number}")))
    return texts
