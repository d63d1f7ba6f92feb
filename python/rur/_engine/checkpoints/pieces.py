"""A folder of checksummed files of named arrays. docs/long-runs.md has the format."""

import hashlib
import io
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rur._errors import InputError
from rur._model import log

FORMAT = 1

_FILE_NAME = re.compile(r"rur-([0-9a-f]{32})-([-0-9a-z]+)\.piece")
_HEADER = b"rur checkpoint %d\n" % FORMAT
_DIGEST_SIZE = 32

Arrays = Mapping[str, NDArray[Any]]


class Pieces:
    """Opening a folder makes it if need be, and refuses one with the pieces of another owner."""

    def __init__(self, folder: str, owner: str) -> None:
        self._folder, self._owner = folder, owner[:32]
        with self._reporting("use"):
            os.makedirs(folder, exist_ok=True)
            found = [match for name in os.listdir(folder) if (match := _FILE_NAME.fullmatch(name))]
        if any(match[1] != self._owner for match in found):
            raise InputError(
                f"{folder} holds the checkpoint of another system, or of another form or seed; "
                f"it is left as it is: name another folder"
            )
        if not os.access(folder, os.W_OK | os.X_OK):
            raise InputError(f"cannot write the checkpoint in {folder}: permission denied")
        self.names = sorted(match[2] for match in found)  # at the time of opening

    def read(self, name: str) -> Arrays | None:
        """None if the piece is missing or damaged."""
        with self._reporting("read"):
            try:
                with open(self._path(name), "rb") as file:
                    digest, content = file.read(_DIGEST_SIZE), file.read()
            except FileNotFoundError:
                return None
        if digest != self._digest(name, content):
            log.info("the checkpoint's piece %s is damaged, and is left out", name)
            return None
        if not content.startswith(_HEADER):
            raise InputError(f"the checkpoint in {self._folder} is from a newer rur: upgrade")
        with np.load(io.BytesIO(content[len(_HEADER) :]), allow_pickle=False) as archive:
            return dict(archive)

    def write(self, name: str, arrays: Arrays) -> None:
        """A piece that is cut short fails its checksum, so it needs no second name."""
        buffer = io.BytesIO()
        np.savez(buffer, **arrays)  # type: ignore[arg-type]  # no array is named like an option
        content = _HEADER + buffer.getvalue()
        with self._reporting("write"):
            try:
                with open(self._path(name), "wb") as file:
                    file.write(self._digest(name, content) + content)
            except OSError:
                with suppress(OSError):
                    os.unlink(self._path(name))
                raise

    def _path(self, name: str) -> str:
        return os.path.join(self._folder, f"rur-{self._owner}-{name}.piece")

    def _digest(self, name: str, content: bytes) -> bytes:
        return hashlib.sha256(f"{self._owner} {name} ".encode() + content).digest()

    @contextmanager
    def _reporting(self, verb: str) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
            kept = "; what is stored there is kept" if verb == "write" else ""
            message = f"cannot {verb} the checkpoint in {self._folder}: {cause}{kept}"
            raise InputError(message) from None
