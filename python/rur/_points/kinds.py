"""What can be asked for. The command reads this before it loads NumPy."""

from typing import Literal

Kind = Literal["real", "complex", "rational", "none"]

PRECISION = 64
