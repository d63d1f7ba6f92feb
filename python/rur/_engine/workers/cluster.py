"""Sending primes to an executor or to Dask. A task is one prime, with all its digits."""

import os
import pickle
import sys
from abc import ABC, abstractmethod
from array import array
from collections.abc import Generator, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from typing import Any

from rur import _cores
from rur._engine.workers import build, worker
from rur._engine.workers.job import Job
from rur._errors import Error, InputError
from rur._model import log
from rurcore._arithmetic import StaleRecipe, UnluckyPrime
from rurcore._images import Image

# How often a wait returns, to let a signal through and to see workers that have joined.
_POLL_SECONDS = 0.25
# Dask prints a warning when one task holds more than 10 MB.
_PART_BYTES = 4_000_000
# Dask hangs, or loses the worker, on a task or a result that it cannot unpickle. So it gets only
# built-in types, and these expressions, which import rur where a failure is an ordinary error.
_DASK_TASK = (
    "__import__('distributed').get_worker().address, "
    f"__import__('importlib').import_module({worker.__name__!r}).pickled_digits(*arguments)"
)
_DASK_PROBE = f"__import__('importlib').import_module({build.__name__!r}).fingerprint()"

_Task = Future[Any]  # its result is None from a worker that lacks the job


def cluster_of(executor: object) -> "Cluster":
    if isinstance(executor, Executor):
        return _Pool(executor)
    if (dask := sys.modules.get("distributed")) and isinstance(executor, dask.Client):
        return _Dask(executor)
    kind = type(executor).__name__
    raise InputError(f"executor must be a concurrent.futures.Executor or a Dask Client, not {kind}")


class Cluster(ABC):
    """Serves one job at a time."""

    @abstractmethod
    def _open(self, job: Job) -> None: ...

    @abstractmethod
    def _room(self) -> int:
        """How many tasks to have under way."""

    @abstractmethod
    def _submit(self, p: int, again: bool) -> _Task: ...

    @abstractmethod
    def _result(self, task: _Task) -> list[Image]: ...

    @abstractmethod
    def _close(self) -> None: ...

    def results(
        self, job: Job, primes: Iterator[int]
    ) -> Generator[tuple[int, Iterator[Image]], None, None]:
        """Each prime as its task ends, with its digits. Drawing those raises the task's error."""
        tasks: dict[_Task, int] = {}
        with _blaming_the_executor():
            self._open(job)
        try:
            while True:
                with _blaming_the_executor():
                    for _ in range(self._room() - len(tasks)):
                        p = next(primes)
                        tasks[self._submit(p, again=False)] = p
                    wait(tasks, _POLL_SECONDS, FIRST_COMPLETED)
                # `wait` never reports the tasks that an executor cancels as it shuts down.
                for task in [task for task in tasks if task.done()]:
                    p = tasks.pop(task)
                    if task.cancelled() or task.exception() or task.result() is not None:
                        yield p, self._digits(task)
                    else:
                        with _blaming_the_executor():
                            tasks[self._submit(p, again=True)] = p
        finally:
            for task in tasks:
                task.cancel()
            self._close()

    def _digits(self, task: _Task) -> Iterator[Image]:
        with _blaming_the_executor():
            digits = self._result(task)
        yield from digits


class _Pool(Cluster):
    """An executor cannot address a worker, so the job goes along with each one's first task.

    While tasks are no more than the workers, one that is sent can only go to the one that is idle.
    """

    def __init__(self, executor: Executor) -> None:
        self._executor = executor
        cores = _cores.usable()
        size: int = getattr(executor, "_max_workers", None) or cores
        is_local = isinstance(executor, ThreadPoolExecutor | ProcessPoolExecutor)
        self._is_crowded = is_local and size > cores
        self._workers = cores if self._is_crowded else size

    def _open(self, job: Job) -> None:
        self._job, self._key, self._submitted = job, os.urandom(16).hex(), 0

    def _room(self) -> int:
        """One spare task each, once all have the job, hides the time that lifting takes."""
        if self._is_crowded:  # a spare task would not wait, but compete for a core
            return self._workers
        return self._workers * (2 if self._submitted >= 3 * self._workers else 1)

    def _submit(self, p: int, again: bool) -> _Task:
        job = self._job if again or self._submitted < self._workers else None
        self._submitted += 1
        return self._executor.submit(worker.remembering, build.fingerprint(), self._key, job, p)

    def _result(self, task: _Task) -> list[Image]:
        try:
            digits: list[Image] = task.result()
        except ImportError as error:
            raise Error(f"a worker of the executor {build.fault(error)}") from error
        return digits

    def _close(self) -> None:
        worker.forget(self._key)


class _Dask(Cluster):
    """The job is a task's result: each worker fetches it once, and it outlives any of them."""

    def __init__(self, client: Any) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)
        self._is_empty = False

    def _open(self, job: Job) -> None:
        packed, submit = pickle.dumps(job), self._client.submit
        starts = range(0, len(packed), _PART_BYTES)
        parts = [submit(bytes, packed[i : i + _PART_BYTES], pure=False) for i in starts]
        whole = submit(b"".join, parts, pure=False)
        self._job = submit(array, "B", whole, pure=False)  # bytes take no weak reference

    def _room(self) -> int:
        threads = int(sum(self._client.nthreads().values()))
        if not threads and not self._is_empty:
            log.warning("the executor has no workers: waiting for one to join the Dask cluster")
        self._is_empty = not threads
        return 2 * max(threads, 1)

    def _submit(self, p: int, again: bool) -> _Task:
        names = {"arguments": [build.fingerprint(), self._job, p]}
        task: _Task = self._executor.submit(eval, _DASK_TASK, {}, names)
        return task

    def _result(self, task: _Task) -> list[Image]:
        if isinstance(task.exception(), ImportError | AttributeError | Error):
            self._check_workers()
        address, packed = task.result()
        try:
            digits: list[Image] = pickle.loads(packed)
        except MemoryError:
            raise
        except Exception as error:
            reason = f"{type(error).__name__}: {error}"
            raise Error(
                f"cannot unpickle a result of the Dask worker {address}: {reason}"
            ) from error
        return digits

    def _check_workers(self) -> None:
        """A task's error does not say where it ran."""
        answers = self._client.run(eval, _DASK_PROBE, {}, on_error="return")
        for address, answer in answers.items():
            if fault := build.fault(answer):
                raise Error(f"the Dask worker {address} {fault}")

    def _close(self) -> None:
        self._job.release()


@contextmanager
def _blaming_the_executor() -> Iterator[None]:
    try:
        yield
    except (UnluckyPrime, StaleRecipe, MemoryError, Error):
        raise
    except CancelledError:
        raise Error("the executor cancelled a task: it may have shut down") from None
    except Exception as error:
        raise Error(f"the executor failed: {type(error).__name__}: {error}") from error
