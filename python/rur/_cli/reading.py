"""The FILE of a command."""

import sys

from rur._errors import InputError
from rur._input import Variables, limits, read, read_bytes
from rur._model import Problem, System


def read_file(file: str, variables: Variables | None) -> System | Problem:
    if file != "-":
        return read(file, variables)
    if sys.stdin is None:
        raise InputError("cannot read stdin: it is closed")
    return read_bytes(sys.stdin.buffer.read(limits.SIZE + 1), variables, name="stdin")
