"""Running endless streams of work side by side."""

from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from threading import Event, Lock, Semaphore, Thread
from typing import Generic, TypeVar

T = TypeVar("T")

# How many items may wait for each thread: enough to work on while the caller reconstructs.
_BACKLOG = 64


class Shared(Generic[T]):
    """An iterator from which several threads may draw."""

    def __init__(self, items: Iterator[T]) -> None:
        self._items, self._lock = items, Lock()

    def __iter__(self) -> Iterator[T]:
        return self

    def __next__(self) -> T:
        with self._lock:
            return next(self._items)


def interleave(stream: Callable[[Event], Iterator[T]], threads: int) -> Generator[T, None, None]:
    """The items of one stream for each thread, as they come. An error in any is raised here.

    The caller's thread runs one of the streams whenever no item is waiting, so that exactly
    `threads` are busy, however long the caller takes over an item. A stream is given an event that
    is set once its work is no longer wanted. The other threads pause while the backlog is full.
    """
    waiting: deque[T] = deque()
    errors: list[BaseException] = []
    finished, room = Event(), Semaphore(_BACKLOG * (threads - 1))

    def work() -> None:
        try:
            for item in stream(finished):
                room.acquire()
                if finished.is_set():
                    return
                waiting.append(item)
        except BaseException as error:
            errors.append(error)

    workers = []
    try:
        with suppress(RuntimeError):  # the system has no room for another thread
            for _ in range(threads - 1):
                workers.append(Thread(target=work, name="rur"))
                workers[-1].start()
        for item in stream(finished):
            yield item
            while waiting:
                room.release()
                yield waiting.popleft()
            if errors:
                raise errors[0]
    finally:
        finished.set()
        room.release(threads)
        for worker in workers:
            if worker.is_alive():
                worker.join()
        errors.clear()  # their tracebacks hold the workers' arrays, and this frame
