"""The `rur` command."""

import json
import shlex
import subprocess
import sys
from fractions import Fraction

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


def test_json_boxes(run):
    arguments = "solve", "--json", "--points=complex", "--precision=200"
    _, out, _ = run(*arguments, equations=["(3x - 1)^2*(x^4 - 4)", "y = 0"])
    points = json.loads(out)["points"]
    kinds = [(point["real"], point["multiplicity"]) for point in points]
    assert kinds == [(True, 1), (True, 2), (True, 1), (False, 1), (False, 1)]
    assert all(p["coordinates"][1] == {"re": ["0", "0"], "im": ["0", "0"]} for p in points)
    xs = [point["coordinates"][0] for point in points]
    assert xs[1] == {"re": ["1/3", "1/3"], "im": ["0", "0"]}
    for side in (xs[2]["re"], xs[4]["im"]):
        low, high = map(Fraction, side)
        assert low**2 < 2 < high**2
        assert 0 < (high - low) * 2**200 <= low


def test_the_table(run):
    equations = ["(3x - 1)^2*(x^2 - 2)", "y = x^3"]
    assert run("solve", "--where=x > 0", equations=equations)[1].splitlines() == [
        "Unknowns: x, y, over Q",
        "Solutions: 3 (4 with multiplicity)",
        "Real points where x > 0: 2",
        "",
        "          x            y  multiplicity",
        "        1/3         1/27             2",
        "1.414213562  2.828427125             1",
    ]
    _, out, _ = run("solve", "--precision=100", "--points=complex", equations=["x^2 + 2x + 3"])
    assert f"-1.{'0' * 29} - 1.41421356237309504880168872421i" in out


def test_a_field_too_small_for_a_form(run, tmp_path):
    (tmp_path / "in.ms").write_text("x,y\n2\nx^2+x,\ny^2+y\n")
    status, out, err = run("solve", str(tmp_path / "in.ms"), "--json")
    answer = json.loads(out)
    assert (status, answer["rur"]) == (0, None)
    points = [[z["re"][0] for z in point["coordinates"]] for point in answer["points"]]
    assert points == [["0", "0"], ["0", "1"], ["1", "0"], ["1", "1"]]
    assert err.removeprefix("rur: ") in run("solve", str(tmp_path / "in.ms"))[1]
    assert "GF(2)" in err
    assert run("solve", str(tmp_path / "in.ms"), "--points=real")[0] == 2


def test_the_bytes_depend_on_neither_threads_nor_kernel(run, monkeypatch):
    arguments = "solve", "--json"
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
    assert "points" in json.loads(err)["seconds"]
    assert json.loads(target.read_text())["rur"]["f"] == ["97", "0", "1"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["no-such-file"], "cannot read"),
        (["-ex + ("], "column"),
        (["-ex^2 = 1", "-ey = 1", "--form=y"], "does not separate"),
        (["-ex = 1", "-ono-such-folder/out"], "cannot write"),
        (["-ex^3 = 2", "--max-solutions=2"], "limit"),
        (["-ex = 1", "--max-solutions=0"], "at least 1"),
        (["-ex = 1", "--precision=0"], "at least 1"),
        (["-ex = 1", "--where=x"], "must compare"),
        (["-ex = 1", "--where=x > 0", "--points=complex"], "only to real or rational"),
    ],
)
def test_refusals(run, arguments, message):
    status, out, err = run("solve", *arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_the_examples_in_the_help_run(run, capsys, tmp_path, monkeypatch):
    with pytest.raises(SystemExit):
        main(["solve", "--help"])
    examples = [line for line in capsys.readouterr().out.splitlines() if line.startswith("  rur ")]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "system.txt").write_text("x^2 = 2\ny = x\n")
    assert {run(*shlex.split(example)[1:])[0] for example in examples} == {0}


def test_version_names_the_kernel(run, monkeypatch):
    assert rurcore.kernel() in run("--version")[1]
    monkeypatch.setenv("RUR_KERNEL", "abacus")
    assert run("solve", "-ex")[0] == run("--version")[0] == 2


def test_a_process_reads_stdin():
    command = [sys.executable, "-m", "rur", "solve", "-", "--json"]
    done = subprocess.run(command, input=b"x^3 = x^2", capture_output=True, check=True)
    assert json.loads(done.stdout)["degree"] == 3
