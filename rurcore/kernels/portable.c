/* The kernel in plain C: a "vector" is one accumulator. template.h explains each name. */
#include "compiler.h"
#include "kernels.h"

#define KERNEL rur_kernel_portable
#define NAME "portable"
#define TARGET
#define PACK 2
#define TILE_ROWS 2
#define TILE_GATES 4

typedef uint64_t vec;

INLINE vec load_even(const uint32_t *x) { return x[0]; }
INLINE vec load_odd(const uint32_t *x) { return x[1]; }
INLINE void store(uint32_t *x, vec even, vec odd)
{
    x[0] = (uint32_t)even;
    x[1] = (uint32_t)odd;
}
INLINE vec load_half(const uint32_t *x) { return *x; }
INLINE void store_half(uint32_t *x, vec y) { *x = (uint32_t)y; }
INLINE vec factor(uint32_t x) { return x; }
INLINE vec constant(uint64_t x) { return x; }
INLINE vec low(vec x) { return (uint32_t)x; }
INLINE vec high(vec x) { return x >> 32; }
INLINE vec add(vec x, vec y) { return x + y; }
INLINE vec sub(vec x, vec y) { return x - y; }
INLINE vec mul(vec x, vec y) { return low(x) * low(y); }
INLINE vec sub_if_fits(vec x, vec y) { return x >= y ? x - y : x; }

#include "template.h"
