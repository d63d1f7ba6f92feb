"""Telling builds of rur apart. Jobs are pickles of private classes, so a version is too coarse."""

import hashlib
import os
import platform
from functools import cache
from pathlib import Path

import rur
import rurcore
from rur._errors import Error


@cache
def fingerprint() -> str:
    """The version, and a hash of the modules. Stubs stand for those that vary with the platform."""
    digest = hashlib.sha256()
    for package in (rur, rurcore):
        folder = Path(package.__path__[0])
        files = [*folder.rglob("*.py"), *folder.rglob("*.pyi")]
        for name in sorted(file.relative_to(folder).as_posix() for file in files):
            digest.update((folder / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{rur.__version__}+{digest.hexdigest()[:12]}"


def require(callers: str) -> None:
    """Refuse to work for a caller with another fingerprint."""
    if callers != fingerprint():
        raise Error(
            f"the worker {os.getpid()} on {platform.node()} has another build of rur: "
            f"{fingerprint()}, not {callers}"
        )


def fault(answer: object) -> str | None:
    """What is wrong with a worker, from what it returned or raised when asked its fingerprint."""
    if isinstance(answer, ModuleNotFoundError) and answer.name == "rur":
        return "lacks rur"
    if isinstance(answer, ModuleNotFoundError) and (answer.name or "").startswith("rur."):
        return f"has another build of rur, without {answer.name}"
    if isinstance(answer, str):
        same = answer == fingerprint()
        return None if same else f"has another build of rur: {answer}, not {fingerprint()}"
    if isinstance(answer, OSError):  # it has left
        return None
    return f"cannot load rur: {type(answer).__name__}: {answer}"
