"""What the learning prime leaves to the rest of a run."""

from dataclasses import dataclass

from rurcore._arrays import Residues
from rurcore._image import Image
from rurcore._plan import Plan


@dataclass(frozen=True)
class Lesson:
    prime: int
    image: Image
    factors: dict[int, Residues]  # the image's f, split by multiplicity
    plan: Plan
