"""Answers as people and programs read them.

Text comes from `summary`, `table` and `notebook`, JSON from `answer`, and SymPy's numbers from
`symbolic`. `view` checks a request for a plot, which `plot` draws with the help of `curves`.
`progress` follows a run, and `destination` writes files. The modules that need an optional package
are imported only when used.
"""
