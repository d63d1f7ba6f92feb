"""Reading a JSON answer. It is data alone: nothing in it is run."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar, get_args

from flint import fmpq, fmpz, fmpz_poly, nmod_poly

from rur._errors import Error, InputError
from rur._input import checked_characteristic, contents, declared_names
from rur._model import AnyRepresentation, Guarantee, Level, Outcome, Representation, System
from rur._saved.writing import FORMAT

T = TypeVar("T")

_INTEGER = re.compile(r"-?[0-9]+")
_FRACTION = re.compile(r"(-?[0-9]+)(?:/(0*[1-9][0-9]*))?")
_KINDS = {dict: "an object", list: "a list", str: "a string", int: "an integer", bool: "a boolean"}


class SavedPoint(NamedTuple):
    multiplicity: int
    is_real: bool
    sides: list[tuple[fmpq, fmpq]]  # the real and the imaginary one of each coordinate in turn


@dataclass(frozen=True)
class Saved:
    """An answer of the right shape. Whether its numbers agree with each other is still open."""

    system: System  # with no equations
    outcome: Outcome
    guarantee: Guarantee
    points: list[SavedPoint] | None


def read_answer(name: str) -> Saved:
    data = contents(name)
    try:
        document = json.loads(data)
    except json.JSONDecodeError as error:
        if re.match(r'\s*\{\s*"format"', error.doc):
            raise InputError(f"{name} is cut short or damaged, at line {error.lineno}") from None
        document = None
    except UnicodeDecodeError as error:
        raise InputError(f"{name} is not an answer: byte {error.start + 1} is not UTF-8") from None
    except (RecursionError, ValueError):
        document = None
    keys = document if isinstance(document, dict) else {}
    if type(number := keys.get("format")) is int and number > FORMAT:
        raise InputError(f"{name} has format {number}, but this rur reads up to {FORMAT}: upgrade")
    if not {"format", "variables", "rur"} <= keys.keys():
        raise InputError(f"{name} is not an answer of rur's, as --json and save write them")
    try:
        return _answer(_Node(document, ""))
    except Error as error:
        raise InputError(f"{name} is damaged: {error}") from None


@dataclass(frozen=True)
class _Node:
    """A part of the document, which knows its place."""

    value: Any
    place: str

    def __getitem__(self, key: str) -> "_Node":
        place = f"{self.place}.{key}".lstrip(".")
        if key not in self.of(dict):
            raise InputError(f"{place} is missing")
        return _Node(self.value[key], place)

    def of(self, kind: type[T]) -> T:
        self.require(type(self.value) is kind, _KINDS[kind])
        value: T = self.value
        return value

    def require(self, holds: object, what: str) -> None:
        if not holds:
            raise InputError(f"{self.place} must be {what}")

    def items(self, count: int | None = None) -> list["_Node"]:
        self.require(count in (None, len(self.of(list))), f"a list of {count}")
        return [_Node(item, f"{self.place}[{i}]") for i, item in enumerate(self.value)]

    def count(self) -> int | None:
        return None if self.value is None else self.of(int)

    def integer(self) -> fmpz:
        self.require(_INTEGER.fullmatch(self.of(str)), "an integer in a string")
        return fmpz(self.value)

    def fraction(self) -> fmpq:
        match = _FRACTION.fullmatch(self.of(str))
        self.require(match, "a fraction in a string")
        assert match
        return fmpq(fmpz(match[1]), fmpz(match[2] or 1))


def _answer(root: _Node) -> Saved:
    root["format"].require(root["format"].of(int) == FORMAT, str(FORMAT))
    names = declared_names([name.of(str) for name in root["variables"].items()])
    p = checked_characteristic(root["characteristic"].of(int))
    points = None
    if root["points"].value is not None:
        points = [_point(point, len(names)) for point in root["points"].items()]
    counts = root["dimension"].of(int), root["degree"].count(), root["distinct"].count()
    rur = None if root["rur"].value is None else _representation(root["rur"], len(names), p)
    note = root["note"].of(str) if "note" in root.value else None
    outcome = Outcome(*counts, rur, note, () if rur or counts[0] else _field_points(points))
    return Saved(System(names, p, ()), outcome, _guarantee(root), points)


def _representation(node: _Node, count: int, p: int) -> AnyRepresentation:
    def polynomial(coefficients: _Node) -> Any:
        integers = [c.integer() for c in coefficients.items()]
        return nmod_poly(integers, p) if p else fmpz_poly(integers)

    return Representation(
        form=tuple(c.integer() for c in node["form"].items(count)),
        f=polynomial(node["f"]),
        numerators=tuple(map(polynomial, node["numerators"].items(count))),
        denominators=tuple(d.integer() for d in node["denominators"].items(count)),
        factors=tuple(
            (polynomial(factor["f"]), factor["multiplicity"].of(int))
            for factor in node["factors"].items()
        ),
    )


def _point(node: _Node, count: int) -> SavedPoint:
    parts = [z[part].items(2) for z in node["coordinates"].items(count) for part in ("re", "im")]
    sides = [(low.fraction(), high.fraction()) for low, high in parts]
    return SavedPoint(node["multiplicity"].of(int), node["real"].of(bool), sides)


def _field_points(
    points: Sequence[SavedPoint] | None,
) -> tuple[tuple[tuple[int, ...], int], ...] | None:
    if points is None:
        return None
    return tuple((tuple(int(low.p) for low, _ in p.sides[::2]), p.multiplicity) for p in points)


def _guarantee(root: _Node) -> Guarantee:
    sound, complete = root["guarantee"]["sound"], root["guarantee"]["complete"]
    for claim in sound, complete:
        claim.require(claim.value in get_args(Level), '"proved" or "checked"')
    reasons = root["reasons"].items(2) if "reasons" in root.value else []
    return Guarantee(sound.value, complete.value, tuple(reason.of(str) for reason in reasons))
