# cython: language_level=3, cdivision=True
"""The graph of the transition formula of ``schubert.py``, and its value at given ring elements."""

cimport cython
from libc.stdint cimport INT64_MIN, uint64_t
from libc.string cimport memcpy

from sage_lascoux._kernel.arithmetic.packed cimport (
    add_overflows, breathe, current_limit, int64_t, mul_overflows, pause, reserve,
)
from .numbering cimport LETTERS, Ceiling, Table

from .. import budget

cdef enum:
    MOST_NODES = 1 << 27
    ALL_EDGES = 1 << 30    # more than a graph can have
    OBJECT_BYTES = 112     # of a Python integer of two words, with its entry in a dict

# Stands in an array of words for a value that is held as an object.
cdef int64_t LARGE = INT64_MIN


@cython.final
cdef class Graph:
    """
    The permutations that transition reaches from some codes.

    The first edges lead to those codes. Then each permutation has an edge to its v, and one to each
    v t ... t, with that term's power of beta. Every edge leads to a greater number.

    An edge lowers the last descent, or the value there. So the ends of edges wait in a bucket for
    each such pair, and are numbered a bucket at a time, in a table that fits the processor's cache.

    The codes must lie below the ``ceiling``, if there is one. Terms that do not are left out.
    """

    def __cinit__(self, codes, bint has_beta, Ceiling ceiling=None):
        cdef Line w
        cdef Table table = Table(max([1] + [len(code) for code in codes]))
        numbers = [table.of_code(code) for code in codes]
        self.n = table.n
        self.words = table.words
        self.has_beta = has_beta
        self.ceiling = ceiling
        self.size = max([self.n + 1] + [x + k for code in codes for k, x in enumerate(code, 1)])
        self.steps = Buffer()
        self.edges = Buffer()
        self.powers = Buffer()
        self.filled = Buffer()
        self.buckets = [None] * (self.n * self.size + 1)
        self.limit = min(current_limit(), MOST_NODES)
        self.memory = min(budget.memory(), 1 << 60)
        reserve(self.filled, sizeof(Py_ssize_t) * len(self.buckets))
        for number in numbers:
            table.read(number, &w, self.size)
            self.link(&w, self.n - 1, 0)

    cdef int hold(self, Py_ssize_t size) except -1:
        """Count so many more bytes as held, or if it is negative as given back."""
        self.held += size
        if self.held > self.memory:
            raise budget.exceeded("the set of permutations on the way")
        return 0

    cdef int link(self, Line* w, int r, int power) except -1:
        """Add an edge to a permutation that has no descent after the place ``r``."""
        cdef int j
        while r >= 0 and w.values[r] < w.values[r + 1]:
            r -= 1
        cdef Py_ssize_t bucket = 0 if r < 0 else 1 + r * self.size + w.values[r]
        cdef Py_ssize_t* filled = <Py_ssize_t*>self.filled.data + bucket
        if not filled[0]:
            self.buckets[bucket] = Buffer()
        cdef uint64_t* entry = filled[0] + <uint64_t*>reserve(
            <Buffer>self.buckets[bucket], 8 * (filled[0] + self.words + 1))
        for j in range(self.words):
            entry[j] = w.words[j]
        entry[self.words] = self.count
        filled[0] += self.words + 1
        if self.has_beta:
            (<unsigned char*>reserve(self.powers, self.count + 1))[self.count] = power
        self.count += 1
        self.hold(8 * (self.words + 1) + sizeof(int32_t) + (1 if self.has_beta else 0))
        if self.count > LIMITS_ON_THE_WAY * self.limit:
            raise budget.exceeded("the set of permutations on the way")
        return pause(self.count)

    cdef int chains(self, Line* v, int r, unsigned char* covers, int count, int power) except -1:
        """Link each product over the first ``count`` covers, which are in decreasing order."""
        cdef int k, i
        for k in range(count):
            i = covers[k]
            v.values[i], v.values[r] = v.values[r], v.values[i]
            if self.ceiling is None or self.ceiling.is_above(v, self.n):
                self.link(v, r, power)
                if self.has_beta:
                    self.chains(v, r, covers, k, power + 1)
            v.values[i], v.values[r] = v.values[r], v.values[i]
        return 0

    cdef int add_edges(self, Line* w, int r) except -1:
        """Link a permutation with the last descent ``r`` to the terms of its formula; make it v."""
        cdef unsigned char covers[LETTERS]
        cdef int s = self.size - 1, i, count = 0, floor = -1
        while w.values[s] > w.values[r]:
            s -= 1
        w.values[r], w.values[s] = w.values[s], w.values[r]
        self.link(w, r, 0)
        for i in range(r - 1, -1, -1):
            covers[count] = i
            if floor < w.values[i] < w.values[r]:
                floor = w.values[i]
                count += 1
        return self.chains(w, r, covers, count, 0)

    cdef bint explore(self, Py_ssize_t most) except -1:
        """Go on until there are ``most`` edges, and tell whether the graph is complete."""
        cdef Line w
        cdef Table table
        cdef Buffer bucket
        cdef uint64_t* entry
        cdef int32_t* edges
        cdef Step* steps
        cdef Py_ssize_t k, filled, number
        cdef int r
        while self.buckets and self.count < most:
            bucket = self.buckets.pop()
            number = len(self.buckets)
            filled = (<Py_ssize_t*>self.filled.data)[number]
            if not filled:
                continue
            r = (number - 1) // self.size if number else -1
            table = Table(self.n)
            edges = <int32_t*>reserve(self.edges, sizeof(int32_t) * self.count)
            for k in range(filled // (self.words + 1)):
                pause(k)
                entry = <uint64_t*>bucket.data + k * (self.words + 1)
                memcpy(w.words, entry, 8 * self.words)
                edges[entry[self.words]] = self.done + table.number(&w)
            if self.done + table.size > self.limit:
                raise budget.exceeded("the set of permutations on the way")
            steps = <Step*>reserve(self.steps, sizeof(Step) * (self.done + table.size + 1))
            for k in range(table.size):
                steps[self.done + k] = Step(self.count, r, 0)
                if r >= 0:
                    table.read(k, &w, self.size)
                    self.add_edges(&w, r)
                    steps[self.done + k].column = w.values[r]
            self.done += table.size
            self.hold(<Py_ssize_t>sizeof(Step) * table.size - 8 * filled)
            steps[self.done].start = self.count
        return not self.buckets


def formulas(codes, bint has_beta, Py_ssize_t most):
    """See ``schubert.formulas``. It refuses a graph of more than ``most`` permutations."""
    cdef Graph graph = Graph(codes, has_beta)
    graph.limit = min(graph.limit, most)
    graph.explore(ALL_EDGES)
    cdef Step* steps = <Step*>graph.steps.data
    cdef int32_t* edges = <int32_t*>graph.edges.data
    cdef Py_ssize_t node, edge, last = graph.done - 1
    result = []
    for node in range(last, -1, -1):
        pause(node)
        parts = [(last - edges[edge], graph.powers.data[edge] if has_beta else 0)
                 for edge in range(steps[node].start, steps[node + 1].start)]
        result.append((steps[node].place, steps[node].column, parts))
    return result, [last - edges[edge] for edge in range(len(codes))]


cdef int64_t word(value) except? -1:
    """Return a value as a machine word, or ``LARGE`` if it is no integer that fits one."""
    return value if type(value) is int and value.bit_length() < 63 else LARGE


def evaluate(codes, beta, variables, size):
    """See ``schubert.values``. Python integers are added in words for as long as they fit."""
    cdef Graph graph = Graph(codes, type(beta) is not int or beta != 0)
    # A permutation here takes only a few bytes, so their number is bounded by the memory alone.
    graph.limit = MOST_NODES
    graph.explore(ALL_EDGES)
    graph.hold(sizeof(int64_t) * graph.done)
    cdef Buffer memory = Buffer()
    cdef int64_t* words = <int64_t*>reserve(memory, sizeof(int64_t) * graph.done)
    cdef Step* steps = <Step*>graph.steps.data
    cdef int32_t* edges = <int32_t*>graph.edges.data
    cdef unsigned char* powers = <unsigned char*>graph.powers.data
    cdef int64_t z[LETTERS]
    cdef int64_t stay[LETTERS]
    cdef int64_t scale[LETTERS]
    cdef int64_t total, term
    cdef Py_ssize_t edge, held = 0, limit = current_limit()
    cdef int32_t node
    cdef int r
    cdef bint fails
    cdef dict large = {}
    # For each row r these are z_r, 1 + beta z_r and beta^r: first as objects, and then as words.
    cdef list values = (list(variables) + [0] * graph.n)[:graph.n]
    cdef list stays = [1 + beta * x if graph.has_beta else 1 for x in values]
    cdef list scales = [1] + [beta**r for r in range(1, graph.n)]
    for r in range(graph.n):
        z[r] = word(values[r])
        stay[r] = word(stays[r])
        scale[r] = word(scales[r])
    for node in range(graph.done - 1, -1, -1):
        pause(node)
        r = steps[node].place
        if r < 0:
            words[node] = 1
            continue
        total = 0
        fails = (z[r] == LARGE) | (stay[r] == LARGE)
        for edge in range(steps[node].start + 1, steps[node + 1].start):
            term = words[edges[edge]]
            fails |= term == LARGE
            if graph.has_beta:
                fails |= scale[powers[edge]] == LARGE
                fails |= mul_overflows(term, scale[powers[edge]], &term)
            fails |= add_overflows(total, term, &total)
        term = words[edges[steps[node].start]]
        fails |= term == LARGE
        fails |= mul_overflows(term, z[r], &term)
        fails |= mul_overflows(total, stay[r], &total)
        fails |= add_overflows(total, term, &total)
        words[node] = LARGE if fails else total
        if words[node] != LARGE:
            continue
        # The words did not suffice, so the same formula is computed with objects.
        value = 0
        for edge in range(steps[node].start + 1, steps[node + 1].start):
            part = large[edges[edge]] if words[edges[edge]] == LARGE else words[edges[edge]]
            value = value + (part * scales[powers[edge]] if graph.has_beta and powers[edge] else part)
        edge = steps[node].start
        part = large[edges[edge]] if words[edges[edge]] == LARGE else words[edges[edge]]
        large[node] = value = part * values[r] + (value * stays[r] if graph.has_beta else value)
        if type(value) is int:
            graph.hold(OBJECT_BYTES + value.bit_length() // 8)
            continue
        held += size(value)
        if held > LIMITS_ON_THE_WAY * limit:
            raise budget.exceeded("the set of values on the way")
        breathe()
    roots = [edges[edge] for edge in range(len(codes))]
    return [large[node] if words[node] == LARGE else words[node] for node in roots]
