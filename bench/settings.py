"""What the command line asks of a comparison."""

from dataclasses import dataclass
from pathlib import Path

from bench import msolve


@dataclass(frozen=True)
class Settings:
    peer: str | None  # as given by --msolve
    threads: int
    repeat: int
    points: str  # "none" or "real"
    patience: int  # msolve is stopped at this many times our time; 0 for never

    @property
    def msolve(self) -> Path:
        return msolve.find(self.peer)

    @property
    def real(self) -> bool:
        return self.points == "real"
