"""Do two answers describe the same solutions?"""

from flint import fmpq, fmpz_poly, nmod, nmod_poly

from bench.answer import Answer, RealPoint, Representation
from bench.errors import DisagreementError

# Representations over Q are compared modulo this 62-bit prime. It is far from any power of two, so
# that neither a solver nor the author of a test is likely to have chosen it too.
PRIME = 3_141_592_653_589_793_239


def check(ours: Answer, theirs: Answer) -> None:
    """Raise DisagreementError unless the answers agree on all that both of them tell."""
    for what, our_value, their_value in [
        ("solutions", ours.solutions, theirs.solutions),
        ("degree", ours.degree, theirs.degree),
        ("distinct solutions", ours.distinct, theirs.distinct),
        ("real solutions", ours.real, theirs.real),
        ("multiplicities", ours.multiplicities, theirs.multiplicities),
    ]:
        if our_value is not None and their_value is not None:
            _require(our_value == their_value, f"{what}: {our_value} against {their_value}")
    if ours.representation and theirs.representation:
        _check_same_points(ours.representation, theirs.representation)
    if ours.points and theirs.points:
        for number, pair in enumerate(zip(ours.points, theirs.points, strict=True), start=1):
            _require(_may_be_equal(*pair), f"real point {number} differs")


def _may_be_equal(ours: RealPoint, theirs: RealPoint) -> bool:
    return ours.multiplicity == theirs.multiplicity and all(
        low <= theirs.box[x][1] and theirs.box[x][0] <= high for x, (low, high) in ours.box.items()
    )


def _check_same_points(ours: Representation, theirs: Representation) -> None:
    """Our points are distinct, each is one of theirs, and there are as many.

    A residue modulo our f stands for its values at all our points at once.
    """
    _require(ours.characteristic == theirs.characteristic, "the fields differ")
    _require(ours.form.keys() == theirs.form.keys(), "the variables differ")
    _require(ours.f.degree() == theirs.f.degree(), "the degrees of f differ")

    residues = _Residues(ours.f, ours.characteristic or PRIME)
    point = residues.coordinates(ours, residues.parameter)
    _require(
        residues.combination(ours.form, point) == residues.parameter,
        "our form does not take the value T at our points",
    )
    their_parameter = residues.combination(theirs.form, point)
    _require(
        residues.evaluate(theirs.f, their_parameter).is_zero(),
        "their polynomial does not vanish at our points",
    )
    for name, value in residues.coordinates(theirs, their_parameter).items():
        _require(value == point[name], f"the values of {name} differ")


class _Residues:
    """The ring GF(prime)[T] / f, for a squarefree f."""

    def __init__(self, f: fmpz_poly, prime: int) -> None:
        self.prime = prime
        self.f = nmod_poly(f, prime)
        _require(self.f.degree() == f.degree() > 0, f"f degenerates modulo {prime}")
        _require(self.f.gcd(self.f.derivative()).is_one(), "f is not squarefree")
        self.parameter = nmod_poly([0, 1], prime) % self.f

    def evaluate(self, polynomial: fmpz_poly, at: nmod_poly) -> nmod_poly:
        reduced = nmod_poly(polynomial, self.prime)
        if at == self.parameter:
            return reduced % self.f
        # FLINT composes by baby and giant steps only below the degree of f, and is otherwise
        # several times slower. One step of Horner's rule takes us there.
        return (reduced.right_shift(1).compose_mod(at, self.f) * at + reduced[0]) % self.f

    def combination(self, form: dict[str, fmpq], point: dict[str, nmod_poly]) -> nmod_poly:
        terms = (point[x] * (nmod(c.p, self.prime) / c.q) for x, c in form.items())
        return sum(terms, start=nmod_poly([], self.prime))

    def coordinates(self, representation: Representation, at: nmod_poly) -> dict[str, nmod_poly]:
        """The point that `representation` gives for the value `at` of its parameter."""
        common, inverse, _ = self.evaluate(representation.denominator, at).xgcd(self.f)
        scales = {x: nmod(scale, self.prime) for x, scale in representation.scales.items()}
        _require(common.is_one() and all(scales.values()), "a denominator vanishes")
        return {
            x: self.evaluate(numerator, at) * inverse * (1 / scales[x]) % self.f
            for x, numerator in representation.numerators.items()
        }


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise DisagreementError(f"the answers disagree ({otherwise})")
