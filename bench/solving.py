"""The main comparison: rur and a peer solve each system in turn, and must agree."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bench import agreement, ours
from bench.errors import RunError
from bench.ours import Run
from bench.peers import Outcome, Peer
from bench.process import Measurement
from bench.report import OUR_TIME, RATIO, SYSTEM, Column, Table, summarize_ratios
from bench.settings import Settings

DEGREE = Column("degree", 8)
OUR_MEMORY, PRIMES = Column("rur MB"), Column("primes")
REAL, OUR_POINTS = Column("real"), Column("rur points s")
POINTS_RATIO = Column("ratio with points")
PHASES = Column("rur s by phase", numeric=False)


@dataclass(frozen=True)
class Result:
    """Each solver's fastest run on a system, whose answers agreed unless the peer was stopped."""

    system: str
    degree: str  # or "none", or "infinite"
    real: int | None
    ours: Run
    theirs: Measurement
    ours_with_points: Run  # the same runs again, where no points were asked for
    theirs_with_points: Measurement
    their_points_phase: float | None  # seconds, if the peer tells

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
        return self.ours_with_points.points_seconds

    @property
    def their_points_seconds(self) -> float:
        """Unless the peer tells, a difference of two runs, which noise can make negative."""
        if self.their_points_phase is not None:
            return self.their_points_phase
        return self.theirs_with_points.seconds - self.theirs.seconds


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    """Print the table, and tell whether every system was solved with the same answer."""
    peer = settings.peer
    print(_heading(peer, settings))
    their_time, their_memory, their_points = _their_columns(peer)
    costs = [OUR_TIME, their_time, RATIO, OUR_MEMORY, their_memory, PRIMES]
    points = [REAL, OUR_POINTS, their_points, POINTS_RATIO] if settings.real else []
    table = Table([SYSTEM, DEGREE, *costs, *points, PHASES])
    table.print_header()
    results, failures = [], []
    for system in systems:
        try:
            results.append(_race(system, peer, settings, scratch / "answer"))
        except RunError as error:
            failures.append(system.stem)
            table.print_row({SYSTEM: system.stem, PHASES: f"FAILED: {error}"})
        else:
            table.print_row(_cells(results[-1], peer))
    if results:
        print("\n" + _summary(results, peer, settings))
    if failures:
        print(f"\nFAILED, and left out of the summary: {', '.join(failures)}.")
    return not failures


def _race(system: Path, peer: Peer, settings: Settings, output: Path) -> Result:
    """The solvers alternate, so that a slow spell of the machine falls on both."""
    modes = dict.fromkeys([False, settings.real])
    our_runs: dict[bool, list[Run]] = {real: [] for real in modes}
    their_runs: dict[bool, list[Outcome]] = {real: [] for real in modes}
    threads = settings.threads
    for real in list(modes) * settings.repeat:
        run = ours.PROGRAM.run(system, output, real=real, threads=threads)
        answer = ours.PROGRAM.answer(output, real=real)
        theirs = peer.solve(system, output, real, threads, settings.patience * run.cost.seconds)
        if theirs.answer:
            agreement.check(answer, theirs.answer)
        our_runs[real].append(run)
        their_runs[real].append(replace(theirs, answer=None))  # An answer may be hundreds of MB.
    our_best = {real: min(our_runs[real], key=lambda run: run.cost.seconds) for real in modes}
    their_best = {real: min(their_runs[real], key=lambda run: run.cost.seconds) for real in modes}
    return Result(
        system=system.stem,
        degree=str(answer.degree or answer.solutions),
        real=answer.real,
        ours=our_best[False],
        theirs=their_best[False].cost,
        ours_with_points=our_best[settings.real],
        theirs_with_points=their_best[settings.real].cost,
        their_points_phase=their_best[settings.real].points_seconds,
    )


def _heading(peer: Peer, settings: Settings) -> str:
    return (
        f"- Peer: {peer.describe()}\n"
        f"- Whole processes, threads: {settings.threads}, best of {settings.repeat}. "
        f"A ratio is {peer.name}'s time over ours: `{peer.option(False)}` over `--points none`"
        + (
            f", and with points `{peer.option(True)}` over `--points real`."
            if settings.real
            else "."
        )
    )


def _their_columns(peer: Peer) -> list[Column]:
    return [Column(f"{peer.name} {unit}") for unit in ("s", "MB", "points s")]


def _cells(result: Result, peer: Peer) -> dict[Column, str]:
    their_time, their_memory, their_points = _their_columns(peer)
    return {
        SYSTEM: result.system,
        DEGREE: result.degree,
        OUR_TIME: f"{result.ours.cost.seconds:.2f}",
        their_time: f"{_bound(result.theirs)}{result.theirs.seconds:.2f}",
        RATIO: f"{_bound(result.theirs)}{result.ratio:.2f}",
        OUR_MEMORY: f"{result.ours.cost.peak_bytes / 1e6:.0f}",
        their_memory: f"{result.theirs.peak_bytes / 1e6:.0f}",
        PRIMES: str(result.ours.primes),
        REAL: "" if result.real is None else str(result.real),
        OUR_POINTS: f"{result.our_points_seconds:.2f}",
        their_points: "" if result.was_stopped else f"{result.their_points_seconds:.2f}",
        POINTS_RATIO: f"{_bound(result.theirs_with_points)}{result.ratio_with_points:.2f}",
        PHASES: ", ".join(f"{name} {seconds:.2f}" for name, seconds in result.ours.phases.items()),
    }


def _bound(theirs: Measurement) -> str:
    return "> " if theirs.was_stopped else ""


def _summary(results: Sequence[Result], peer: Peer, settings: Settings) -> str:
    summary = summarize_ratios([(result.system, result.ratio) for result in results])
    if settings.real:
        our_sum = sum(result.our_points_seconds for result in results)
        their_sum = sum(result.their_points_seconds for result in results)
        ratios = [(result.system, result.ratio_with_points) for result in results]
        difference = f"`{peer.option(True)}` less `{peer.option(False)}`"
        is_difference = any(result.their_points_phase is None for result in results)
        summary += (
            f"\nWith real points. {summarize_ratios(ratios)}"
            f"\nReal points, summed: rur {our_sum:.2f} s, "
            f"{peer.name} {their_sum:.2f} s{f' ({difference})' if is_difference else ''}."
        )
    if stopped := [result.system for result in results if result.was_stopped]:
        summary += (
            f"\n{peer.name} was stopped on {', '.join(stopped)}: "
            "the ratios are lower bounds, and those answers were not compared."
        )
    return summary
