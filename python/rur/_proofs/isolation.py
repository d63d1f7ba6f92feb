"""Running a function in a process of its own.

One call of FLINT's cannot be interrupted, and ends the process if memory runs out. In a large
proof, a call can take minutes and gigabytes.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from rur._errors import Error

Parameters = ParamSpec("Parameters")
T = TypeVar("T")


def isolated(function: Callable[Parameters, T], is_long: bool) -> Callable[Parameters, T]:
    """The function, in another process if it may be long. It must pickle, with its arguments."""

    def call(*arguments: Parameters.args, **options: Parameters.kwargs) -> T:
        child = subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=pickle.dumps((function, arguments, options)),
            capture_output=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        )
        if child.returncode == 0:
            result: T = pickle.loads(child.stdout)
            return result
        output = (child.stdout + child.stderr).decode(errors="replace").strip()
        if "memory" in output.lower():
            raise MemoryError("the proof needs more memory")
        cause = output.rpartition("\n")[2] or f"status {child.returncode}"
        raise Error(f"the process that runs the proof failed: {cause}")

    return call if is_long and sys.executable else function


if __name__ == "__main__":
    task, positional, named = pickle.load(sys.stdin.buffer)
    pickle.dump(task(*positional, **named), sys.stdout.buffer)
