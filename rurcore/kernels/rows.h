/* Operations on single rows. Part of template.h. */

/* A factor w with floor(2^32 w / p), which gives the quotient of a product by p, after Shoup. */
typedef struct {
    vec value, quotient;
} scaler;

INLINE scaler scaler_of(uint32_t w, const rur_modulus *m)
{
    /* p divides 2^32 w less its remainder, and a double holds that quotient to far better than
     * 1/2. Integer division of 64 bits would take longer than a short row does. */
    uint64_t shifted = (uint64_t)w << 32;
    double quotient = (double)(int64_t)(shifted - rur_reduce(shifted, m)) / m->p;
    return (scaler){factor(w), factor((uint32_t)(int64_t)(quotient + 0.5))};
}

/* y + a u + b v, reduced. As u and v are below 2^31, the sum inside q is below 2^64, and q falls
 * short of (a u + b v) / p by less than 2: so r is in [0, 3p). */
INLINE vec add_scaled(vec y, scaler a, vec u, scaler b, vec v, const int terms, vec p)
{
    vec q = mul(u, a.quotient), r = add(low(y), mul(u, a.value));
    if (terms == 2) {
        q = add(q, mul(v, b.quotient));
        r = add(r, mul(v, b.value));
    }
    return sub_if_fits(sub_if_fits(sub(r, mul(high(q), p)), p), p);
}

INLINE void add_scaled_packs(uint32_t *y, scaler a, scaler b, const uint32_t *x, ptrdiff_t n,
                             const int terms, vec p)
{
    for (ptrdiff_t i = 0; i < n; i += PACK) {
        vec even = load_even(x + i), odd = load_odd(x + i);
        vec next = terms == 2 ? load_odd(x + i + 1) : odd;
        store(y + i, add_scaled(load_even(y + i), a, even, b, odd, terms, p),
              add_scaled(load_odd(y + i), a, odd, b, next, terms, p));
    }
}

static TARGET void add_multiples(uint32_t *y, uint32_t a, uint32_t b, const uint32_t *x,
                                 ptrdiff_t n, const rur_modulus *m)
{
    ptrdiff_t whole = n / PACK * PACK;
    scaler first = scaler_of(a, m);
    if (b)
        add_scaled_packs(y, first, scaler_of(b, m), x, whole, 2, constant(m->p));
    else
        add_scaled_packs(y, first, first, x, whole, 1, constant(m->p));
    for (ptrdiff_t i = whole; i < n; i++)
        y[i] = rur_reduce(y[i] + (uint64_t)a * x[i] + (b ? (uint64_t)b * x[i + 1] : 0), m);
}

static TARGET uint32_t dot(const uint32_t *a, const uint32_t *b, ptrdiff_t n, const rur_modulus *m)
{
    sums s = sums_zero();
    ptrdiff_t packs = n / PACK;
    for (ptrdiff_t j = 0; j < packs; s = sums_fold(s, m))
        for (ptrdiff_t stop = smaller(packs, j + m->batch); j < stop; j++)
            s = sums_add_products(s, a + j * PACK, b + j * PACK);

    uint32_t lanes[PACK];
    sums_store(lanes, s, m);
    uint64_t total = 0;
    for (int i = 0; i < PACK; i++)
        total += lanes[i];
    for (ptrdiff_t i = packs * PACK; i < n; i++) {
        total += (uint64_t)a[i] * b[i];
        total = total >= m->fold ? total - m->fold : total;
    }
    return rur_reduce(total, m);
}
