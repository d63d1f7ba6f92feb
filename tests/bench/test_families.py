import pytest
from flint import fmpz_mpoly

from bench.errors import UsageError
from bench.families import as_msolve, generate
from bench.suite import SUITES, collect

WRITTEN_OUT = {
    "katsura-3": ["x1 + 2*x2 + 2*x3 - 1", "x1^2 + 2*x2^2 + 2*x3^2 - x1", "2*x1*x2 + 2*x2*x3 - x2"],
    "cyclic-4": [
        "x1 + x2 + x3 + x4",
        "x1*x2 + x2*x3 + x3*x4 + x4*x1",
        "x1*x2*x3 + x2*x3*x4 + x3*x4*x1 + x4*x1*x2",
        "x1*x2*x3*x4 - 1",
    ],
    "eco-3": ["(x1 + x1*x2)*x3 - 1", "x2*x3 - 2", "x1 + x2 + 1"],
    "noon-2": ["10*x1*x2^2 - 11*x1 + 10", "10*x2*x1^2 - 11*x2 + 10"],
    "reimer-2": ["2*x1^2 - 2*x2^2 - 1", "2*x1^3 - 2*x2^3 - 1"],
    "chandra-2": [
        "400000*(x1 - 1) - 25617*x1*(2 + x1)",
        "200000*(x2 - 1) - 8539*x2*(3 + 2*x1)",
    ],
    "bratu-2": ["9*(x2 - 2*x1) + 100*(x1 - x1^3)", "9*(x1 - 2*x2 + 1) + 100*(x2 - x2^3)"],
    "henon-3": [
        "14*x1^2 + 10*x2 - 3*x3 - 10",
        "14*x2^2 + 10*x3 - 3*x1 - 10",
        "14*x3^2 + 10*x1 - 3*x2 - 10",
    ],
    "root-2": ["x1 + x2", "x1*x2 + 1"],
    "root-3": ["x1 + x2 + x3", "x1*x2 + x1*x3 + x2*x3", "x1*x2*x3 - 1"],
    "squared-3": [
        "x1 + 2*x2 + 2*x3 - 1",
        "(x1^2 + 2*x2^2 + 2*x3^2 - x1)^2",
        "(2*x1*x2 + 2*x2*x3 - x2)^2",
    ],
}


@pytest.mark.parametrize("name", WRITTEN_OUT)
def test_small_members_match_their_formulas_up_to_sign(name):
    for equation, text in zip(generate(name), WRITTEN_OUT[name], strict=True):
        assert fmpz_mpoly(text, equation.context()) in (equation, -equation)


def test_dense_equations_have_every_monomial_and_the_stated_size():
    equations = generate("dense-3-4-5")
    assert [(len(f), f.total_degree()) for f in equations] == [(35, 4)] * 3
    assert max(abs(c) for f in equations for c in f.coeffs()).bit_length() == 5
    assert len(set(map(str, equations))) == 3


def test_random_systems_never_change():
    assert as_msolve(generate("dense-2-1-8")) == "x1,x2\n0\n123*x1-180*x2-121,\n-165*x1+70*x2-222\n"


def test_critical_equations_are_the_minors():
    f, *minors = generate("critical-3-2")
    x, y, z = f.context().gens()
    fx, fy, fz = map(f.derivative, range(3))
    assert minors == [x * fy - y * fx, x * fz - z * fx, y * fz - z * fy]


@pytest.mark.parametrize("name", ["katsura", "katsura-0", "katsura-x", "dense-2-2", "missing.ms"])
def test_a_bad_name_is_refused_with_the_right_pattern(name):
    with pytest.raises(UsageError, match="-N"):
        generate(name)


@pytest.mark.parametrize("suite", SUITES)
def test_a_suite_is_written_by_name(suite, tmp_path):
    assert tuple(file.stem for file in collect([suite], tmp_path)) == SUITES[suite]


def test_names_files_and_folders_mix(tmp_path):
    folder = tmp_path / "systems"
    folder.mkdir()
    with pytest.raises(UsageError, match=r"no \.ms file"):
        collect([str(folder)], tmp_path)
    for name in ["b.ms", "a.ms", "notes.txt"]:
        (folder / name).touch()
    files = collect(["root-2", str(folder), str(folder / "b.ms")], tmp_path)
    assert [file.stem for file in files] == ["root-2", "a", "b", "b"]
    assert files[0].read_text() == "x1,x2\n0\nx1+x2,\nx1*x2+1\n"
