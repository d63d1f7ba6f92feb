/* Every routine of every kernel against plain arithmetic. It needs no Python, so a cross compiler
 * and an emulator can run it: see `make kernels`. Arrays have their exact sizes, for sanitizers. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kernels.h"

static const rur_kernel *kernel;
static rur_modulus modulus;
static uint32_t p;
static int is_extreme; /* all residues are p - 1, which makes the sums as large as they can be */
static long checks;

static uint32_t below(uint32_t bound)
{
    static uint64_t state = 1;
    state = state * UINT64_C(6364136223846793005) + 1;
    return (uint32_t)(state >> 33) % bound;
}

static uint32_t *residues(ptrdiff_t count)
{
    uint32_t *x = malloc(count * sizeof *x + !count);
    for (ptrdiff_t i = 0; i < count; i++)
        x[i] = is_extreme ? p - 1 : below(p);
    return x;
}

static uint32_t *copy(const uint32_t *x, ptrdiff_t count)
{
    return memcpy(residues(count), x, count * sizeof *x);
}

static uint32_t add_product(uint32_t sum, uint32_t a, uint32_t b)
{
    return (uint32_t)((sum + (uint64_t)a * b) % p);
}

static void expect(int holds, const char *routine)
{
    checks++;
    if (!holds) {
        printf("%s: %s is wrong modulo %u\n", kernel->name, routine, p);
        exit(1);
    }
}

static void test_multiply(void)
{
    ptrdiff_t m = below(12), k = below(250), n = below(70);
    int accumulate = below(2);
    uint32_t *a = residues(m * k), *b = residues(k * n), *c = residues(m * n), *old = copy(c, m * n);
    kernel->multiply(c, n, a, k, b, n, m, k, n, accumulate, &modulus);
    for (ptrdiff_t at = 0; at < m * n; at++) {
        uint32_t sum = accumulate ? old[at] : 0;
        for (ptrdiff_t l = 0; l < k; l++)
            sum = add_product(sum, a[at / n * k + l], b[l * n + at % n]);
        expect(c[at] == sum, "multiply");
    }
    free(a), free(b), free(c), free(old);
}

static void test_rows(void)
{
    ptrdiff_t n = below(1200);
    uint32_t a = is_extreme ? p - 1 : below(p), b = below(2) * a, dot = 0;
    uint32_t *x = residues(n + (b != 0)), *y = residues(n), *old = copy(y, n);
    kernel->add_multiples(y, a, b, x, n, &modulus);
    for (ptrdiff_t i = 0; i < n; i++) {
        expect(y[i] == add_product(add_product(old[i], a, x[i]), b, b ? x[i + 1] : 0), "add_multiples");
        dot = add_product(dot, x[i], old[i]);
    }
    expect(kernel->dot(x, old, n, &modulus) == dot, "dot");
    free(x), free(y), free(old);
}

/* One block, from the first `height` gates to the next `width`, in either direction. */
static void test_circuit(void)
{
    enum { MOST = 45, LANES = 16 };
    static _Alignas(64) uint64_t sums[2 * MOST * LANES];
    static _Alignas(64) uint32_t values[2 * MOST * LANES];
    uint32_t height = 1 + below(MOST), width = 1 + below(MOST), targets[MOST];
    uint32_t pack = kernel->pack, size = (height + width) * pack;
    uint32_t *weights = residues(height * width), *old = residues(size);
    rur_member members[MOST];
    rur_block block = {0, height, 0, width};
    rur_circuit circuit = {&block, members, targets, weights, 1};
    for (uint32_t i = 0; i < height; i++) {
        members[i] = (rur_member){i, i * width, i / 8 < width ? i / 8 : width - 1};
        memset(weights + i * width, 0, members[i].skip * sizeof *weights);
    }
    for (uint32_t j = 0; j < width; j++)
        targets[j] = height + j;

    for (uint32_t at = 0; at < size; at++)
        sums[at / pack * pack + at % pack / 2 + at % 2 * (pack / 2)] = old[at];
    kernel->push(sums, &circuit, &modulus);
    kernel->settle(values, sums, height + width, &modulus);
    for (uint32_t at = height * pack; at < size; at++) {
        uint32_t sum = old[at];
        for (uint32_t i = 0; i < height; i++)
            sum = add_product(sum, weights[i * width + at / pack - height], old[i * pack + at % pack]);
        expect(values[at] == sum, "push");
    }

    memcpy(values, old, size * sizeof *old);
    kernel->pull(values, &circuit, &modulus);
    for (uint32_t at = 0; at < height * pack; at++) {
        uint32_t sum = old[at];
        for (uint32_t j = 0; j < width; j++)
            sum = add_product(sum, weights[at / pack * width + j], old[targets[j] * pack + at % pack]);
        expect(values[at] == sum, "pull");
    }
    free(weights), free(old);
}

static void test_stages(void)
{
    ptrdiff_t period = (ptrdiff_t)8 << below(3), half = period * (1 + below(3));
    uint32_t *twiddles = residues(2 * period), *x = residues(2 * half), *y = residues(2 * half);
    for (ptrdiff_t i = 0; i < period; i++)
        twiddles[2 * i + 1] = (uint32_t)(((uint64_t)twiddles[2 * i] << 32) / p);
    for (ptrdiff_t i = 0; i < 2 * half; i++)
        x[i] += below(4) * p;
    kernel->split(y, x, half, twiddles, period, &modulus);
    for (ptrdiff_t i = 0; i < 2 * half; i++) {
        uint32_t w = twiddles[2 * (i / 2 % period)];
        uint32_t expected = add_product(x[i / 2], i % 2 ? p - w : w, x[half + i / 2]);
        expect(y[i] < 4 * p && y[i] % p == expected, "split");
        y[i] %= 2 * p;
    }
    kernel->merge(x, y, half, twiddles, period, &modulus);
    for (ptrdiff_t i = 0; i < half; i++) {
        uint32_t a = y[2 * i], b = y[2 * i + 1], w = twiddles[2 * (i % period)];
        expect(x[i] < 2 * p && x[i] % p == (a + b) % p, "merge");
        expect(x[half + i] < 2 * p && x[half + i] % p == add_product(0, w, a + 2 * p - b), "merge");
    }
    free(twiddles), free(x), free(y);
}

static void test_sum_products(void)
{
    ptrdiff_t n = 64 * (1 + below(3)), count = 1 + below(70);
    uint32_t *a = residues(count * n), *b = residues(count * n), *c = residues(n);
    kernel->sum_products(c, a, n, b + (count - 1) * n, -n, count, n, &modulus);
    for (ptrdiff_t i = 0; i < n; i++) {
        uint32_t sum = 0;
        for (ptrdiff_t k = 0; k < count; k++)
            sum = add_product(sum, a[k * n + i], b[(count - 1 - k) * n + i]);
        expect(c[i] == sum, "sum_products");
    }
    free(a), free(b), free(c);
}

int main(void)
{
    static const uint32_t primes[] = {2, 3, 65521, 536870909, 1073741789, 2147483647};
    for (int index = 0; (kernel = rur_available_kernel(index)); index++) {
        checks = 0;
        for (int round = 0; round < 240; round++) {
            p = primes[round % 6];
            modulus = rur_modulus_of(p);
            is_extreme = round % 5 == 0;
            test_multiply();
            test_rows();
            test_circuit();
            test_sum_products();
            if (p < 1u << 29)
                test_stages();
        }
        printf("%s: %ld checks passed\n", kernel->name, checks);
    }
    return 0;
}
