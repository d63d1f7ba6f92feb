import threading
from contextlib import closing
from itertools import count, islice

import pytest

from rur._engine.workers.threads import Shared, interleave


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


def test_an_error_in_another_thread_reaches_the_caller():
    caller = threading.current_thread()

    def stream(finished):
        if threading.current_thread() is not caller:
            raise MemoryError
        yield from count()

    with pytest.raises(MemoryError):
        for _ in interleave(stream, 2):
            pass
