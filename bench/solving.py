"""The main comparison: rur and msolve solve each system in turn, and must agree."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench import agreement, msolve, ours
from bench.errors import RunError
from bench.process import Measurement, version
from bench.report import Column, Table, cpu_model, summarize_ratios

SYSTEM = Column("system", 14, numeric=False)
DEGREE = Column("degree", 8)
OUR_TIME, THEIR_TIME, RATIO = Column("rur s", 6), Column("msolve s"), Column("ratio", 6)
OUR_MEMORY, THEIR_MEMORY = Column("rur MB"), Column("msolve MB")
PRIMES = Column("primes")
REAL, OUR_POINTS, THEIR_POINTS = Column("real"), Column("rur points s"), Column("msolve points s")
PHASES = Column("rur s by phase", numeric=False)


@dataclass(frozen=True)
class Settings:
    msolve: Path
    threads: int
    repeat: int
    points: str  # "none" or "real"

    @property
    def real(self) -> bool:
        return self.points == "real"


@dataclass(frozen=True)
class Result:
    """Each solver's fastest run on a system, whose answers agreed."""

    system: str
    degree: str  # or "none", or "infinite"
    real: int | None
    ours: ours.Run
    theirs: Measurement
    theirs_without_points: Measurement

    @property
    def ratio(self) -> float:
        return self.theirs.seconds / self.ours.cost.seconds

    @property
    def our_points_seconds(self) -> float:
        return self.ours.phases.get("points", 0.0)

    @property
    def their_points_seconds(self) -> float:
        """A difference of two runs, which noise can make negative."""
        return self.theirs.seconds - self.theirs_without_points.seconds


def compare(systems: Sequence[Path], settings: Settings, scratch: Path) -> bool:
    """Print the table, and tell whether every system was solved with the same answer."""
    print(_heading(settings), end="\n\n")
    costs = [OUR_TIME, THEIR_TIME, RATIO, OUR_MEMORY, THEIR_MEMORY, PRIMES]
    points = [REAL, OUR_POINTS, THEIR_POINTS] if settings.real else []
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
    our_runs: list[ours.Run] = []
    their_runs: dict[bool, list[Measurement]] = {False: [], settings.real: []}
    for _ in range(settings.repeat):
        run, answer = ours.solve(system, output, points=settings.points, threads=settings.threads)
        our_runs.append(run)
        for real, runs in their_runs.items():
            cost, their_answer = msolve.solve(
                settings.msolve, system, output, real=real, threads=settings.threads
            )
            agreement.check(answer, their_answer)
            runs.append(cost)
    fastest = {real: min(runs, key=lambda run: run.seconds) for real, runs in their_runs.items()}
    return Result(
        system=system.stem,
        degree=str(answer.degree or answer.solutions),
        real=answer.real,
        ours=min(our_runs, key=lambda run: run.cost.seconds),
        theirs=fastest[settings.real],
        theirs_without_points=fastest[False],
    )


def _heading(settings: Settings) -> str:
    return (
        f"- CPU: {cpu_model()}\n"
        f"- Ours: {version('rur', ours.COMMAND)}, `--points {settings.points}`\n"
        f"- Peer: msolve {version('msolve', [settings.msolve])}, `-P {1 if settings.real else 2}`\n"
        f"- Whole processes, threads: {settings.threads}, best of {settings.repeat}. "
        "The ratio is msolve's time over ours."
    )


def _cells(result: Result) -> dict[Column, str]:
    return {
        SYSTEM: result.system,
        DEGREE: result.degree,
        OUR_TIME: f"{result.ours.cost.seconds:.2f}",
        THEIR_TIME: f"{result.theirs.seconds:.2f}",
        RATIO: f"{result.ratio:.2f}",
        OUR_MEMORY: f"{result.ours.cost.peak_bytes / 1e6:.0f}",
        THEIR_MEMORY: f"{result.theirs.peak_bytes / 1e6:.0f}",
        PRIMES: str(result.ours.primes),
        REAL: "" if result.real is None else str(result.real),
        OUR_POINTS: f"{result.our_points_seconds:.2f}",
        THEIR_POINTS: f"{result.their_points_seconds:.2f}",
        PHASES: ", ".join(f"{name} {seconds:.2f}" for name, seconds in result.ours.phases.items()),
    }


def _summary(results: Sequence[Result], settings: Settings) -> str:
    summary = summarize_ratios([(result.system, result.ratio) for result in results])
    if settings.real:
        our_sum = sum(result.our_points_seconds for result in results)
        their_sum = sum(result.their_points_seconds for result in results)
        summary += (
            f"\nReal points, summed: rur {our_sum:.2f} s, "
            f"msolve {their_sum:.2f} s (`-P 1` less `-P 2`)."
        )
    return summary
