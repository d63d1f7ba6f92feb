"""Proofs about an answer. docs/guarantees.md gives each argument.

`certification` proves a new answer: `soundness` by substitution, and completeness from the `bounds`
on the number of solutions and from their `multiplicities`. `verification` checks a saved answer, by
`soundness` and `boxes` alone, which use nothing of the engine. Long steps run in `isolation`.
"""
