"""Benchmarks of rur beside msolve: `python -m bench --help`.

Each line imports only from the lines below it:

    __main__                                       the command line
    solving, groebner, scaling, kernels, latency   comparisons: what to run, and a table
    settings, basis                                their options; our side of `groebner`
    ours, msolve, agreement                        run a solver, read its answer; compare two
    suite, report, process                         names to files; Markdown; time and memory
    families, answer, errors                       the systems; what a solver said; failures
"""
