"""`python -m bench.basis IN OUT`: our side of `groebner`, as a process of its own."""

import json
import sys
from pathlib import Path

import numpy as np

import rur
import rurcore


def main(source: str, target: str) -> None:
    """Compute the reduced basis of a system over GF(p), and write its leading monomials."""
    system = rur.read(source)
    polynomials = [
        (np.array(p.monoms(), np.int64), np.array(p.coeffs(), np.int64)) for p in system.polynomials
    ]
    basis = rurcore.groebner(polynomials, system.characteristic)
    leads = [zip(system.variables, exponents[0].tolist(), strict=True) for exponents, _ in basis]
    Path(target).write_text(json.dumps([{x: e for x, e in lead if e} for lead in leads]))


if __name__ == "__main__":
    main(*sys.argv[1:])
