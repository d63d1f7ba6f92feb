"""Run rur and msolve in turn, check that their answers agree, and print a Markdown table."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import msolve, solving, suite
from bench.errors import RunError, UsageError
from bench.families import name_patterns


def main(arguments: Sequence[str] | None = None) -> int:
    """Return 1 for a disagreement or a failed run, 2 for bad arguments, 130 if interrupted."""
    options = _parser().parse_intermixed_args(arguments)
    try:
        program = msolve.find(options.msolve)
        settings = solving.Settings(program, options.threads, options.repeat, options.points)
        with TemporaryDirectory(prefix="rur-bench-") as scratch:
            systems = suite.collect(options.targets or suite.SPEED_SUITE, Path(scratch))
            return 0 if solving.compare(systems, settings, Path(scratch)) else 1
    except (UsageError, RunError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2 if isinstance(error, UsageError) else 1
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m bench",
        description=__doc__,
        epilog=f"A NAME is one of {', '.join(name_patterns().values())}, in N variables.",
    )
    parser.add_argument(
        "targets",
        nargs="*",
        metavar="NAME|FILE|FOLDER",
        help="a generated system, an msolve file or a folder of .ms files (default: the suite)",
    )
    parser.add_argument(
        "--msolve", metavar="PATH", help="the peer (default: $MSOLVE, then .peer/, then the PATH)"
    )
    parser.add_argument(
        "--threads", type=_positive, default=1, metavar="N", help="for each solver (default: 1)"
    )
    parser.add_argument(
        "--repeat", type=_positive, default=1, metavar="N", help="keep the best of N (default: 1)"
    )
    parser.add_argument(
        "--points", choices=["none", "real"], default="none", help="to find (default: none)"
    )
    return parser


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text} is not a positive integer")
    return int(text)


if __name__ == "__main__":
    sys.exit(main())
