"""Random systems, expressions and text."""

from contextlib import suppress
from math import gcd

from flint import fmpq, fmpq_mpoly_ctx
from hypothesis import given, settings
from hypothesis import strategies as st

from rur._errors import Error
from rur._input import as_system, parse_polynomial, read_bytes
from rur._system import System, polynomial_ring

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
    assert parse_polynomial(text, "x,y", 0) == value
    modular = {m: int(c.p) * pow(int(c.q), -1, 101) % 101 for m, c in value.terms()}
    assert parse_polynomial(text, "x,y", 101) == RING.from_dict(modular)


PIECES = [*"xyej0127.+-*/^()[]{},;=#_ \n²⁻₁λ−", "**", "sin", "x[1]", "1e9", "x,y\n7\n"]


@settings(repeatable, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=12))
def test_any_text_gives_a_system_or_an_error(text):
    for arguments in ((text,), ([text, "x"], "x,y", 7), ("x", text)):
        with suppress(Error):
            assert isinstance(as_system(*arguments), System)
    with suppress(Error):
        parse_polynomial(text, "x,y", 0)


@repeatable
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"x="]), st.binary(max_size=12))
def test_any_bytes_give_a_system_or_an_error(start, rest):
    with suppress(Error):
        assert isinstance(read_bytes(start + rest, name="file"), System)
