"""Every released name and argument of `rur`."""

import json
import logging
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from flint import acb, arb, fmpq, fmpq_mpoly_ctx, fmpq_poly, fmpz_poly, nmod, nmod_poly

import rur

CIRCLE = ["x^2 + y^2 = 25", "x + y = 7"]
CIRCLE_POINTS = [(3, 4), (4, 3)]
# Two double rational points, two other real ones and two that are not real.
MIXED = ["(x^2 - 2)*(3*x - 1)^2 = 0", "y^2 = 3*x"]
THIRD = fmpq(1, 3)


@pytest.fixture(scope="module")
def mixed():
    return rur.solve(MIXED, form="y")


def exact(solutions):
    return [tuple(point) for point in solutions.rational()]


def test_solve_takes_equations_and_variables_by_place_or_name():
    equations = ["x = 1", "y = 2"]
    for solutions in rur.solve(equations, "y, x"), rur.solve(equations=equations, variables="y,x"):
        assert isinstance(solutions, rur.Solutions)
        assert (solutions.variables, exact(solutions)) == (("y", "x"), [(2, 1)])


def test_solve_takes_text_flint_polynomials_and_dicts():
    x, y = fmpq_mpoly_ctx.get(("x", "y"), "lex").gens()
    dicts = [{(2, 0): 1, (0, 2): 1, (0, 0): -25}, {(1, 0): 1, (0, 1): 1, (0, 0): -7}]
    assert exact(rur.solve("\n".join(CIRCLE))) == CIRCLE_POINTS
    assert exact(rur.solve([x**2 + y**2 - 25, x + y - 7], [x, y])) == CIRCLE_POINTS
    assert exact(rur.solve(dicts, ["x", "y"])) == CIRCLE_POINTS


def test_characteristic_chooses_the_field():
    solutions = rur.solve("x^2 = 2", characteristic=7)
    assert (solutions.characteristic, exact(solutions)) == (7, [(3,), (4,)])
    assert isinstance(solutions.rational()[0]["x"], nmod)
    assert solutions.representation.f == nmod_poly([-2, 0, 1], 7)


@pytest.mark.parametrize("form", ["x + 2*y", [1, 2]])
def test_form_is_text_or_integers(form):
    found = rur.solve(CIRCLE, form=form).representation
    assert (found.form, found.f) == ((1, 2), fmpz_poly([110, -21, 1]))


def test_a_form_that_does_not_separate_is_refused():
    with pytest.raises(rur.FormError):
        rur.solve(CIRCLE, form="x + y")


def test_certify_turns_checks_into_proofs():
    plain, proved = rur.solve(CIRCLE).guarantee, rur.solve(CIRCLE, certify=True).guarantee
    assert (plain.sound, plain.complete, plain.reasons) == ("checked", "checked", ())
    assert (proved.sound, proved.complete) == ("proved", "proved")
    assert [type(reason) for reason in proved.reasons] == [str, str]


def test_threads_do_not_change_the_answer():
    assert rur.solve(MIXED, threads=1).representation == rur.solve(MIXED, threads=3).representation


def test_the_seed_decides_the_primes(caplog):
    def log_of(seed):
        caplog.clear()
        rur.solve(MIXED, seed=seed, threads=1)
        return caplog.messages

    caplog.set_level(logging.DEBUG, "rur")
    assert log_of(None) == log_of(0) != log_of(1)


def test_given_primes_are_used_and_unlucky_ones_do_no_harm(caplog):
    caplog.set_level(logging.DEBUG, "rur")
    assert exact(rur.solve(CIRCLE, primes=[2, 1000003, 1000033])) == CIRCLE_POINTS
    assert "1000033" in caplog.text


def test_a_checkpoint_spares_the_second_run_its_learning(tmp_path):
    first, second = [], []
    before = rur.solve(MIXED, checkpoint=tmp_path, progress=first.append)
    after = rur.solve(MIXED, checkpoint=str(tmp_path), progress=second.append)
    assert before.representation == after.representation
    assert "learn" in {step.phase for step in first} - {step.phase for step in second}


def test_an_executor_gets_the_primes_and_stays_open(mixed):
    tasks = []

    class Watched(ThreadPoolExecutor):
        def submit(self, *arguments, **options):
            tasks.append(arguments)
            return super().submit(*arguments, **options)

    with Watched(2) as executor:
        assert rur.solve(MIXED, form="y", executor=executor).representation == mixed.representation
        assert tasks
        assert executor.submit(abs, -1).result() == 1


def test_max_solutions_counts_multiplicities():
    assert rur.solve(MIXED, max_solutions=8).degree == 8
    with pytest.raises(rur.LimitError):
        rur.solve(MIXED, max_solutions=7)


def test_progress_reports_each_phase_with_its_counts():
    steps = []
    rur.solve(MIXED, certify=True, progress=steps.append)
    phases = {"read", "learn", "predict", "replay", "lift", "check", "certify"}
    assert phases <= {step.phase for step in steps}
    assert steps[0] == rur.Progress(phase="read", degree=0, primes=0, bits=0)
    assert steps[0] == rur.Progress("read", 0, 0, 0)
    last = steps[-1]
    assert last[:4] == (last.phase, last.degree, last.primes, last.bits)
    assert 0 < last.primes < last.bits


def test_an_exception_from_progress_stops_the_run():
    with pytest.raises(ZeroDivisionError):
        rur.solve(CIRCLE, progress=lambda step: 1 / 0)


@pytest.mark.parametrize("progress", [False, True])
def test_stdout_is_left_alone(progress, capsys):
    assert exact(rur.solve(CIRCLE, progress=progress)) == CIRCLE_POINTS
    assert capsys.readouterr().out == ""


def test_the_logger_is_named_rur(caplog):
    caplog.set_level(logging.DEBUG, "rur")
    rur.solve(CIRCLE)
    sources = {(record.name, record.levelname) for record in caplog.records}
    assert {("rur", "INFO"), ("rur", "DEBUG")} <= sources


def test_an_unknown_kernel_is_refused(monkeypatch):
    monkeypatch.setenv("RUR_KERNEL", "abacus")
    with pytest.raises(rur.InputError):
        rur.solve(CIRCLE)


def test_an_input_error_has_a_place_only_in_a_text():
    with pytest.raises(rur.InputError) as in_text:
        rur.solve("x = 1\ny = $")
    with pytest.raises(rur.InputError) as in_option:
        rur.solve(CIRCLE, threads=0)
    assert (in_text.value.line, in_text.value.column) == (2, 5)
    assert (in_option.value.line, in_option.value.column) == (None, None)


def test_read_gives_a_system(tmp_path):
    path = tmp_path / "system.txt"
    path.write_text("x = 2\n6/y = x\n")
    system = rur.read(path, "y, x")
    assert system == rur.read(path=str(path), variables=["y", "x"]) != rur.read(path)
    assert (system.variables, system.characteristic) == (("y", "x"), 0)
    assert [f(3, 2) for f in system.polynomials] == [0, 0]
    assert [q(3, 2) for q in system.denominators] == [3]
    assert exact(rur.solve(system)) == [(3, 2)]

    fields = {
        "variables": system.variables,
        "characteristic": 0,
        "polynomials": system.polynomials,
        "denominators": system.denominators,
    }
    assert rur.System(**fields) == rur.System(*fields.values()) == system


@pytest.mark.parametrize(
    ("equations", "counts"),
    [(MIXED, (0, 8, 6)), (["x = 1", "x = 2"], (-1, 0, 0)), (["x*y = 1"], (1, None, None))],
)
def test_solutions_are_counted(equations, counts):
    solutions = rur.solve(equations)
    assert (solutions.dimension, solutions.degree, solutions.distinct) == counts
    assert (solutions.representation is None) == (solutions.dimension != 0)


@pytest.mark.parametrize("kind", ["real", "complex", "rational"])
def test_no_points_make_an_empty_list_and_infinitely_many_an_error(kind):
    assert getattr(rur.solve(["x = 1", "x = 2"]), kind)() == []
    with pytest.raises(rur.InputError):
        getattr(rur.solve("x*y = 1"), kind)()


def test_real_takes_a_precision_and_conditions(mixed):
    assert [point.multiplicity for point in mixed.real()] == [2, 2, 1, 1]
    for [point] in mixed.real(300, "y > 1"), mixed.real(precision=300, where=["x > 1", "y > 0"]):
        assert isinstance(point["x"], arb)
        assert point["x"].rel_accuracy_bits() >= 299
        assert float(point["x"]) == pytest.approx(2**0.5)


def test_complex_takes_a_precision_and_lists_the_real_points_first(mixed):
    for points in mixed.complex(300), mixed.complex(precision=300):
        assert [point.is_real for point in points] == [True] * 4 + [False] * 2
        assert isinstance(points[-1]["y"], acb)
        assert points[-1]["y"].rel_accuracy_bits() >= 298
        assert complex(points[-1]["y"]) == pytest.approx(18**0.25 * 1j)


def test_rational_takes_conditions(mixed):
    assert exact(mixed) == [(THIRD, -1), (THIRD, 1)]
    for [point] in mixed.rational("y > 0"), mixed.rational(where=["y > 0"]):
        assert tuple(point) == (THIRD, 1)


def test_a_point_is_a_sequence_with_names(mixed):
    point = mixed.rational()[0]
    assert isinstance(point, rur.Point)
    assert (len(point), point["x"], point[0], point[-1]) == (2, THIRD, THIRD, -1)
    assert (point.multiplicity, point.is_real) == (2, True)
    assert np.array(point).tolist() == [1 / 3, -1]
    assert np.array(mixed.real(), dtype=complex).shape == (4, 2)


def test_a_point_has_exact_signs_and_minimal_polynomials(mixed):
    point = mixed.real()[-1]
    assert (point.sign("y^4 - 18"), point.sign(polynomial="y^4 - 18 - 1e-100")) == (0, -1)
    assert point.minimal_polynomial("x") == fmpz_poly([-2, 0, 1])
    assert point.minimal_polynomial(name="y") == fmpz_poly([-18, 0, 0, 0, 1])


def test_the_representation_has_its_fields(mixed):
    simple, double = fmpz_poly([-18, 0, 0, 0, 1]), fmpz_poly([-1, 0, 1])
    fields = {
        "form": (0, 1),
        "f": simple * double,
        "numerators": (fmpz_poly([0, -108, 0, 72, 0, 2]), fmpz_poly([-108, 0, 72, 0, 2])),
        "denominators": (3, 1),
        "factors": ((simple, 1), (double, 2)),
    }
    found = mixed.representation
    assert {name: getattr(found, name) for name in fields} == fields
    assert rur.Representation(**fields) == rur.Representation(*fields.values()) == found


def test_the_representation_gives_a_charpoly_and_a_shape_basis(mixed):
    t = fmpq_poly([0, 1])
    assert mixed.representation.charpoly() == (t**4 - 18) * (t**2 - 1) ** 2
    assert mixed.representation.shape_basis() == ((t**4 - 18) * (t**2 - 1), (t**2 / 3, t))


def test_save_and_load_keep_the_answer(mixed, tmp_path):
    path = tmp_path / "answer.json"
    mixed.save(path)
    assert json.loads(path.read_text())["points"] is None
    assert rur.load(path).representation == mixed.representation
    mixed.save(path, mixed.real())
    assert len(json.loads(path.read_text())["points"]) == 4
    mixed.save(path=str(path), points=mixed.rational())
    assert len(json.loads(path.read_text())["points"]) == 2
    assert len(rur.load(path=str(path)).complex()) == 6


def test_sympy_goes_in_and_comes_out():
    sympy = pytest.importorskip("sympy")
    x = sympy.Symbol("x", real=True)
    solutions = rur.solve([sympy.Eq(x**2, 2)], [x])
    both = [{x: sympy.CRootOf(x**2 - 2, i)} for i in (0, 1)]
    positive = solutions.real(where="x > 0")
    assert solutions.to_sympy() == both
    assert solutions.to_sympy(positive) == solutions.to_sympy(points=positive) == both[1:]


def test_plot_takes_unknowns_points_and_axes(mixed):
    figure = pytest.importorskip("matplotlib.figure").Figure()
    plane, values = figure.subplots(2)
    assert mixed.plot("y", "x", points=mixed.rational(), ax=plane) is plane
    assert (plane.get_xlabel(), plane.get_ylabel()) == ("y", "x")
    assert plane.collections[-1].get_offsets().tolist() == [[-1, 1 / 3], [1, 1 / 3]]
    mixed.plot("y", ax=values)
    assert sum(len(dots.get_offsets()) for dots in values.collections) == 6


def test_plot_makes_its_own_axes(mixed):
    pyplot = pytest.importorskip("matplotlib.pyplot")
    pyplot.switch_backend("agg")
    ax = mixed.plot()
    pyplot.close(ax.figure)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("x", "y")


def test_results_show_themselves_in_a_terminal_and_a_notebook(mixed):
    assert "x, y" in repr(mixed)
    assert "1.41421" in repr(mixed.real()[-1])
    assert "1.41421" in mixed._repr_html_()  # Jupyter's protocol
