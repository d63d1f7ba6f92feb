"""The fast path for a short list of simple equations, such as "3*x^2*y - x1 = 7".

For these, making tokens and checking them would be most of the work. Simple equations have
nothing that could be read in two ways but their names, and are too short to reach any of the
`limits`. Nothing is refused here: any other list is left to the parser.
"""

import re
from collections.abc import Sequence

from rur._input import field, limits
from rur._input.expansion import Monomial
from rur._input.formats import ambiguity
from rur._input.grammar import Names, natural_order
from rur._model import System, polynomial_ring

# Characters in all. Five of them add at most 99 to a degree, which so stays below 40,000.
_LONGEST = 2_000
_NAME = "[A-Za-z][0-9]{0,3}+"
_POWER = rf"{_NAME}(?:\^[0-9]{{1,2}})?"
_TERM = rf"(?:[0-9]{{1,600}}+|{_POWER})(?:\*{_POWER})*+"  # int() always takes 600 digits
_SUM = rf" *+-? *+{_TERM}(?: *+[-+] *+{_TERM})*+ *+"
_EQUATION = f"{_SUM}(?:={_SUM})?"  # compiled on demand, since files do without it


def read_simple(
    equations: Sequence[object], variables: Names | None, characteristic: int
) -> System | None:
    """What the parser would return, if all the equations are simple."""
    texts = [item for item in equations if isinstance(item, str)]
    size = sum(map(len, texts)) + len(texts)
    if len(texts) < len(equations) or size > min(_LONGEST, limits.SIZE):
        return None
    if not all(re.fullmatch(_EQUATION, text) for text in texts):
        return None
    names = set(re.findall(_NAME, " ".join(texts)))
    if not names:
        return None
    if variables is None:
        variables = natural_order(names)
        if ambiguity.has_doubtful_name(names, len(texts)):
            return None
    elif not names.issubset(variables):
        return None
    ring = polynomial_ring(len(variables))
    places = {name: place for place, name in enumerate(variables)}
    polynomials = [ring.from_dict(_terms(text, places)) for text in texts]
    return field.normal_system(variables, characteristic, polynomials, ())


def _terms(equation: str, places: dict[str, int]) -> dict[Monomial, int]:
    """Those of the left side minus the right."""
    terms: dict[Monomial, int] = {}
    sides = equation.replace(" ", "").replace("-", "+-").split("=")
    for side, sign in zip(sides, (1, -1), strict=False):
        for term in side.removeprefix("+").split("+"):
            coefficient, exponents = -sign if term[0] == "-" else sign, [0] * len(places)
            for factor in term.removeprefix("-").split("*"):
                base, _, exponent = factor.partition("^")
                if base in places:
                    exponents[places[base]] += int(exponent or 1)
                else:
                    coefficient *= int(base)
            monomial = tuple(exponents)
            terms[monomial] = terms.get(monomial, 0) + coefficient
    return terms
