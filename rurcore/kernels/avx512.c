/* The AVX-512 kernel: 32 registers of 8 accumulators. template.h explains each name. */
#include "compiler.h"
#include "kernels.h"

#ifdef RUR_X86
#include <immintrin.h>

#define KERNEL rur_kernel_avx512
#define NAME "avx512"
#define TARGET TARGET_OF("avx512f")
#define PACK 16
#define TILE_ROWS 4
#define TILE_GATES 8

typedef __m512i vec;

INLINE vec load_even(const uint32_t *x) { return _mm512_loadu_si512(x); }
INLINE vec load_odd(const uint32_t *x)
{
    return _mm512_castps_si512(_mm512_movehdup_ps(_mm512_loadu_ps(x)));
}
INLINE void store(uint32_t *x, vec even, vec odd)
{
    _mm512_storeu_si512(x, _mm512_mask_shuffle_epi32(even, 0xaaaa, odd, _MM_PERM_CCAA));
}
INLINE vec load_half(const uint32_t *x)
{
    return _mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)x));
}
INLINE void store_half(uint32_t *x, vec y)
{
    _mm256_storeu_si256((__m256i *)x, _mm512_cvtepi64_epi32(y));
}
INLINE vec factor(uint32_t x) { return _mm512_set1_epi32((int)x); }
INLINE vec constant(uint64_t x) { return _mm512_set1_epi64((long long)x); }
INLINE vec low(vec x) { return _mm512_maskz_mov_epi32(0x5555, x); }
INLINE vec high(vec x) { return _mm512_srli_epi64(x, 32); }
INLINE vec add(vec x, vec y) { return _mm512_add_epi64(x, y); }
INLINE vec sub(vec x, vec y) { return _mm512_sub_epi64(x, y); }
INLINE vec mul(vec x, vec y) { return _mm512_mul_epu32(x, y); }
INLINE vec sub_if_fits(vec x, vec y) { return _mm512_min_epu64(x, sub(x, y)); }

#include "template.h"
#endif
