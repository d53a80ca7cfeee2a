# cython: language_level=3, cdivision=True
"""
Polynomials as dense arrays, with a place for every exponent vector in a box.

The first variable runs fastest, so places are in the order of keys. A box is changed in place, and
must be dropped after an exception. ``lanes.h`` says how its entries are kept from overflowing.
"""

cimport cython

from .packed cimport Packed, Term, current_limit, pause, reserve, spend

from .. import budget

cdef enum:
    TILE = 512    # terms of each factor that are multiplied while their products stay in the cache
    BATCH_PLACES = 4096    # places that an operator works on while they stay in the cache
    OUTSIDE = 1 << 30      # an exponent that no box holds


@cython.final
cdef class Box:
    """The polynomial 0, with room for exponents less than ``sides``, in fields of ``width`` bits."""

    def __cinit__(self, sides, int width):
        cdef int j
        cdef Py_ssize_t side
        if width < 1 or len(sides) * width > BITS:
            raise OverflowError("the exponents do not fit a machine word")
        self.n = len(sides)
        self.width = width
        self.strides[0] = 1
        for j, side in enumerate(sides):
            if not 0 < side <= (<int64_t>1) << width:
                raise ValueError("a side does not fit its field")
            self.sides[j] = side
            self.strides[j + 1] = side * self.strides[j]
        if self.strides[self.n] >> MEMORY_BITS:
            raise MemoryError("no memory for this box")
        self.memory = Buffer()
        self.entries = <int64_t*>reserve(self.memory, sizeof(int64_t) * self.strides[self.n])

    cdef Py_ssize_t place(self, int64_t key) except -1:
        """Return the place of the monomial with this key."""
        cdef int64_t mask = ((<int64_t>1) << self.width) - 1
        cdef Py_ssize_t place = 0
        cdef int j
        for j in range(self.n):
            if key & mask >= self.sides[j]:
                break
            place += (key & mask) * self.strides[j]
            key >>= self.width
        if key:
            raise ValueError("a term lies outside the box")
        return place

    def fill(self, Packed f not None):
        """Write the terms of ``f``."""
        cdef uint64_t flags = 0
        cdef Py_ssize_t k
        for k in range(f.size):
            pause(k)
            self.entries[self.place(f.terms[k].key)] = f.terms[k].coefficient
            flags |= flags_of(f.terms[k].coefficient)
        if not all_fit(flags):
            raise OverflowError("a coefficient is too large for a box")

    def terms(self):
        """Return the polynomial."""
        cdef Packed result = Packed.__new__(Packed)
        cdef Py_ssize_t size = self.strides[self.n], row = self.sides[0] if self.n else 1
        cdef Py_ssize_t count = lanes_count(self.entries, size), start = 0, k, effort = 0
        cdef int64_t key = 0, mask = ((<int64_t>1) << self.width) - 1
        cdef int j
        if count > current_limit():
            raise budget.exceeded()
        result.resize(count)
        count = 0
        while start < size:
            spend(&effort, row)
            for k in range(row):
                result.terms[count] = Term(key + k, self.entries[start + k])
                count += self.entries[start + k] != 0
            start += row
            for j in range(1, self.n):
                if (key >> j * self.width) & mask < self.sides[j] - 1:
                    key += (<int64_t>1) << j * self.width
                    break
                key &= ~(mask << j * self.width)
        result.size = count
        result.close()
        return result

    def exchange(self, rule, word):
        """Apply a rule of ``divided_differences.py`` at each index of ``word``."""
        cdef Box other = Box([self.sides[j] for j in range(self.n)], self.width)
        cdef int shifts[4][2]
        cdef int i, k
        plain = [(monomial.x, monomial.y) for monomial in rule.plain]
        swapped = [(monomial.x, monomial.y) for monomial in rule.swapped]
        exponents = {exponent for monomial in plain + swapped for exponent in monomial}
        if len(plain) > 2 or len(swapped) > 2 or not exponents <= {-1, 0, 1}:
            raise ValueError("not a rule that a box can apply")
        # The loop expects two monomials of each sort, so a missing one points outside the box.
        missing = [(OUTSIDE, 0), (OUTSIDE, 0)]
        monomials = (plain + missing)[:2] + (swapped + missing)[:2]
        for k in range(4):
            shifts[k][0], shifts[k][1] = monomials[k]
        for i in word:
            if not 0 < i < self.n or self.sides[i - 1] != self.sides[i]:
                raise ValueError("not a pair of equal sides")
            exchange(self, other.entries, i, shifts)
            self.memory, other.memory = other.memory, self.memory
            self.entries, other.entries = other.entries, self.entries


cdef int exchange(Box box, int64_t* result, int i, int shifts[4][2]) except -1:
    """
    Write the image of a box under the operator f -> (p f - q s(f)) / (1 - y/x) at the index ``i``.

    Let r(a, b) be the coefficient of x^a y^b in the result. It is the sum of five numbers:
    r(a + 1, b - 1), two coefficients of f from p f, and two with a minus sign from q s(f). A *slab*
    is the part of the box in which the variables after y have fixed exponents. The places of the
    five numbers are the same in each slab, so they are found once for a batch of slabs.
    """
    cdef Py_ssize_t side = box.sides[i], inner = box.strides[i - 1], slab = box.strides[i + 1]
    cdef Py_ssize_t slabs = box.strides[box.n] // slab, a, b, x, y, s, first = 0, effort = 0
    cdef Py_ssize_t offsets[5]
    cdef int64_t* rows[5]
    cdef Buffer blank = Buffer()
    cdef int64_t* zeros = <int64_t*>reserve(blank, sizeof(int64_t) * inner)
    cdef int64_t* target
    cdef uint64_t flags = 0, total
    cdef Py_ssize_t batch = max(1, BATCH_PLACES // slab)
    cdef int k
    while first < slabs:
        for b in range(side):
            for a in range(side):
                offsets[0] = inner * (a + 1 + side * (b - 1)) if b and a + 1 < side else -1
                for k in range(4):
                    x = a - shifts[k][0]
                    y = b - shifts[k][1]
                    if k >= 2:
                        x, y = y, x
                    offsets[k + 1] = inner * (x + side * y) if 0 <= x < side and 0 <= y < side else -1
                for s in range(first, min(first + batch, slabs)):
                    for k in range(5):
                        rows[k] = zeros if offsets[k] < 0 else (
                            (box.entries if k else result) + s * slab + offsets[k])
                    target = result + s * slab + inner * (a + side * b)
                    if inner > 1:
                        flags |= lanes_mix(target, rows, inner)
                    else:
                        total = <uint64_t>rows[0][0] + rows[1][0] + rows[2][0] - rows[3][0] - rows[4][0]
                        flags |= flags_of(total)
                        target[0] = <int64_t>total
                spend(&effort, inner * batch)
        first += batch
    if not all_fit(flags):
        raise OverflowError("a coefficient is too large for a box")
    return 0


cdef Packed placed(Box box, Packed f):
    """Return the terms of ``f`` with places for keys."""
    cdef Packed result = Packed.__new__(Packed)
    cdef Py_ssize_t k
    result.resize(f.size)
    for k in range(f.size):
        pause(k)
        result.terms[k] = Term(box.place(f.terms[k].key), f.terms[k].coefficient)
    result.size = f.size
    return result


cdef double length_squared(Packed f) noexcept:
    """Return the sum of the squares of the coefficients, approximately."""
    cdef double total = 0
    cdef Py_ssize_t k
    for k in range(f.size):
        total += <double>f.terms[k].coefficient * <double>f.terms[k].coefficient
    return total


def multiply(Packed f not None, Packed g not None, sides, int width):
    """Return the product, whose exponents must be less than ``sides``."""
    cdef Box box = Box(sides, width)
    cdef Packed left = placed(box, f), right = placed(box, g)
    cdef Py_ssize_t a = 0, b, j, k, stop, effort = 0
    cdef Term* terms = right.terms
    cdef int64_t* target
    cdef int64_t factor
    if not (f.size and g.size):
        return box.terms()
    if left.terms[f.size - 1].key + terms[g.size - 1].key >= box.strides[box.n]:
        raise ValueError("a term lies outside the box")
    # By Cauchy and Schwarz this bounds every partial sum, with ample room for the rounding.
    if length_squared(f) * length_squared(g) >= <double>BOUND * <double>BOUND:
        raise OverflowError("a coefficient may be too large for a box")
    while a < f.size:
        b = 0
        while b < g.size:
            stop = min(b + TILE, g.size)
            for j in range(a, min(a + TILE, f.size)):
                target = box.entries + left.terms[j].key
                factor = left.terms[j].coefficient
                for k in range(b, stop):
                    target[terms[k].key] += factor * terms[k].coefficient
            spend(&effort, TILE * TILE)
            b = stop
        a += TILE
    return box.terms()
