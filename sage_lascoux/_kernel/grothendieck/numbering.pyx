# cython: language_level=3, cdivision=True
"""
A numbering of the permutations that a computation meets.

They have no descent after the place n, so their first n values determine them.
"""

cimport cython
from libc.string cimport memcpy, memset

from sage_lascoux._kernel.arithmetic.packed cimport current_limit, pause, reserve

from .. import budget

cdef enum:
    MOST_NUMBERS = 1 << 30

# The mask of the lower half of a word, and two odd multipliers that mix the bits of a hash.
cdef uint64_t LOW = 0xFFFFFFFFULL
cdef uint64_t MIXER = 0xBF58476D1CE4E5B9ULL
cdef uint64_t GOLDEN_RATIO = 0x9E3779B97F4A7C15ULL


@cython.final
cdef class Ceiling:
    """A permutation, in one-line notation from 1, with which others are compared in Bruhat order."""

    def __cinit__(self, w):
        cdef int k
        if len(w) >= LETTERS:
            raise OverflowError("the permutations do not fit bytes")
        for k in range(LETTERS):
            self.top.values[k] = w[k] - 1 if k < len(w) else k

    cdef bint is_above(self, Line* w, int n) noexcept:
        """
        Tell whether ``w``, which has no descent after the place n, is at most the ceiling.

        It is, unless for some k and v it has more values of at least v among its first k.
        """
        cdef unsigned char spare[LETTERS]    # for each v, how many more the ceiling has so far
        cdef int k, v
        memset(spare, 0, LETTERS)
        for k in range(n):
            for v in range(w.values[k] + 1, self.top.values[k] + 1):
                spare[v] += 1
            for v in range(self.top.values[k] + 1, w.values[k] + 1):
                if not spare[v]:
                    return False
                spare[v] -= 1
        return True


@cython.final
cdef class Table:
    """
    A hash table that numbers permutations in the order in which they arrive.

    ``keys`` has their first n values, eight to a word. A slot in use has the upper half of the hash
    of a permutation, and in its lower half the number of that permutation plus 1.
    """

    def __cinit__(self, int n):
        cdef Line mask
        if not 0 < n < LETTERS:
            raise OverflowError("the permutations do not fit bytes")
        self.n = n
        self.words = (n + 7) // 8
        self.bits = 6
        memset(mask.values, 0, 8)
        memset(mask.values, 255, n - 8 * (self.words - 1))
        self.last_mask = mask.words[0]
        self.keys = Buffer()
        self.slots = Buffer()
        self.limit = min(current_limit(), MOST_NUMBERS)
        reserve(self.slots, 8 << self.bits)

    cdef int grow(self) except -1:
        """Double the number of slots."""
        cdef Buffer larger = Buffer()
        cdef uint64_t* slots = <uint64_t*>reserve(larger, (<Py_ssize_t>16) << self.bits)
        cdef uint64_t* old = <uint64_t*>self.slots.data
        cdef Py_ssize_t k, place, mask = ((<Py_ssize_t>2) << self.bits) - 1
        for k in range((<Py_ssize_t>1) << self.bits):
            pause(k)
            if old[k]:
                place = old[k] >> (63 - self.bits)
                while slots[place]:
                    place = (place + 1) & mask
                slots[place] = old[k]
        self.slots = larger
        self.bits += 1
        return 0

    cdef int32_t number(self, Line* w) except -1:
        """Return the number of a permutation, which is ``size`` - 1 if it is new."""
        cdef int j, last = self.words - 1
        cdef uint64_t end = w.words[last] & self.last_mask, mixed = end
        cdef uint64_t* slots = <uint64_t*>self.slots.data
        cdef uint64_t* key
        cdef Py_ssize_t place, mask = ((<Py_ssize_t>1) << self.bits) - 1
        for j in range(last):
            mixed = (mixed ^ (mixed >> 29)) * MIXER + w.words[j]
        mixed = ((mixed ^ (mixed >> 29)) * GOLDEN_RATIO) & ~LOW
        place = mixed >> (64 - self.bits)
        while slots[place]:
            if slots[place] & ~LOW == mixed:
                key = <uint64_t*>self.keys.data + ((slots[place] & LOW) - 1) * self.words
                j = 0
                while j < last and key[j] == w.words[j]:
                    j += 1
                if j == last and key[last] == end:
                    return (slots[place] & LOW) - 1
            place = (place + 1) & mask
        if self.size == self.limit:
            raise budget.exceeded("the set of permutations on the way")
        key = <uint64_t*>reserve(self.keys, 8 * self.words * (self.size + 1)) + self.size * self.words
        for j in range(last):
            key[j] = w.words[j]
        key[last] = end
        self.size += 1
        slots[place] = mixed | self.size
        if 2 * self.size > mask:
            self.grow()
        return self.size - 1

    cdef int32_t of_code(self, code) except -1:
        """Return the number of the permutation with this Lehmer code."""
        cdef Line w
        cdef int k, j, entry
        if len(code) > self.n or min(code, default=0) < 0:
            raise ValueError("not a code that fits the table")
        memset(&w, 0, sizeof(Line))
        if max(code, default=0) >= LETTERS - self.n:
            raise OverflowError("the permutations do not fit bytes")
        for k in range(self.n - 1, -1, -1):
            w.values[k] = entry = code[k] if k < len(code) else 0
            for j in range(k + 1, self.n):
                w.values[j] += w.values[j] >= entry
        return self.number(&w)

    cdef void read(self, int32_t number, Line* w, int size) noexcept:
        """Write the first n values of a permutation; or all, if it has this greater ``size``."""
        cdef unsigned char used[LETTERS]
        cdef int k, value
        memcpy(w.words, self.keys.data + 8 * <Py_ssize_t>number * self.words, 8 * self.words)
        if size > self.n:
            memset(used, 0, size)
            for k in range(self.n):
                used[w.values[k]] = 1
            k = self.n
            value = 0
            while k < size:
                w.values[k] = value
                k += not used[value]
                value += 1
