"""Random systems, expressions and text."""

import re
from contextlib import suppress
from dataclasses import replace
from math import gcd
from unittest.mock import patch

import sympy
from flint import fmpq, fmpq_mpoly_ctx, fmpz_mpoly_ctx, nmod_mpoly_ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from rur._errors import Error
from rur._input import as_polynomial, as_system, read_bytes
from rur._input.grammar import expanded
from rur._model.system import System, polynomial_ring

repeatable = settings(derandomize=True, deadline=None, database=None, max_examples=80)
NAMES = ["x", "y", "x1", "x12", "x_1", "a[1,2]", "λ", "lambda", "E", "xy"]
SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@st.composite
def systems(draw):
    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=4, unique=True))
    prime = draw(st.sampled_from([0, 0, 2, 101, 2**31 - 1]))
    monomials = st.tuples(*[st.integers(0, 12)] * len(names))
    coefficients = st.integers(1, prime - 1) if prime else st.integers().filter(bool)
    supports = st.dictionaries(monomials, coefficients, min_size=1, max_size=6)
    ring = polynomial_ring(len(names))
    polynomials = []
    for terms in draw(st.lists(supports, min_size=1, max_size=3)):
        leader = ring.from_dict(terms).monoms()[0]
        terms[leader] = 1 if prime else abs(terms[leader])
        content = gcd(*terms.values())
        polynomials.append(ring.from_dict({m: c // content for m, c in terms.items()}))
    return System(tuple(names), prime, tuple(polynomials))


def printed(system, times="*", power="^{}".format):
    def term(monomial, coefficient):
        factors = [n + power(e) for n, e in zip(system.variables, monomial, strict=True) if e]
        return times.join([f"{int(coefficient):+}", *factors])

    return ["".join(term(*pair) for pair in p.terms()) for p in system.polynomials]


@repeatable
@given(systems(), st.sampled_from(["utf-8", "utf-16"]))
def test_printed_system_reads_back(system, encoding):
    names, prime = system.variables, system.characteristic
    msolve = f"{','.join(names)}\n{prime}\n" + ",\n".join(printed(system))
    assert read_bytes(msolve.encode(encoding), name="file") == system
    pasted = printed(system, " ", lambda e: str(e).translate(SUPERSCRIPTS))
    for equations in (
        printed(system),
        f"[{', '.join(printed(system, power='**{}'.format))}]",
        "\n".join(f"{line} = 0".replace("-", "−") for line in pasted),
    ):
        assert as_system(equations, names, prime) == system
    assert as_system(as_system(system, names[::-1]), names) == system


@repeatable
@given(systems())
def test_phcpack_reads_back(system):
    names, lines = system.variables, printed(system, power="**{}".format)
    body = "".join(line.replace("+", "\n + ") + ";\n" for line in lines)
    text = f" {len(lines)} {len(names)}\n{body}\nTITLE : random; x + y\n"
    assert as_system(text, names, system.characteristic) == system


@settings(repeatable, max_examples=40)
@given(systems())
def test_objects_read_back(system):
    names, prime = system.variables, system.characteristic
    dicts = [p.to_dict() for p in system.polynomials]
    assert as_system(dicts, names, prime) == system

    symbols, options = [sympy.Symbol(name) for name in names], {"modulus": prime} if prime else {}
    plain = [{tuple(map(int, m)): int(c) for m, c in terms.items()} for terms in dicts]
    polys = [sympy.Poly.from_dict(terms, *symbols, **options) for terms in plain]
    assert as_system(polys) == system
    assert as_system([p.as_expr() for p in polys], symbols, prime) == system

    names = tuple(f"v{-k % 7}" for k in range(len(names)))  # FLINT takes ASCII only
    ring = nmod_mpoly_ctx.get(names, modulus=prime) if prime else fmpz_mpoly_ctx.get(names)
    assert as_system(map(ring.from_dict, plain)) == replace(system, variables=names)


def reading(text, prime):
    try:
        return as_system(text, "x,y", prime)
    except Error as error:
        return str(error)


SIGN = st.sampled_from(["+", "-", " - ", "=", "+-", "\n+", "+(", ")-"])
JOINT = st.sampled_from([*"****// \t\n^", "", "", "  ", "**"])
FACTOR = st.sampled_from([*"xyxy0127", "x^2", "y**1", "x^0", "y²", "0.5", "2.", "1e1", "2.5E-2"])
TERM = st.builds(str.join, JOINT, st.lists(FACTOR, min_size=1, max_size=2))


@settings(repeatable, max_examples=400)
@given(
    st.lists(st.tuples(SIGN, TERM, JOINT, TERM), min_size=1, max_size=2), st.sampled_from([0, 2])
)
def test_the_fast_path_changes_nothing(terms, prime):
    text = "".join(map("".join, terms))
    with patch.object(expanded, "_MOST_VARIABLES", 0):
        expected = reading(text, prime)
    assert reading(text, prime) == expected
    without_tails = reading(re.sub(r"(?<=[\w)])\*(?!\*)", " *", text), prime)
    assert without_tails == expected or type(without_tails) is type(expected) is str


def test_a_sum_longer_than_a_batch(monkeypatch):
    monkeypatch.setattr(expanded, "_BATCH", 3)
    text = " + ".join(f"{k}*x^{k}" for k in range(10, 0, -1))
    assert as_system(text).polynomials[0].coeffs() == list(range(10, 0, -1))


RING = fmpq_mpoly_ctx.get(("x", 2), "degrevlex")
leaves = st.one_of(
    st.sampled_from(list(zip("xy", RING.gens(), strict=True))),
    st.integers(0, 999).map(lambda n: (str(n), RING.constant(n))),
    st.integers(0, 999).map(lambda n: (f"{n // 100}.{n % 100:02}", RING.constant(fmpq(n, 100)))),
)


def compounds(inner):
    """Pairs of a text and its value, which python-flint works out."""
    return st.one_of(
        st.builds(lambda a, b: (f"{a[0]} + {b[0]}", a[1] + b[1]), inner, inner),
        st.builds(lambda a, b: (f"{a[0]} - ({b[0]})", a[1] - b[1]), inner, inner),
        st.builds(lambda a, b: (f"({a[0]})*({b[0]})", a[1] * b[1]), inner, inner),
        st.builds(lambda a, n: (f"({a[0]})/{n}", a[1] / n), inner, st.integers(1, 30)),
        st.builds(lambda a, n: (f"-({a[0]})^{n}", -(a[1] ** n)), inner, st.integers(0, 3)),
    )


@repeatable
@given(st.recursive(leaves, compounds, max_leaves=10))
def test_expression_has_its_value(pair):
    text, value = pair
    assert as_polynomial(text, ("x", "y"), 0) == value
    modular = {m: int(c.p) * pow(int(c.q), -1, 101) % 101 for m, c in value.terms()}
    assert as_polynomial(text, ("x", "y"), 101) == RING.from_dict(modular)


PIECES = [*"xyej0127.+-*/^()[]{},;=#_ \n²⁻₁λ−", "**", "sin", "x[1]", "1e9", "x,y\n7\n", "1\n"]


@settings(repeatable, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=12))
def test_any_text_gives_a_system_or_an_error(text):
    for arguments in ((text,), ([text, "x"], "x,y", 7), ("x", text)):
        with suppress(Error):
            assert isinstance(as_system(*arguments), System)
    with suppress(Error):
        as_polynomial(text, ("x", "y"), 0)


@repeatable
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"x="]), st.binary(max_size=12))
def test_any_bytes_give_a_system_or_an_error(start, rest):
    with suppress(Error):
        assert isinstance(read_bytes(start + rest, name="file"), System)
