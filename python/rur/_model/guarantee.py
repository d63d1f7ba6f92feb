"""How sure an answer is."""

from dataclasses import dataclass, field
from typing import Literal

Level = Literal["proved", "checked"]


@dataclass(frozen=True)
class Guarantee:
    """Each claim is "proved", or "checked" where it rests on independent random primes."""

    sound: Level = "checked"  # every reported solution is one
    complete: Level = "checked"  # none is missing, and the multiplicities are right
    reasons: tuple[str, ...] = field(default=(), repr=False)  # for those two, after `certify`
