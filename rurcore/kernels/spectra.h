/* Fourier transforms, and products of their results. Part of template.h. */

/* Packs that `sum_products` keeps in registers. */
#define TILE_PACKS 4

/* x times a twiddle, in [0, 2p), for any x below 2^32. */
INLINE vec twist(vec x, const uint32_t *twiddles, vec p)
{
    return sub(mul(x, load_even(twiddles)), mul(high(mul(x, load_odd(twiddles))), p));
}

static TARGET void split(uint32_t *y, const uint32_t *x, ptrdiff_t half, const uint32_t *twiddles,
                         ptrdiff_t period, const rur_modulus *m)
{
    const vec p = constant(m->p), twice = add(p, p);
    for (ptrdiff_t i = 0; i < half; i += PACK / 2) {
        vec a = sub_if_fits(load_half(x + i), twice);
        vec b = twist(load_half(x + half + i), twiddles + 2 * (i & (period - 1)), p);
        store(y + 2 * i, add(a, b), sub(add(a, twice), b));
    }
}

static TARGET void merge(uint32_t *x, const uint32_t *y, ptrdiff_t half, const uint32_t *twiddles,
                         ptrdiff_t period, const rur_modulus *m)
{
    const vec p = constant(m->p), twice = add(p, p);
    for (ptrdiff_t i = 0; i < half; i += PACK / 2) {
        vec a = load_even(y + 2 * i), b = load_odd(y + 2 * i);
        store_half(x + i, sub_if_fits(low(add(a, b)), twice));
        store_half(x + half + i, twist(sub(add(a, twice), b), twiddles + 2 * (i & (period - 1)), p));
    }
}

static TARGET void sum_products(uint32_t *c, const uint32_t *a, ptrdiff_t a_stride,
                                const uint32_t *b, ptrdiff_t b_stride, ptrdiff_t count, ptrdiff_t n,
                                const rur_modulus *modulus)
{
    const rur_modulus m = *modulus; /* a copy, which no store can alias */
    for (ptrdiff_t i = 0; i < n; i += TILE_PACKS * PACK) {
        sums tile[TILE_PACKS];
        UNROLLED for (int j = 0; j < TILE_PACKS; j++)
            tile[j] = sums_zero();
        for (ptrdiff_t k = 0;;) {
            for (ptrdiff_t stop = smaller(count, k + m.batch); k < stop; k++)
                UNROLLED for (int j = 0; j < TILE_PACKS; j++)
                    tile[j] = sums_add_products(tile[j], a + k * a_stride + i + j * PACK,
                                                b + k * b_stride + i + j * PACK);
            if (k == count)
                break;
            UNROLLED for (int j = 0; j < TILE_PACKS; j++)
                tile[j] = sums_fold(tile[j], &m);
        }
        UNROLLED for (int j = 0; j < TILE_PACKS; j++)
            sums_store(c + i + j * PACK, tile[j], &m);
    }
}
