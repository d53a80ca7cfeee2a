cimport cython
from libc.stdint cimport int32_t, uint64_t

from sage_lascoux._kernel.arithmetic.packed cimport Buffer

cdef enum:
    LETTERS = 256    # a value of a permutation, from 0, is one byte


# Room for a permutation in one-line notation. Its first few values, padded with zeros, are a key.
cdef union Line:
    unsigned char values[LETTERS]
    uint64_t words[32]


@cython.final
cdef class Ceiling:
    cdef Line top
    cdef bint is_above(self, Line* w, int n) noexcept


@cython.final
cdef class Table:
    cdef Buffer keys, slots
    cdef int n, words, bits
    cdef uint64_t last_mask
    cdef Py_ssize_t size, limit
    cdef int grow(self) except -1
    cdef int32_t number(self, Line* w) except -1
    cdef int32_t of_code(self, code) except -1
    cdef void read(self, int32_t number, Line* w, int size) noexcept
