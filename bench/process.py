"""The time and memory of a command, run as a whole process."""

import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench import stopwatch
from bench.errors import RunError


@dataclass(frozen=True)
class Measurement:
    seconds: float  # on the wall clock, start-up included
    peak_bytes: int  # resident
    last_message: str  # the last line of stderr
    was_stopped: bool  # at its time limit, so that the seconds are a lower bound


def measure(name: str, command: Sequence[str | Path], limit: float = 0) -> Measurement:
    """Run `command` to its end, or for `limit` seconds. A failure is a RunError about `name`."""
    watch = _capture([sys.executable, "-I", "-S", stopwatch.__file__, str(limit), *command])
    message = _last_line(watch.stderr)
    if watch.returncode != 0:
        raise RunError(f"{name} did not start: {message}")
    status, seconds, peak_bytes = watch.stdout.split()
    was_stopped = int(status) != 0 and 0 < limit <= float(seconds)
    if not was_stopped:
        _require_success(name, int(status), message)
    return Measurement(float(seconds), int(peak_bytes), message, was_stopped)


def version(name: str, command: Sequence[str | Path]) -> str:
    """What `command --version` prints, on one line."""
    return " ".join(output_of(name, [*command, "--version"]).split())


def output_of(name: str, command: Sequence[str | Path]) -> str:
    """What `command` prints. A failure is a RunError about `name`."""
    try:
        process = _capture(command)
    except OSError as error:
        raise RunError(f"{name} did not start: {error}") from error
    _require_success(name, process.returncode, _last_line(process.stderr))
    return process.stdout.strip()


def _capture(command: Sequence[str | Path]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )


def _require_success(name: str, status: int, message: str) -> None:
    if status != 0:
        ending = f"exited with status {status}" if status > 0 else f"died of signal {-status}"
        raise RunError(f"{name} {ending}" + (f": {message}" if message else ""))


def _last_line(text: str) -> str:
    return text.strip().rpartition("\n")[2]
