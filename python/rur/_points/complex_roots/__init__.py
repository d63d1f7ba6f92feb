"""All the complex roots of a polynomial, in certified balls.

`approximation` finds the roots heuristically, from the starting points of `polygon` and with the
iteration of `secular`. Nothing rests on it: `inclusion` proves the result and refines it.
"""

from rur._points.complex_roots.roots import ComplexRoots

__all__ = ["ComplexRoots"]
