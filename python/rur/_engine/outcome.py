"""What the engine finds out about a system."""

from dataclasses import dataclass

from rur._representation import AnyRepresentation


@dataclass(frozen=True)
class Outcome:
    """The counts are None in positive dimension. Dimension -1 means no solution."""

    dimension: int
    degree: int | None
    distinct: int | None
    representation: AnyRepresentation | None = None

    @classmethod
    def of_dimension(cls, dimension: int) -> "Outcome":
        """No solution, or infinitely many."""
        count = 0 if dimension < 0 else None
        return cls(dimension, count, count)

    @classmethod
    def of(cls, representation: AnyRepresentation) -> "Outcome":
        degree = sum(f.degree() * multiplicity for f, multiplicity in representation.factors)
        return cls(0, degree, representation.f.degree(), representation)
