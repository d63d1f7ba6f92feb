"""What the command line asks of a comparison."""

from dataclasses import dataclass
from pathlib import Path

from bench import msolve
from bench.peers import Base, Msolve, Peer


@dataclass(frozen=True)
class Settings:
    msolve_choice: str | None  # as given by --msolve
    base: Base | None  # from --against
    threads: int
    repeat: int
    real: bool  # whether to find the real points
    patience: int  # the peer is stopped at this many times our time; 0 for never

    @property
    def msolve(self) -> Path:
        return msolve.find(self.msolve_choice)

    @property
    def peer(self) -> Peer:
        return self.base or Msolve(self.msolve)
