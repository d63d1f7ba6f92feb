"""Benchmarks of rur beside msolve: `python -m bench --help`.

Each line imports only from the lines below it:

    __main__                  the command line
    solving                   a comparison: what to run, and the table to print
    ours, msolve, agreement   run one solver and read its answer; compare two answers
    suite, report, process    names to files; Markdown; the time and memory of a command
    families, answer, errors  the systems; what a solver said; what can go wrong

A further comparison is one more file beside `solving`.
"""
