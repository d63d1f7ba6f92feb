"""From residues modulo many primes to rational numbers."""

from rur._lifting.hensel import lift_factors
from rur._lifting.lifted import Lifted
from rur._lifting.lifter import Lifter
from rur._lifting.rings import covering_ring

__all__ = ["Lifted", "Lifter", "covering_ring", "lift_factors"]
