"""Polynomials modulo a long power of a prime."""

from flint import fmpz, fmpz_mod_poly_ctx


def covering_ring(modulus: fmpz) -> fmpz_mod_poly_ctx:
    """A ring whose results are right modulo `modulus`, if it divides by monic polynomials alone.

    python-flint tests each modulus for primality, which takes seconds at 50,000 bits and cannot be
    interrupted. An even one fails that test at once.
    """
    return fmpz_mod_poly_ctx(2 * modulus)
