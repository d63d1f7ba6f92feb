"""The `rur` command."""

import argparse
import json
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import get_args

from rur import __version__, _options
from rur._errors import Error, InputError, VerificationError
from rur._input import as_system, limits, read, read_bytes
from rur._output.answer import json_answer
from rur._output.summary import summary
from rur._output.table import table
from rur._points import request
from rur._points.point import AnyPoint
from rur._solutions import Solutions, note
from rur._solve import solve_system
from rur._statistics import Statistics
from rur._system import System

ANSWERED, UNVERIFIED, REFUSED, INTERRUPTED = 0, 1, 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        parser = _parser()
        options = parser.parse_args(arguments)
        if options.version:
            print(f"rur {__version__} (kernel {_options.kernel()})")
        elif options.command is None:
            parser.error("give a command, such as: rur solve FILE")
        else:
            _solve(options)
    except Error as error:
        print(f"rur: {error}", file=sys.stderr)
        return UNVERIFIED if isinstance(error, VerificationError) else REFUSED
    except MemoryError:
        print("rur: out of memory", file=sys.stderr)
        return REFUSED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has what it wants. Keep Python from flushing into the pipe at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return ANSWERED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rur", description="Solve polynomial equations exactly.", allow_abbrev=False
    )
    parser.add_argument("--version", action="store_true", help="show the version and the kernel")
    commands = parser.add_subparsers(dest="command", title="commands")
    solve = commands.add_parser("solve", help="solve a system", allow_abbrev=False)
    source = solve.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", metavar="FILE", help="the system, or - for stdin")
    source.add_argument(
        "-e", action="append", dest="equations", metavar="EQUATION", help="an equation; repeat it"
    )
    option = solve.add_argument
    option(
        "--points",
        choices=get_args(request.Kind),
        help="which points to list; default: real over Q, rational over GF(p)",
    )
    option(
        "--where",
        action="append",
        default=[],
        metavar="CONDITION",
        help='list only the points that meet a condition, such as "x > 0"; repeat it',
    )
    option(
        "--precision",
        type=int,
        metavar="BITS",
        help=f"the relative precision of each coordinate; default: {request.PRECISION}",
    )
    option("--form", metavar="LINEAR_FORM", help="the form that is to separate the solutions")
    option("--variables", metavar="x,y,z", help="the unknowns, in order")
    option("--json", action="store_true", help="write the full answer, as JSON")
    option("-o", dest="output", metavar="OUT", help="write to this file instead of stdout")
    option("--threads", type=int, metavar="N", help="default: one for each core")
    option("--seed", type=int, metavar="N", help="change the random primes and forms")
    option("--stats", action="store_true", help="report the primes and the time by phase on stderr")
    return parser


def _solve(options: argparse.Namespace) -> None:
    statistics = Statistics()
    with statistics.phase("read"):
        system = _read(options)
    kind: request.Kind = options.points or ("rational" if system.characteristic else "real")
    precision = request.PRECISION if options.precision is None else options.precision
    request.check(system, kind, precision, options.where)
    solutions = solve_system(
        system, statistics, form=options.form, threads=options.threads, seed=options.seed
    )
    if reason := note(solutions):
        print(f"rur: {reason}", file=sys.stderr)
    points = None
    if kind != "none" and solutions.dimension == 0:
        with statistics.phase("points"):
            points = _points(solutions, kind, precision, options.where)
    with statistics.phase("write"):
        if options.json:
            _write(json_answer(solutions, points), options.output)
        else:
            _write(_report(solutions, kind, points, options), options.output)
    if options.stats:
        seconds = {phase: round(time, 4) for phase, time in statistics.seconds.items()}
        print(json.dumps({"primes": statistics.primes, "seconds": seconds}), file=sys.stderr)


def _read(options: argparse.Namespace) -> System:
    if options.equations:
        return as_system(options.equations, options.variables)
    if options.file == "-":
        return read_bytes(sys.stdin.buffer.read(limits.SIZE + 1), options.variables, name="stdin")
    return read(options.file, options.variables)


def _points(
    solutions: Solutions, kind: request.Kind, precision: int, where: list[str]
) -> Sequence[AnyPoint]:
    if kind == "real":
        return solutions.real(precision, where)
    return solutions.complex(precision) if kind == "complex" else solutions.rational(where)


def _report(
    solutions: Solutions,
    kind: request.Kind,
    points: Sequence[AnyPoint] | None,
    options: argparse.Namespace,
) -> Iterator[str]:
    yield summary(solutions)
    if points is not None:
        title = f"{kind.capitalize()} points"
        if options.where:
            title += f" where {' and '.join(options.where)}"
        yield from table(title, solutions.variables, points, options.precision)


def _write(pieces: Iterable[str], path: str | None) -> None:
    try:
        if path is None:
            sys.stdout.writelines(pieces)
            sys.stdout.flush()
        else:
            with open(path, "w", encoding="utf-8", newline="\n") as file:
                file.writelines(pieces)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path or 'the answer'}: {error.strerror}") from None
