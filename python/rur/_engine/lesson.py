"""What the learning prime leaves to the rest of a run."""

from dataclasses import dataclass

from rurcore._arithmetic import Residues
from rurcore._images import Image
from rurcore._plans import Plan


@dataclass(frozen=True)
class Lesson:
    prime: int
    image: Image
    factors: dict[int, Residues]  # the image's f, split by multiplicity
    plan: Plan
