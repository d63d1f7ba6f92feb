"""The names of files, and their bytes."""

import os

from rur._errors import InputError


def path_name(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected a path, not {type(path).__name__}")
    name = os.fsdecode(path)
    if "\0" in name:
        raise InputError(f"cannot read or write {name!r}: embedded null byte")
    return name


def contents(name: str, limit: int = -1) -> bytes:
    """The bytes of a file, up to a limit."""
    try:
        with open(name, "rb") as file:
            return file.read(limit)
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    except ValueError as error:
        raise InputError(f"cannot read {name!r}: {error}") from None
