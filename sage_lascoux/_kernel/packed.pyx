# cython: language_level=3, cdivision=True
"""
Polynomials whose keys and coefficients fit machine words.

A key is an exponent vector packed into one integer, the first variable lowest. Packing is a
ring homomorphism to polynomials in one variable t, so multiplying by a monomial adds a constant
to each key. Whatever does not fit raises ``OverflowError``, on which ``terms.py`` repeats the
step in ``exact.py``. Every buffer belongs to an object, so an exception leaks nothing.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.stdint cimport int64_t, uint64_t

from . import budget, progress

cdef extern from *:
    bint add_overflows "__builtin_add_overflow"(int64_t, int64_t, int64_t*)
    bint sub_overflows "__builtin_sub_overflow"(int64_t, int64_t, int64_t*)
    bint mul_overflows "__builtin_mul_overflow"(int64_t, int64_t, int64_t*)

cdef enum:
    BITS = 61         # of a key, and of a shift
    STREAMS = 8       # merged in one pass
    PAUSE = 0xFFFF    # a loop looks for Ctrl-C when its counter has none of these bits

cdef enum:
    MORE, DONE, OVERFLOW

KEY_BITS = BITS
MAX_STREAMS = STREAMS

cdef int64_t KEY_BOUND = (<int64_t>1) << BITS
# Terms end with the key SENTINEL. Under any shift it stays at or above EXHAUSTED and below 2^63,
# while a true key stays below EXHAUSTED, so a merge needs no test for the end of a stream.
cdef int64_t EXHAUSTED = 2 * KEY_BOUND
cdef int64_t SENTINEL = 3 * KEY_BOUND


cdef struct Term:
    int64_t key
    int64_t coefficient


cdef struct Stream:
    Term* term
    int64_t shift
    int64_t factor


cdef inline int pause(Py_ssize_t counter) except -1:
    if counter & PAUSE == PAUSE:
        PyErr_CheckSignals()
        progress.step()
    return 0


cdef inline int64_t checked_shift(int64_t shift) except? -1:
    if not -KEY_BOUND < shift < KEY_BOUND:
        raise OverflowError("the exponents do not fit a machine word")
    return shift


cdef inline Py_ssize_t current_limit() except -1:
    return min(budget.terms, 1 << 48)


@cython.final
cdef class Packed:
    """An immutable polynomial: its nonzero terms in increasing order of key."""

    cdef Term* terms
    cdef Py_ssize_t size

    def __cinit__(self):
        self.resize(0)
        self.close()

    def __dealloc__(self):
        PyMem_Free(self.terms)

    cdef int resize(self, Py_ssize_t capacity) except -1:
        cdef Term* terms = <Term*>PyMem_Realloc(self.terms, (capacity + 1) * sizeof(Term))
        if terms == NULL:
            raise MemoryError(f"no memory for {capacity} terms")
        self.terms = terms
        return 0

    cdef void close(self):
        self.terms[self.size] = Term(SENTINEL, 0)

    def __len__(self):
        return self.size

    @staticmethod
    def from_dict(dict terms not None):
        """Pack a dict from keys to nonzero integers."""
        cdef Packed result = Packed.__new__(Packed)
        result.resize(len(terms))
        for key in sorted(terms):
            pause(result.size)
            if key < 0:
                raise ValueError("a key must not be negative")
            result.terms[result.size] = Term(checked_shift(key), terms[key])
            result.size += 1
        result.close()
        return result

    def to_dict(self):
        """Return the dict from keys to coefficients."""
        cdef Py_ssize_t k
        cdef dict result = {}
        for k in range(self.size):
            pause(k)
            result[self.terms[k].key] = self.terms[k].coefficient
        return result

    def unpack(self, Py_ssize_t start, widths, int64_t[:, ::1] exponents not None,
               int64_t[::1] coefficients not None):
        """Fill the arrays with the terms from ``start`` on; variable j has ``widths[j]`` bits."""
        cdef Py_ssize_t k, j, n = len(widths), count = coefficients.shape[0]
        cdef int64_t key
        cdef bytes owner = bytes([min(width, BITS) for width in widths])
        cdef const unsigned char* bits = owner
        if not (0 <= start <= self.size - count
                and exponents.shape[0] == count and exponents.shape[1] == n):
            raise ValueError("the arrays do not match the terms")
        for k in range(count):
            pause(k)
            key = self.terms[start + k].key
            coefficients[k] = self.terms[start + k].coefficient
            for j in range(n):
                exponents[k, j] = key & (((<int64_t>1) << bits[j]) - 1)
                key >>= bits[j]

    def coefficient(self, int64_t key):
        """Return the coefficient of a key."""
        cdef Py_ssize_t low = 0, high = self.size, middle
        while low < high:
            middle = (low + high) // 2
            if self.terms[middle].key < key:
                low = middle + 1
            else:
                high = middle
        return self.terms[low].coefficient if self.terms[low].key == key else 0

    def is_positive(self):
        """Tell whether no coefficient is negative."""
        cdef Py_ssize_t k
        cdef int64_t signs = 0
        for k in range(self.size):
            signs |= self.terms[k].coefficient
        return signs >= 0

    def degrees(self, int width):
        """See ``terms.degrees``."""
        cdef int64_t greatest[BITS]
        cdef int64_t key, mask = field_mask(width)
        cdef Py_ssize_t k
        cdef int j, n = fields_used(self, width)
        for j in range(n):
            greatest[j] = 0
        for k in range(self.size):
            pause(k)
            key = self.terms[k].key
            for j in range(n):
                greatest[j] = max(greatest[j], key & mask)
                key >>= min(width, BITS)
        return [greatest[j] for j in range(n)]

    def repack(self, int width, int new_width):
        """See ``terms.repack``."""
        cdef Packed result = Packed.__new__(Packed)
        cdef int64_t key, moved, mask = field_mask(width)
        cdef Py_ssize_t k
        cdef int j, n = fields_used(self, width)
        if new_width < 1 or max(n, 1) * <int64_t>new_width > BITS:
            raise OverflowError("the exponents do not fit a machine word")
        result.resize(self.size)
        for k in range(self.size):
            pause(k)
            key, moved = self.terms[k].key, 0
            for j in range(n):
                if (key & mask) >> new_width:
                    raise ValueError("an exponent does not fit its field")
                moved |= (key & mask) << j * new_width
                key >>= min(width, BITS)
            result.terms[k] = Term(moved, self.terms[k].coefficient)
        result.size = self.size
        result.close()
        return result

    def support(self):
        """Return the sum of the monomials."""
        cdef Packed result = Packed.__new__(Packed)
        cdef Py_ssize_t k
        result.resize(self.size)
        for k in range(self.size):
            result.terms[k] = Term(self.terms[k].key, 1)
        result.size = self.size
        result.close()
        return result

    cdef Packed swapped(self, int low, int width):
        # Terms that agree above the two fields are contiguous. A stable sort of such a group by
        # the lower field puts it in the order that it has once the fields are exchanged.
        cdef Packed result = Packed.__new__(Packed)
        cdef Packed spare = Packed.__new__(Packed)
        cdef int64_t mask = ((<int64_t>1) << width) - 1
        cdef int64_t step = mask << low
        cdef int64_t group, seen, key
        cdef Py_ssize_t start = 0, stop, k
        cdef int digit, above = low + 2 * width
        result.resize(self.size)
        while start < self.size:
            group = self.terms[start].key >> above
            seen = 0
            stop = start
            while self.terms[stop].key >> above == group:
                pause(stop)
                seen |= self.terms[stop].key
                stop += 1
            seen = (seen >> low) & mask
            sort_by_digit(self.terms + start, result.terms + start, stop - start, low, seen & 255)
            digit = 8
            while seen >> digit:
                spare.resize(stop - start)
                for k in range(start, stop):
                    pause(k)
                    spare.terms[k - start] = result.terms[k]
                sort_by_digit(spare.terms, result.terms + start, stop - start,
                              low + digit, (seen >> digit) & 255)
                digit += 8
            for k in range(start, stop):
                pause(k)
                key = result.terms[k].key
                result.terms[k].key += step * (((key >> low) & mask)
                                               - ((key >> (low + width)) & mask))
            start = stop
        result.size = self.size
        result.close()
        return result

    def exchange(self, int low, int width, tuple plain not None, tuple swapped not None):
        """See ``terms.exchange``."""
        cdef Stream streams[STREAMS]
        cdef int count = 0
        if low + 2 * <int64_t>width > BITS:
            raise OverflowError("the exponents do not fit a machine word")
        if low < 0 or width < 1 or len(plain) + len(swapped) > STREAMS:
            raise ValueError("not a pair of fields with at most 8 shifts")
        cdef Packed other = self.swapped(low, width)
        for shift in plain:
            streams[count] = Stream(self.terms, checked_shift(shift), 1)
            count += 1
        for shift in swapped:
            streams[count] = Stream(other.terms, checked_shift(shift), -1)
            count += 1
        return merge(streams, count, (((<int64_t>1) << width) - 1) << low, 3 * self.size)


cdef int64_t field_mask(int width) except -1:
    if width < 1:
        raise ValueError("a field needs at least one bit")
    return ((<int64_t>1) << min(width, BITS)) - 1


cdef int fields_used(Packed f, int width) noexcept:
    cdef int64_t key = f.terms[f.size - 1].key if f.size else 0
    cdef int n = 0
    while key > 0:
        key >>= min(width, BITS)
        n += 1
    return n


cdef int sort_by_digit(Term* source, Term* target, Py_ssize_t size, int low, int mask) except -1:
    # A stable counting sort by (key >> low) & mask, where mask < 256.
    cdef Py_ssize_t starts[257]
    cdef Py_ssize_t k
    cdef int digit
    for digit in range(mask + 2):
        starts[digit] = 0
    for k in range(size):
        pause(k)
        starts[((source[k].key >> low) & mask) + 1] += 1
    for digit in range(mask):
        starts[digit + 1] += starts[digit]
    for k in range(size):
        pause(k)
        digit = (source[k].key >> low) & mask
        target[starts[digit]] = source[k]
        starts[digit] += 1
    return 0


cdef Packed merge(Stream* streams, int count, int64_t period, Py_ssize_t guess):
    # Sum the streams. With a period, also divide by 1 - t^period: the output, shifted by the
    # period, is then one more stream, which makes a running sum along each line.
    cdef Packed result = Packed.__new__(Packed)
    cdef Py_ssize_t limit = current_limit()
    cdef Py_ssize_t capacity = min(guess + 4, limit), echo = 0, rounds
    cdef int status = MORE
    result.resize(capacity)
    while status == MORE:
        pause(PAUSE if result.size >= PAUSE else 0)
        PyErr_CheckSignals()
        if result.size > limit:
            raise budget.exceeded()
        if result.size > capacity:
            capacity = min(2 * result.size, limit)
            result.resize(capacity)
        # A round writes at most one term, and the buffer has one more place than its capacity.
        rounds = min(capacity + 1 - result.size, <Py_ssize_t>PAUSE)
        # With a constant count, the compiler keeps the streams in registers.
        if count == 4:
            status = advance(streams, 4, period, result.terms, &result.size, &echo, rounds)
        elif count == 2:
            status = advance(streams, 2, period, result.terms, &result.size, &echo, rounds)
        else:
            status = advance(streams, count, period, result.terms, &result.size, &echo, rounds)
    if status == OVERFLOW:
        raise OverflowError("a term does not fit machine words")
    result.resize(result.size)
    result.close()
    return result


cdef inline int advance(Stream* streams, int count, int64_t period, Term* output,
                        Py_ssize_t* written, Py_ssize_t* echoed, Py_ssize_t rounds):
    # No branch depends on which streams hold a key, since that is not predictable.
    cdef Stream local[STREAMS]
    cdef int64_t heads[STREAMS]
    cdef int64_t key, head, total, product, hit
    cdef Py_ssize_t size = written[0], echo = echoed[0]
    cdef int k, status = MORE
    cdef bint overflow = False
    for k in range(count):
        local[k] = streams[k]
    while rounds:
        rounds -= 1
        output[size] = Term(SENTINEL, 0)
        head = output[echo].key + period if period else EXHAUSTED
        key = head
        for k in range(count):
            heads[k] = local[k].term.key + local[k].shift
            key = min(key, heads[k])
        if key >= EXHAUSTED:
            status = DONE
            break
        hit = head == key
        total = output[echo].coefficient & -hit
        echo += hit
        for k in range(count):
            hit = heads[k] == key
            overflow |= mul_overflows(local[k].term.coefficient & -hit, local[k].factor, &product)
            overflow |= add_overflows(total, product, &total)
            local[k].term += hit
        if overflow | ((total != 0) & (<uint64_t>key >= <uint64_t>KEY_BOUND)):
            return OVERFLOW
        output[size] = Term(key, total)
        size += total != 0
    for k in range(count):
        streams[k] = local[k]
    written[0], echoed[0] = size, echo
    return status


def combine(list summands not None):
    """Return the sum of ``factor * t^shift * f`` over at most 8 triples ``(f, shift, factor)``."""
    cdef Stream streams[STREAMS]
    cdef int count = 0
    cdef Py_ssize_t guess = 0
    cdef Packed f
    if len(summands) > STREAMS:
        raise ValueError("more than 8 summands")
    for f, shift, factor in summands:
        if f is None:
            raise TypeError("a summand must be Packed, not None")
        streams[count] = Stream(f.terms, checked_shift(shift), factor)
        guess = max(guess, 2 * f.size)
        count += 1
    return merge(streams, count, 0, guess)


@cython.final
cdef class Remainder:
    """What elimination has yet to remove: a hash table of terms, and a heap of their keys."""

    cdef Packed table    # open addressing; a free slot has the key -1
    cdef Packed heap     # of Term(key, degree), the lead term first
    cdef int bits, width
    cdef Py_ssize_t used, limit

    def __cinit__(self, int width):
        self.width = min(width, BITS)
        self.limit = current_limit()
        self.table = Packed.__new__(Packed)
        self.heap = Packed.__new__(Packed)
        self.bits = 5
        self.grow()

    cdef inline Term* slot(self, int64_t key):
        cdef Py_ssize_t k = (<uint64_t>key * 0x9E3779B97F4A7C15ULL) >> (64 - self.bits)
        while self.table.terms[k].key != key and self.table.terms[k].key != -1:
            k = (k + 1) & (self.table.size - 1)
        return self.table.terms + k

    cdef int grow(self) except -1:
        cdef Packed old = self.table
        cdef Py_ssize_t k, size
        self.bits += 1
        size = (<Py_ssize_t>1) << self.bits
        self.heap.resize(size // 2)
        self.table = Packed.__new__(Packed)
        self.table.resize(size)
        self.table.size = size
        for k in range(size):
            pause(k)
            self.table.terms[k] = Term(-1, 0)
        for k in range(old.size):
            pause(k)
            if old.terms[k].key != -1:
                self.slot(old.terms[k].key)[0] = old.terms[k]
        return 0

    cdef void push(self, int64_t key):
        cdef Term entry = Term(key, 0)
        cdef Term* heap = self.heap.terms
        cdef Py_ssize_t k = self.heap.size
        while key:
            entry.coefficient += key & (((<int64_t>1) << self.width) - 1)
            key >>= self.width
        while k and leads(entry, heap[(k - 1) // 2]):
            heap[k] = heap[(k - 1) // 2]
            k = (k - 1) // 2
        heap[k] = entry
        self.heap.size += 1

    cdef int64_t pop(self):
        cdef Term* heap = self.heap.terms
        cdef int64_t key = heap[0].key
        cdef Py_ssize_t k = 0, child = 1, size = self.heap.size - 1
        while child < size:
            child += child + 1 < size and leads(heap[child + 1], heap[child])
            if not leads(heap[child], heap[size]):
                break
            heap[k] = heap[child]
            k, child = child, 2 * child + 1
        heap[k] = heap[size]
        self.heap.size = size
        return key

    cdef int subtract(self, Packed f, int64_t factor) except -1:
        cdef Py_ssize_t k
        cdef Term* slot
        cdef int64_t product
        for k in range(f.size):
            pause(k)
            if 2 * self.used >= self.table.size:
                self.grow()
            slot = self.slot(f.terms[k].key)
            if slot.key == -1:
                if self.used == self.limit:
                    raise budget.exceeded()
                slot.key = f.terms[k].key
                self.used += 1
                self.push(slot.key)
            if (mul_overflows(f.terms[k].coefficient, factor, &product)
                    or sub_overflows(slot.coefficient, product, &slot.coefficient)):
                raise OverflowError("a coefficient does not fit a machine word")
        return 0


cdef inline bint leads(Term a, Term b):
    return a.coefficient < b.coefficient or (a.coefficient == b.coefficient and a.key > b.key)


def eliminate(Packed f not None, int width, element):
    """See ``terms.eliminate``."""
    if width < 1:
        raise ValueError("a field needs at least one bit")
    cdef Remainder remainder = Remainder(width)
    cdef dict result = {}
    cdef int64_t key, coefficient
    remainder.subtract(f, -1)
    while remainder.heap.size:
        PyErr_CheckSignals()
        progress.step()
        key = remainder.pop()
        coefficient = remainder.slot(key).coefficient
        if coefficient:
            expansion = element(key)
            if type(expansion) is not Packed:
                raise OverflowError("a basis element does not fit machine words")
            remainder.subtract(<Packed>expansion, coefficient)
            result[key] = coefficient
    return result
