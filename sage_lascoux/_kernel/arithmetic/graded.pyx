# cython: language_level=3, cdivision=True
"""Packed terms read out one at a time, in order of degree."""

cimport cython
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM

from .packed cimport BITS, Buffer, Packed, Term, field_mask, int64_t, pause, reserve, spend

cdef enum:
    REMEMBERED = 4096    # converted coefficients of one degree that are kept for reuse


cdef struct Field:
    int64_t mask    # 0 for a field of no bits, or past the end of every key
    int low


cdef Packed order_by_degree(Packed f, Field* fields, Py_ssize_t n):
    """Return a term for each of ``f``, whose key is its degree and whose coefficient its index."""
    cdef Packed order = Packed.__new__(Packed)
    cdef Py_ssize_t k, j
    cdef int64_t degree
    while n and not fields[n - 1].mask:
        n -= 1
    order.resize(f.size)
    for k in range(f.size):
        pause(k)
        degree = 0
        for j in range(n):
            degree += (f.terms[k].key >> fields[j].low) & fields[j].mask
        order.terms[k] = Term(degree, k)
    order.size = f.size
    order.sort()
    return order


@cython.final
cdef class Items:
    """See ``terms.items``."""

    cdef Packed f, order
    cdef Buffer columns
    cdef Py_ssize_t count, excess_column, done, effort
    cdef int64_t degree
    cdef object least, excess, scalar
    cdef dict scalars

    def __cinit__(self, Packed f not None, widths, list sources not None, least, scalar):
        cdef Py_ssize_t j, n = len(widths)
        cdef Buffer memory = Buffer()
        cdef Field* fields = <Field*>reserve(memory, sizeof(Field) * n)
        cdef int low = 0
        for j in range(n):
            if low < BITS and widths[j]:
                fields[j] = Field(field_mask(min(widths[j], BITS)), low)
                low += min(widths[j], BITS)
        self.f = f
        self.order = order_by_degree(f, fields, n)
        self.columns = Buffer()
        self.count = len(sources)
        self.excess_column = -1
        self.degree = -1
        self.least = least
        self.scalar = scalar
        cdef Field* columns = <Field*>reserve(self.columns, sizeof(Field) * self.count)
        for j, source in enumerate(sources):
            if source is None:
                continue
            if not -1 <= source < n:
                raise ValueError(f"there is no field {source}")
            if source < 0:
                self.excess_column = j
            else:
                columns[j] = fields[<Py_ssize_t>source]

    def __iter__(self):
        return self

    def __next__(self):
        cdef Field* columns = <Field*>self.columns.data
        cdef Term entry, term
        cdef Py_ssize_t j
        cdef tuple exponents
        cdef object coefficient, exponent
        # An interrupt must free these as it leaves. If its traceback held them, Sage would later
        # collect all garbage once for each Integer among them.
        cdef dict scalars = self.scalars or {}
        self.scalars = None
        while self.done < self.order.size:
            spend(&self.effort, self.count + 32)
            entry = self.order.terms[self.done]
            term = self.f.terms[entry.coefficient]
            self.done += 1
            if entry.key != self.degree or len(scalars) == REMEMBERED:
                self.degree = entry.key
                self.excess = entry.key - self.least
                scalars = {}
            coefficient = term.coefficient
            value = scalars.get(coefficient, NotImplemented)
            if value is NotImplemented:
                value = scalars[coefficient] = self.scalar(coefficient, self.excess)
            if value is not None:
                exponents = PyTuple_New(self.count)
                for j in range(self.count):
                    if j == self.excess_column:
                        exponent = self.excess
                    else:
                        exponent = (term.key >> columns[j].low) & columns[j].mask
                    Py_INCREF(exponent)
                    PyTuple_SET_ITEM(exponents, j, exponent)
                self.scalars = scalars
                return exponents, value
        raise StopIteration
