"""Benchmarks of rur beside msolve, or beside another commit: `python -m bench --help`.

Each line imports only from the lines below it:

    __main__                                       the command line
    solving, groebner, ideals, scaling,
        kernels, latency, interrupts               comparisons: what to run, and a table
    settings                                       their options
    peers                                          what stands beside us in a whole solve
    ours, msolve, agreement, checkout              run a solver; compare answers; build a commit
    suite, report, process                         names to files; Markdown; time and memory
    families, answer                               the systems; what a solver said
    basis, calls, stopwatch, errors                scripts that others start; failures
"""
