"""Sending primes to an executor or to Dask. A task is one prime, with all its digits."""

import os
import sys
from abc import ABC, abstractmethod
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, wait
from contextlib import contextmanager
from typing import Any

from rur._engine.workers import worker
from rur._engine.workers.job import Job
from rur._errors import Error, InputError
from rurcore._arithmetic import StaleRecipe, UnluckyPrime
from rurcore._images import Image

# How often a wait returns, to let a signal through and to see workers that have joined.
_POLL_SECONDS = 0.25

_Task = Future[list[Image] | None]  # None from a worker that lacks the job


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
                        yield p, _digits(task)
                    else:
                        with _blaming_the_executor():
                            tasks[self._submit(p, again=True)] = p
        finally:
            for task in tasks:
                task.cancel()
            self._close()


class _Pool(Cluster):
    """An executor cannot address a worker, so the job goes along with each one's first task.

    While tasks are no more than the workers, one that is sent can only go to the one that is idle.
    """

    def __init__(self, executor: Executor) -> None:
        self._executor = executor
        self._workers: int = getattr(executor, "_max_workers", None) or os.cpu_count() or 1

    def _open(self, job: Job) -> None:
        self._job, self._key, self._submitted = job, os.urandom(16).hex(), 0

    def _room(self) -> int:
        """One spare task each, once all have the job, hides the time that lifting takes."""
        return self._workers * (2 if self._submitted >= 3 * self._workers else 1)

    def _submit(self, p: int, again: bool) -> _Task:
        job = self._job if again or self._submitted < self._workers else None
        self._submitted += 1
        return self._executor.submit(worker.remembering, self._key, job, p)

    def _close(self) -> None:
        worker.forget(self._key)


class _Dask(Cluster):
    """The job is a task's result: each worker fetches it once, and it outlives any of them."""

    def __init__(self, client: Any) -> None:
        self._client, self._executor = client, client.get_executor(pure=False)

    def _open(self, job: Job) -> None:
        parts = [self._client.submit(bytes, part, pure=False) for part in worker.pack(job)]
        self._job = self._client.submit(worker.unpack, *parts, pure=False)

    def _room(self) -> int:
        return 2 * max(int(sum(self._client.nthreads().values())), 1)

    def _submit(self, p: int, again: bool) -> _Task:
        task: _Task = self._executor.submit(worker.digits, self._job, p)
        return task

    def _close(self) -> None:
        self._job.release()


def _digits(task: _Task) -> Iterator[Image]:
    with _blaming_the_executor():
        digits = task.result() or []
    yield from digits


@contextmanager
def _blaming_the_executor() -> Iterator[None]:
    try:
        yield
    except (UnluckyPrime, StaleRecipe, MemoryError):
        raise
    except CancelledError:
        raise Error("the executor cancelled a task: it may have shut down") from None
    except Exception as error:
        raise Error(f"the executor failed: {type(error).__name__}: {error}") from error
