"""Run rur, and read its answer."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flint import fmpq, fmpz, fmpz_poly

from bench.answer import Answer, Representation
from bench.errors import RunError
from bench.process import Measurement, measure

COMMAND = (sys.executable, "-m", "rur")


@dataclass(frozen=True)
class Run:
    """A run of `rur solve`, with what `--stats` said about it."""

    cost: Measurement
    primes: int
    phases: dict[str, float]  # seconds, by name


def run(system: Path, output: Path, *, points: str, threads: int) -> Run:
    """Solve `system` into the file `output`."""
    output.unlink(missing_ok=True)
    options = ["--json", "--points", points, "--threads", str(threads), "--stats"]
    cost = measure("rur", [*COMMAND, "solve", system, *options, "-o", output])
    try:
        stats = json.loads(cost.last_message)
        return Run(cost, stats["primes"], stats["seconds"])
    except (ValueError, LookupError, TypeError) as error:
        raise RunError(f"cannot read rur's statistics: {error!r}") from error


def solve(system: Path, output: Path, *, points: str, threads: int) -> tuple[Run, Answer]:
    """The same, with the answer read back."""
    done = run(system, output, points=points, threads=threads)
    try:
        return done, read_answer(output.read_text(encoding="utf-8"), real=points == "real")
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise RunError(f"cannot read rur's output: {error!r}") from error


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
    )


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
