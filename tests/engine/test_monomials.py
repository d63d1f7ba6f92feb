from hypothesis import given
from hypothesis import strategies as st

from rur._engine.monomials import sparse_monomials
from rur._model import polynomial_ring


@given(st.data(), st.sampled_from([1, 2, 12]))
def test_sparse_monomials_are_flints(data, count):
    exponents = st.tuples(*[st.sampled_from([0, 0, 1, 2, 10, 65535])] * count)
    coefficients = st.sampled_from([1, -1, 12, -(10**500)])
    terms = data.draw(st.dictionaries(exponents, coefficients, min_size=1))
    polynomial = polynomial_ring(count).from_dict(terms)
    expected = [tuple((v, e) for v, e in enumerate(m) if e) for m in polynomial.monoms()]
    assert sparse_monomials(polynomial) == expected
