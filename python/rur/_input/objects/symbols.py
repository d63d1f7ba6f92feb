"""The user's own SymPy symbols. One with assumptions differs from a new symbol of the same name."""

import io
import sys
from collections.abc import Iterable, Iterator
from typing import Any

from rur._input.objects.symbolic import is_symbolic, members
from rur._input.objects.trees import symbol_name


class Symbols:
    """Keeps the SymPy objects among the arguments of `solve`, and searches them when asked."""

    def __init__(self) -> None:
        self._objects: list[Any] = []

    def watch(self, argument: object) -> object:
        """An argument to use in place of this one, which may be an iterator, good for one pass."""
        if "sympy" not in sys.modules or isinstance(argument, str | bytes | io.IOBase):
            return argument
        if isinstance(argument, Iterator):
            return map(self._keep, argument)
        if is_symbolic(argument):
            self._objects += members(argument)
        elif isinstance(argument, Iterable):
            self._objects += filter(is_symbolic, argument)
        return argument

    def named(self, names: Iterable[str]) -> list[object]:
        """The user's symbol for each name, or else a new one."""
        import sympy

        found = []
        for item in self._objects:
            is_tree = isinstance(item, sympy.Basic | sympy.MatrixBase)  # or else in a ring
            found += item.atoms(sympy.Symbol, sympy.Indexed) if is_tree else item.ring.symbols
        own = {symbol_name(symbol): symbol for symbol in found}
        return [own[name] if name in own else sympy.Symbol(name) for name in names]

    def _keep(self, item: object) -> object:
        if is_symbolic(item):
            self._objects.append(item)
        return item


def name_of(unknown: object) -> str:
    """That of a symbol, of a python-flint generator, or the name itself."""
    return (symbol_name(unknown) if is_symbolic(unknown) else None) or str(unknown)
