"""`save` and `rur.load`."""

import json
from pathlib import Path

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

import rur
from rur._cli import main

FORMAT_1 = Path(__file__).parents[1] / "data" / "answer-format-1.json"


def test_a_file_of_format_1_opens_whole():
    solutions = rur.load(FORMAT_1)
    assert (solutions.variables, solutions.degree, solutions.distinct) == (("x", "y"), 8, 6)
    assert (solutions.guarantee.sound, solutions.guarantee.complete) == ("proved", "proved")
    assert [(tuple(p), p.multiplicity) for p in solutions.rational()] == [
        ((fmpq(1, 3), -1), 2),
        ((fmpq(1, 3), 1), 2),
    ]
    root = solutions.real(precision=200, where="y > 2")[0]["x"]
    assert root.str(50, radius=False) == "1.4142135623730950488016887242096980785696718753769"


@pytest.mark.parametrize(
    ("equations", "p"),
    [
        (["α^2 = 2", "(β - α)^2 (3β - 10^5000)"], 0),
        (["1/x = y", "x^3 = x"], 0),
        (["x = 1", "x = 2"], 0),
        (["x*y"], 0),
        (["x^3 = x", "y^2 = x"], 101),
        (["x^2 = x", "y^2 = y"], 2),
    ],
)
def test_a_round_trip(equations, p, tmp_path):
    first = rur.solve(equations, characteristic=p, certify=True)
    first.save(tmp_path / "a.json")
    second = rur.load(tmp_path / "a.json")
    for name in "variables", "characteristic", "dimension", "degree", "distinct", "guarantee":
        assert getattr(second, name) == getattr(first, name)
    assert second.representation == first.representation
    if first.dimension <= 0:
        assert list(map(tuple, second.rational())) == list(map(tuple, first.rational()))
    second.save(tmp_path / "b.json")
    assert (tmp_path / "a.json").read_bytes() == (tmp_path / "b.json").read_bytes()


def test_save_writes_what_the_command_does(tmp_path, capsys):
    solutions = rur.solve("x^3 = 2")
    solutions.save(tmp_path / "a.json", solutions.complex())
    main(["solve", "-ex^3 = 2", "--json", "--points=complex"])
    assert (tmp_path / "a.json").read_text() == capsys.readouterr().out


def test_an_answer_with_no_representation_and_no_points(tmp_path):
    (system := tmp_path / "system").write_text("x,y\n2\nx^2+x,y^2+y")
    main(["solve", str(system), "--json", "--points=none", "-o", str(tmp_path / "a.json")])
    solutions = rur.load(tmp_path / "a.json")
    assert solutions.distinct == 4
    with pytest.raises(rur.InputError, match="saved with neither"):
        solutions.rational()


def test_a_file_that_a_windows_shell_wrote(tmp_path):
    for encoding in "utf-16", "utf-8-sig":
        (tmp_path / "a.json").write_text(FORMAT_1.read_text(), encoding, newline="\r\n")
        assert rur.load(tmp_path / "a.json").distinct == 6


def test_every_truncation_is_refused(tmp_path):
    data = FORMAT_1.read_bytes().rstrip()
    for length in range(0, len(data), 7):
        (tmp_path / "a.json").write_bytes(data[:length])
        with pytest.raises(rur.InputError, match="cut short" if length >= 14 else "not an answer"):
            rur.load(tmp_path / "a.json")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"x^2 = 2", "not an answer"),
        (b"cos\nsystem\n(S'exit 1'\ntR.", "not an answer"),
        (b"\x89PNG\xff\xfe\x00", "not an answer"),
        (b"[" * 100_000, "not an answer"),
        (b'{"format": 1, "pages": []}', "not an answer"),
        (b'{"format": 3}', "format 3.*upgrade"),
        (FORMAT_1.read_bytes().replace(b'"format": 1', b'"format": 7'), "format 7.*upgrade"),
        (FORMAT_1.read_bytes().replace(b'"f": ["', b'"f": ["1e', 1), r"rur\.f\[0\] must be"),
        (FORMAT_1.read_bytes().replace(b'"degree": 8', b'"degree": 9'), "damaged: `degree`"),
    ],
    ids=range(9),
)
def test_other_files_are_refused(content, words, tmp_path):
    (tmp_path / "a.json").write_bytes(content)
    with pytest.raises(rur.InputError, match=words):
        rur.load(tmp_path / "a.json")


def places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from places(value)


VALUES = [
    None,
    True,
    -1,
    0,
    2,
    7,
    10**30,
    1.5,
    "",
    "0",
    "-1",
    "1/0",
    "x",
    [],
    ["0"],
    ["0", "0"],
    {},
]


@given(st.integers(0, 10**6), st.sampled_from(VALUES))
def test_a_changed_file_is_refused_or_still_works(tmp_path, place, value):
    document = json.loads(FORMAT_1.read_text())
    document["points"] = document["points"][:1]
    choices = list(places(document))
    container, key = choices[place % len(choices)]
    container[key] = value
    (tmp_path / "a.json").write_text(json.dumps(document))
    try:
        solutions = rur.load(tmp_path / "a.json")
    except rur.InputError:
        return
    assert len(solutions.complex()) == solutions.distinct


@pytest.mark.parametrize("path", [3, None, "a\0b", "no/such/folder/a.json", "."])
def test_bad_paths(path):
    for use in rur.load, rur.solve("x").save:
        with pytest.raises(rur.InputError):
            use(path)
