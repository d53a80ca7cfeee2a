/*
 * The inner loops on dense boxes, written so that the compiler vectorizes them.
 *
 * Each entry of a box lies in [-2^60, 2^60). A loop adds unsigned words, and returns flags that
 * pass LANES_FIT unless some result has left that range. Since a result is the sum of at most
 * five such numbers, the first one to leave is still exact, and so is seen.
 *
 * Where the loader can choose, a loop is built both for AVX2 and for any processor.
 */
#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
#define LANES __attribute__((target_clones("avx2", "default"), unused))
#else
#define LANES __attribute__((unused))
#endif

#define LANES_BOUND ((int64_t)1 << 60)
#define LANES_FLAGS(x) ((uint64_t)(x) + (uint64_t)LANES_BOUND)
#define LANES_FIT(flags) (!((flags) >> 61))

/* target += factor * source, where each product is within the bound. */
LANES static uint64_t lanes_add(
    int64_t *restrict target, const int64_t *restrict source, int64_t factor, ptrdiff_t count)
{
    uint64_t flags = 0;
    for (ptrdiff_t k = 0; k < count; k++) {
        uint64_t sum = (uint64_t)target[k] + (uint64_t)source[k] * (uint64_t)factor;
        flags |= LANES_FLAGS(sum);
        target[k] = (int64_t)sum;
    }
    return flags;
}

/* target = rows[0] + rows[1] + rows[2] - rows[3] - rows[4] */
LANES static uint64_t lanes_mix(int64_t *restrict target, int64_t **rows, ptrdiff_t count)
{
    const int64_t *a = rows[0], *b = rows[1], *c = rows[2], *d = rows[3], *e = rows[4];
    uint64_t flags = 0;
    for (ptrdiff_t k = 0; k < count; k++) {
        uint64_t sum = (uint64_t)a[k] + b[k] + c[k] - d[k] - e[k];
        flags |= LANES_FLAGS(sum);
        target[k] = (int64_t)sum;
    }
    return flags;
}

/* The number of entries that are not 0. */
LANES static ptrdiff_t lanes_count(const int64_t *source, ptrdiff_t count)
{
    ptrdiff_t total = 0;
    for (ptrdiff_t k = 0; k < count; k++)
        total += source[k] != 0;
    return total;
}
