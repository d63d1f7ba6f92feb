"""Run rur and msolve in turn, check that their answers agree, and print a Markdown table."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from bench import groebner, ideals, interrupts, kernels, latency, ours, scaling, solving, suite
from bench.errors import RunError, UsageError
from bench.families import name_patterns
from bench.process import version
from bench.report import cpu_model
from bench.settings import Settings

COMPARISONS = {
    "msolve": solving.compare,
    "groebner": groebner.compare,
    "ideals": ideals.compare,
    "threads": scaling.compare,
    "kernels": kernels.compare,
    "sympy": latency.compare,
    "interrupts": interrupts.compare,
}
SUITES = {"groebner": groebner.SUITE, "ideals": ideals.SUITE}


def main(arguments: Sequence[str] | None = None) -> int:
    """Return 1 for a disagreement or a failed run, 2 for bad arguments, 130 if interrupted."""
    options = _parser().parse_intermixed_args(arguments)
    settings = Settings(
        options.msolve, options.threads, options.repeat, options.points, options.patience
    )
    default = SUITES.get(options.compare, suite.SPEED_SUITE)
    try:
        with TemporaryDirectory(prefix="rur-bench-") as scratch:
            systems = suite.collect(options.targets or default, Path(scratch))
            print(f"- CPU: {cpu_model()}\n- Ours: {version('rur', ours.COMMAND)}")
            return 0 if COMPARISONS[options.compare](systems, settings, Path(scratch)) else 1
    except (UsageError, RunError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2 if isinstance(error, UsageError) else 1
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m bench",
        description=__doc__,
        epilog=f"A SUITE is one of {', '.join(suite.SUITES)}. "
        f"A NAME is one of {', '.join(name_patterns().values())}.",
    )
    parser.add_argument(
        "targets",
        nargs="*",
        metavar="SUITE|NAME|FILE|FOLDER",
        help="generated systems, an msolve file or a folder of .ms files (default: speed)",
    )
    parser.add_argument(
        "--compare",
        choices=COMPARISONS,
        default="msolve",
        help="whole solves beside msolve's (the default); one basis modulo a prime, or over Q; "
        "two threads against one; the kernels on real recipes; two conics beside SymPy; "
        "the wait for Ctrl-C",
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
    parser.add_argument(
        "--patience",
        type=_positive,
        default=0,
        metavar="N",
        help="stop msolve at N times our time, and print the ratio as a bound (default: never)",
    )
    return parser


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text} is not a positive integer")
    return int(text)


if __name__ == "__main__":
    sys.exit(main())
