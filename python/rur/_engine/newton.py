"""Whether to extend each image to a power of its prime, and by how many digits.

Costs are in the multiply-adds of `Plan.work`. Their constants are fitted to measured times.
"""

import math
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from rur._engine.reduction import Reduction
from rur._model import log
from rurcore._arithmetic import PRIME_RANGE, largest_primes, transform_order, transform_size
from rurcore._digits import Newton, Program
from rurcore._plans import Plan

# A digit's calls from Python take this long, whatever its size.
_CALLS = 1_500_000
# The Jacobian matrix, and its inverse, cost about as much as this many digits.
_SETUP_DIGITS = 7
# The estimates are rough, and a short answer wastes the setup.
_LARGEST_SHARE = 0.85
# The most words of earlier digits that a thread keeps: 256 MB.
_MEMORY = 2**26
_MOST_DIGITS = 128
# Remaindering through floats is safe for this many auxiliary primes, and far more would not pay.
_MOST_CHANNELS = 32


class _Shape(NamedTuple):
    unknowns: int
    gates: int
    pairs: int
    terms: int
    operands: int


def with_newton(plan: Plan, reduction: Reduction) -> Plan:
    """The plan, with Newton's method if the roots are simple and a digit cheaper than an image."""
    # With one root, T itself is not reduced modulo f, as the program's inputs must be.
    if plan.work < _SETUP_DIGITS * _CALLS or not 1 < plan.distinct == plan.quotient.degree:
        return plan
    size = transform_size(plan.distinct)
    norm = 1 + max(reduction.largest_norm(), 1 + sum(map(abs, plan.form)))
    # A carry sums at most this many products of two digits, and takes on 1 / p of the last carry.
    bound = 2 * norm * plan.distinct * _MOST_DIGITS * PRIME_RANGE[1] ** 2
    channels, modulus = [], 1
    for m in islice(largest_primes(transform_order(size)), _MOST_CHANNELS):
        if modulus <= 4 * bound:
            channels.append(m)
            modulus *= m
    if modulus <= 4 * bound or not _digit_count(plan, _least(reduction), size, len(channels)):
        return plan

    program = Program(reduction.support, plan.form)
    shape = _Shape(
        reduction.support.variable_count,
        program.gate_count,
        len(program.pairs),
        len(program.terms),
        program.operand_count,
    )
    if not (count := _digit_count(plan, shape, size, len(channels))):
        return plan
    log.debug("Newton's method gives %d digits for each prime", count)
    weights = {m: program.weights(reduction.modulo(m), m) for m in channels}
    return replace(plan, newton=Newton(program, weights, count, size))


def _least(reduction: Reduction) -> _Shape:
    """A lower bound on the program, which spares a dense system the search for one."""
    support = reduction.support
    pairs = int(support.lengths.max())
    return _Shape(support.variable_count, math.isqrt(2 * pairs), pairs, len(support.exponents), 1)


def _digit_count(plan: Plan, shape: _Shape, size: int, channels: int) -> int | None:
    """The number of digits for each prime that makes them cheapest, or None if none is cheap."""
    if size * shape.unknowns**3 > plan.work:  # the Jacobian's inverse costs more than an image
        return None
    digit = _CALLS + size * (channels + 4) * (100 * shape.gates + 3 * shape.terms)
    growth = 3 * size * channels * shape.pairs  # for each earlier digit
    image = plan.work + 30 * plan.distinct**2 + 6 * _CALLS  # with its polynomials and its calls
    fixed = image + _SETUP_DIGITS * digit
    room = _MEMORY // (size * channels * shape.operands)
    count = min(math.isqrt(2 * fixed // growth), room, _MOST_DIGITS)
    is_cheap = count > 1 and fixed / count + digit + growth * count / 2 < _LARGEST_SHARE * image
    return count if is_cheap else None
