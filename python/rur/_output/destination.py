"""Where results go. A file is replaced in one step, so that no reader sees half an answer."""

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, TextIO

from rur._errors import InputError


def check(path: str | None) -> None:
    """Refuse a path that `opened` would fail on, and leave it as it is. None is stdout."""
    with _refusing(path):
        if path is None:
            if sys.stdout is None:
                raise OSError(errno.EBADF, "stdout is closed")
            return
        found = _status(path)
        if not os.path.basename(path) or (found and stat.S_ISDIR(found.st_mode)):
            raise OSError(errno.EISDIR, "it is a folder" if path else "the name is empty")
        if found and _descriptor(path, found) is not None:
            return
        if found and not os.access(path, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))
        if not found or stat.S_ISREG(found.st_mode):
            with _draft(os.path.realpath(path)):
                pass


def write_text(pieces: Iterable[str], path: str | None) -> None:
    if path is None:
        check(path)
        with _refusing(path):
            sys.stdout.writelines(pieces)
            sys.stdout.flush()
    else:
        with opened(path) as file:
            file.writelines(piece.encode(errors="backslashreplace") for piece in pieces)


@contextmanager
def opened(path: str) -> Iterator[BinaryIO]:
    """A regular file changes only if the block succeeds. A device or a pipe is written into."""
    with _refusing(path):
        found = _status(path)
        if found and (descriptor := _descriptor(path, found)) is not None:
            with open(descriptor, "wb", closefd=False) as file:
                yield file
        elif found and not stat.S_ISREG(found.st_mode):
            with open(path, "wb") as file:
                yield file
        else:
            target = os.path.realpath(path)  # a link stays a link
            with _draft(target) as draft:
                if found:
                    _copy_permissions(found, draft.name)
                yield draft
                draft.flush()
                os.fsync(draft.fileno())  # or a power cut could leave an empty file for the old
                draft.close()
                os.replace(draft.name, target)


def tell(message: str) -> None:
    """Write a line to stderr, if anyone is listening."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(message, file=sys.stderr)


def flush_or_discard(stream: TextIO | None) -> None:
    """Leave nothing in a stream for Python to fail on, and complain about, as it exits."""
    if stream is not None:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@contextmanager
def _refusing(path: str | None) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL and _is_pipe(path):
            raise BrokenPipeError from None  # that is how Windows says it
        raise InputError(f"cannot write {path or 'the answer'}: {error.strerror}") from None


@contextmanager
def _draft(target: str) -> Iterator[BinaryIO]:
    """A new file beside the target, which is removed unless it has been renamed."""
    path = os.path.join(os.path.dirname(target), f".rur-{os.urandom(6).hex()}.tmp")
    try:
        with open(path, "xb") as file:
            yield file
    finally:
        with suppress(OSError):
            os.unlink(path)


def _status(path: str) -> os.stat_result | None:
    try:
        return os.stat(path)
    except FileNotFoundError:
        return None


def _is_pipe(path: str | None) -> bool:
    try:
        return stat.S_ISFIFO(os.stat(sys.stdout.fileno() if path is None else path).st_mode)
    except OSError:
        return False


def _descriptor(path: str, found: os.stat_result) -> int | None:
    """The open descriptor behind a name such as /dev/stdout or /dev/fd/3, if there is one.

    The shell may have opened a regular file there, perhaps to append, so it must not be replaced.
    """
    if not found.st_ino:  # on Windows, devices and the files of some drives all have the number 0
        return None
    numbered = [int(path[8:])] if path.startswith("/dev/fd/") and path[8:].isdecimal() else []
    for descriptor in (*numbered, 1, 2):
        with suppress(OSError):
            if os.path.samestat(found, os.fstat(descriptor)):
                return descriptor
    return None


def _copy_permissions(old: os.stat_result, path: str) -> None:
    """As far as the user and the file system allow."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.chown(path, -1, old.st_gid)
            os.chown(path, old.st_uid, -1)
    with suppress(OSError):
        os.chmod(path, stat.S_IMODE(old.st_mode))
