"""From the suites, names, files and folders on the command line to the files to solve."""

from collections.abc import Sequence
from pathlib import Path

from bench.errors import UsageError
from bench.families import as_msolve, generate

SPEED_SUITE = (
    "katsura-11",
    "cyclic-7",
    "eco-11",
    "noon-6",
    "reimer-6",
    "chandra-10",
    "root-6",
    "dense-2-40-20",
    "dense-3-10-10",
    "dense-8-2-8",
    "critical-5-4",
    "squared-9",
)
APPLIED_SUITE = (
    "bratu-6",
    "henon-9",
    "kuramoto-6",
    "powerflow-6",
    "nash-6-8",
    "likelihood-8",
    "eigen-4-6",
    "singular-16",
    "rounded-4-4",
    "sparse-3-8",
    "colouring-24",
)
LARGE_SUITE = ("eco-12", "katsura-12", "noon-7")
SUITES = {"speed": SPEED_SUITE, "applied": APPLIED_SUITE, "large": LARGE_SUITE}


def collect(targets: Sequence[str], scratch: Path) -> list[Path]:
    """The msolve files that `targets` stand for. Named systems are written into `scratch`."""
    return [file for target in targets for file in _files(target, scratch)]


def _files(target: str, scratch: Path) -> list[Path]:
    if target in SUITES:
        return collect(SUITES[target], scratch)
    path = Path(target)
    if path.is_file():
        return [path]
    if path.is_dir():
        if files := sorted(path.glob("*.ms")):
            return files
        raise UsageError(f"{target} holds no .ms file")
    text = as_msolve(generate(target))
    file = scratch / f"{target}.ms"
    file.write_text(text)
    return [file]
