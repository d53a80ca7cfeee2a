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
from libc.string cimport memcpy

from math import gcd

from .. import budget, progress

cdef extern from "Python.h":
    void* PyMem_Calloc(size_t, size_t)

cdef extern from *:
    """
    #include <sys/mman.h>
    /* As NumPy does: large pages spare most of the faults, and of the misses in finding pages. */
    static void ask_for_large_pages(char *data, size_t size) {
    #ifdef MADV_HUGEPAGE
        size_t skip = -(uintptr_t)data % 4096;
        if (size >= 1 << 22)
            madvise(data + skip, size - skip, MADV_HUGEPAGE);
    #endif
    }
    """
    void ask_for_large_pages(char*, size_t)

cdef enum:
    STREAMS = 8       # polynomials that are merged in one pass
    DIGIT_BITS = 8    # of a key, by which one round of a radix sort orders the terms
    DIGIT_MASK = 255

cdef enum:
    MORE, DONE, OVERFLOW

KEY_BITS = BITS
MAX_STREAMS = STREAMS

cdef int64_t KEY_BOUND = (<int64_t>1) << BITS
# Terms end with the key SENTINEL. Under any shift it stays at or above EXHAUSTED and below 2^63,
# while a true key stays below EXHAUSTED, so a merge needs no test for the end of a stream.
cdef int64_t EXHAUSTED = 2 * KEY_BOUND
cdef int64_t SENTINEL = 3 * KEY_BOUND


# A summand factor * t^shift * f of a merge, with the next term of f that is to be read.
cdef struct Stream:
    Term* term
    int64_t shift
    int64_t factor


cdef int breathe() except -1:
    """Let Ctrl-C in, and the progress bar move."""
    PyErr_CheckSignals()
    progress.step()
    return 0


cdef void use_large_pages(char* data, size_t size) noexcept:
    """Offer ``ask_for_large_pages`` to the other modules."""
    ask_for_large_pages(data, size)


cdef inline int64_t checked_shift(int64_t shift) except? -1:
    """Return a key or a shift, unless it is too large for the compiled path."""
    if not -KEY_BOUND < shift < KEY_BOUND:
        raise OverflowError("the exponents do not fit a machine word")
    return shift


cdef Py_ssize_t current_limit() except -1:
    """Return the budget as a machine word."""
    return min(budget.terms, (<int64_t>1) << MEMORY_BITS)


@cython.final
cdef class Buffer:
    """Zeroed memory that can grow."""

    def __dealloc__(self):
        PyMem_Free(self.data)

    cdef int grow(self, Py_ssize_t size) except -1:
        size = max(size, 2 * self.size)
        cdef char* data = <char*>PyMem_Calloc(size, 1)
        if data == NULL:
            raise MemoryError(f"no memory for {size} bytes")
        ask_for_large_pages(data, size)
        if self.size:
            memcpy(data, self.data, self.size)
        PyMem_Free(self.data)
        self.data = data
        self.size = size
        return 0


@cython.final
cdef class Packed:
    """An immutable polynomial: its nonzero terms in increasing order of key."""

    def __cinit__(self):
        self.resize(0)
        self.close()

    def __dealloc__(self):
        PyMem_Free(self.terms)

    cdef int resize(self, Py_ssize_t capacity) except -1:
        """Make room for so many terms, and for the sentinel after them."""
        cdef Term* terms = <Term*>PyMem_Realloc(self.terms, (capacity + 1) * sizeof(Term))
        if terms == NULL:
            raise MemoryError(f"no memory for {capacity} terms")
        ask_for_large_pages(<char*>terms, capacity * sizeof(Term))
        self.terms = terms
        return 0

    cdef void close(self) noexcept:
        """Finish terms that were written in increasing order, by adding the sentinel."""
        self.terms[self.size] = Term(SENTINEL, 0)

    cdef int sort(self) except -1:
        """Finish terms that were written in any order, with distinct keys."""
        cdef Packed spare = Packed.__new__(Packed)
        cdef int64_t seen = 0
        cdef Py_ssize_t k
        cdef int low
        self.resize(self.size)
        spare.resize(self.size)
        for k in range(self.size):
            seen |= self.terms[k].key
        for low in range(0, BITS, DIGIT_BITS):
            if (seen >> low) & DIGIT_MASK and self.size > 1:
                sort_by_digit(self.terms, spare.terms, self.size, low, (seen >> low) & DIGIT_MASK)
                self.terms, spare.terms = spare.terms, self.terms
        self.close()
        return 0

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

    def reduced(self, int64_t modulus):
        """See ``terms.reduced``."""
        cdef Packed result = Packed.__new__(Packed)
        cdef int64_t residue
        cdef Py_ssize_t k
        if modulus < 1:
            raise ValueError("a modulus must be positive")
        result.resize(self.size)
        for k in range(self.size):
            pause(k)
            residue = self.terms[k].coefficient % modulus
            if residue < 0:
                residue += modulus
            if residue > modulus // 2:
                residue -= modulus
            result.terms[result.size] = Term(self.terms[k].key, residue)
            result.size += residue != 0
        result.resize(result.size)
        result.close()
        return result

    def common_factor(self, number):
        """See ``terms.common_factor``."""
        cdef Py_ssize_t k
        for k in range(self.size):
            pause(k)
            number = gcd(number, self.terms[k].coefficient)
            if number == 1:
                break
        return number

    def divided(self, int64_t divisor):
        """See ``terms.divided``."""
        cdef Packed result = Packed.__new__(Packed)
        cdef Py_ssize_t k
        if divisor < 1:
            raise ValueError("a divisor must be positive")
        result.resize(self.size)
        for k in range(self.size):
            pause(k)
            result.terms[k] = Term(self.terms[k].key, self.terms[k].coefficient // divisor)
        result.size = self.size
        result.close()
        return result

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
            key = self.terms[k].key
            moved = 0
            for j in range(n):
                if (key & mask) >> new_width:
                    raise ValueError("an exponent does not fit its field")
                moved |= (key & mask) << j * new_width
                key >>= min(width, BITS)
            result.terms[k] = Term(moved, self.terms[k].coefficient)
        result.size = self.size
        result.close()
        return result

    def between(self, int low, int width, int64_t least, int64_t most):
        """See ``terms.between``."""
        cdef Packed result = Packed.__new__(Packed)
        cdef int64_t value, mask = field_mask(width)
        cdef Py_ssize_t k
        if low < 0:
            raise ValueError("a field cannot begin at a negative bit")
        result.resize(self.size)
        for k in range(self.size):
            value = (self.terms[k].key >> min(low, BITS)) & mask
            result.terms[result.size] = self.terms[k]
            result.size += (least <= value) & (value <= most)
        result.resize(result.size)
        result.close()
        return result

    def within(self, int width, window):
        """See ``terms.within``."""
        cdef Packed result = Packed.__new__(Packed)
        cdef int64_t bounds[BITS]
        cdef int64_t key, total, mask = field_mask(width)
        cdef Py_ssize_t k
        cdef int j, n = fields_used(self, width)
        read_window(window, bounds)
        result.resize(self.size)
        for k in range(self.size):
            pause(k)
            key = self.terms[k].key
            total = 0
            for j in range(n):
                total += key & mask
                key >>= min(width, BITS)
                if total > bounds[j]:
                    break
            else:
                result.terms[result.size] = self.terms[k]
                result.size += 1
        result.resize(result.size)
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
        """Return the polynomial with the field at the bit ``low`` and the next one exchanged."""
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
            sort_by_digit(self.terms + start, result.terms + start, stop - start, low,
                          seen & DIGIT_MASK)
            digit = DIGIT_BITS
            while seen >> digit:
                spare.resize(stop - start)
                for k in range(start, stop):
                    pause(k)
                    spare.terms[k - start] = result.terms[k]
                sort_by_digit(spare.terms, result.terms + start, stop - start,
                              low + digit, (seen >> digit) & DIGIT_MASK)
                digit += DIGIT_BITS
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
    """Return the mask of the lowest field of a key."""
    if width < 1:
        raise ValueError("a field needs at least one bit")
    return ((<int64_t>1) << min(width, BITS)) - 1


cdef int read_window(window, int64_t* bounds) except -1:
    """Write the bound on each of the first BITS prefix sums."""
    cdef int j
    for j in range(BITS):
        bounds[j] = min(window[min(j, len(window) - 1)], 2 * KEY_BOUND)
    return 0


cdef int fields_used(Packed f, int width) noexcept:
    """Return the number of fields up to the last one that is not 0 in some term."""
    cdef int64_t key = f.terms[f.size - 1].key if f.size else 0
    cdef int n = 0
    while key > 0:
        key >>= min(width, BITS)
        n += 1
    return n


cdef int sort_by_digit(Term* source, Term* target, Py_ssize_t size, int low, int mask) except -1:
    """Copy terms in order of ``(key >> low) & mask``, by a stable counting sort."""
    cdef Py_ssize_t starts[DIGIT_MASK + 2]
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
    """
    Return the sum of the streams, for whose number of terms ``guess`` is a first estimate.

    With a ``period``, the sum is also divided by 1 - t^period. The quotient q of a sum s satisfies
    q = s + t^period * q, so the output, shifted by the period, is read as one more stream. The
    index of its next term is ``echo``.
    """
    cdef Packed result = Packed.__new__(Packed)
    cdef Py_ssize_t limit = current_limit()
    cdef Py_ssize_t capacity = min(guess + 4, limit), echo = 0, rounds
    cdef int status = MORE
    result.resize(capacity)
    while status == MORE:
        PyErr_CheckSignals()
        if result.size >= PAUSE:
            breathe()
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
    """Write the next keys of a merge, at most ``rounds`` of them, and tell whether more follow."""
    # No branch depends on which streams hold a key, since that is not predictable. Instead,
    # hit is 1 for a stream that holds it and 0 otherwise, so that x & -hit is x or 0.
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
    written[0] = size
    echoed[0] = echo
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
