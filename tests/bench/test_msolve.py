import pytest
from flint import fmpz

from bench import msolve
from bench.answer import Answer
from bench.errors import UsageError
from tests.bench import samples


def test_no_solution_and_infinitely_many():
    assert msolve.read_answer("[-1]:\n") == Answer("none")
    assert msolve.read_answer("[1, 2, -1, []]:\n") == Answer("infinite")


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        (samples.RECTANGLE, (4, 4, None)),
        (samples.RECTANGLE_WITH_BOXES, (4, 4, 4)),
        (samples.RECTANGLE_WITH_BOXES.replace("1 / 2", "8 / 2^4"), (4, 4, 4)),
        (samples.FAT_POINT, (3, 1, None)),
        ("[0, [0, 1, 2, ['x'], [1], [1, [[2, [2, 0, 3]], [1, [0, 6]], []]]],[1, []]]:", (2, 2, 0)),
    ],
)
def test_counts(text, counts):
    answer = msolve.read_answer(text)
    assert (answer.degree, answer.distinct, answer.real) == counts


def test_the_form_is_in_the_systems_own_variables():
    assert msolve.read_answer(samples.RECTANGLE).representation.form == {"x": -1, "y": -1}
    assert msolve.read_answer(samples.EXCHANGED).representation.form == {"x": 1, "y": 0}


def test_the_added_variable_may_have_the_name_of_another():
    answer = msolve.read_answer(samples.RECTANGLE.replace("'x'", "'A'"))
    assert answer.representation.form == {"A": -1, "y": -1}


def test_numbers_beyond_pythons_limit_on_digits():
    answer = msolve.read_answer(samples.EXCHANGED.replace("[-2,", f"[-2{'0' * 5000},"))
    assert answer.representation.f[0] == -2 * fmpz(10) ** 5000


@pytest.mark.parametrize("text", ["", samples.RECTANGLE[:50], "[0, [1, []]]:", "print(1)"])
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError, match=r"Expecting|not a parametrization"):
        msolve.read_answer(text)


def test_where_the_program_is_looked_for(tmp_path, monkeypatch):
    option, variable, checkout, on_path = (tmp_path / name for name in ["a", "b", "c", "msolve"])
    for program in (option, variable, checkout, on_path):
        program.touch(mode=0o755)
    monkeypatch.setenv("MSOLVE", str(variable))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(msolve, "IN_CHECKOUT", checkout)

    assert msolve.find(str(option)) == option
    with pytest.raises(UsageError, match="not an executable"):
        msolve.find(str(tmp_path / "mistyped"))
    assert msolve.find(None) == variable
    monkeypatch.delenv("MSOLVE")
    assert msolve.find(None) == checkout
    checkout.unlink()
    assert msolve.find(None) == on_path
    on_path.unlink()
    with pytest.raises(UsageError, match="pip install"):
        msolve.find(None)
