"""From a representation to its points. Start at `finder`; docs/results.md is the user's view.

`pieces` splits f. Its rational roots give exact solutions. The others are enclosed by `real_roots`
and `complex_roots`, and turned into coordinates by `real_family` and `complex_family`.
`ordering` sorts the solutions, and `point` hands them to the user.

Nothing is imported here, so that a run without points does not pay for them.
"""
