"""Normal forms over Q, by replaying a recipe at many primes and lifting."""

from collections.abc import Callable, Iterator
from contextlib import closing
from threading import Event

from rur._engine.images import lucky, threads_for
from rur._engine.run import Run
from rur._engine.threads import Shared, interleave
from rur._lifting import Lifted, Lifter
from rurcore._arrays import Residues
from rurcore._f4 import GroebnerBasis
from rurcore._field import Field


def lift_replays(
    run: Run, basis: GroebnerBasis, evaluate: Callable[[Field, Residues], Residues]
) -> Lifted:
    """The matrix over Q that `evaluate` gives from the basis's weights at each prime, unchecked.

    Denominators should grow from each column to the next. Raises StaleRecipe on any sign that the
    basis's own prime is unlucky.
    """
    first = evaluate(basis.field, basis.weights)
    primes = Shared(run.image_primes(basis.field.p, 2))

    def replay(p: int, stop: Event) -> Iterator[Residues]:
        field = Field(p, stop)
        yield evaluate(field, basis.recipe.replay(field, run.reduction.modulo(p)))

    def stream(stop: Event) -> Iterator[tuple[int, Residues]]:
        return lucky(run, ((p, replay(p, stop)) for p in primes))

    lifter = Lifter(first.shape[0], first.shape[1], run.generator("probe"))
    lifter.add(basis.field.p, first)
    with closing(interleave(stream, threads_for(run, basis.recipe.work))) as images:
        while True:
            p, image = next(images)
            run.statistics.note_prime(p)
            if (lifted := lifter.add(p, image)) and p not in run.first_primes:
                return lifted
