/* Which kernels this processor and its operating system can run. */
#include "kernels.h"

#if defined(RUR_X86) && defined(_MSC_VER)
#include <intrin.h>

/* `feature` is a bit of CPUID leaf 7; `state` holds the registers that the system must save. */
static int supports(int feature, unsigned state)
{
    int registers[4];
    __cpuid(registers, 1);
    if (!(registers[2] >> 27 & 1) || (_xgetbv(0) & state) != state)
        return 0;
    __cpuidex(registers, 7, 0);
    return registers[1] >> feature & 1;
}
#define HAS_AVX512 supports(16, 0xe6)
#define HAS_AVX2 supports(5, 0x06)
#else
#define HAS_AVX512 __builtin_cpu_supports("avx512f")
#define HAS_AVX2 __builtin_cpu_supports("avx2")
#endif

const rur_kernel *rur_available_kernel(int index)
{
#ifdef RUR_X86
    if (HAS_AVX512 && index-- == 0)
        return &rur_kernel_avx512;
    if (HAS_AVX2 && index-- == 0)
        return &rur_kernel_avx2;
#elif defined(RUR_NEON)
    if (index-- == 0)
        return &rur_kernel_neon;
#endif
    return index == 0 ? &rur_kernel_portable : NULL;
}
