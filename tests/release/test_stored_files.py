"""Answers and checkpoints that the release wrote stay usable. See tests/data/README.md."""

import json
import logging
import re
import shutil
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest
from flint import acb, arb

import rur

DATA = Path(__file__).parents[1] / "data" / "format-1"
# The answers that list points, with the kind of those.
KINDS = {
    "newton-digits": "real",
    "multiple-roots": "complex",
    "denominators": "real",
    "certified": "complex",
    "prime-field": "rational",
    "small-field": "rational",
    "no-solution": "real",
}
ANSWERS = [*KINDS, "positive-dimension"]
CHECKPOINTS = ["newton-digits", "multiple-roots", "denominators"]


def stored(name):
    return json.loads((DATA / name / "answer.json").read_text())


def loaded(name):
    return rur.load(DATA / name / "answer.json")


def as_stored(representation):
    def coefficients(polynomial):
        return [str(c) for c in polynomial.coeffs() or [0]]

    return representation and {
        "form": list(map(str, representation.form)),
        "f": coefficients(representation.f),
        "numerators": list(map(coefficients, representation.numerators)),
        "denominators": list(map(str, representation.denominators)),
        "factors": [{"multiplicity": m, "f": coefficients(f)} for f, m in representation.factors],
    }


def meets(x, side):
    """Whether a real ball, or an exact number, meets a stored interval."""
    if isinstance(x, arb):
        centre, radius = (
            int(m) * Fraction(2) ** int(e) for m, e in map(arb.man_exp, (x.mid(), x.rad()))
        )
    else:
        centre, radius = Fraction(str(x)), 0
    low, high = map(Fraction, side)
    return low - radius <= centre <= high + radius


def digit_pieces(folder):
    """The pieces other than the lesson, by their prime and the place of their digit."""
    matches = {path: re.search(r"-(\d+)-(\d+)$", path.stem) for path in folder.iterdir()}
    return {(match[1], int(match[2])): path for path, match in matches.items() if match}


def resume(name, folder):
    steps = []
    system = rur.read(DATA / name / "system.txt")
    solutions = rur.solve(system, checkpoint=folder, progress=steps.append)
    assert as_stored(solutions.representation) == stored(name)["rur"]
    return {step.phase for step in steps}


@pytest.mark.parametrize("name", ANSWERS)
def test_an_answer_loads_whole(name):
    solutions, answer = loaded(name), stored(name)
    assert list(solutions.variables) == answer["variables"]
    for key in "characteristic", "dimension", "degree", "distinct":
        assert getattr(solutions, key) == answer[key]
    assert as_stored(solutions.representation) == answer["rur"]
    guarantee = solutions.guarantee
    assert {"sound": guarantee.sound, "complete": guarantee.complete} == answer["guarantee"]
    assert list(guarantee.reasons) == answer.get("reasons", [])


@pytest.mark.parametrize(("name", "kind"), KINDS.items())
def test_an_answer_gives_its_points_again(name, kind):
    points, boxes = getattr(loaded(name), kind)(), stored(name)["points"]
    assert len(points) == len(boxes)
    for point, box in zip(points, boxes, strict=True):
        assert (point.multiplicity, point.is_real) == (box["multiplicity"], box["real"])
        for z, sides in zip(point, box["coordinates"], strict=True):
            real, imaginary = (z.real, z.imag) if isinstance(z, acb) else (z, 0)
            assert meets(real, sides["re"])
            assert meets(imaginary, sides["im"])


def test_an_answer_of_positive_dimension_has_no_points_to_give():
    with pytest.raises(rur.InputError):
        loaded("positive-dimension").real()


def test_an_answer_without_a_representation_is_saved_with_its_points_and_note(tmp_path):
    loaded("small-field").save(tmp_path / "again.json")
    assert (
        json.loads((tmp_path / "again.json").read_text()).items() >= stored("small-field").items()
    )


@pytest.mark.parametrize("name", ANSWERS)
def test_an_answer_passes_verify(name):
    command = [sys.executable, "-m", "rur", "verify", "system.txt", "answer.json"]
    done = subprocess.run(command, cwd=DATA / name, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("name", CHECKPOINTS)
def test_a_checkpoint_resumes_from_its_pieces(name, tmp_path, caplog):
    folder = shutil.copytree(DATA / name / "checkpoint", tmp_path / "checkpoint")
    digits = Counter(prime for prime, _ in digit_pieces(folder))
    times = {path: path.stat().st_mtime_ns for path in folder.iterdir()}
    caplog.set_level(logging.DEBUG, "rur")

    assert "learn" not in resume(name, folder)
    assert digits
    assert digits <= Counter(re.findall(r"\d+", "\n".join(caplog.messages)))
    # A run that ignored the pieces would draw the same primes, but would write them again.
    assert {path: path.stat().st_mtime_ns for path in times} == times


@pytest.mark.parametrize("name", CHECKPOINTS)
def test_an_unfinished_checkpoint_is_completed_from_its_lesson(name, tmp_path):
    folder = shutil.copytree(DATA / name / "checkpoint", tmp_path / "checkpoint")
    pieces = digit_pieces(folder)
    for key in sorted(pieces)[len(pieces) // 2 :]:
        pieces.pop(key).unlink()

    assert "learn" not in resume(name, folder)
    assert digit_pieces(folder).keys() > pieces.keys()


def test_the_newton_checkpoint_has_later_digits():
    assert max(place for _, place in digit_pieces(DATA / "newton-digits" / "checkpoint")) > 1
