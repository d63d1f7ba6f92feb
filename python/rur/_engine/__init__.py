"""From a system to its checked representation."""

from rur._engine.run import Run
from rur._engine.rur_int import represent

__all__ = ["Run", "represent"]
