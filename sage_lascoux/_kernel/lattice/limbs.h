/* Integers of several machine words, called limbs: the lowest first, in two's complement. */

#include <stdint.h>

typedef unsigned __int128 wide_t;

/* Return the limb by which a number goes on above its last one: 0, or all ones if it is negative. */
static inline uint64_t sign_limb(const uint64_t *x, ptrdiff_t size) {
    return -(x[size - 1] >> 63);
}

/* Add x to y, modulo the size of y. */
static inline void add_limbs(uint64_t *y, ptrdiff_t y_size, const uint64_t *x, ptrdiff_t x_size) {
    uint64_t sign = sign_limb(x, x_size), carry = 0;
    if (x_size == 2 && y_size == 2) { /* the compiler does better on this form */
        wide_t sum = ((wide_t)y[1] << 64 | y[0]) + ((wide_t)x[1] << 64 | x[0]);
        y[0] = (uint64_t)sum;
        y[1] = (uint64_t)(sum >> 64);
        return;
    }
    for (ptrdiff_t k = 0; k < y_size; k++) {
        wide_t sum = (wide_t)y[k] + (k < x_size ? x[k] : sign) + carry;
        y[k] = (uint64_t)sum;
        carry = (uint64_t)(sum >> 64);
    }
}

/* Add factor * x to y, modulo the size of y. */
static inline void add_multiple(uint64_t *y, ptrdiff_t y_size, const uint64_t *x, ptrdiff_t x_size,
                                uint64_t factor) {
    uint64_t sign = sign_limb(x, x_size), carry = 0;
    ptrdiff_t k = 0, shared = x_size < y_size ? x_size : y_size;
    for (; k < shared; k++) {
        wide_t sum = (wide_t)x[k] * factor + y[k] + carry;
        y[k] = (uint64_t)sum;
        carry = (uint64_t)(sum >> 64);
    }
    for (; k < y_size && (sign | carry); k++) {
        wide_t sum = (wide_t)sign * factor + y[k] + carry;
        y[k] = (uint64_t)sum;
        carry = (uint64_t)(sum >> 64);
    }
}

/* Subtract factor * x from y, modulo the size of y. */
static inline void subtract_multiple(uint64_t *y, ptrdiff_t y_size, const uint64_t *x,
                                     ptrdiff_t x_size, uint64_t factor) {
    uint64_t sign = sign_limb(x, x_size), borrow = 0;
    for (ptrdiff_t k = 0; k < y_size && (k < x_size || (sign | borrow)); k++) {
        wide_t product = (wide_t)(k < x_size ? x[k] : sign) * factor + borrow;
        borrow = (uint64_t)(product >> 64) + (y[k] < (uint64_t)product);
        y[k] -= (uint64_t)product;
    }
}

/* Return y + factor * x modulo a number below 2^63, for residues y, x and factor.
   The ratio is factor * 2^64 / modulus rounded down, which spares a division (V. Shoup). */
static inline uint64_t add_residue(uint64_t y, uint64_t x, uint64_t factor, uint64_t ratio,
                                   uint64_t modulus) {
    uint64_t product = factor * x - (uint64_t)(((wide_t)ratio * x) >> 64) * modulus;
    product -= product >= modulus ? modulus : 0;
    y += product;
    return y - (y >= modulus ? modulus : 0);
}
