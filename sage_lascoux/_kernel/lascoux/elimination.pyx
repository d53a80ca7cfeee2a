# cython: language_level=3, cdivision=True
"""
The compiled path of ``terms.eliminate``, which expands a polynomial in a triangular basis.

It finds the lead term of what remains, subtracts the basis element with that lead, and repeats.
"""

cimport cython

from sage_lascoux._kernel.arithmetic.packed cimport (
    BITS, Packed, Term, add_overflows, breathe, current_limit, field_mask, int64_t, mul_overflows,
    pause, sub_overflows, uint64_t,
)

from .. import budget

cdef enum:
    FREE = -1          # the key of a slot that holds no term
    ALL_FIELDS = -1    # a mask with every bit set

# Multiplying by 2^64 over the golden ratio spreads the keys evenly over the slots.
cdef uint64_t GOLDEN_RATIO = 0x9E3779B97F4A7C15ULL


@cython.final
cdef class Remainder:
    """
    A sum in progress: a hash table of terms, and a heap of their keys.

    The *rank* of a key is the sum of its fields within the mask ``ranked``. The heap gives the key
    of least rank first, and among those the greatest. With the mask 0 there is no heap.
    """

    def __cinit__(self, int width, int64_t ranked):
        field_mask(width)
        self.width = min(width, BITS)
        self.ranked = ranked
        self.limit = current_limit()
        self.table = Packed.__new__(Packed)
        self.heap = Packed.__new__(Packed)
        self.bits = 5
        self.grow()

    cdef Term* slot(self, int64_t key) noexcept:
        """Return the slot that holds this key, or else the free one that would."""
        cdef Py_ssize_t k = (<uint64_t>key * GOLDEN_RATIO) >> (64 - self.bits)
        while self.table.terms[k].key != key and self.table.terms[k].key != FREE:
            k = (k + 1) & (self.table.size - 1)
        return self.table.terms + k

    cdef int grow(self) except -1:
        """Double the number of slots."""
        cdef Packed old = self.table
        cdef Py_ssize_t k, size
        self.bits += 1
        size = (<Py_ssize_t>1) << self.bits
        self.heap.resize(size // 2 if self.ranked else 0)
        self.table = Packed.__new__(Packed)
        self.table.resize(size)
        self.table.size = size
        for k in range(size):
            pause(k)
            self.table.terms[k] = Term(FREE, 0)
        for k in range(old.size):
            pause(k)
            if old.terms[k].key != FREE:
                self.slot(old.terms[k].key)[0] = old.terms[k]
        return 0

    cdef void push(self, int64_t key) noexcept:
        """Put a key on the heap."""
        cdef Term entry = Term(key, 0)
        cdef Term* heap = self.heap.terms
        cdef Py_ssize_t k = self.heap.size
        key &= self.ranked
        while key:
            entry.coefficient += key & (((<int64_t>1) << self.width) - 1)
            key >>= self.width
        while k and leads(entry, heap[(k - 1) // 2]):
            heap[k] = heap[(k - 1) // 2]
            k = (k - 1) // 2
        heap[k] = entry
        self.heap.size += 1

    cdef int64_t pop(self) noexcept:
        """Take the first key off the heap."""
        cdef Term* heap = self.heap.terms
        cdef int64_t key = heap[0].key
        cdef Py_ssize_t k = 0, child = 1, size = self.heap.size - 1
        while child < size:
            child += child + 1 < size and leads(heap[child + 1], heap[child])
            if not leads(heap[child], heap[size]):
                break
            heap[k] = heap[child]
            k = child
            child = 2 * child + 1
        heap[k] = heap[size]
        self.heap.size = size
        return key

    cdef int add(self, int64_t key, int64_t coefficient, int64_t factor) except -1:
        """Add the term with this key and the coefficient ``coefficient * factor``."""
        cdef Term* slot
        cdef int64_t product
        if 2 * self.used >= self.table.size:
            self.grow()
        slot = self.slot(key)
        if slot.key == FREE:
            if self.used == self.limit:
                raise budget.exceeded()
            slot.key = key
            self.used += 1
            if self.ranked:
                self.push(key)
        if (mul_overflows(coefficient, factor, &product)
                or add_overflows(slot.coefficient, product, &slot.coefficient)):
            raise OverflowError("a coefficient does not fit a machine word")
        return 0

    cdef Packed nonzero(self):
        """Return the sum, which uses up the table."""
        cdef Packed result = self.table
        cdef Py_ssize_t k, count = 0
        for k in range(result.size):
            result.terms[count] = result.terms[k]
            count += result.terms[k].coefficient != 0
        result.size = count
        result.sort()
        return result


cdef inline bint leads(Term a, Term b) noexcept:
    """Tell whether the entry ``a`` of the heap comes before ``b``."""
    return a.coefficient < b.coefficient or (a.coefficient == b.coefficient and a.key > b.key)


def eliminate(Packed f not None, int width, element):
    """See ``terms.eliminate``."""
    cdef Remainder remainder = Remainder(width, ALL_FIELDS)
    cdef dict result = {}
    cdef int64_t key, factor
    cdef Packed expansion
    cdef Py_ssize_t k
    for k in range(f.size):
        pause(k)
        remainder.add(f.terms[k].key, f.terms[k].coefficient, 1)
    while remainder.heap.size:
        breathe()
        key = remainder.pop()
        if remainder.slot(key).coefficient:
            result[key] = remainder.slot(key).coefficient
            found = element(key)
            if type(found) is not Packed or sub_overflows(0, result[key], &factor):
                raise OverflowError("a basis element does not fit machine words")
            expansion = found
            for k in range(expansion.size):
                pause(k)
                remainder.add(expansion.terms[k].key, expansion.terms[k].coefficient, factor)
    return result
