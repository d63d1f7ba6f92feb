"""A grevlex basis over Q, beside `msolve -g 2`. `python -m bench.ideals IN OUT` is ours."""

import random
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from flint import fmpq, nmod

from bench.errors import RunError
from bench.process import measure
from bench.report import OUR_TIME, RATIO, SYSTEM, THEIR_TIME, Column, Table
from bench.settings import Settings

SUITE = ("katsura-11", "eco-11")
SIZE, OUR_MEMORY, THEIR_MEMORY = Column("basis"), Column("rur MB"), Column("msolve MB")
_PRIME = 2**61 - 1


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    """Whole processes on one thread, each of which writes its basis as text."""
    table = Table([SYSTEM, SIZE, OUR_TIME, THEIR_TIME, RATIO, OUR_MEMORY, THEIR_MEMORY])
    table.print_header()
    our_file, their_file = scratch / "ours", scratch / "theirs"
    for system in systems:
        ours = measure("rur", [sys.executable, "-m", __name__, system, our_file])
        command: list[str | Path] = [settings.msolve, "-g", "2", "-t", "1", "-f", system]
        theirs = measure("msolve", [*command, "-o", their_file])
        values = fingerprints(our_file.read_text())
        if values != fingerprints(their_file.read_text()):
            raise RunError(f"the bases of {system.stem} differ")
        times = {
            OUR_TIME: ours.seconds,
            THEIR_TIME: theirs.seconds,
            RATIO: theirs.seconds / ours.seconds,
        }
        sizes = {OUR_MEMORY: ours.peak_bytes, THEIR_MEMORY: theirs.peak_bytes}
        table.print_row(
            {SYSTEM: system.stem, SIZE: str(len(values))}
            | {column: f"{x:.2f}" for column, x in times.items()}
            | {column: f"{x / 1e6:.0f}" for column, x in sizes.items()}
        )
    return True


def fingerprints(text: str) -> list[int]:
    """The value of each polynomial of a list, made monic, at one point modulo a prime."""
    known: dict[str, nmod] = {}

    def power(factor: str) -> nmod:
        if factor not in known:
            name, _, exponent = factor.partition("^")
            known[factor] = nmod(random.Random(name).getrandbits(60), _PRIME) ** int(exponent or 1)
        return known[factor]

    values = []
    for polynomial in text[text.rindex("[") + 1 : text.rindex("]")].split(","):
        total, lead = nmod(0, _PRIME), None
        for sign, term in re.findall(r"([+-]?)\s*([^-+\s]+)", polynomial):
            factors = term.split("*")
            number = fmpq(factors.pop(0)) if term[0].isdecimal() else fmpq(1)
            value = nmod(number.p, _PRIME) / number.q * (-1 if sign == "-" else 1)
            lead = value if lead is None else lead
            for factor in factors:
                value *= power(factor)
            total += value
        values.append(int(total / (lead or 1)))
    return sorted(values)


def main(source: str, target: str) -> None:
    import rur
    from rur.algebra import Ideal

    basis = Ideal(rur.read(source)).groebner(threads=1)
    with open(target, "w") as file:
        file.write("[")
        file.writelines(f"{',' if i else ''}\n{f}" for i, f in enumerate(basis))
        file.write("]\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
