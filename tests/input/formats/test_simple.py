"""The fast path for simple equations, against the parser."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rur._input.formats import texts as formats
from rur._input.formats.simple import read_simple
from rur._input.grammar.source import Source
from rur._input.grammar.tokens import Tokens

NAMES = ["x", "y", "x1", "x2", "x12", "e", "e3", "E", "i", "I", "j", "d"]
POWERS = st.builds(
    str.__add__, st.sampled_from(NAMES), st.sampled_from(["", "", "^0", "^1", "^2", "^07", "^99"])
)
NUMBERS = st.sampled_from(["0", "1", "2", "007", "12", "9" * 40])
TERMS = st.builds(lambda a, b: "*".join([a, *b]), NUMBERS | POWERS, st.lists(POWERS, max_size=2))
SUMS = st.builds(
    lambda start, first, rest: start + first + "".join(map("".join, rest)),
    st.sampled_from(["", "", "-", " - ", " "]),
    TERMS,
    st.lists(st.tuples(st.sampled_from(["+", "-", " + ", "  -"]), TERMS), max_size=3),
)
EQUATIONS = st.lists(SUMS, min_size=1, max_size=2).map("=".join)


@settings(max_examples=300)
@given(
    st.lists(EQUATIONS, max_size=3),
    st.sampled_from([None, None, tuple(NAMES), ("y", "x")]),
    st.sampled_from([0, 2, 7]),
)
def test_it_agrees_with_the_parser(equations, variables, characteristic):
    if system := read_simple(equations, variables, characteristic):
        texts = [Tokens(Source(equation)) for equation in equations]
        assert system == formats.read_plain(texts, variables, characteristic)


def test_it_takes_simple_equations():
    system = read_simple(["3*x^2*y - x1 = -7 + y", "-y"], None, 0)
    assert system.variables == ("x", "x1", "y")
    assert list(map(str, system.polynomials)) == ["3*x0^2*x2 - x1 - x2 + 7", "x2"]


@pytest.mark.parametrize(
    "text",
    [
        *("", "1", "x =", "x = y = 1", "x y", "2e3*x", "xy", "x^2^3", "x^100", "x\n", "x, y"),
        *("x + i", "x + x2", "x - - y", "x*2", "x٣", "x^99*" * 700 + "x"),
    ],
    ids=lambda text: text[:12],
)
def test_it_leaves_the_rest(text):
    assert read_simple([text], None, 0) is None
