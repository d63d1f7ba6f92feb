"""The rational roots of a polynomial: its roots modulo a prime, lifted and then tested exactly."""

from collections.abc import Iterator
from itertools import count, islice

from flint import fmpq, fmpz, fmpz_mod_poly_ctx, fmpz_poly, nmod_poly

# Roots collide modulo p unless p is well above the square of the degree.
_FIRST_PRIME = 2**31
# An irreducible polynomial typically has no root modulo one prime in three, which settles it.
_PRIMES = 4


def rational_roots(f: fmpz_poly) -> list[fmpq]:
    """The rational roots of a squarefree polynomial, in increasing order.

    >>> rational_roots(fmpz_poly([-2, 0, 1]) * fmpz_poly([0, -1, 3]))
    [0, 1/3]
    """
    if f.degree() < 1:
        return []
    if f[0] == 0:
        return sorted([fmpq(0), *rational_roots(f.right_shift(1))])

    roots = []
    modulus, residues = _fewest_roots(f)
    while residues:
        # Small roots show early. Dividing them out leaves less to lift, and a lower bound.
        undecided = []
        for residue in residues:
            if (root := _recognize(f, residue, modulus)) is None:
                undecided.append(residue)
            else:
                roots.append(root)
                f //= fmpz_poly([-root.p, root.q])
        # By Cauchy's bound, a root times the leading coefficient is below twice the height.
        if not undecided or modulus.bit_length() > f.height_bits() + 2:
            # The bound may hold only thanks to the roots that were just divided out.
            last = (_recognize(f, residue, modulus) for residue in undecided)
            roots += [root for root in last if root is not None]
            break
        modulus *= modulus
        residues = _newton_step(f, undecided, modulus)
    return sorted(roots)


def _fewest_roots(f: fmpz_poly) -> tuple[fmpz, list[fmpz]]:
    """Of a few primes, the one modulo which f has the fewest roots, and those roots."""
    parts = []
    for part in islice(_split_parts(f), _PRIMES):
        parts.append(part)
        if part.degree() in (0, f.degree()):
            break
    best = min(parts, key=nmod_poly.degree)
    return fmpz(best.modulus()), [fmpz(int(root)) for root, _ in best.roots()]


def _split_parts(f: fmpz_poly) -> Iterator[nmod_poly]:
    """The product of f's linear factors, modulo each prime that keeps them finite and simple."""
    for p in count(_FIRST_PRIME):
        if fmpz(p).is_prime() and f.leading_coefficient() % p:
            image, x = nmod_poly(f, p), nmod_poly([0, 1], p)
            part = image.gcd(x.pow_mod(p, image) - x)
            if part.gcd(image.derivative()).is_one():
                yield part


def _newton_step(f: fmpz_poly, residues: list[fmpz], modulus: fmpz) -> list[fmpz]:
    """Roots modulo a square, from simple roots modulo its square root."""
    image = fmpz_mod_poly_ctx(modulus)(f)
    slope = image.derivative()
    return [(r - int(image(r) / slope(r))) % modulus for r in residues]


def _recognize(f: fmpz_poly, residue: fmpz, modulus: fmpz) -> fmpq | None:
    """The root with this residue, if the modulus is large enough to show it."""
    lead, half = f.leading_coefficient(), modulus // 2
    over_lead = fmpq((lead * residue + half) % modulus - half, lead)
    for x in (_shortest_fraction(residue, modulus), over_lead):
        divides = x != 0 and f[0] % x.p == 0 and lead % x.q == 0
        if divides and (x.p - residue * x.q) % modulus == 0 and f(x) == 0:
            return x
    return None


def _shortest_fraction(residue: fmpz, modulus: fmpz) -> fmpq:
    """The fraction with this residue whose terms are below the modulus's square root, if any."""
    bound = (modulus // 2).isqrt()
    a, b, u, v = modulus, residue, fmpz(0), fmpz(1)
    while b > bound:
        quotient, remainder = divmod(a, b)
        a, b, u, v = b, remainder, v, u - quotient * v
    return fmpq(b, v)
