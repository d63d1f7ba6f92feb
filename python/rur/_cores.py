"""How many cores this process can keep busy."""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath


def usable() -> int:
    """The cores of the affinity mask, or fewer under a container's quota."""
    mask = getattr(os, "sched_getaffinity", None)
    count = len(mask(0)) if mask else os.cpu_count() or 1
    return min(count, quota() or count)


@cache
def quota(root: str = "/") -> int | None:
    """The tightest of Linux's quotas on this process, in cores, rounded up. It is read once."""
    quotas = []
    with suppress(OSError, ValueError):
        for folder in _control_groups(Path(root)):
            with suppress(OSError, ValueError):
                time, period = map(int, _time_and_period(folder))
                if time > 0 and period > 0:  # no limit is -1, or "max"
                    quotas.append(-(-time // period))
    return min(quotas, default=None)


def _control_groups(root: Path) -> Iterator[Path]:
    """The folders of the process's groups for processor time, and those of their ancestors.

    A container may have its own group mounted at the top, and then the deeper folders are missing.
    """
    for line in os.fsdecode((root / "proc/self/cgroup").read_bytes()).splitlines():
        _, controllers, path = line.split(":", 2)
        if not controllers or "cpu" in controllers.split(","):  # version 2 names none
            group = PurePosixPath(path.lstrip("/"))
            for ancestor in (group, *group.parents):
                yield root / "sys/fs/cgroup" / ("cpu" if controllers else "") / ancestor


def _time_and_period(folder: Path) -> list[str]:
    if (folder / "cpu.max").exists():
        return (folder / "cpu.max").read_text().split()
    return [(folder / name).read_text() for name in ("cpu.cfs_quota_us", "cpu.cfs_period_us")]
