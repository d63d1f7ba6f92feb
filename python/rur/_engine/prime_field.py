"""Systems over GF(p), where the prediction is the answer."""

from rur._check import is_solution
from rur._engine import assembly
from rur._engine.learning import groebner_basis
from rur._engine.outcome import Outcome
from rur._engine.run import Run
from rur._errors import FormError, LimitError, VerificationError
from rurcore._dimension import krull_dimension
from rurcore._prediction import FieldTooSmall, NotSeparating, predict


def over_prime_field(run: Run) -> Outcome:
    run.statistics.primes = 1
    with run.statistics.phase("learn"):
        basis = groebner_basis(run, run.system.characteristic)
        dimension = krull_dimension(basis.leading_monomials)
        if dimension != 0:
            return Outcome.of_dimension(dimension)

    with run.statistics.phase("predict"):
        try:
            prediction = predict(basis, run.form, run.generator("form"))
        except NotSeparating as reason:
            raise FormError(str(reason)) from None
        except FieldTooSmall as reason:
            raise LimitError(f"the field is below the limit for this system: {reason}") from None
        representation = assembly.over_prime_field(prediction)

    with run.statistics.phase("check"):
        if not is_solution(run.system, representation, run.generator("check")):
            raise VerificationError("the representation does not satisfy the equations")
    return Outcome.of(representation)
