"""How long Ctrl-C can go unanswered, over the whole of a solve and its points."""

import signal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from time import perf_counter

import rur
from bench.report import SYSTEM, Column, Table
from bench.settings import Settings

WAIT, PHASE = Column("longest wait s"), Column("in", 8, numeric=False)
UNWINDING = Column("unwinding s")
_TICK_SECONDS = 0.01


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    """A timer's handler runs just when that of Ctrl-C would, so its longest gap is the wait.

    Unwinding is the time from an interruption at the third prime to the return, threads and all.
    """
    table = Table([SYSTEM, WAIT, PHASE, UNWINDING])
    table.print_header()
    for system in systems:
        wait, phase = _longest_wait(system, settings)
        cells = {WAIT: f"{wait:.2f}", PHASE: phase, UNWINDING: _unwinding(system, settings)}
        table.print_row({SYSTEM: system.stem} | cells)
    return True


def _longest_wait(system: Path, settings: Settings) -> tuple[float, str]:
    phases = ["read"]
    with _gaps(phases) as gaps:
        solutions = rur.solve(
            rur.read(system), threads=settings.threads, progress=lambda p: phases.append(p.phase)
        )
        phases.append("points")
        if settings.real and solutions.dimension == 0:
            solutions.real()
    return max(gaps, default=(0.0, ""))


@contextmanager
def _gaps(phases: list[str]) -> Iterator[list[tuple[float, str]]]:
    gaps, last = [], perf_counter()

    def tick(*_: object) -> None:
        nonlocal last
        gaps.append((perf_counter() - last, phases[-1]))
        last = perf_counter()

    before = signal.signal(signal.SIGALRM, tick)
    signal.setitimer(signal.ITIMER_REAL, _TICK_SECONDS, _TICK_SECONDS)
    try:
        yield gaps
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def _unwinding(system: Path, settings: Settings) -> str:
    moments = []

    def interrupt(progress: rur.Progress) -> None:
        if progress.primes == 3:
            moments.append(perf_counter())
            raise KeyboardInterrupt

    try:
        rur.solve(rur.read(system), threads=settings.threads, progress=interrupt)
    except KeyboardInterrupt:
        if not moments:
            raise
    return f"{perf_counter() - moments[0]:.2f}" if moments else ""
