/* Vectors of unreduced sums. Part of template.h. */

/* PACK accumulators. */
typedef struct {
    vec even, odd;
} sums;

static inline ptrdiff_t smaller(ptrdiff_t x, ptrdiff_t y) { return x < y ? x : y; }

INLINE sums sums_zero(void) { return (sums){constant(0), constant(0)}; }

INLINE sums sums_load(const uint32_t *x) { return (sums){low(load_even(x)), low(load_odd(x))}; }

INLINE sums sums_add_product(sums s, vec scalar, const uint32_t *x)
{
    return (sums){add(s.even, mul(scalar, load_even(x))), add(s.odd, mul(scalar, load_odd(x)))};
}

INLINE sums sums_add_products(sums s, const uint32_t *x, const uint32_t *y)
{
    return (sums){add(s.even, mul(load_even(x), load_even(y))),
                  add(s.odd, mul(load_odd(x), load_odd(y)))};
}

INLINE sums sums_fold(sums s, const rur_modulus *m)
{
    return (sums){sub_if_fits(s.even, constant(m->fold)), sub_if_fits(s.odd, constant(m->fold))};
}

/* rur_reduce, in every lane. */
INLINE vec reduce(vec x, const rur_modulus *m)
{
    vec p = constant(m->p), top = high(x);
    vec q = high(add(mul(top, factor(m->radix_quotient)), mul(x, factor(m->unit_quotient))));
    vec r = sub(add(mul(top, factor(m->radix)), low(x)), mul(q, p));
    return sub_if_fits(sub_if_fits(r, p), p);
}

INLINE void sums_store(uint32_t *x, sums s, const rur_modulus *m)
{
    store(x, reduce(s.even, m), reduce(s.odd, m));
}
