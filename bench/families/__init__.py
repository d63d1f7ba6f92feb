"""Families of systems, each written from its formula.

A system is named by its family and parameters: `katsura-11`, `dense-3-10-10`. A random system is
seeded by its name, so it never changes.
"""

from bench.families.names import as_msolve, generate, name_patterns

__all__ = ["as_msolve", "generate", "name_patterns"]
