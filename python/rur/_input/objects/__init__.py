"""Equations as Python objects: SymPy's trees, python-flint's polynomials, and dicts."""

from rur._input.objects.reading import object_statements, read_objects
from rur._input.objects.symbols import Symbols, name_of
from rur._input.objects.term_tables import FlintPolynomial

__all__ = ["FlintPolynomial", "Symbols", "name_of", "object_statements", "read_objects", "symbolic"]
