"""The text front end: from a file or from strings to a `System`. See docs/input.md.

Bytes become text (`decoding`), then `tokens`, which `layout` cuts into equations. `formats` finds
the variables, `ambiguity` refuses names that read two ways, and `parser` multiplies each equation
out through `expansion`, which keeps to the `limits`. `field` puts the result in normal form.
"""

from rur._input.entry import as_system, parse_polynomial, read, read_bytes

__all__ = ["as_system", "parse_polynomial", "read", "read_bytes"]
