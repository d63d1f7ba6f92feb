"""Which conditions can be decided, and the refusal of the others."""

from collections.abc import Set

from flint import fmpq_mpoly

from rur._model import Condition
from rur._model.atoms import Abs, Cosine, Pi, Root, places_in
from rur._points.conditions.evaluation import Evaluation

_COMPARISON = (
    "an angle or pi can be compared in a sum, as in a + b < pi/2 or abs(a) < 1, but not like this"
)


def check_decidable(condition: Condition, angles: Set[int], needs_real: bool = False) -> None:
    """Pi and the angles are transcendental, so they stay apart from what is algebraic."""
    atoms, apart = condition.atoms, set(angles)
    for place, atom in atoms.by_place.items():
        blame = atoms.blames[place]
        if isinstance(atom, Pi):
            apart.add(place)
        elif isinstance(atom, Cosine) and not all(x in angles for x, _ in atom.weights):
            raise blame("a condition can take the sine or cosine only of an angle of the equations")
        elif isinstance(atom, Root | Abs) and apart & places_in(atom.numerator, atom.denominator):
            if (
                isinstance(atom, Root)
                or not atom.denominator.is_one()
                or not _is_sum(atom.numerator, apart)
            ):
                raise blame(_COMPARISON)
            apart.add(place)
    pi = {place for place, atom in atoms.by_place.items() if isinstance(atom, Pi)}
    for f in (condition.numerator, *(divisor for divisor, _ in condition.divisors)):
        if not (_is_sum(f, apart) or places_in(f) & apart <= pi):
            raise condition.blame(_COMPARISON)
    _check_constants(condition, needs_real or condition.is_real)


def _is_sum(f: fmpq_mpoly, apart: Set[int]) -> bool:
    return all(sum(m) == 1 or not any(m[place] for place in apart) for m in f.monoms())


def _check_constants(condition: Condition, needs_real: bool) -> None:
    atoms, evaluation = condition.atoms, Evaluation(condition.atoms)
    for place in filter(atoms.is_constant, atoms.by_place):
        evaluation.settle_constants([place])
        if needs_real and not evaluation.is_real(place):
            raise atoms.blames[place](
                "this number is not real, and so has no place in an inequality"
            )
    for divisor, _ in condition.divisors:
        if all(map(atoms.is_constant, places_in(divisor))) and evaluation.is_zero(divisor):
            raise atoms.blames[max(places_in(divisor))]("division by zero")
