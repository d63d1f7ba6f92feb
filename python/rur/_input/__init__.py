"""The front ends: from a file, strings or Python objects to a `System`. See docs/input.md.

Bytes become text (`decoding`), then `tokens`, which `layout` cuts into equations. `formats` finds
the variables, `ambiguity` refuses names that read two ways, and `parser` reads each equation, with
`expanded` as its fast path. `objects` takes SymPy's trees (`symbolic`), and dicts and python-flint
polynomials (`term_tables`).

All of them multiply out through `expansion`, which keeps to the `limits`, and `quotients`, which
notes the denominators. `field` puts the result in normal form. A short list of `simple` equations
goes straight to that last step.
"""

from rur._input.entry import as_system, parse_polynomial, read, read_bytes

__all__ = ["as_system", "parse_polynomial", "read", "read_bytes"]
