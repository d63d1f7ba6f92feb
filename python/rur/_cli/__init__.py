"""The `rur` command. See docs/command.md.

`arguments` reads the command line, `solving` carries it out, and `destination` takes the results.
NumPy fixes its number of threads as it loads, so nothing here imports it before that is settled.
"""

import io
import os
import sys
from collections.abc import Sequence

from rur import __version__
from rur._cli import arguments, destination
from rur._errors import Error, VerificationError

ANSWERED, UNVERIFIED, REFUSED, INTERRUPTED = 0, 1, 2, 130

_BLAS_VARIABLES = (
    "BLIS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


def main(words: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for names that the terminal lacks
    try:
        _run(words)
    except Error as error:
        destination.tell(f"rur: {error}")
        return UNVERIFIED if isinstance(error, VerificationError) else REFUSED
    except MemoryError:
        destination.tell("rur: out of memory")
        return REFUSED
    except KeyboardInterrupt:
        if sys.stderr is not None and sys.stderr.isatty():
            destination.tell("")  # the prompt would otherwise share a line with the ^C
        return INTERRUPTED
    except BrokenPipeError:
        pass  # the reader has what it wants
    finally:
        destination.flush_or_discard(sys.stdout)
        destination.flush_or_discard(sys.stderr)
    return ANSWERED


def _run(words: Sequence[str] | None) -> None:
    options = arguments.parse(words)
    if options.version:
        from rur._options import kernel

        destination.write_text([f"rur {__version__} (kernel {kernel()})\n"], None)
    else:
        _limit_blas(options.threads)
        from rur._cli.solving import solve

        solve(options)


def _limit_blas(threads: int | None) -> None:
    if threads is not None and threads > 0 and "numpy" not in sys.modules:
        os.environ.update(dict.fromkeys(_BLAS_VARIABLES, str(threads)))
