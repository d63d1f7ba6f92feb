from bench.ideals import fingerprints


def test_bases_are_compared_up_to_scale_order_and_spelling():
    ours = fingerprints("[\nx^2 - 1/2*x*y + 3,\ny - 1]\n")
    assert ours == fingerprints("#order: grevlex\n[-y^1+1,\n2*x^2-1*x^1*y^1+6]:\n")
    assert ours != fingerprints("[y - 1, x^2 - 1/2*x*y + 4]")
