"""`certify` proves what the arguments allow, nothing more, and no wrong answer."""

import random
import sys
from dataclasses import replace

import pytest
from flint import fmpz, fmpz_poly

import rur
from bench.families import generate
from oracle import planted_system
from rur._check.substitution import random_prime
from rur._cli import main
from rur._engine import Run, represent
from rur._engine.learning import groebner_basis
from rur._engine.matrices import multiplication
from rur._engine.reduction import Reduction
from rur._input import as_system
from rur._model.outcome import Outcome
from rur._proofs import multiplicities, soundness
from rur._proofs.bounds import bound
from rur._proofs.certification import prove
from rur._proofs.child_process import in_child
from rurcore._groebner.staircase import Staircase

P = 1000003


def levels(equations, **options):
    guarantee = rur.solve(equations, certify=True, **options).guarantee
    return guarantee.sound, guarantee.complete, guarantee.reasons[1]


@pytest.mark.parametrize(
    ("equations", "reason"),
    [
        (["x^2 + y^2 = 25", "x*y = 12"], "no solution lies at infinity"),
        (generate("katsura-5"), "at most 16"),
        (["x^2 + y^2 = 2", "x^2 = y", "x^2 + y = 2"], "at most 2"),
        (["x = y^5 + z", "y^2 = z^3", "7z^2 = 2"], "triangular"),
        (["x^300 = 2"], "triangular"),
        (["x = 1", "x = 2"], "at most 0"),
        (["x^2 + y^2 = 1/x", "x = 2y"], "at most 3"),
        (["(x^2 - 2)^2 (3x - 1)", "y^3 = x*y^2"], "multiplication matrices"),
        (["x^2", "x*y", "y^2"], "multiplication matrices"),
    ],
)
def test_what_is_proved(equations, reason):
    sound, complete, why = levels(equations)
    assert (sound, complete) == ("proved", "proved")
    assert reason in why


@pytest.mark.parametrize(
    ("equations", "reason"),
    [
        (["x*y = 1", "x*y + x = 3"], "infinity"),
        (["x + y = 1", "x + y = 2"], "infinity"),
        (["x^15", "y^15"], "up to 200"),
    ],
)
def test_completeness_is_not_claimed_without_an_argument(equations, reason):
    sound, complete, why = levels(equations)
    assert (sound, complete) == ("proved", "checked")
    assert reason in why


def test_nothing_is_proved_unasked_or_of_a_curve():
    guarantee = rur.solve(["x = 1"]).guarantee
    assert (guarantee.sound, guarantee.complete, guarantee.reasons) == ("checked", "checked", ())
    assert levels(["x*y = 1"])[:2] == ("checked", "checked")


@pytest.mark.parametrize(
    ("equations", "p", "complete"),
    [
        (["x*y = 1", "x*y + x = 3"], 7, "proved"),
        (["x + y = 1", "x + y = 2"], 7, "proved"),
        (["(x - 1)^2 (x - 2)", "y^2 = x*y"], 101, "proved"),
        (["x^5 = 2"], 5, "checked"),
        (["x^2 = x", "y^2 = y"], 2, "checked"),
    ],
)
def test_prime_fields(equations, p, complete):
    assert levels(equations, characteristic=p)[:2] == ("proved", complete)


@pytest.mark.parametrize("seed", range(12))
def test_planted_multiplicities_are_proved(seed):
    generator = random.Random(seed)
    equations, names, _ = planted_system(generator, generator.randint(1, 3), 2)
    sound, complete, why = levels(equations, variables=names)
    assert sound == "proved"
    assert complete == "proved" or "infinity" in why


def test_a_root_that_escapes_modulo_p_leaves_no_bound():
    for equations in [f"x^2 + {P - 1}*y^2 - y", "x - y"], [f"y^2 + {P}*x - 1", "y^3 - 1"]:
        assert bound(Reduction(as_system(equations)), P, 10) is None


def forged(equations, other, p=0):
    """A run of one system, and the answer to another."""
    return Run(as_system(equations, None, p)), represent(Run(as_system(other, None, p)))


@pytest.mark.parametrize("p", [0, 101])
@pytest.mark.parametrize(("other", "count"), [(["x^2 - 2"], 2), (["x", "x - 1"], 0)])
def test_a_missing_solution_is_found_out(other, count, p):
    with pytest.raises(rur.VerificationError, match=f"more than {count}"):
        prove(*forged(["(x^2 - 2)(x - 1)"], other, p))


@pytest.mark.parametrize("text", ["({}x - 1)^2", "(x - {0})/x", "x^2 (x - {})"])
def test_no_fixed_prime_rejects_a_right_answer(text):
    assert levels([text.format(random_prime(random.Random(0)))])[:2] == ("proved", "proved")


@pytest.mark.parametrize(
    ("equations", "other"),
    [
        (["x^2 (x - 1)"], ["x (x - 1)^2"]),
        (["x (x - 1) (x - 2)"], ["x (x - 1)^2"]),
        (["x (x - 1)", "y"], ["x^2", "y"]),
    ],
)
def test_a_wrong_multiplicity_is_found_out(equations, other):
    with pytest.raises(rur.VerificationError, match="multiplicities"):
        prove(*forged(equations, other))


def test_wrong_matrices_prove_nothing():
    run = Run(as_system(["x^2 = 2x*y", "(y - 3)^2 = 0"]))
    representation, basis = represent(run).representation, groebner_basis(run, P)
    right = multiplication(run, basis, Staircase(basis.leading_monomials, 10))
    assert multiplicities.has_multiplicities(run.reduction, representation, right)
    for i, row in enumerate(right.border):
        border = [*right.border[:i], [row[0] + 1, *row[1:]], *right.border[i + 1 :]]
        wrong = replace(right, border=border)
        assert not multiplicities.has_multiplicities(run.reduction, representation, wrong)


@pytest.mark.parametrize("is_long", [False, True])
@pytest.mark.parametrize("equations", [["3x^2 = 5y", "7y^2 = x + 1"], ["x^40 = 2", "y = x^3"]])
def test_an_error_that_the_modular_check_misses_is_caught(equations, is_long, monkeypatch):
    monkeypatch.setattr(soundness, "_QUICK_BITS", 0 if is_long else 10**20)
    system = as_system(equations)
    right = rur.solve(system, form="x").representation
    hidden = fmpz_poly([fmpz(random_prime(random.Random(0)))])
    wrong = replace(right, numerators=(right.numerators[0], right.numerators[1] + hidden))
    assert soundness.is_solution(system, wrong, random.Random(0))
    assert soundness.is_sound(system, right)
    monkeypatch.setattr(soundness, "is_solution", lambda *_: True)
    with pytest.raises(rur.VerificationError, match="exactly"):
        prove(Run(system), Outcome.of(wrong))


def test_multiplicities_in_another_process(monkeypatch):
    monkeypatch.setattr(multiplicities, "_QUICK_SOLUTIONS", 0)
    assert levels(["(x^2 - 2)^2", "y = x"])[:2] == ("proved", "proved")


def test_failures_of_the_other_process():
    with pytest.raises(MemoryError):
        in_child(bytearray, True)(2**60)
    with pytest.raises(rur.Error, match="ZeroDivisionError"):
        in_child(divmod, True)(1, 0)


def test_a_process_that_cannot_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    with pytest.raises(rur.Error, match="cannot start"):
        in_child(divmod, True)(7, 2)


def test_an_interpreter_that_prints_as_it_starts(monkeypatch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome', flush=True)")
    monkeypatch.syspath_prepend(tmp_path)
    assert in_child(divmod, True)(7, 2) == (3, 1)


def test_the_summary_says_why(capsys):
    assert main(["solve", "-ex*y = 1", "-ex*y + x = 3", "--certify"]) == 0
    out = capsys.readouterr().out
    assert "Sound: proved (by exact substitution)\nComplete: checked (no bound" in out
