cimport cython

from .packed cimport BITS, MEMORY_BITS, Buffer, int64_t, uint64_t

cdef extern from "lanes.h":
    int64_t BOUND "LANES_BOUND"
    uint64_t flags_of "LANES_FLAGS"(uint64_t)
    bint all_fit "LANES_FIT"(uint64_t)
    uint64_t lanes_add(int64_t*, const int64_t*, int64_t, Py_ssize_t)
    uint64_t lanes_mix(int64_t*, int64_t**, Py_ssize_t)
    Py_ssize_t lanes_count(const int64_t*, Py_ssize_t)


@cython.final
cdef class Box:
    cdef Buffer memory
    cdef int64_t* entries
    cdef int n, width
    cdef Py_ssize_t sides[BITS]
    cdef Py_ssize_t strides[BITS + 1]    # the last one in use is the size
    cdef Py_ssize_t place(self, int64_t key) except -1
