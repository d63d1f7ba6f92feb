"""The tasks that an executor's workers run."""

import pickle
import weakref
from array import array
from threading import Event, Lock

from rur._engine.workers import build
from rur._engine.workers.job import Job
from rurcore._images import Image

# A worker in another process is not told when a run ends, so it keeps this many jobs at most.
_KEPT_JOBS = 4

_jobs: dict[str, tuple[Job, Event]] = {}  # the most recently used last
_unpacked: dict[int, Job] = {}  # by the identity of its pickle, for as long as that lives
_lock = Lock()


def pickled_digits(fingerprint: str, packed: "array[int]", p: int) -> bytes:
    """The digits for a pickled job, which is unpickled once."""
    build.require(fingerprint)
    with _lock:
        if (job := _unpacked.get(id(packed))) is None:
            job = _unpacked[id(packed)] = pickle.loads(packed)
            weakref.finalize(packed, _unpacked.pop, id(packed))
    return pickle.dumps(list(job.digits(p)))


def remembering(fingerprint: str, key: str, job: Job | None, p: int) -> list[Image] | None:
    """The digits for a job that is given now or was before. None if it is unknown here."""
    build.require(fingerprint)
    with _lock:
        entry = _jobs.pop(key, (job, Event()) if job else None)
        if entry is None:
            return None
        _jobs[key] = entry
        if len(_jobs) > _KEPT_JOBS:
            del _jobs[next(iter(_jobs))]
    known, stop = entry
    return list(known.digits(p, stop))


def forget(key: str) -> None:
    """Drop a job from this process, and stop its tasks."""
    with _lock:
        if entry := _jobs.pop(key, None):
            entry[1].set()
