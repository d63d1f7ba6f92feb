"""`rur verify` accepts what `rur solve` writes, and no answer with one number changed."""

import json
import subprocess
import sys
from fractions import Fraction

import pytest

from rur._cli import main

SYSTEMS = {
    "mixed": "(x^2 - 2)(3x - 1)^2 (x^2 + x + 1) = 0\ny^2 = 3x",
    "zeros": "x*y = 0\nx^2 + y^3 = 2",
    "rational coordinate": "x = 1\ny^4 = 2",
    "fractions": "1/x + 1/y = 3\nx^2 + y^2 = 7",
    "extremes": "x^2 = 2*10^900\n10^900 y^2 = 3",
    "prime field": "x,y\n101\nx^2-4,\ny^3-x*y",
    "small field": "x,y\n2\nx^2+x,\ny^2+y",
}


@pytest.fixture
def files(tmp_path, capsys):
    class Files:
        system, answer = tmp_path / "system.txt", tmp_path / "answer.json"

        def solve(self, text, *flags):
            self.system.write_text(text)
            assert main(["solve", str(self.system), "--json", "-o", str(self.answer), *flags]) == 0
            capsys.readouterr()
            return json.loads(self.answer.read_text())

        def verify(self, answer=None):
            if answer is not None:
                self.answer.write_text(json.dumps(answer))
            status = main(["verify", str(self.system), str(self.answer)])
            return status, "".join(capsys.readouterr())

    return Files()


def strings(node):
    """(container, key) of each number in a string."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, str):
            yield node, key
        elif isinstance(value, dict | list):
            yield from strings(value)


@pytest.mark.parametrize("name", SYSTEMS)
@pytest.mark.parametrize("points", ["real", "complex", "rational", "none"])
def test_our_own_answers_pass(files, name, points):
    if "field" in name and points in ("real", "complex"):
        points = "rational"
    answer = files.solve(SYSTEMS[name], "--points", points)
    status, text = files.verify()
    assert status == 0
    assert "Not checked: that no solution is missing" in text
    assert "edge" not in text
    assert not answer["points"] or f" {len(answer['points'])} " in text


@pytest.mark.parametrize("name", ["mixed", "fractions", "prime field"])
def test_each_changed_coefficient_fails(files, name):
    answer = files.solve(SYSTEMS[name], "--points", "none")
    for container, key in strings(answer["rur"]):
        right = container[key]
        container[key] = str(int(right) + 1)
        assert files.verify(answer)[0] == 1
        container[key] = right


@pytest.mark.parametrize("name", ["zeros", "rational coordinate", "prime field"])
def test_each_side_that_is_moved_fails(files, name):
    answer = files.solve(SYSTEMS[name], *([] if "field" in name else ["--points", "complex"]))
    for point in answer["points"]:
        for coordinate in point["coordinates"]:
            for part, (low, high) in list(coordinate.items()):
                shift = 2 * (Fraction(high) - Fraction(low)) or Fraction(1, 10**40)
                coordinate[part] = [str(Fraction(end) + shift) for end in (low, high)]
                assert files.verify(answer)[0] == 1
                coordinate[part] = [low, high]


def boxes(*sides):
    return [
        {"multiplicity": 1, "real": im == ["0", "0"], "coordinates": [{"re": re, "im": im}]}
        for re, im in sides
    ]


FLAT = ["0", "0"]


@pytest.mark.parametrize(
    ("points", "status", "words"),
    [
        (boxes((["1", "2"], FLAT)), 0, "1 box holds one of its 2 real"),
        (boxes((["-2", "2"], FLAT)), 1, "holds 2 solutions"),
        (boxes((["1", "2"], FLAT), (["1", "3"], FLAT)), 1, "overlap"),
        (boxes((["2", "1"], FLAT)), 1, "wrong order"),
        (boxes((["1", "2"], ["-1", "1"])), 1, "real after all"),
        (boxes((["-1", "1"], ["1/2", "2"])), 0, "of its 4 solutions"),
        (boxes((["0", "1"], ["1/2", "2"])), 0, "near their edge"),
        ([boxes((["1", "2"], FLAT))[0] | {"multiplicity": 2}], 1, "multiplicity"),
    ],
)
def test_boxes_from_elsewhere(files, points, status, words):
    result = files.verify(files.solve("x^4 = 2") | {"points": points})
    assert result[0] == status
    assert words in result[1]


def test_counts_that_contradict_the_representation(files):
    answer = files.solve("x^2 = 2")
    for change in {"degree": 3}, {"distinct": 1}, {"dimension": 1}, {"rur": None}:
        assert files.verify(answer | change)[0] == 1


def test_counts_that_contradict_the_listed_points(files):
    answer = files.solve(SYSTEMS["small field"])
    first, *rest = answer["points"]
    for change, words in (
        ({"distinct": 3}, "more points than"),
        ({"degree": 5}, "contradicts `degree`"),
        ({"points": [first | {"multiplicity": 2}]}, "contradicts `degree`"),
        ({"points": [first, first]}, "listed twice"),
    ):
        status, text = files.verify(answer | change)
        assert (status, words in text) == (1, True)
    assert files.verify(answer | {"points": rest})[0] == 0


@pytest.mark.parametrize("text", ["x*y = 1", "x = 1\nx = 2"])
def test_it_says_that_it_cannot_check_a_dimension(files, text):
    files.solve(text)
    status, out = files.verify()
    assert (status, out.startswith("Not checked"), "Proved" in out) == (0, True, False)


def test_an_answer_to_another_system(files):
    files.solve("x^2 = 2")
    for text, status in (
        ("x^2 = 3", 1),
        ("y^2 = 2", 2),
        ("x\n7\nx^2-2", 2),
        ("(x^2-2)^2/(x^2-2)", 1),
    ):
        files.system.write_text(text)
        assert files.verify()[0] == status


def test_the_order_of_the_unknowns_is_the_answers(files):
    files.solve("x^2 = 2\ny = 3x", "--variables", "y,x")
    assert files.verify()[0] == 0


def test_the_engine_does_not_run(files):
    files.solve(SYSTEMS["mixed"], "--points", "complex")
    code = f"""
import sys
from rur._cli import main
assert main(["verify", {str(files.system)!r}, {str(files.answer)!r}]) == 0
assert not [name for name in sys.modules if name.startswith("rur._engine")]
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).stderr == b""
