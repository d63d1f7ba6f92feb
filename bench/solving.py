"""The main comparison: rur and msolve solve each system in turn, and must agree."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench import agreement, msolve, ours
from bench.errors import RunError
from bench.ours import Run
from bench.process import Measurement, version
from bench.report import OUR_TIME, RATIO, SYSTEM, THEIR_TIME, Column, Table, summarize_ratios
from bench.settings import Settings

DEGREE = Column("degree", 8)
OUR_MEMORY, THEIR_MEMORY = Column("rur MB"), Column("msolve MB")
PRIMES = Column("primes")
REAL, OUR_POINTS, THEIR_POINTS = Column("real"), Column("rur points s"), Column("msolve points s")
POINTS_RATIO = Column("ratio with points")
PHASES = Column("rur s by phase", numeric=False)


@dataclass(frozen=True)
class Result:
    """Each solver's fastest run on a system, whose answers agreed unless msolve was stopped."""

    system: str
    degree: str  # or "none", or "infinite"
    real: int | None
    ours: Run
    theirs: Measurement
    ours_with_points: Run  # the same runs again, where no points were asked for
    theirs_with_points: Measurement

    @property
    def ratio(self) -> float:
        return self.theirs.seconds / self.ours.cost.seconds

    @property
    def ratio_with_points(self) -> float:
        return self.theirs_with_points.seconds / self.ours_with_points.cost.seconds

    @property
    def was_stopped(self) -> bool:
        return self.theirs.was_stopped or self.theirs_with_points.was_stopped

    @property
    def our_points_seconds(self) -> float:
        return self.ours_with_points.phases.get("points", 0.0)

    @property
    def their_points_seconds(self) -> float:
        """A difference of two runs, which noise can make negative."""
        return self.theirs_with_points.seconds - self.theirs.seconds


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    """Print the table, and tell whether every system was solved with the same answer."""
    print(_heading(settings))
    costs = [OUR_TIME, THEIR_TIME, RATIO, OUR_MEMORY, THEIR_MEMORY, PRIMES]
    points = [REAL, OUR_POINTS, THEIR_POINTS, POINTS_RATIO] if settings.real else []
    table = Table([SYSTEM, DEGREE, *costs, *points, PHASES])
    table.print_header()
    results, failures = [], []
    for system in systems:
        try:
            results.append(_race(system, settings, scratch / "answer"))
        except RunError as error:
            failures.append(system.stem)
            table.print_row({SYSTEM: system.stem, PHASES: f"FAILED: {error}"})
        else:
            table.print_row(_cells(results[-1]))
    if results:
        print("\n" + _summary(results, settings))
    if failures:
        print(f"\nFAILED, and left out of the summary: {', '.join(failures)}.")
    return not failures


def _race(system: Path, settings: Settings, output: Path) -> Result:
    """The solvers alternate, so that a slow spell of the machine falls on both."""
    modes = dict.fromkeys([False, settings.real])
    our_runs: dict[bool, list[Run]] = {real: [] for real in modes}
    their_runs: dict[bool, list[Measurement]] = {real: [] for real in modes}
    threads = settings.threads
    for real in list(modes) * settings.repeat:
        run, answer = ours.solve(system, output, points="real" if real else "none", threads=threads)
        limit = settings.patience * run.cost.seconds
        cost, peers = msolve.solve(
            settings.msolve, system, output, real=real, threads=threads, limit=limit
        )
        if peers:
            agreement.check(answer, peers)
        our_runs[real].append(run)
        their_runs[real].append(cost)
    our_best = {real: min(our_runs[real], key=lambda run: run.cost.seconds) for real in modes}
    their_best = {real: min(their_runs[real], key=lambda run: run.seconds) for real in modes}
    return Result(
        system=system.stem,
        degree=str(answer.degree or answer.solutions),
        real=answer.real,
        ours=our_best[False],
        theirs=their_best[False],
        ours_with_points=our_best[settings.real],
        theirs_with_points=their_best[settings.real],
    )


def _heading(settings: Settings) -> str:
    return (
        f"- Peer: msolve {version('msolve', [settings.msolve])}\n"
        f"- Whole processes, threads: {settings.threads}, best of {settings.repeat}. "
        "A ratio is msolve's time over ours: `-P 2` over `--points none`"
        + (", and with points `-P 1` over `--points real`." if settings.real else ".")
    )


def _cells(result: Result) -> dict[Column, str]:
    return {
        SYSTEM: result.system,
        DEGREE: result.degree,
        OUR_TIME: f"{result.ours.cost.seconds:.2f}",
        THEIR_TIME: f"{_bound(result.theirs)}{result.theirs.seconds:.2f}",
        RATIO: f"{_bound(result.theirs)}{result.ratio:.2f}",
        OUR_MEMORY: f"{result.ours.cost.peak_bytes / 1e6:.0f}",
        THEIR_MEMORY: f"{result.theirs.peak_bytes / 1e6:.0f}",
        PRIMES: str(result.ours.primes),
        REAL: "" if result.real is None else str(result.real),
        OUR_POINTS: f"{result.our_points_seconds:.2f}",
        THEIR_POINTS: "" if result.was_stopped else f"{result.their_points_seconds:.2f}",
        POINTS_RATIO: f"{_bound(result.theirs_with_points)}{result.ratio_with_points:.2f}",
        PHASES: ", ".join(f"{name} {seconds:.2f}" for name, seconds in result.ours.phases.items()),
    }


def _bound(theirs: Measurement) -> str:
    return "> " if theirs.was_stopped else ""


def _summary(results: Sequence[Result], settings: Settings) -> str:
    summary = summarize_ratios([(result.system, result.ratio) for result in results])
    if settings.real:
        our_sum = sum(result.our_points_seconds for result in results)
        their_sum = sum(result.their_points_seconds for result in results)
        ratios = [(result.system, result.ratio_with_points) for result in results]
        summary += (
            f"\nWith real points. {summarize_ratios(ratios)}"
            f"\nReal points, summed: rur {our_sum:.2f} s, "
            f"msolve {their_sum:.2f} s (`-P 1` less `-P 2`)."
        )
    if stopped := [result.system for result in results if result.was_stopped]:
        summary += (
            f"\nmsolve was stopped on {', '.join(stopped)}: "
            "the ratios are lower bounds, and those answers were not compared."
        )
    return summary
