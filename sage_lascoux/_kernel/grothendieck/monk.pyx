# cython: language_level=3, cdivision=True
"""
Products of Schubert or Grothendieck polynomials, as ``schubert.py`` describes them.

Permutations are numbered as they are met. A combination is then a list of numbers, a sum needs only
an array, and Monk's rule is worked out once for each permutation and variable.
"""

cimport cython
from libc.stdint cimport int32_t
from libc.string cimport memset

from sage_lascoux._kernel.arithmetic.packed cimport (
    BITS, Buffer, Packed, Term, add_overflows, current_limit, int64_t, mul_overflows, pause,
    reserve, spend, sub_overflows,
)
from .numbering cimport LETTERS, Ceiling, Line, Table
from .transition cimport LIMITS_ON_THE_WAY, Graph, Step

from .. import budget


@cython.final
cdef class Sum:
    """
    A sum of numbered permutations in progress. Those that are not below the ceiling count as 0.

    The *rule* of a permutation and a variable is the list of the terms of their product.
    """

    cdef Table table
    cdef Buffer totals, touched    # a coefficient for each number; the numbers that may have one
    cdef Buffer starts, rules      # for each number and variable, where its rule is; the rules
    cdef Py_ssize_t count, room, used, limit, effort
    cdef bint has_beta
    cdef Ceiling ceiling

    def __cinit__(self, int n, bint has_beta, Ceiling ceiling):
        self.table = Table(n)
        self.has_beta = has_beta
        self.ceiling = ceiling
        self.totals = Buffer()
        self.touched = Buffer()
        self.starts = Buffer()
        self.rules = Buffer()
        self.used = 1
        self.limit = current_limit()

    cdef int make_room(self) except -1:
        """Let the arrays have a place for every permutation that has been numbered."""
        if self.table.size > self.room:
            self.room = self.table.size + self.table.size // 2
            reserve(self.totals, sizeof(int64_t) * self.room)
            reserve(self.starts, sizeof(int32_t) * self.room * self.table.n)
        return 0

    cdef int note(self, Line* w, bint is_negative) except -1:
        """Append a term to the rule that is being written, if it is below the ceiling. Say so."""
        spend(&self.effort, 16)
        if self.ceiling is not None and not self.ceiling.is_above(w, self.table.n):
            return 0
        cdef int32_t number = self.table.number(w)
        cdef int32_t* rules = <int32_t*>reserve(self.rules, sizeof(int32_t) * (self.used + 1))
        rules[self.used] = 2 * number + (1 if is_negative else 0)
        self.used += 1
        return 1

    cdef int lower(self, Line* w, int k, int below, bint is_negative) except -1:
        """Follow each cover (a, k) with a < ``below``, and then those to the right."""
        cdef int a, floor = -1, value = w.values[k]
        for a in range(k - 1, -1, -1):
            if floor < w.values[a] < value:
                floor = w.values[a]
                if a < below:
                    w.values[a] = value
                    w.values[k] = floor
                    if self.note(w, not is_negative) and self.has_beta:
                        self.lower(w, k, a, not is_negative)
                    w.values[a] = floor
                    w.values[k] = value
        return self.upper(w, k, self.table.n + 1, is_negative)

    cdef int upper(self, Line* w, int k, int below, bint is_negative) except -1:
        """Follow each cover (k, b) with b < ``below``. The place n stands for all later ones."""
        cdef int b, j, n = self.table.n, ceiling = LETTERS, value = w.values[k], other
        cdef unsigned char used[LETTERS + 1]
        for b in range(k + 1, below):
            if b < n:
                other = w.values[b]
            else:
                # The later values increase, so only the least one above can be a cover.
                memset(used + value, 0, n + 1)
                for j in range(k):
                    used[w.values[j]] = 1
                other = value + 1
                while used[other]:
                    other += 1
            if value < other < ceiling:
                ceiling = other
                w.values[b] = value
                w.values[k] = other
                if self.note(w, is_negative) and self.has_beta:
                    self.upper(w, k, b, is_negative)
                w.values[b] = other
                w.values[k] = value
        return 0

    cdef int32_t* rule(self, int32_t number, int k) except NULL:
        """
        Return the rule for z_k times a permutation, which is worked out on its first use.

        Its first entry counts the terms. Each other is twice a term's number, plus 1 if negative.
        """
        cdef Line w
        cdef Py_ssize_t place = <Py_ssize_t>k + <Py_ssize_t>number * self.table.n
        cdef Py_ssize_t start = (<int32_t*>self.starts.data)[place]
        if not start:
            # The rules are a cache, which is emptied when it grows too large.
            if self.used > min(8 * self.limit + 1024, 1 << 30):
                memset(self.starts.data, 0, self.starts.size)
                self.used = 1
            start = self.used
            self.used += 1
            reserve(self.rules, sizeof(int32_t) * self.used)
            self.table.read(number, &w, 0)
            self.lower(&w, k, k, False)
            self.make_room()
            (<int32_t*>self.rules.data)[start] = self.used - start - 1
            (<int32_t*>self.starts.data)[place] = start
        return <int32_t*>self.rules.data + start

    cdef int add(self, Packed f, int64_t factor) except -1:
        """Add ``factor * f``, for terms whose keys are numbers of permutations."""
        cdef int64_t* totals = <int64_t*>self.totals.data
        cdef int32_t* touched = <int32_t*>reserve(
            self.touched, sizeof(int32_t) * (self.count + f.size + 1))
        cdef Py_ssize_t j, count = self.count
        cdef int64_t term
        cdef int32_t number
        cdef bint overflow = False
        for j in range(f.size):
            number = touched[count] = f.terms[j].key
            count += not totals[number]
            overflow |= mul_overflows(f.terms[j].coefficient, factor, &term)
            overflow |= add_overflows(totals[number], term, totals + number)
        self.count = count
        if overflow:
            raise OverflowError("a coefficient does not fit a machine word")
        return spend(&self.effort, f.size)

    cdef int add_times_variable(self, Packed f, int k) except -1:
        """Add z_k times ``f``, by Monk's rule."""
        cdef int32_t* rule
        cdef int32_t* touched
        cdef int64_t* totals
        cdef int64_t signed_values[2]
        cdef Py_ssize_t j, t, count = self.count
        cdef int32_t number
        cdef bint overflow = False
        for j in range(f.size):
            rule = self.rule(f.terms[j].key, k)
            totals = <int64_t*>self.totals.data
            touched = <int32_t*>reserve(self.touched, sizeof(int32_t) * (count + rule[0] + 1))
            signed_values[0] = f.terms[j].coefficient
            overflow |= sub_overflows(0, signed_values[0], signed_values + 1)
            for t in range(1, rule[0] + 1):
                number = touched[count] = rule[t] >> 1
                count += not totals[number]
                overflow |= add_overflows(totals[number], signed_values[rule[t] & 1], totals + number)
            spend(&self.effort, rule[0])
        self.count = count
        if overflow:
            raise OverflowError("a coefficient does not fit a machine word")
        return 0

    cdef Packed take(self):
        """Return the sum, in no order and with numbers for keys, and begin again at 0."""
        cdef Packed result = Packed.__new__(Packed)
        cdef int64_t* totals = <int64_t*>self.totals.data
        cdef Py_ssize_t j, size = 0
        cdef int32_t number
        result.resize(self.count)
        for j in range(self.count):
            number = (<int32_t*>self.touched.data)[j]
            result.terms[size] = Term(number, totals[number])
            size += totals[number] != 0
            totals[number] = 0
        result.resize(size)
        result.size = size
        self.count = 0
        return result

    cdef object by_code(self, Packed f, int width):
        """Return ``f`` with its codes for keys: packed if they fit a word, and else as a dict."""
        cdef Line w
        cdef int k, n = self.table.n
        cdef int64_t key, entry
        cdef Py_ssize_t j
        cdef dict wide = {}
        cdef bint fits = n * <int64_t>width <= BITS
        for j in range(f.size):
            pause(j)
            self.table.read(f.terms[j].key, &w, 0)
            key = 0
            long_key = 0
            for k in range(n - 1, -1, -1):
                entry = code_entry(&w, k)
                if entry >> min(width, BITS):
                    raise ValueError("a code does not fit its fields")
                if fits:
                    key = key << width | entry
                else:
                    long_key = long_key << width | entry
            if fits:
                f.terms[j].key = key
            else:
                wide[long_key] = f.terms[j].coefficient
        if not fits:
            return wide
        f.sort()
        return f


cdef inline int code_entry(Line* w, int k) noexcept:
    """Return the entry k of the Lehmer code, which counts the later values below w(k)."""
    cdef int j, entry = w.values[k]
    for j in range(k):
        entry -= w.values[j] < w.values[k]
    return entry


cdef Packed times(Sum total, Graph graph, coefficients, Packed f):
    """Return ``f`` times the combination of the codes of a complete ``graph``."""
    cdef Buffer memory = Buffer()
    cdef int32_t* waiting = <int32_t*>reserve(memory, sizeof(int32_t) * graph.done)
    cdef Step* steps = <Step*>graph.steps.data
    cdef int32_t* edges = <int32_t*>graph.edges.data
    cdef list products = [None] * graph.done
    cdef Py_ssize_t edge, start, stop, held = 0
    cdef int32_t node
    cdef Packed factor, others
    for edge in range(graph.count):
        waiting[edges[edge]] += 1
    for node in range(graph.done - 1, -1, -1):
        start = steps[node].start
        stop = steps[node + 1].start
        if start == stop:
            products[node] = f
            continue
        factor = products[edges[start]]
        for edge in range(start + 1, stop):
            total.add(products[edges[edge]], 1)
        if graph.has_beta and stop > start + 1:
            # With s for that sum, z G_v + (1 + z) s is z (G_v + s) + s.
            others = total.take()
            total.add(others, 1)
            total.add(factor, 1)
            factor = total.take()
            total.add(others, 1)
        total.add_times_variable(factor, steps[node].place)
        products[node] = factor = total.take()
        held += factor.size
        spend(&total.effort, 64)
        for edge in range(start, stop):
            waiting[edges[edge]] -= 1
            if not waiting[edges[edge]]:
                held -= (<Packed>products[edges[edge]]).size
                products[edges[edge]] = None
        if held > LIMITS_ON_THE_WAY * total.limit:
            raise budget.exceeded("the set of products on the way")
    for edge, coefficient in enumerate(coefficients):
        total.add(products[edges[edge]], coefficient)
    return total.take()


def multiply(dict left not None, dict right not None, int width, bint has_beta, top=None):
    """
    Return the product of two dicts from codes to integers, keyed in fields of ``width`` bits.

    With a permutation ``top``, which must be above all the codes, only the terms below it are made.
    """
    cdef Ceiling ceiling = None if top is None else Ceiling(top)
    cdef Graph graph = Graph(list(left), has_beta, ceiling)
    cdef Graph other = Graph(list(right), has_beta, ceiling)
    cdef int n = max(graph.n, other.n)
    cdef Py_ssize_t most = 16
    if width < 1:
        raise ValueError("a field needs at least one bit")
    # The product moves no value past the sum of the two sizes, and a rule looks n further.
    if graph.size + other.size + n >= LETTERS:
        raise OverflowError("the permutations do not fit bytes")
    # Transition is applied to the factor with the smaller graph.
    while not graph.explore(most):
        if other.explore(most):
            graph = other
            left, right = right, left
            break
        most += most // 4
    cdef Sum total = Sum(n, has_beta, ceiling)
    cdef Packed f = Packed.__new__(Packed)
    f.resize(len(right))
    for code, coefficient in right.items():
        f.terms[f.size] = Term(total.table.of_code(code), coefficient)
        f.size += 1
    total.make_room()
    return total.by_code(times(total, graph, left.values(), f), width)
