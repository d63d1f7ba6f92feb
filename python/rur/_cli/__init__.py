"""The `rur` command. See docs/command.md.

`arguments` reads the command line, `solving` carries it out, and `destination` takes the results.
NumPy fixes its number of threads as it loads, so nothing here imports it before `process` has
settled that.
"""

import io
import sys
from collections.abc import Sequence

from rur import __version__
from rur._cli import arguments, destination, process
from rur._errors import Error, VerificationError

ANSWERED, UNVERIFIED, REFUSED, INTERRUPTED = 0, 1, 2, 130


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
        with process.loading():
            from rur._options import kernel

        destination.write_text([f"rur {__version__} (kernel {kernel()})\n"], None)
    else:
        with process.loading():
            from rur._cli.solving import solve

        solve(options)
