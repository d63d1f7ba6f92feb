"""Newton's method, which extends an image to a power of its prime. Start at `newton`."""

from rurcore._digits.newton import Newton
from rurcore._digits.program import Program

__all__ = ["Newton", "Program"]
