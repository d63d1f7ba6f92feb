/* The kernels, written once. The file that includes this one defines, for its instruction set:
 *
 *   vec                  PACK / 2 lanes of 64 bits
 *   load_even, load_odd  the even or odd ones of PACK residues, in the low halves of the lanes
 *   store                the reverse of those two, from lanes whose high halves are zero
 *   factor, constant     a number in the low half, or in the whole, of every lane
 *   low, high            a half of each lane
 *   add, sub, mul        on lanes; `mul` reads the low halves only
 *   sub_if_fits(x, y)    x - y where x >= y, else x; the two differ by at most 2^63
 *   TILE_ROWS            the rows of a product that fit in registers, two packs wide
 *   SWEEP_PACKS          the packs of a gate that fit in registers
 *
 * The counts that INLINE functions take are constants at each call, so their loops unroll and
 * their arrays live in registers. */
#include <string.h>

#define PANEL (2 * PACK)
/* Rows of a copied panel: 24 kB with AVX-512, which leaves a 32 kB cache room for the rows of a. */
#define PANEL_DEPTH 192
/* Copying a panel pays once it is read more than a few times. */
#define ROWS_WORTH_A_COPY 8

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

/* The operands of one product c (+)= a b. */
typedef struct {
    uint32_t *c;
    const uint32_t *a, *b;
    ptrdiff_t c_stride, a_stride, b_stride, depth;
    int accumulate;
} product;

INLINE void multiply_tile(product x, const int rows, const int packs, const rur_modulus *m)
{
    sums tile[TILE_ROWS][2];
    UNROLLED for (int i = 0; i < rows; i++)
        UNROLLED for (int j = 0; j < packs; j++)
            tile[i][j] = x.accumulate ? sums_load(x.c + i * x.c_stride + j * PACK) : sums_zero();

    for (ptrdiff_t k = 0;;) {
        for (ptrdiff_t stop = smaller(x.depth, k + m->batch); k < stop; k++)
            UNROLLED for (int i = 0; i < rows; i++) {
                vec scalar = factor(x.a[i * x.a_stride + k]);
                UNROLLED for (int j = 0; j < packs; j++)
                    tile[i][j] =
                        sums_add_product(tile[i][j], scalar, x.b + k * x.b_stride + j * PACK);
            }
        if (k == x.depth)
            break;
        UNROLLED for (int i = 0; i < rows; i++)
            UNROLLED for (int j = 0; j < packs; j++)
                tile[i][j] = sums_fold(tile[i][j], m);
    }

    UNROLLED for (int i = 0; i < rows; i++)
        UNROLLED for (int j = 0; j < packs; j++)
            sums_store(x.c + i * x.c_stride + j * PACK, tile[i][j], m);
}

INLINE void multiply_tiles(product x, ptrdiff_t rows, const int packs, const rur_modulus *m)
{
    while (rows > 0) {
        int done = rows >= TILE_ROWS ? TILE_ROWS : rows >= 2 ? 2 : 1;
        if (done == TILE_ROWS)
            multiply_tile(x, TILE_ROWS, packs, m);
        else if (done == 2)
            multiply_tile(x, 2, packs, m);
        else
            multiply_tile(x, 1, packs, m);
        if ((rows -= done) > 0) {
            x.c += done * x.c_stride;
            x.a += done * x.a_stride;
        }
    }
}

/* A product whose b and c are `width` wide: one whole pack or two. */
static TARGET void multiply_panel(const product *x, ptrdiff_t rows, ptrdiff_t width,
                                  const rur_modulus *modulus)
{
    const rur_modulus m = *modulus; /* a copy, which no store can alias */
    if (width == PACK)
        multiply_tiles(*x, rows, 1, &m);
    else
        multiply_tiles(*x, rows, 2, &m);
}

/* The same where c ends inside a pack: its rows pass through a buffer, which b is as wide as. */
static TARGET void multiply_ragged_panel(const product *x, ptrdiff_t rows, ptrdiff_t width,
                                         const rur_modulus *m)
{
    ALIGNED uint32_t buffer[TILE_ROWS][PANEL] = {{0}};
    product part = *x;
    part.c = buffer[0];
    part.c_stride = PANEL;
    for (ptrdiff_t first = 0; first < rows; first += TILE_ROWS) {
        ptrdiff_t count = smaller(TILE_ROWS, rows - first);
        uint32_t *c = x->c + first * x->c_stride;
        part.a = x->a + first * x->a_stride;
        for (ptrdiff_t i = 0; x->accumulate && i < count; i++)
            memcpy(buffer[i], c + i * x->c_stride, width * sizeof *c);
        multiply_panel(&part, count, width <= PACK ? PACK : PANEL, m);
        for (ptrdiff_t i = 0; i < count; i++)
            memcpy(c + i * x->c_stride, buffer[i], width * sizeof *c);
    }
}

/* A product at most a panel wide, through contiguous copies of b that are padded with zeros. */
static TARGET void multiply_copied_panel(const product *x, ptrdiff_t rows, ptrdiff_t width,
                                         const rur_modulus *m)
{
    ALIGNED uint32_t panel[PANEL_DEPTH][PANEL];
    product part = *x;
    part.b = panel[0];
    part.b_stride = PANEL;
    ptrdiff_t first = 0;
    do {
        part.a = x->a + first;
        part.depth = smaller(PANEL_DEPTH, x->depth - first);
        for (ptrdiff_t k = 0; k < part.depth; k++) {
            const uint32_t *row = x->b + (first + k) * x->b_stride;
            if (width == PANEL) {
                memcpy(panel[k], row, sizeof panel[k]);
            } else {
                memset(panel[k], 0, sizeof panel[k]);
                memcpy(panel[k], row, width * sizeof *row);
            }
        }
        if (width % PACK)
            multiply_ragged_panel(&part, rows, width, m);
        else
            multiply_panel(&part, rows, width, m);
        part.accumulate = 1;
    } while ((first += PANEL_DEPTH) < x->depth);
}

static TARGET void multiply(uint32_t *c, ptrdiff_t c_stride, const uint32_t *a, ptrdiff_t a_stride,
                            const uint32_t *b, ptrdiff_t b_stride, ptrdiff_t m, ptrdiff_t k,
                            ptrdiff_t n, int accumulate, const rur_modulus *modulus)
{
    for (ptrdiff_t j = 0; j < n; j += PANEL) {
        product x = {c + j, a, b + j, c_stride, a_stride, b_stride, k, accumulate};
        ptrdiff_t width = smaller(PANEL, n - j);
        if (width % PACK || m > ROWS_WORTH_A_COPY)
            multiply_copied_panel(&x, m, width, modulus);
        else
            multiply_panel(&x, m, width, modulus);
    }
}

static TARGET uint32_t dot(const uint32_t *a, const uint32_t *b, ptrdiff_t n, const rur_modulus *m)
{
    sums s = sums_zero();
    ptrdiff_t packs = n / PACK;
    for (ptrdiff_t j = 0; j < packs; s = sums_fold(s, m))
        for (ptrdiff_t stop = smaller(packs, j + m->batch); j < stop; j++) {
            s.even = add(s.even, mul(load_even(a + j * PACK), load_even(b + j * PACK)));
            s.odd = add(s.odd, mul(load_odd(a + j * PACK), load_odd(b + j * PACK)));
        }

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

/* Each gate is finished in registers from whole vectors: nothing is scattered to memory. */
INLINE void sweep_packs(uint32_t *values, const int packs, const rur_span *gates,
                        ptrdiff_t gate_count, const rur_wire *wires, const uint32_t *weights,
                        const rur_modulus *m)
{
    const ptrdiff_t width = packs * PACK;
    for (ptrdiff_t gate = 0; gate < gate_count; gate++) {
        ptrdiff_t k = gates[gate].start, end = gates[gate].stop;
        if (k == end)
            continue;
        sums block[SWEEP_PACKS];
        UNROLLED for (int j = 0; j < packs; j++)
            block[j] = sums_load(values + gate * width + j * PACK);
        for (;;) {
            for (ptrdiff_t stop = smaller(end, k + m->batch); k < stop; k++) {
                vec weight = factor(weights[wires[k].weight]);
                const uint32_t *source = values + wires[k].source * width;
                UNROLLED for (int j = 0; j < packs; j++)
                    block[j] = sums_add_product(block[j], weight, source + j * PACK);
            }
            if (k == end)
                break;
            UNROLLED for (int j = 0; j < packs; j++)
                block[j] = sums_fold(block[j], m);
        }
        UNROLLED for (int j = 0; j < packs; j++)
            sums_store(values + gate * width + j * PACK, block[j], m);
    }
}

static TARGET void sweep(uint32_t *values, int width, const rur_span *gates, ptrdiff_t gate_count,
                         const rur_wire *wires, const uint32_t *weights, const rur_modulus *modulus)
{
    const rur_modulus m = *modulus;
    switch (width / PACK) {
    case 1: sweep_packs(values, 1, gates, gate_count, wires, weights, &m); break;
    case 2: sweep_packs(values, 2, gates, gate_count, wires, weights, &m); break;
    case 3: sweep_packs(values, 3, gates, gate_count, wires, weights, &m); break;
    default: sweep_packs(values, SWEEP_PACKS, gates, gate_count, wires, weights, &m);
    }
}

const rur_kernel KERNEL = {NAME, PACK, SWEEP_PACKS * PACK, multiply, dot, sweep};
