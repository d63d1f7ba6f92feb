"""The `rur` command."""

import json
import subprocess
import sys

import pytest

import rurcore
from rur._cli import main

NOON_5 = [
    f"10*{v}*({' + '.join(f'{w}^2' for w in 'abcde' if w != v)}) - 11*{v} + 10" for v in "abcde"
]


@pytest.fixture
def run(capsys):
    def run(*arguments, equations=()):
        status = main([*arguments, *(f"-e{equation}" for equation in equations)])
        return status, *capsys.readouterr()

    return run


def test_json_answer(run):
    _, out, _ = run("solve", "--json", "--points=none", "--form=x", equations=["9x^2 = 1", "y = x"])
    assert json.loads(out) == {
        "format": 1,
        "variables": ["x", "y"],
        "characteristic": 0,
        "dimension": 0,
        "degree": 2,
        "distinct": 2,
        "rur": {
            "form": ["1", "0"],
            "f": ["-1", "0", "9"],
            "numerators": [["2"], ["2"]],
            "denominators": ["1", "1"],
            "factors": [{"multiplicity": 1, "f": ["-1", "0", "9"]}],
        },
        "points": None,
        "guarantee": {"sound": "checked", "complete": "checked"},
    }


@pytest.mark.parametrize(
    ("equations", "expected"),
    [(["x = 1", "x = 2"], (-1, 0, 0, None, [])), (["x = y"], (1, None, None, None, None))],
)
def test_answers_without_a_representation(run, equations, expected):
    status, out, _ = run("solve", "--json", equations=equations)
    keys = "dimension", "degree", "distinct", "rur", "points"
    assert (status, tuple(map(json.loads(out).get, keys))) == (0, expected)


def test_the_bytes_depend_on_neither_threads_nor_kernel(run, monkeypatch):
    arguments = "solve", "--json", "--points=none"
    _, first, _ = run(*arguments, "--threads=1", equations=NOON_5)
    assert json.loads(first)["distinct"] == 3**5 - 10
    assert run(*arguments, "--threads=3", equations=NOON_5)[1] == first
    monkeypatch.setenv("RUR_KERNEL", "portable")
    assert run(*arguments, equations=NOON_5)[1] == first


def test_files_and_statistics(run, tmp_path):
    (tmp_path / "in.ms").write_text("x,y\n101\nx^2-4,\ny-x\n")
    target = tmp_path / "out.json"
    status, out, err = run("solve", str(tmp_path / "in.ms"), "--json", "--stats", f"-o{target}")
    assert (status, out, json.loads(err)["primes"]) == (0, "", 1)
    assert json.loads(target.read_text())["rur"]["f"] == ["97", "0", "1"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["no-such-file"], "cannot read"),
        (["-ex + ("], "column"),
        (["-ex^2 = 1", "-ey = 1", "--form=y"], "does not separate"),
        (["-ex = 1", "-ono-such-folder/out"], "cannot write"),
    ],
)
def test_refusals(run, arguments, message):
    status, out, err = run("solve", *arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_version_names_the_kernel(run, monkeypatch):
    assert rurcore.kernel() in run("--version")[1]
    monkeypatch.setenv("RUR_KERNEL", "abacus")
    assert run("solve", "-ex")[0] == run("--version")[0] == 2


def test_a_process_reads_stdin():
    command = [sys.executable, "-m", "rur", "solve", "-", "--json"]
    done = subprocess.run(command, input=b"x^3 = x^2", capture_output=True, check=True)
    assert json.loads(done.stdout)["degree"] == 3
