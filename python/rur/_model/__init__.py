"""What the stages hand each other: a system, its representation, an outcome and its guarantee."""

from rur._model.condition import Condition
from rur._model.guarantee import Guarantee, Level
from rur._model.outcome import Outcome
from rur._model.representation import AnyRepresentation, Representation
from rur._model.statistics import Listener, Progress, Statistics, log
from rur._model.system import System, polynomial_ring

__all__ = [
    "AnyRepresentation",
    "Condition",
    "Guarantee",
    "Level",
    "Listener",
    "Outcome",
    "Progress",
    "Representation",
    "Statistics",
    "System",
    "log",
    "matrix_algebra",
    "polynomial_ring",
]
