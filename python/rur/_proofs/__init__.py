"""Proofs about an answer. Start at `certification`; docs/guarantees.md gives each argument.

`soundness` is by substitution, and uses nothing of the engine. Completeness follows from the
`bounds` on the number of solutions and from their `multiplicities`.
Long steps run in a `child_process`.
"""

__all__ = ["certification", "soundness"]
