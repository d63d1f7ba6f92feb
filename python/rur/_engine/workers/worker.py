"""The tasks that an executor's workers run."""

import pickle
from threading import Event, Lock

from rur._engine.workers.job import Job
from rurcore._images import Image

# A worker in another process is not told when a run ends, so it keeps this many jobs at most.
_KEPT_JOBS = 4
# Dask prints a warning when one task holds more than 10 MB.
_PART_BYTES = 4_000_000

_jobs: dict[str, tuple[Job, Event]] = {}  # the most recently used last
_lock = Lock()


def digits(job: Job, p: int) -> list[Image]:
    return list(job.digits(p))


def pack(job: Job) -> list[bytes]:
    """Opaque, so that Dask does not search it for tasks of its own."""
    packed = pickle.dumps(job)
    return [packed[start : start + _PART_BYTES] for start in range(0, len(packed), _PART_BYTES)]


def unpack(*parts: bytes) -> Job:
    job: Job = pickle.loads(b"".join(parts))
    return job


def remembering(key: str, job: Job | None, p: int) -> list[Image] | None:
    """The digits for a job that is given now or was before. None if it is unknown here."""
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
