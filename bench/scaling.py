"""Two threads against our own one, beside what two whole processes gain on this machine."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from bench import ours
from bench.errors import RunError
from bench.report import RATIO, SYSTEM, Column, Table, summarize_ratios
from bench.settings import Settings

ONE, TWO, CEILING = Column("1 thread s"), Column("2 threads s"), Column("2 processes")


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    """The last column is the gain in throughput from running two one-thread solves at once.

    It is 2 on separate cores, and less on two threads of one core. No threading can beat it.
    """
    table = Table([SYSTEM, ONE, TWO, RATIO, CEILING])
    table.print_header()
    ratios = []
    for system in systems:
        rounds = [_round(system, settings.real, scratch) for _ in range(settings.repeat)]
        one, two, side_by_side = map(min, zip(*rounds, strict=True))
        ratios.append((system.stem, one / two))
        cells = {ONE: one, TWO: two, RATIO: one / two, CEILING: 2 * one / side_by_side}
        table.print_row({SYSTEM: system.stem} | {c: f"{x:.2f}" for c, x in cells.items()})
    print("\n" + summarize_ratios(ratios))
    return True


def _round(system: Path, real: bool, scratch: Path) -> tuple[float, float, float]:
    def seconds(name: str, threads: int = 1) -> float:
        return ours.PROGRAM.run(system, scratch / name, real=real, threads=threads).cost.seconds

    one, two = seconds("one"), seconds("two", threads=2)
    if (scratch / "one").read_bytes() != (scratch / "two").read_bytes():
        raise RunError(f"the answer for {system.stem} depends on the number of threads")
    with ThreadPoolExecutor(2) as pool:
        return one, two, max(pool.map(seconds, ["left", "right"]))
