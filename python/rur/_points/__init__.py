"""From a representation to its points. Start at `finder`; docs/results.md is the user's view.

`factors` splits f. Its rational roots give exact solutions, and the others are enclosed by
`real_roots` and `complex_roots`. `families` turn `roots` into coordinates, `conditions` select the
solutions, `ordering` sorts them, and `point` hands them to the user. Each module loads by itself,
so that a run without points does not pay for them.
"""

__all__ = [
    "balls",
    "complex_roots",
    "conditions",
    "decimals",
    "families",
    "finder",
    "kinds",
    "ordering",
    "point",
    "prime_field",
    "request",
    "roots",
]
