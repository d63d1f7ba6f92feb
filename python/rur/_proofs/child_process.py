"""Running a function in a process of its own.

One call of FLINT's cannot be interrupted, and ends the process if memory runs out. In a large
proof, a call can take minutes and gigabytes.
"""

import errno
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from rur._errors import Error

Parameters = ParamSpec("Parameters")
T = TypeVar("T")

# The result follows this, as an interpreter's start-up files may print too.
_MARK = b"\0result\0"
# Our own status; then FLINT's and GMP's abort, on Unix and in two ways on Windows.
_OUT_OF_MEMORY = errno.ENOMEM, -signal.SIGABRT, 3, 0xC0000409


def in_child(function: Callable[Parameters, T], is_long: bool) -> Callable[Parameters, T]:
    """The function, in another process if it may be long. It must pickle, with its arguments."""

    def call(*arguments: Parameters.args, **options: Parameters.kwargs) -> T:
        child = _run(pickle.dumps((function, arguments, options)))
        _, has_result, pickled = child.stdout.partition(_MARK)
        if child.returncode == 0 and has_result:
            result: T = pickle.loads(pickled)
            return result
        if child.returncode in _OUT_OF_MEMORY:
            raise MemoryError("the proof needs more memory")
        output = (child.stdout + child.stderr).decode(errors="replace").strip()
        cause = output.rpartition("\n")[2] or f"status {child.returncode}"
        raise Error(f"the process that runs the proof failed: {cause}")

    return call if is_long and sys.executable else function


def _run(request: bytes) -> subprocess.CompletedProcess[bytes]:
    try:
        return subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=request,
            capture_output=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        )
    except OSError as error:
        if error.errno == errno.ENOMEM:
            raise MemoryError("the proof needs more memory") from None
        raise Error(f"cannot start a process for the proof: {error.strerror}") from None


if __name__ == "__main__":
    try:
        task, positional, named = pickle.load(sys.stdin.buffer)
        sys.stdout.buffer.write(_MARK + pickle.dumps(task(*positional, **named)))
    except MemoryError:
        sys.exit(errno.ENOMEM)
