"""Every released name and argument of `rurcore`."""

import numpy as np
import pytest

import rurcore

A = [[1, 2], [3, 4]]
CIRCLE = [[2, 0], [0, 2], [0, 0]], [1, 1, -25]
LINE = [[1, 0], [0, 1], [0, 0]], [1, 1, -7]


def residues(array):
    assert array.dtype == np.uint32
    return array.tolist()


def test_matmul_takes_integers_of_any_size_and_sign():
    assert residues(rurcore.matmul(A, [[5], [6]], 7)) == [[3], [4]]
    assert residues(rurcore.matmul(a=np.array(A), b=[[-2], [7**40 + 6]], p=7)) == [[3], [4]]


def test_rank_depends_on_the_prime():
    assert (rurcore.rank(A, 7), rurcore.rank(a=A, p=2)) == (2, 1)


def test_solve_takes_a_vector_or_a_matrix():
    assert residues(rurcore.solve(A, [3, 4], 7)) == [5, 6]
    assert residues(rurcore.solve(a=A, b=A, p=7)) == [[1, 0], [0, 1]]


def test_charpoly_starts_with_the_constant_term():
    assert residues(rurcore.charpoly(A, 7)) == residues(rurcore.charpoly(a=A, p=7)) == [5, 2, 1]


def test_groebner_gives_the_reduced_basis():
    named = rurcore.groebner(polynomials=[CIRCLE, LINE], p=101)
    for basis in rurcore.groebner([CIRCLE, LINE], 101), named:
        assert [(exponents.tolist(), residues(values)) for exponents, values in basis] == [
            ([[1, 0], [0, 1], [0, 0]], [1, 1, 94]),
            ([[0, 2], [0, 1], [0, 0]], [1, 94, 12]),
        ]


def test_representation_finds_a_form():
    found = rurcore.representation([CIRCLE, LINE], 101)
    assert isinstance(found, rurcore.Representation)
    assert (residues(found.form), residues(found.f)) == ([0, 1], [12, 94, 1])


def test_representation_takes_a_form_and_has_its_fields():
    found = rurcore.representation([CIRCLE, LINE], 101, [1, 0])
    fields = {name: getattr(found, name) for name in ("form", "f", "numerators", "factors")}
    for each in (
        rurcore.representation(polynomials=[CIRCLE, LINE], p=101, form=[1, 0]),
        rurcore.Representation(*fields.values()),
        rurcore.Representation(**fields),
    ):
        assert (residues(each.form), residues(each.f)) == ([1, 0], [12, 94, 1])
        assert residues(each.numerators) == [[77, 7], [76, 7]]
        assert {m: residues(f) for m, f in each.factors.items()} == {1: [12, 94, 1]}


def test_a_prime_that_merges_roots_is_not_good():
    zero_and_five = [([[2], [1]], [1, -5])]
    assert not rurcore.is_good_prime(zero_and_five, 5)
    assert rurcore.is_good_prime(polynomials=zero_and_five, p=7)


def test_the_environment_forces_a_kernel(monkeypatch):
    monkeypatch.delenv("RUR_KERNEL", raising=False)
    assert isinstance(rurcore.kernel(), str)
    monkeypatch.setenv("RUR_KERNEL", "portable")
    assert rurcore.kernel() == "portable"


@pytest.mark.parametrize(
    ("error", "function", "arguments"),
    [
        pytest.param(ValueError, rurcore.rank, (A, 6), id="modulus"),
        pytest.param(ValueError, rurcore.matmul, (A, [[1, 2]], 7), id="shape"),
        pytest.param(ValueError, rurcore.solve, (A, [1, 1], 2), id="singular"),
        pytest.param(ValueError, rurcore.representation, ([LINE], 101), id="dimension"),
        pytest.param(ValueError, rurcore.representation, ([CIRCLE, LINE], 101, [1, 1]), id="form"),
        pytest.param(TypeError, rurcore.rank, ([[0.5]], 7), id="type"),
        pytest.param(OverflowError, rurcore.groebner, ([([[2**16]], [1])], 7), id="degree"),
    ],
)
def test_refusals_are_builtin_errors(error, function, arguments):
    with pytest.raises(error):
        function(*arguments)
