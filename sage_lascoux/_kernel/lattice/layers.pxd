cimport cython
from libc.stdint cimport int32_t, uint64_t

cdef enum:
    STEPS_PER_BREATH = 16    # small steps between two looks for Ctrl-C


# One move from a frontier of one layer to a frontier of the next, by their numbers.
cdef struct Edge:
    int32_t source
    int32_t target
    int32_t choice


@cython.final
cdef class Meter:
    cdef readonly Py_ssize_t used
    cdef Py_ssize_t limit


@cython.final
cdef class Block:
    cdef char* data
    cdef Py_ssize_t size
    cdef Meter meter
    cdef char* resize(self, Py_ssize_t size) except NULL
    cdef char* hold(self, Py_ssize_t size) except NULL


@cython.final
cdef class Layers:
    cdef object menus, lines
    cdef Meter meter
    cdef dict tables
    cdef Py_ssize_t table_bytes, width, length, fields_in_word
    cdef int bits, hand_bits
    cdef Block keys, found, places, edge_block
    cdef readonly Py_ssize_t words, step, size, edge_count, most_moves
    cdef Edge* edges
    cdef object table_of(self, menu)
    cdef bint is_filled, is_repeat
    cdef int sign, ones
    cdef Py_ssize_t repeats
    cdef object queue(self, Py_ssize_t node)
    cpdef advance(self)
    cdef int idle_choice(self) except -2
    cdef Py_ssize_t run_ahead(self) except -1
    cdef bint may_be_filled(self) except -1
    cdef int fill(self, bint has_edges) except -1
    cdef int find_edges(self) except -1
