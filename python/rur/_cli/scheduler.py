"""`--scheduler`."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from rur._errors import InputError
from rur._output import extras

# The event loop logs an error when a task ends just as it is cancelled.
_DASK_LOGGERS = "distributed", "tornado"
_CONNECT_SECONDS = 10


@contextmanager
def joined(address: str | None) -> Iterator[object]:
    """A Dask client of the scheduler at this address, or None for no address."""
    if address is None:
        yield None
        return
    if not address.strip():  # Dask would start a cluster of its own
        raise InputError("the scheduler's address is empty")
    extras.require("distributed", "cluster", "--scheduler")
    with _only_our_logs(), _client(address) as client:
        yield client


def _client(address: str) -> Any:
    try:
        dask = import_module("distributed")
        return dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise InputError(f"cannot join the scheduler at {address}: {error}") from None


@contextmanager
def _only_our_logs() -> Iterator[None]:
    """Dask logs tracebacks, to handlers that it installs as it loads. rur's warnings show."""
    import_module("distributed")
    ours = logging.StreamHandler()
    ours.addFilter(logging.Filter("rur"))
    erase_progress = "\r\x1b[K" if sys.stderr and sys.stderr.isatty() else ""
    ours.setFormatter(logging.Formatter(f"{erase_progress}rur: %(message)s"))
    names = [name for name in logging.root.manager.loggerDict if name.startswith(_DASK_LOGGERS)]
    before = {logger: logger.handlers for logger in map(logging.getLogger, ["", *names])}
    for logger in before:
        logger.handlers = [ours if logger is logging.root else logging.NullHandler()]
    try:
        yield
    finally:
        for logger, handlers in before.items():
            logger.handlers = handlers
