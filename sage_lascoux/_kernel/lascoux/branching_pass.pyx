# cython: language_level=3, cdivision=True
"""
One pass of ``branching_rule.py``, in machine words: on a dense box, or on sparse terms.

That file defines passes and branches. The first part of an index belongs to the variable of the
pass, and the others are its *later parts*.
"""

cimport cython

from sage_lascoux._kernel.arithmetic.box cimport (
    BOUND, Box, all_fit, flags_of, lanes_add, lanes_count,
)
from sage_lascoux._kernel.arithmetic.packed cimport (
    BITS, Buffer, Packed, current_limit, field_mask, int64_t, pause, read_window, reserve, spend,
    uint64_t,
)
from .elimination cimport Remainder

from math import comb

from .. import budget

cdef int64_t BINOMIALS[BITS + 1][BITS + 1]
for top in range(BITS + 1):
    for below in range(top + 1):
        BINOMIALS[top][below] = comb(top, below)


cdef struct Branch:
    int64_t rest       # the later parts, packed
    int64_t bound      # the greatest column still to come
    int64_t offset     # from the source to the term without beta
    int free           # the power of 1 + beta z


@cython.final
cdef class Row:
    """
    The branches of one index after another, for indices with ``count`` later parts.

    Raising the part j by 1 adds ``steps[j]`` to a key, or to a place in a box.
    """

    cdef int width, count
    cdef bint atom, has_beta, has_window
    cdef int64_t mask
    cdef int64_t steps[BITS + 1]
    cdef int64_t* window    # the bounds on the prefix sums, from that which ends at the first part
    cdef Buffer stack, memory
    cdef Branch* branches
    cdef Py_ssize_t size, limit, effort

    def __cinit__(self, int width, int count, bint atom, bint has_beta):
        self.width = width
        self.count = count
        self.atom = atom
        self.has_beta = has_beta
        self.mask = field_mask(width)
        self.limit = current_limit()
        self.stack = Buffer()
        self.memory = Buffer()

    cdef int64_t slack(self, int64_t total, int64_t rest) noexcept:
        """Return the room in the window, when the sum of all parts is ``total``."""
        cdef int64_t least = self.window[self.count] - total
        cdef int j
        for j in range(self.count, 0, -1):
            total -= (rest >> (j - 1) * self.width) & self.mask
            least = min(least, self.window[j - 1] - total)
        return least

    cdef int find(self, int64_t first, int64_t rest, int64_t total) except -1:
        """
        List the branches of an index, whose later parts are packed in ``rest``.

        The branch without moves comes first. In the list, ``bound`` is the top power of beta.
        """
        cdef Branch* stack = <Branch*>reserve(self.stack, sizeof(Branch) * (self.count + 1))
        cdef Branch branch = Branch(rest, self.mask, 0, 0)
        cdef Py_ssize_t depth = 0
        cdef int64_t column, part, moved, mask = self.mask
        cdef int j, width = self.width, count = self.count
        self.size = 0
        while True:
            column = 0
            rest = branch.rest
            for j in range(count):
                part = rest & mask
                column = max(column, part if part <= branch.bound else 0)
                rest >>= width
            if column > first:
                if not (self.atom and column == first + 1):
                    stack = <Branch*>reserve(self.stack, sizeof(Branch) * (depth + count))
                    rest = branch.rest
                    for j in range(count):
                        part = rest & mask
                        rest >>= width
                        if part == column:
                            moved = branch.rest - ((<int64_t>1) << j * width)
                            stack[depth] = Branch(
                                moved, column - 1,
                                branch.offset + self.steps[0] - self.steps[j + 1], branch.free)
                            if not self.has_window or self.slack(total, moved) >= 0:
                                depth += 1
                            if not self.atom:
                                break
                        elif self.atom and part == column - 1:
                            break
                branch.bound = column - 1
                if self.has_beta:
                    branch.free += 1
                continue
            branch.bound = branch.free
            if self.has_window:
                branch.bound = min(branch.bound, self.slack(total, branch.rest))
            self.branches = <Branch*>reserve(self.memory, sizeof(Branch) * (self.size + 1))
            self.branches[self.size] = branch
            self.size += 1
            if self.size > self.limit:
                raise budget.exceeded()
            pause(self.size)
            if not depth:
                return spend(&self.effort, 16 * self.size)
            depth -= 1
            branch = stack[depth]


cdef inline int64_t least_power(Py_ssize_t branch) noexcept:
    """Return the first power of beta to add for a branch. The lead term is there already."""
    return 1 if branch == 0 else 0


cdef uint64_t scatter(Row row, int64_t* source, int64_t value) noexcept:
    """Add ``value`` times every term of the branches but the lead term, around ``source``."""
    cdef uint64_t flags = 0, total
    cdef Py_ssize_t k, step = row.steps[0]
    cdef int64_t power
    cdef int64_t* target
    cdef int64_t* binomials
    for k in range(row.size):
        target = source + row.branches[k].offset
        binomials = BINOMIALS[row.branches[k].free]
        for power in range(least_power(k), row.branches[k].bound + 1):
            total = <uint64_t>target[power * step] + <uint64_t>(value * binomials[power])
            flags |= flags_of(total)
            target[power * step] = <int64_t>total
    return flags


cdef int spread(Row row, int64_t* source, int sign) except -1:
    """
    Add the branches of a *run* of a box, times ``sign``, as ``scatter`` does for one entry.

    A run has an entry for every exponent vector of the earlier variables, with one index.
    """
    cdef Py_ssize_t step = row.steps[0], start = 0, stop = step, k, count = 1
    cdef int64_t power, size = 0
    cdef uint64_t flags = 0
    cdef Branch* branch
    while not source[start]:
        start += 1
    while not source[stop - 1]:
        stop -= 1
    # This bounds the absolute values of the entries.
    for k in range(start, stop):
        size |= source[k] ^ (source[k] >> 63)
    cdef int64_t greatest_binomial = BINOMIALS[row.count][row.count // 2] if row.has_beta else 1
    if (<double>size + 1) * greatest_binomial >= BOUND:
        raise OverflowError("a coefficient is too large for a box")
    if stop - start > 2:
        count = lanes_count(source + start, stop - start)
    # A short run, or one that is three quarters empty, is quicker entry by entry.
    cdef bint is_sparse = 4 * count < stop - start + 6
    if is_sparse:
        for k in range(start, stop):
            if source[k]:
                flags |= scatter(row, source + k, sign * source[k])
                spend(&row.effort, row.size)
    else:
        for k in range(row.size):
            branch = row.branches + k
            for power in range(least_power(k), branch.bound + 1):
                flags |= lanes_add(source + start + branch.offset + power * step, source + start,
                                   sign * BINOMIALS[branch.free][power], stop - start)
            spend(&row.effort, stop - start)
    if not all_fit(flags):
        raise OverflowError("a coefficient is too large for a box")
    return 0


def dense(Box box not None, int place, bint atom, bint has_beta, bint inverse):
    """Make the pass at the variable ``place``. No side may be less than a later one."""
    cdef int j, count = box.n - place - 1
    if place < 0 or count < 0 or any([box.sides[j] < box.sides[j + 1] for j in range(box.n - 1)]):
        raise ValueError("not a variable of a box with decreasing sides")
    cdef Row row = Row(box.width, count, atom, has_beta)
    cdef Py_ssize_t side = box.sides[place], step = box.strides[place]
    cdef Py_ssize_t slabs = box.strides[box.n] // (side * step), s, slab, a, first, digits
    cdef int64_t rest
    cdef int64_t* source
    for j in range(count + 1):
        row.steps[j] = box.strides[place + j]
    # A branch lowers the later parts, or else raises the first. The inverse must have finished a
    # source before it uses it, and the forward pass must not yet have changed it.
    for s in range(slabs):
        slab = slabs - 1 - s if inverse else s
        spend(&row.effort, side * step)
        if not lanes_count(box.entries + slab * side * step, side * step):
            continue
        rest = 0
        digits = slab
        for j in range(count):
            rest |= (digits % box.sides[place + 1 + j]) << j * box.width
            digits //= box.sides[place + 1 + j]
        for a in range(side):
            first = a if inverse else side - 1 - a
            source = box.entries + (slab * side + first) * step
            if source[0] or (step > 1 and lanes_count(source, step)):
                row.find(first, rest, 0)
                if row.size > 1 or row.branches[0].bound:
                    spread(row, source, -1 if inverse else 1)


def sparse(Packed f not None, int width, int n, int place, bint atom, bint has_beta, bint inverse,
           window=None):
    """Return the image of ``f``, in ``n`` variables, under the pass at the variable ``place``."""
    if not 0 <= place < n:
        raise ValueError("not one of the variables")
    if width < 1 or n * <int64_t>width > BITS or (f.size and f.terms[f.size - 1].key >> n * width):
        raise OverflowError("the exponents do not fit a machine word")
    cdef Row row = Row(width, n - place - 1, atom, has_beta)
    cdef int j, low = place * width
    cdef Remainder image = Remainder(width, row.mask << low if inverse else 0)
    cdef int64_t bounds[BITS]
    cdef int64_t key, value, power, total = 0, known = -1, known_total = 0
    cdef Py_ssize_t k = 0, b
    cdef Branch* branch
    for j in range(n - place):
        row.steps[j] = (<int64_t>1) << low + j * width
    if window is not None:
        read_window(window, bounds)
        row.window = bounds + place
        row.has_window = True
    for k in range(f.size):
        pause(k)
        image.add(f.terms[k].key, f.terms[k].coefficient, 1)
    k = 0
    # The inverse takes its sources from the image, by increasing exponent of this variable.
    # Both conditions are comparisons, since Cython 0.29 miscompiles a choice between two C types.
    while image.heap.size > 0 if inverse else k < f.size:
        key = image.pop() if inverse else f.terms[k].key
        value = image.slot(key).coefficient if inverse else f.terms[k].coefficient
        k += 1
        pause(k)
        if not value:
            continue
        if row.has_window:
            total = 0
            for j in range(n):
                total += (key >> j * width) & row.mask
        if key >> low != known or total != known_total:
            known = key >> low
            known_total = total
            row.find(known & row.mask, known >> width, total)
        spend(&row.effort, 16 * row.size)
        for b in range(row.size):
            pause(b)
            branch = row.branches + b
            for power in range(least_power(b), branch.bound + 1):
                image.add(key + branch.offset + power * row.steps[0], value,
                          BINOMIALS[branch.free][power] * (-1 if inverse else 1))
    return image.nonzero()
