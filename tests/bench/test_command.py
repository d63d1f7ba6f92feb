"""The whole command, with shell scripts standing in for both solvers."""

import json
import shlex
import sys
from pathlib import Path

import pytest

from bench import checkout, ours
from bench.__main__ import main
from bench.process import measure
from bench.report import summarize_ratios
from tests.bench import samples

STATS = json.dumps({"primes": 154, "seconds": {"guess": 0.5, "points": 0.25}})


def writing(text):
    """Shell code that writes `text` to the file that the last argument names."""
    return f'for output; do :; done; echo {shlex.quote(text)} > "$output"'


def answering(answer):
    return f"echo progress >&2; echo '{STATS}' >&2; {writing(answer)}"


@pytest.fixture
def run_bench(tmp_path, monkeypatch, capsys):
    def stand_in(name, code):
        script = tmp_path / name
        script.write_text(
            '#!/bin/sh\ncase "$*" in *--version) echo 9.9; exit; esac\n'
            f'echo {name} "$@" >> "{tmp_path}/calls"\n{code}\n'
        )
        script.chmod(0o755)
        return str(script)

    def run(rur, *arguments, msolve=None, base=None):
        monkeypatch.setattr(ours, "PROGRAM", ours.Program("rur", (stand_in("rur", rur),)))
        if base:
            python = stand_in("base", base)
            monkeypatch.setattr(checkout, "find", Path)
            monkeypatch.setattr(checkout, "python", lambda _: (python,))
            peer = ["--against", "folder"]
        else:
            peer = ["--msolve", stand_in("msolve", msolve or writing(samples.RECTANGLE_WITH_BOXES))]
        return main([*arguments, *peer]), capsys.readouterr().out

    return run


def rows(output):
    lines = [line.strip("|").split("|") for line in output.splitlines() if line.startswith("|")]
    titles, _, *body = ([cell.strip() for cell in line] for line in lines)
    return [dict(zip(titles, cells, strict=True)) for cells in body]


def test_the_table(run_bench):
    status, output = run_bench(answering(samples.our_rectangle()), "root-2", "eco-3")
    assert status == 0
    first, second = rows(output)
    assert (first["system"], second["system"]) == ("root-2", "eco-3")
    assert (first["degree"], first["primes"]) == ("4", "154")
    assert first["rur s by phase"] == "guess 0.50, points 0.25"
    assert "geometric mean" in output


def test_real_points_take_two_runs_of_each_solver(run_bench, tmp_path):
    rur = answering(samples.our_rectangle(points=samples.CORNERS))
    status, output = run_bench(rur, "root-2", "--points=real", "--repeat=2", "--threads=3")
    assert status == 0
    assert rows(output)[0]["real"] == "4"
    assert "summed: rur 0.25 s" in output
    calls = (tmp_path / "calls").read_text().splitlines()
    expected = ["none --threads 3", "msolve -P 2 -t 3", "real --threads 3", "msolve -P 1 -t 3"] * 2
    assert all(part in call for part, call in zip(expected, calls, strict=True))


@pytest.mark.parametrize(
    ("rur", "complaint"),
    [
        (answering(samples.our_rectangle(degree=5)), "disagree"),
        (answering(samples.our_rectangle(rur=None)), "cannot read rur's output"),
        (f"echo '{STATS}' >&2", "cannot read rur's output"),
        ("echo too hard >&2; exit 2", "rur exited with status 2: too hard"),
        ("kill -9 $$", "rur died of signal 9"),
    ],
    ids=["wrong", "no representation", "no file", "refusal", "killed"],
)
def test_a_failure_gets_a_row_and_the_run_goes_on(run_bench, rur, complaint):
    status, output = run_bench(rur, "root-2", "eco-3")
    assert status == 1
    assert output.count(complaint) == 2
    assert "geometric mean" not in output


def test_another_version_takes_the_place_of_msolve(run_bench, tmp_path):
    rur = answering(samples.our_rectangle(points=samples.CORNERS))
    status, output = run_bench(rur, "root-2", "--points=real", "--repeat=2", base=rur)
    assert status == 0
    assert {"base s", "base MB", "ratio", "ratio with points"} <= rows(output)[0].keys()
    assert "summed: rur 0.25 s, base 0.25 s." in output
    assert "msolve" not in output
    calls = (tmp_path / "calls").read_text().splitlines()
    assert [call.split()[0] for call in calls] == ["rur", "base"] * 4


@pytest.mark.parametrize(
    ("base", "complaint"),
    [
        (answering(samples.our_rectangle(degree=5)), "disagree"),
        ("exit 2", "base exited with status 2"),
    ],
    ids=["wrong", "refusal"],
)
def test_a_failure_of_the_other_version_is_reported(run_bench, base, complaint):
    status, output = run_bench(answering(samples.our_rectangle()), "root-2", base=base)
    assert status == 1
    assert complaint in output


def test_a_comparison_that_has_no_use_for_another_version_refuses_it(run_bench):
    assert run_bench("", "root-2", "--compare=kernels", base="true") == (2, "")


@pytest.mark.parametrize("peer", ["msolve", "base"])
def test_a_peer_that_is_stopped_gives_a_bound(run_bench, peer):
    rur = answering(samples.our_rectangle())
    status, output = run_bench(rur, "root-2", "--patience=3", **{peer: "exec sleep 600"})
    assert status == 0
    bound, ratio = rows(output)[0]["ratio"].split()
    assert (bound, float(ratio) >= 3) == (">", True)
    assert "lower bounds" in output


def test_a_bad_name_is_refused_before_anything_runs(run_bench):
    assert run_bench("", "root-2", "rot-2") == (2, "")


def test_the_summary():
    summary = summarize_ratios([("a", 8.0), ("b", 2.0)])
    assert summary == "Ratio: 4.00 in geometric mean; the smallest is 2.00 (b)."


def test_peak_memory_is_the_commands_own():
    size = 80_000_000
    ballast = b"x" * size
    assert measure("true", ["true"]).peak_bytes < len(ballast)
    assert measure("python", [sys.executable, "-c", f"b'x' * {size}"]).peak_bytes > size
