import os

import pytest

from rur import _cores


def version_1(folder, time):
    return {f"{folder}/cpu.cfs_quota_us": f"{time}\n", f"{folder}/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        ("0::/", {"cpu.max": "200000 100000\n"}, 2),
        ("0::/", {"cpu.max": "max 100000\n"}, None),
        ("0::/", {"cpu.max": "1000 100000\n"}, 1),
        ("0::/a/b", {"a/b/cpu.max": "250000 100000", "c/cpu.max": "1 1"}, 3),
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "4 1", "cpu.max": "8 1"}, 4),
        ("0::/a", {"a/cpu.max": "1 0", "cpu.max": ""}, None),
        ("3:cpuset:/c\n2:cpu,cpuacct:/a\n0::/", version_1("cpu/a", 150000), 2),
        ("3:cpuset:/c\n2:cpu:/", version_1("cpu/c", 150000), None),
        ("2:cpu:/docker/unmounted", version_1("cpu", 300000), 3),
        ("2:cpu:/", version_1("cpu", -1), None),
        ("nonsense", {}, None),
    ],
)
def test_the_quota(groups, files, expected, tmp_path):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert _cores.quota(str(tmp_path)) == expected


def test_a_system_without_control_groups(tmp_path):
    assert _cores.quota(str(tmp_path)) is None


@pytest.mark.parametrize(("quota", "expected"), [(None, 4), (2, 2), (9, 4)])
def test_the_mask_and_the_quota_both_bind(quota, expected, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 2, 4, 6}, raising=False)
    monkeypatch.setattr(_cores, "quota", lambda: quota)
    assert _cores.usable() == expected
