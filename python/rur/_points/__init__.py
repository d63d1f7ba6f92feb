"""From a representation to its points. Start at `finder`; docs/results.md is the user's view.

`factors` splits f. Its rational roots give exact solutions, and the others are enclosed by
`real_roots` and `complex_roots`. `families` turn roots into coordinates, `ordering` sorts the
solutions, and `point` hands them to the user. Each module loads by itself, so that a run without
points does not pay for them.
"""

__all__ = [
    "balls",
    "complex_roots",
    "decimals",
    "finder",
    "kinds",
    "point",
    "prime_field",
    "request",
]
