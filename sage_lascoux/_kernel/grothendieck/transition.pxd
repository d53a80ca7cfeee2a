cimport cython
from libc.stdint cimport int32_t

from sage_lascoux._kernel.arithmetic.packed cimport Buffer
from .numbering cimport Ceiling, Line


cdef enum:
    LIMITS_ON_THE_WAY = 4    # what is held on the way to a result may be so many times the budget


cdef struct Step:
    int32_t start    # of its edges, which end where those of the next permutation start
    short place      # the last descent r, from 0; or -1 for the identity
    short column     # the value of v there, from 0


@cython.final
cdef class Graph:
    cdef Buffer steps, edges, powers
    cdef list buckets
    cdef Ceiling ceiling
    cdef Buffer filled    # the words in use in each bucket
    cdef int n, size, words
    cdef bint has_beta
    cdef Py_ssize_t done, count, limit
    cdef Py_ssize_t held, memory    # the bytes that it holds, and those that it may
    cdef int hold(self, Py_ssize_t size) except -1
    cdef int link(self, Line* w, int r, int power) except -1
    cdef int chains(self, Line* v, int r, unsigned char* covers, int count, int power) except -1
    cdef int add_edges(self, Line* w, int r) except -1
    cdef bint explore(self, Py_ssize_t most) except -1
