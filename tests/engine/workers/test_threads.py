import threading
from contextlib import closing
from itertools import count, islice

import pytest

import rur
from bench.families import generate
from rur import _cores
from rur._engine.workers import streams
from rur._engine.workers.job import Job
from rur._engine.workers.threads import _BACKLOG, Shared, interleave


@pytest.mark.parametrize("threads", [1, 2, 5])
def test_each_item_comes_once_and_each_stream_keeps_its_order(threads):
    source, before = Shared(count()), threading.active_count()

    def stream(finished):
        for number in source:
            yield from ((number, place) for place in range(3))

    with closing(interleave(stream, threads)) as items:
        taken = list(islice(items, 3000))
    assert len(set(taken)) == 3000
    places = {item: i for i, item in enumerate(taken)}
    assert all(places[number, place - 1] < i for (number, place), i in places.items() if place)
    assert threading.active_count() == before


def test_threads_pause_for_a_slow_caller():
    caller, full, overfull = threading.current_thread(), threading.Event(), threading.Event()

    def stream(finished):
        for number in count():
            if threading.current_thread() is not caller and number >= _BACKLOG:
                (full if number == _BACKLOG else overfull).set()
            yield number

    with closing(interleave(stream, 2)) as items:
        next(items)
        assert full.wait(60)
        assert not overfull.wait(0.1)


@pytest.mark.parametrize(
    ("threads", "cores", "busy"), [(64, 1, 1), (64, 3, 3), (2, 3, 2), (None, 3, 3)]
)
def test_no_more_threads_work_than_there_are_cores(threads, cores, busy, monkeypatch):
    equations, seen, digits = generate("katsura-5"), set(), Job.digits
    expected = rur.solve(equations, threads=1).representation
    together = threading.Barrier(busy, timeout=60)

    def watched(*arguments):
        if threading.get_ident() not in seen:
            seen.add(threading.get_ident())
            together.wait()
        return digits(*arguments)

    monkeypatch.setattr(Job, "digits", watched)
    monkeypatch.setattr(streams, "_WORK_FOR_THREADS", 0)
    monkeypatch.setattr(_cores, "usable", lambda: cores)
    assert rur.solve(equations, threads=threads).representation == expected
    assert len(seen) == busy


def test_an_error_in_another_thread_reaches_the_caller():
    caller = threading.current_thread()

    def stream(finished):
        if threading.current_thread() is not caller:
            raise MemoryError
        yield from count()

    with pytest.raises(MemoryError):
        for _ in interleave(stream, 2):
            pass
