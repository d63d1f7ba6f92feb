"""Every released subcommand, flag and exit status of the command, and the keys of its JSON."""

import json
import os
import signal
import subprocess
import sys
from fractions import Fraction

import pytest

import rur

COMMAND = [sys.executable, "-m", "rur"]
CIRCLE = ["-e", "x^2 + y^2 = 25", "-e", "x + y = 7"]
MIXED = "(x^2 - 2)*(3*x - 1)^2 = 0\ny^2 = 3*x\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "system.txt").write_text(MIXED)
    return tmp_path


def run(*words, stdin="", status=0):
    done = subprocess.run(
        [*COMMAND, *words], input=stdin, capture_output=True, text=True, timeout=120
    )
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    return done


def answer(*words, stdin=""):
    return json.loads(run("solve", "--json", *words, stdin=stdin).stdout)


def test_version_names_the_kernel(monkeypatch):
    monkeypatch.setenv("RUR_KERNEL", "portable")
    line = run("--version").stdout
    assert line.startswith(f"rur {rur.__version__} ")
    assert "portable" in line


@pytest.mark.parametrize(
    ("words", "topic"), [("--help", "verify"), ("solve -h", "--json"), ("verify --help", "FILE")]
)
def test_each_command_has_help(words, topic):
    assert topic in run(*words.split()).stdout


def test_the_default_is_a_table_of_the_real_points():
    done = run("solve", *CIRCLE)
    rows = [line.split() for line in done.stdout.splitlines()]
    assert rows[-3:] == [["x", "y", "multiplicity"], ["3", "4", "1"], ["4", "3", "1"]]
    assert done.stderr == ""


def test_the_json_answer_has_the_keys_of_format_1():
    found = answer(*CIRCLE, "--points", "rational", "--where", "x > y", "--form", "x", "-o", "-")
    coordinates = [{"re": ["4", "4"], "im": ["0", "0"]}, {"re": ["3", "3"], "im": ["0", "0"]}]
    released = {
        "format": 1,
        "variables": ["x", "y"],
        "characteristic": 0,
        "dimension": 0,
        "degree": 2,
        "distinct": 2,
        "rur": {
            "form": ["1", "0"],
            "f": ["12", "-7", "1"],
            "numerators": [["-24", "7"], ["-25", "7"]],
            "denominators": ["1", "1"],
            "factors": [{"multiplicity": 1, "f": ["12", "-7", "1"]}],
        },
        "points": [{"multiplicity": 1, "real": True, "coordinates": coordinates}],
        "guarantee": {"sound": "checked", "complete": "checked"},
    }
    assert {key: found[key] for key in released} == released
    assert not {"reasons", "note"} & found.keys()


def test_flags_choose_the_unknowns_the_points_and_their_precision():
    conditions = ["--where", "x > 1", "--where", "y > 0"]
    flags = ["--variables", "y,x", "--points", "real", "--precision", "300"]
    found = answer("-", *flags, *conditions, stdin=MIXED)
    [point] = found["points"]
    low, high = map(Fraction, point["coordinates"][1]["re"])
    assert found["variables"] == ["y", "x"]
    assert low**2 < 2 < high**2
    assert high - low <= high / 2**300


def test_flags_steer_the_computation(folder):
    flags = ["--certify", "--threads", "2", "--seed", "5", "--max-solutions", "8"]
    done = run("solve", "system.txt", "--json", "--points", "none", *flags, "--checkpoint", "work")
    found = json.loads(done.stdout)
    assert found["guarantee"] == {"sound": "proved", "complete": "proved"}
    assert (len(found["reasons"]), found["points"]) == (2, None)
    assert rur.solve(MIXED, seed=5, checkpoint=folder / "work").degree == 8
    with pytest.raises(rur.InputError):
        rur.solve(MIXED, seed=6, checkpoint=folder / "work")


def test_stats_are_json_on_stderr():
    stats = json.loads(run("solve", *CIRCLE, "--stats").stderr)
    assert stats["primes"] > 0
    assert {"read", "learn", "lift", "check", "points"} <= stats["seconds"].keys()


def test_no_solution_and_infinitely_many_are_answers():
    keys = "dimension", "degree", "distinct", "rur", "points"
    nothing, curve = answer("-e-x+1", "-e", "x = 2"), answer("-e", "x*y = 1")
    assert [nothing[key] for key in keys] == [-1, 0, 0, None, []]
    assert [curve[key] for key in keys] == [1, None, None, None, None]


def test_a_small_field_gives_points_and_a_note():
    found = answer("-", stdin="x, y\n2\nx^2 + x,\ny^2 + y\n")
    assert (found["characteristic"], found["rur"], len(found["points"])) == (2, None, 4)
    assert isinstance(found["note"], str)


@pytest.mark.parametrize(
    ("name", "mark"), [("a.png", b"\x89PNG"), ("a.svg", b"<!-- Im y -->"), ("a.pdf", b"%PDF")]
)
def test_plot_draws_the_chosen_axes(folder, name, mark):
    pytest.importorskip("matplotlib")
    run("solve", "system.txt", "--plot", name, "--axes", "y")
    assert mark in (folder / name).read_bytes()


def test_a_scheduler_gets_the_primes():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
    ) as cluster:
        found = answer("system.txt", "--scheduler", cluster.scheduler_address)
        assert cluster.workers[0].state.executed_count > 0
    assert (found["degree"], len(found["points"])) == (8, 4)


def test_verify_exits_with_0_for_a_right_answer_and_1_for_a_wrong_one(folder):
    assert run("solve", "system.txt", "--json", "--points", "complex", "-o", "out").stdout == ""
    assert len(json.loads((folder / "out").read_text())["points"]) == 6
    assert run("verify", "system.txt", "out").stdout
    assert run("verify", "-", "out", stdin=MIXED.replace("- 2", "- 3"), status=1).stderr


@pytest.mark.parametrize(
    "words",
    [
        "",
        "solve system.txt --no-such-flag",
        "solve -e x=$",
        "solve system.txt --max-solutions 7",
        "solve system.txt --form x",
        "verify system.txt missing.json",
    ],
)
def test_a_refusal_exits_with_2(words):
    done = run(*words.split(), status=2)
    assert done.stderr
    assert not done.stdout


@pytest.mark.skipif(os.name != "posix", reason="needs signals and named pipes")
def test_an_interruption_exits_with_130():
    os.mkfifo("pipe")
    # A shell's background job ignores SIGINT, and its children would too, unless it has a handler.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen([*COMMAND, "solve", "pipe"])
    signal.signal(signal.SIGINT, handler)
    with process:
        with open("pipe", "w"):  # returns once the command has started to read
            process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
