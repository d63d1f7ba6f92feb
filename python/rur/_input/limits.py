"""The stated limits on input. The table in docs/input.md repeats them."""

from rur._errors import LimitError

SIZE = 50_000_000  # bytes in a file, or characters in the strings of one system
VARIABLES = 2_000
DENOMINATORS = 2_000  # each is one more variable to the engine
ATOMS = 500  # distinct roots, absolute values, sines and cosines
ROOT_ORDER = 4_096  # of one root, and the product of those of the roots in one equation
COPIES = 20_000  # of the angles in a period, for one value of the sines and cosines
NAME_LENGTH = 100
NESTING = 100  # the parser takes four stack frames a level, of Python's 1,000
DEGREE = 65_535  # the engine keeps a total degree in 16 bits
EXPONENT = 1_000_000  # of a constant, as in 2^k or 1ek
DIGITS = 1_000_000  # of a numerator or a denominator
EXPANSION = 2**31  # steps for one system, as `expansion` counts them: a few seconds, or 512 MB


def check_size(size: int) -> None:
    if size > SIZE:
        raise LimitError(f"the input is larger than the limit of {SIZE // 10**6} MB")
