cimport cython

from sage_lascoux._kernel.arithmetic.packed cimport Packed, Term, int64_t


@cython.final
cdef class Remainder:
    cdef Packed table    # open addressing; a free slot has the key FREE
    cdef Packed heap     # of Term(key, rank), the lead term first
    cdef int bits, width
    cdef int64_t ranked
    cdef Py_ssize_t used, limit
    cdef Term* slot(self, int64_t key) noexcept
    cdef int grow(self) except -1
    cdef void push(self, int64_t key) noexcept
    cdef int64_t pop(self) noexcept
    cdef int add(self, int64_t key, int64_t coefficient, int64_t factor) except -1
    cdef Packed nonzero(self)
