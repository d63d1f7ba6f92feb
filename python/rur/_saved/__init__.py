"""The JSON answer: `writing` it, `reading` it back, and its `consistency` with itself."""

__all__ = ["consistency", "reading", "selection", "writing"]
