"""Public classes go by their public names."""

import doctest
import pickle

import pytest

import rur
import rur.algebra
import rurcore

CLASSES = [
    pytest.param(package, item, id=f"{package.__name__}.{name}")
    for package in (rur, rur.algebra, rurcore)
    for name in package.__all__
    if isinstance(item := getattr(package, name), type)
]


@pytest.mark.parametrize(("package", "item"), CLASSES)
def test_tracebacks_reprs_and_pickles_name_the_package(package, item):
    assert repr(item) == f"<class '{package.__name__}.{item.__name__}'>"
    assert pickle.loads(pickle.dumps(item)) is item


@pytest.mark.parametrize(("package", "item"), CLASSES)
def test_the_examples_in_docstrings(package, item):
    """doctest passes over a class that names another module than the one that defines it."""
    names = {name: getattr(package, name) for name in package.__all__}
    for test in doctest.DocTestFinder().find(item, module=False, globs=names):
        assert doctest.DocTestRunner().run(test).failed == 0


@pytest.mark.parametrize(
    ("exponents", "form", "kind"),
    [([[2, 0], [0, 2]], [0, 1], ValueError), ([[900, 0], [0, 900]], None, OverflowError)],
)
def test_the_core_raises_builtin_errors(exponents, form, kind):
    with pytest.raises(kind) as caught:
        rurcore.representation([([row, [0, 0]], [1, -1]) for row in exponents], 101, form)
    assert caught.type is kind
