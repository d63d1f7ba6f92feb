/* The AVX2 kernel: 16 registers of 4 accumulators. template.h explains each name. */
#include "compiler.h"
#include "kernels.h"

#ifdef RUR_X86
#include <immintrin.h>

#define KERNEL rur_kernel_avx2
#define NAME "avx2"
#define TARGET TARGET_OF("avx2")
#define PACK 8
#define TILE_ROWS 2
#define TILE_GATES 4

typedef __m256i vec;

INLINE vec load_even(const uint32_t *x) { return _mm256_loadu_si256((const vec *)x); }
INLINE vec load_odd(const uint32_t *x)
{
    return _mm256_castps_si256(_mm256_movehdup_ps(_mm256_loadu_ps((const float *)x)));
}
INLINE void store(uint32_t *x, vec even, vec odd)
{
    _mm256_storeu_si256((vec *)x, _mm256_or_si256(even, _mm256_slli_epi64(odd, 32)));
}
INLINE vec load_half(const uint32_t *x)
{
    return _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)x));
}
INLINE void store_half(uint32_t *x, vec y)
{
    vec packed = _mm256_permutevar8x32_epi32(y, _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0));
    _mm_storeu_si128((__m128i *)x, _mm256_castsi256_si128(packed));
}
INLINE vec factor(uint32_t x) { return _mm256_set1_epi32((int)x); }
INLINE vec constant(uint64_t x) { return _mm256_set1_epi64x((long long)x); }
INLINE vec low(vec x) { return _mm256_blend_epi32(x, _mm256_setzero_si256(), 0xaa); }
INLINE vec high(vec x) { return _mm256_srli_epi64(x, 32); }
INLINE vec add(vec x, vec y) { return _mm256_add_epi64(x, y); }
INLINE vec sub(vec x, vec y) { return _mm256_sub_epi64(x, y); }
INLINE vec mul(vec x, vec y) { return _mm256_mul_epu32(x, y); }
INLINE vec sub_if_fits(vec x, vec y)
{
    __m256d difference = _mm256_castsi256_pd(sub(x, y));
    return _mm256_castpd_si256(_mm256_blendv_pd(difference, _mm256_castsi256_pd(x), difference));
}

#include "template.h"
#endif
