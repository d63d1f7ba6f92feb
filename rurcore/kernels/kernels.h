/* Vector kernels for arithmetic modulo a prime p < 2^31.
 *
 * A residue is a uint32_t in [0, p), on input and on output. Products pile up unreduced in 64-bit
 * accumulators, so that a multiply-add is two instructions. */
#ifndef RUR_KERNELS_H
#define RUR_KERNELS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t fold;           /* the largest multiple of p that is at most 2^63 */
    uint32_t p;
    uint32_t batch;          /* how many products may be added between two folds */
    uint32_t radix;          /* 2^32 mod p */
    uint32_t radix_quotient; /* floor(2^32 radix / p) */
    uint32_t unit_quotient;  /* floor(2^32 / p) */
} rur_modulus;

/* An accumulator below `fold` takes batch <= fold / (p-1)^2 products and stays below
 * 2 fold <= 2^64; subtracting `fold` where it fits restores the bound. The batch is at least 2,
 * and at least 32 when p < 2^29. */
static inline rur_modulus rur_modulus_of(uint32_t p)
{
    rur_modulus m;
    m.p = p;
    m.fold = (UINT64_C(1) << 63) / p * p;
    uint64_t batch = m.fold / ((uint64_t)(p - 1) * (p - 1));
    m.batch = batch < (1u << 30) ? (uint32_t)batch : 1u << 30;
    m.radix = (uint32_t)((UINT64_C(1) << 32) % p);
    m.radix_quotient = (uint32_t)(((uint64_t)m.radix << 32) / p);
    m.unit_quotient = (uint32_t)((UINT64_C(1) << 32) / p);
    return m;
}

/* Any 64-bit x, modulo p. With x = 2^32 high + low, the number v = high radix + low is congruent
 * to x. The sum inside q is below 2^64 (radix + 1) / p <= 2^64, and each of the three roundings
 * down loses less than 1 from v / p, so v - q p lies in [0, 3p). */
static inline uint32_t rur_reduce(uint64_t x, const rur_modulus *m)
{
    uint64_t high = x >> 32, low = (uint32_t)x;
    uint64_t q = (high * m->radix_quotient + low * m->unit_quotient) >> 32;
    uint64_t r = high * m->radix + low - q * m->p;
    r = r >= m->p ? r - m->p : r;
    return (uint32_t)(r >= m->p ? r - m->p : r);
}

/* One term of a gate: weights[weight] times the value of the earlier gate `source`. */
typedef struct {
    uint32_t source, weight;
} rur_wire;

/* A gate's wires are those at [start, stop). */
typedef struct {
    uint32_t start, stop;
} rur_span;

typedef struct {
    const char *name;
    int pack;        /* residues in one vector */
    int sweep_width; /* the widest block that `sweep` takes, a multiple of `pack` */

    /* c = a b, or c += a b, for a of m by k and b of k by n. The strides, in residues from one
     * row to the next, may be negative or make rows overlap; c overlaps neither a nor b. */
    void (*multiply)(uint32_t *c, ptrdiff_t c_stride, const uint32_t *a, ptrdiff_t a_stride,
                     const uint32_t *b, ptrdiff_t b_stride, ptrdiff_t m, ptrdiff_t k, ptrdiff_t n,
                     int accumulate, const rur_modulus *modulus);

    /* The sum of a[i] b[i] for i < n. */
    uint32_t (*dot)(const uint32_t *a, const uint32_t *b, ptrdiff_t n, const rur_modulus *modulus);

    /* Add to each gate in turn the sum of its wires. A gate's value is a block of `width`
     * residues, at values + gate * width; the width is a multiple of `pack`. */
    void (*sweep)(uint32_t *values, int width, const rur_span *gates, ptrdiff_t gate_count,
                  const rur_wire *wires, const uint32_t *weights, const rur_modulus *modulus);
} rur_kernel;

/* The kernels that this processor runs, fastest first; NULL past the last. */
const rur_kernel *rur_available_kernel(int index);

#if defined(__x86_64__) || defined(_M_X64)
#define RUR_X86 1
extern const rur_kernel rur_kernel_avx512, rur_kernel_avx2;
#endif
extern const rur_kernel rur_kernel_portable;

#endif
