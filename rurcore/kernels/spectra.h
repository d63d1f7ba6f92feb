/* Fourier transforms, and products of their results. Part of template.h. */

/* Packs that `sum_products` and `combine` keep in registers. */
#define TILE_PACKS 4

/* A factor w in each lane, with floor(2^32 w / p), after Shoup. */
typedef struct {
    words value, quotient;
} twiddle;

INLINE twiddle same_twiddle(const uint32_t *w, ptrdiff_t row)
{
    return (twiddle){same_words(w[0]), same_words(w[row])};
}

INLINE twiddle load_twiddle(const uint32_t *w, ptrdiff_t row)
{
    return (twiddle){load_words(w), load_words(w + row)};
}

/* x w in [0, 2p), for any x. */
INLINE words twist(words x, twiddle w, words p)
{
    return sub_words(mul_low(x, w.value), mul_low(mul_high(x, w.quotient), p));
}

/* From [0, 2 bound) to [0, bound). */
INLINE words halve_range(words x, words bound) { return min_words(x, sub_words(x, bound)); }

/* (x + w y, x - w y), from and to [0, 4p): Harvey's butterfly. */
INLINE void split(words *x, words *y, twiddle w, words p)
{
    words twice = add_words(p, p), a = halve_range(*x, twice), b = twist(*y, w, p);
    *x = add_words(a, b);
    *y = sub_words(add_words(a, twice), b);
}

/* (x + y, w (x - y)), from and to [0, 2p). */
INLINE void merge(words *x, words *y, twiddle w, words p)
{
    words twice = add_words(p, p), difference = sub_words(add_words(*x, twice), *y);
    *x = halve_range(add_words(*x, *y), twice);
    *y = twist(difference, w, p);
}

/* Split or merge the halves of all the blocks from `start` up to `stop`. */
INLINE void stage(uint32_t *x, ptrdiff_t start, ptrdiff_t stop, ptrdiff_t half,
                  const uint32_t *twiddles, ptrdiff_t row, const int is_inverse, words p)
{
    for (twiddles += start / (2 * half); start < stop; start += 2 * half) {
        twiddle w = same_twiddle(twiddles++, row);
        for (ptrdiff_t i = start; i < start + half; i += PACK) {
            words a = load_words(x + i), b = load_words(x + i + half);
            if (is_inverse)
                merge(&a, &b, w, p);
            else
                split(&a, &b, w, p);
            store_words(x + i, a);
            store_words(x + i + half, b);
        }
    }
}

/* Once blocks are one pack long, two are interleaved, and their remaining stages stay in registers. */
#define LAST_STAGES (PACK == 2 ? 1 : PACK == 4 ? 2 : PACK == 8 ? 3 : 4)
/* Each such stage waits for the one before, so this many pairs go through them side by side. */
#define PAIRS 2

static TARGET void transform(uint32_t *x, ptrdiff_t count, ptrdiff_t length,
                             const uint32_t *twiddles, const rur_modulus *m)
{
    const words p = same_words(m->p);
    const ptrdiff_t row = count * length / 2;
    for (ptrdiff_t start = 0; start < count * length; start += length) {
        for (ptrdiff_t half = length / 2; half >= PACK; half /= 2)
            stage(x, start, start + length, half, twiddles, row, 0, p);
        for (ptrdiff_t i = start; i < start + length; i += 2 * PAIRS * PACK) {
            words v[2 * PAIRS];
            UNROLLED for (int j = 0; j < 2 * PAIRS; j++)
                v[j] = load_words(x + i + j * PACK);
            UNROLLED for (int s = 1; s <= LAST_STAGES; s++)
                UNROLLED for (int j = 0; j < PAIRS; j++) {
                    twiddle w = load_twiddle(twiddles + 2 * s * row + i / 2 + j * PACK, row);
                    zip(v + 2 * j, v + 2 * j + 1);
                    split(v + 2 * j, v + 2 * j + 1, w, p);
                }
            UNROLLED for (int j = 0; j < 2 * PAIRS; j++)
                store_words(x + i + j * PACK, halve_range(halve_range(v[j], add_words(p, p)), p));
        }
    }
}

static TARGET void untransform(uint32_t *x, const uint32_t *values, ptrdiff_t count,
                               ptrdiff_t length, const uint32_t *twiddles, const rur_modulus *m)
{
    const words p = same_words(m->p);
    const ptrdiff_t row = count * length / 2;
    for (ptrdiff_t start = 0; start < count * length; start += length) {
        for (ptrdiff_t i = start; i < start + length; i += 2 * PAIRS * PACK) {
            words v[2 * PAIRS];
            UNROLLED for (int j = 0; j < 2 * PAIRS; j++)
                v[j] = load_words(values + i + j * PACK);
            UNROLLED for (int s = LAST_STAGES; s >= 1; s--)
                UNROLLED for (int j = 0; j < PAIRS; j++) {
                    twiddle w = load_twiddle(twiddles + 2 * s * row + i / 2 + j * PACK, row);
                    merge(v + 2 * j, v + 2 * j + 1, w, p);
                    unzip(v + 2 * j, v + 2 * j + 1);
                }
            UNROLLED for (int j = 0; j < 2 * PAIRS; j++)
                store_words(x + i + j * PACK, v[j]);
        }
        for (ptrdiff_t half = PACK; half < length; half *= 2)
            stage(x, start, start + length, half, twiddles, row, 1, p);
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

static TARGET void combine(uint32_t *y, uint32_t scale, const uint32_t *x, const int32_t *rows,
                           const uint32_t *weights, ptrdiff_t count, ptrdiff_t n,
                           const rur_modulus *modulus)
{
    const rur_modulus m = *modulus;
    for (ptrdiff_t i = 0; i < n; i += TILE_PACKS * PACK) {
        sums tile[TILE_PACKS];
        UNROLLED for (int j = 0; j < TILE_PACKS; j++)
            tile[j] = sums_add_product(sums_zero(), factor(scale), y + i + j * PACK);
        for (ptrdiff_t k = 0;;) {
            for (ptrdiff_t stop = smaller(count, k + m.batch); k < stop; k++)
                UNROLLED for (int j = 0; j < TILE_PACKS; j++)
                    tile[j] = sums_add_product(tile[j], factor(weights[k]),
                                               x + rows[k] * n + i + j * PACK);
            if (k == count)
                break;
            UNROLLED for (int j = 0; j < TILE_PACKS; j++)
                tile[j] = sums_fold(tile[j], &m);
        }
        UNROLLED for (int j = 0; j < TILE_PACKS; j++)
            sums_store(y + i + j * PACK, tile[j], &m);
    }
}
