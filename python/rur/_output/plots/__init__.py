"""Pictures. `view` checks a request, which `plot` draws with the help of `curves`."""

__all__ = ["plot", "view"]
