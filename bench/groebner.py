"""One Gröbner basis modulo a 31-bit prime, beside msolve's probabilistic linear algebra."""

import json
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from bench.errors import RunError
from bench.process import measure
from bench.report import OUR_TIME, RATIO, SYSTEM, THEIR_TIME, Column, Table
from bench.settings import Settings

SUITE = ("katsura-12", "cyclic-8", "eco-13")
PRIME = 2**31 - 1
SIZE = Column("basis")


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    table = Table([SYSTEM, SIZE, OUR_TIME, THEIR_TIME, RATIO])
    table.print_header()
    source, our_file, their_file = scratch / "modular.ms", scratch / "ours", scratch / "theirs"
    ours: list[str | Path] = [sys.executable, "-m", "bench.basis", source, our_file]
    options = ["-g", "1", "-l", "44", "-t", "1"]
    theirs: list[str | Path] = [settings.msolve, *options, "-f", source, "-o", their_file]
    for system in systems:
        variables, _, equations = system.read_text().split("\n", 2)
        source.write_text(f"{variables}\n{PRIME}\n{equations}")
        runs = [
            (measure("rur", ours).seconds, measure("msolve", theirs).seconds)
            for _ in range(settings.repeat)
        ]
        leads = json.loads(our_file.read_text())
        if leads != read_leading_monomials(their_file.read_text()):
            raise RunError(f"the leading monomials of {system.stem} differ")
        our_time, their_time = map(min, zip(*runs, strict=True))
        table.print_row(
            {
                SYSTEM: system.stem,
                SIZE: str(len(leads)),
                OUR_TIME: f"{our_time:.2f}",
                THEIR_TIME: f"{their_time:.2f}",
                RATIO: f"{their_time / our_time:.2f}",
            }
        )
    return True


def read_leading_monomials(text: str) -> list[dict[str, int]]:
    """The output of `-g 1`: comments, and then a list of monomials such as `x^2*y^1`."""
    monomials = text[text.rindex("[") :].split(",")
    return [{x: int(e) for x, e in re.findall(r"(\w+)\^(\d+)", monomial)} for monomial in monomials]
