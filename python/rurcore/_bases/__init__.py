"""Reduced Gröbner bases in any order, and elimination. The solver does without them."""

from rurcore._bases.stages import Stage, given, reduced

__all__ = ["Stage", "given", "reduced", "stages"]
