"""A run's work on disk, from which the same run goes on."""

from rur._engine.checkpoints.checkpoint import Checkpoint

__all__ = ["Checkpoint"]
