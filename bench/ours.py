"""Run rur, and read its answer."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flint import fmpq, fmpz, fmpz_poly

from bench.answer import Answer, RealPoint, Representation
from bench.errors import RunError
from bench.process import Measurement, measure


@dataclass(frozen=True)
class Run:
    """A run of `rur solve`, with what `--stats` said about it."""

    cost: Measurement
    primes: int
    phases: dict[str, float]  # seconds, by name

    @property
    def points_seconds(self) -> float:
        return self.phases.get("points", 0.0)


@dataclass(frozen=True)
class Program:
    """The command of some version of rur."""

    name: str
    command: tuple[str, ...]

    def run(self, system: Path, output: Path, *, real: bool, threads: int, limit: float = 0) -> Run:
        """Solve `system` into the file `output`, unless that takes `limit` seconds."""
        output.unlink(missing_ok=True)
        options = ["--json", "--points", points(real), "--threads", str(threads), "--stats"]
        cost = measure(self.name, [*self.command, "solve", system, *options, "-o", output], limit)
        if cost.was_stopped:
            return Run(cost, primes=0, phases={})
        try:
            stats = json.loads(cost.last_message)
            return Run(cost, stats["primes"], stats["seconds"])
        except (ValueError, LookupError, TypeError) as error:
            raise RunError(f"cannot read {self.name}'s statistics: {error!r}") from error

    def answer(self, output: Path, *, real: bool) -> Answer:
        """Read back what `run` wrote."""
        try:
            return read_answer(output.read_text(encoding="utf-8"), real=real)
        except (OSError, ValueError, LookupError, TypeError) as error:
            raise RunError(f"cannot read {self.name}'s output: {error!r}") from error


PROGRAM = Program("rur", (sys.executable, "-m", "rur"))


def points(real: bool) -> str:
    """The value of `--points`."""
    return "real" if real else "none"


def read_answer(text: str, *, real: bool = False) -> Answer:
    """Read a JSON answer. `real` says that its points are the real solutions."""
    document = json.loads(text)
    if document["dimension"] != 0:
        return Answer("none" if document["dimension"] < 0 else "infinite")
    return Answer(
        "finite",
        degree=document["degree"],
        distinct=document["distinct"],
        real=len(document["points"]) if real else None,
        representation=_representation(document),
        multiplicities=_multiplicities(document["rur"]) if document["rur"] else None,
        points=[_point(point, document["variables"]) for point in document["points"]]
        if real
        else None,
    )


def _multiplicities(rur: dict[str, Any]) -> dict[int, int]:
    return {factor["multiplicity"]: len(factor["f"]) - 1 for factor in rur["factors"]}


def _point(point: dict[str, Any], variables: list[str]) -> RealPoint:
    ends = (coordinate["re"] for coordinate in point["coordinates"])
    box = {x: (fmpq(low), fmpq(high)) for x, (low, high) in zip(variables, ends, strict=True)}
    return RealPoint(point["multiplicity"], box)


def _representation(document: dict[str, Any]) -> Representation | None:
    rur, variables = document["rur"], document["variables"]
    if rur is None and document["characteristic"] != 0:
        return None  # A small field may have no separating form.
    f = _polynomial(rur["f"])
    return Representation(
        characteristic=document["characteristic"],
        form=dict(zip(variables, map(fmpq, rur["form"]), strict=True)),
        f=f,
        denominator=f.derivative(),
        numerators=dict(zip(variables, map(_polynomial, rur["numerators"]), strict=True)),
        scales=dict(zip(variables, map(fmpz, rur["denominators"]), strict=True)),
    )


def _polynomial(coefficients: list[str]) -> fmpz_poly:
    return fmpz_poly([fmpz(digits) for digits in coefficients])
