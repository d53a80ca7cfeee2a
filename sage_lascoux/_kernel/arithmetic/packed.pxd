cimport cython
from libc.stdint cimport int64_t, uint64_t

cdef extern from *:
    bint add_overflows "__builtin_add_overflow"(int64_t, int64_t, int64_t*)
    bint sub_overflows "__builtin_sub_overflow"(int64_t, int64_t, int64_t*)
    bint mul_overflows "__builtin_mul_overflow"(int64_t, int64_t, int64_t*)

cdef enum:
    BITS = 61           # of a key, and of a shift
    PAUSE = 0xFFFF      # a loop looks for Ctrl-C when its counter has all of these bits
    MEMORY_BITS = 48    # no memory holds 2 to this power of anything


cdef struct Term:
    int64_t key
    int64_t coefficient


@cython.final
cdef class Buffer:
    cdef char* data
    cdef Py_ssize_t size
    cdef int grow(self, Py_ssize_t size) except -1


@cython.final
cdef class Packed:
    cdef Term* terms
    cdef Py_ssize_t size
    cdef int resize(self, Py_ssize_t capacity) except -1
    cdef void close(self) noexcept
    cdef int sort(self) except -1
    cdef Packed swapped(self, int low, int width)


cdef int breathe() except -1
cdef void use_large_pages(char* data, size_t size) noexcept
cdef Py_ssize_t current_limit() except -1
cdef int64_t field_mask(int width) except -1
cdef int read_window(window, int64_t* bounds) except -1


cdef inline int pause(Py_ssize_t counter) except -1:
    """Look for Ctrl-C now and then, in a loop that counts its rounds with ``counter``."""
    if counter & PAUSE == PAUSE:
        breathe()
    return 0


cdef inline int spend(Py_ssize_t* effort, Py_ssize_t amount) except -1:
    """Add to a count of small steps, and look for Ctrl-C after about a million of them."""
    effort[0] += amount
    if effort[0] > 16 * PAUSE:
        effort[0] = 0
        breathe()
    return 0


cdef inline char* reserve(Buffer buffer, Py_ssize_t size) except NULL:
    """Return the memory of a buffer, which may move in order to hold ``size`` bytes."""
    if size >= buffer.size:
        buffer.grow(size + 64)
    return buffer.data
