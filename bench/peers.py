"""The solvers that can stand beside ours: msolve, or another version of rur."""

from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from bench import checkout, msolve, ours
from bench.answer import Answer
from bench.process import Measurement, version


@dataclass(frozen=True)
class Outcome:
    cost: Measurement
    answer: Answer | None  # None if it was stopped
    points_seconds: float | None = None  # None unless the solver times its phases


@dataclass(frozen=True)
class Msolve:
    program: Path
    name: ClassVar[str] = "msolve"

    def describe(self) -> str:
        return f"msolve {version(self.name, [self.program])}"

    def option(self, real: bool) -> str:
        return "-P 1" if real else "-P 2"

    def solve(self, system: Path, output: Path, real: bool, threads: int, limit: float) -> Outcome:
        return Outcome(
            *msolve.solve(self.program, system, output, real=real, threads=threads, limit=limit)
        )


@dataclass(frozen=True)
class Base:
    """The version that --against names."""

    folder: Path
    name: ClassVar[str] = "base"

    @property
    def python(self) -> tuple[str, ...]:
        return checkout.python(self.folder)

    @property
    def program(self) -> ours.Program:
        return ours.Program(self.name, (*self.python, "-m", "rur"))

    def describe(self) -> str:
        return f"base, {version(self.name, self.program.command)} in {self.folder}"

    def option(self, real: bool) -> str:
        return f"--points {ours.points(real)}"

    def solve(self, system: Path, output: Path, real: bool, threads: int, limit: float) -> Outcome:
        run = self.program.run(system, output, real=real, threads=threads, limit=limit)
        if run.cost.was_stopped:
            return Outcome(run.cost, None)
        return Outcome(run.cost, self.program.answer(output, real=real), run.points_seconds)


Peer = Msolve | Base
