"""Pictures.

`view` checks a request, which `plot` draws with the help of `curves`
and, for roots and angles, of `sampled`.
"""

__all__ = ["plot", "view"]
