"""What a Python object tells about itself, before the system's variables and field are settled."""

from collections.abc import Callable
from typing import NamedTuple

from rur._input.expansion import FunctionExpander, Value
from rur._input.grammar import Names
from rur._model import ZERO


class Operand(NamedTuple):
    expand: Callable[[Names, FunctionExpander], Value]
    names: Names = ()  # those that appear in it
    generators: Names = ()  # of its ring, in order, if it has one
    modulus: int = 0
    parameters: Names = ()  # names that it treats as coefficients
    signs: frozenset[int] = ZERO  # that its value may have
