"""Markdown, printed as the results arrive."""

import platform
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean


@dataclass(frozen=True)
class Column:
    """Rows are printed before the widest is known, so `width` is only a minimum."""

    title: str
    width: int = 4
    numeric: bool = True

    def pad(self, cell: str) -> str:
        width = max(self.width, len(self.title))
        return cell.rjust(width) if self.numeric else cell.ljust(width)

    def rule(self) -> str:
        dashes = "-" * len(self.pad(""))
        return f"{dashes[1:]}:" if self.numeric else dashes


SYSTEM = Column("system", 14, numeric=False)
OUR_TIME, THEIR_TIME, RATIO = Column("rur s", 6), Column("msolve s"), Column("ratio", 6)


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]

    def print_header(self) -> None:
        print()
        self._print(column.pad(column.title) for column in self.columns)
        self._print(column.rule() for column in self.columns)

    def print_row(self, cells: Mapping[Column, str]) -> None:
        """A column that has no cell is left blank."""
        self._print(column.pad(cells.get(column, "")) for column in self.columns)

    @staticmethod
    def _print(cells: Iterable[str]) -> None:
        line = " | ".join(cell.replace("|", r"\|") for cell in cells)
        print(f"| {line} |", flush=True)


def summarize_ratios(ratios: Sequence[tuple[str, float]]) -> str:
    """The geometric mean and the smallest of the ratios, each given with its system's name."""
    mean = geometric_mean(ratio for _, ratio in ratios)
    name, smallest = min(ratios, key=lambda pair: pair[1])
    return f"Ratio: {mean:.2f} in geometric mean; the smallest is {smallest:.2f} ({name})."


def cpu_model() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    if cpuinfo.exists() and (model := re.search(r"model name\s*: (.+)", cpuinfo.read_text())):
        return model[1]
    return platform.processor() or platform.machine()
