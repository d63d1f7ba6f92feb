"""Images at one prime after another, from threads or from a cluster. Start at `streams`."""

from rur._engine.workers.streams import images, lucky, threads_for
from rur._engine.workers.threads import Shared, interleave

__all__ = ["Shared", "cluster", "images", "interleave", "lucky", "threads_for"]
