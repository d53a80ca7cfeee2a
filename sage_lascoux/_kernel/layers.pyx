# cython: language_level=3, cdivision=True
"""
The frontiers that a plan reaches, one step after another. ``plans.py`` defines those words.

A *layer* is the set of frontiers after some number of steps. Each is packed into a *key* of one or
more machine words, in which the label in hand and each place of the queue have fields of their own.

No hashing is needed to find the moves that meet. A layer is kept in order of the label that joined
the queue last, then of the one before, and so on to the first. Two frontiers can lead to the same
one only if they differ just in the hand and the first label, and in that order they are neighbours.
A counting sort by the new last label then restores the order.
"""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.string cimport memset

from .packed cimport breathe

from . import budget

cdef enum:
    CHUNK = 1 << 14          # moves that are made between two looks at the room for them
    TABLE_BYTES = 1 << 24    # of the tables of kinds that are kept for reuse


# A move, as it is looked up by the labels that it takes.
cdef struct Entry:
    uint64_t new_hand
    uint64_t last
    int32_t choice
    int32_t outcome    # the same for the moves that give the same two labels


@cython.final
cdef class Meter:
    """The bytes that one computation holds, which may not pass a limit."""

    def __cinit__(self):
        self.limit = min(budget.memory(), 1 << 60)


@cython.final
cdef class Block:
    """Memory that a meter counts. It is not zeroed."""

    def __cinit__(self, Meter meter not None):
        self.meter = meter

    def __dealloc__(self):
        PyMem_Free(self.data)
        if self.meter is not None:
            self.meter.used -= self.size

    cdef char* resize(self, Py_ssize_t size) except NULL:
        cdef char* data
        size = max(size, 8)
        if size - self.size > self.meter.limit - self.meter.used:
            raise budget.exceeded("the transfer matrix")
        data = <char*>PyMem_Realloc(self.data, size)
        if data == NULL:
            raise MemoryError(f"no memory for {size} bytes")
        self.meter.used += size - self.size
        self.data, self.size = data, size
        return data

    cdef char* hold(self, Py_ssize_t size) except NULL:
        """Return the memory, which may move in order to hold ``size`` bytes."""
        if size > self.size or self.data == NULL:
            self.resize(size + size // 8)
        return self.data


@cython.final
cdef class Table:
    """The moves of one kind. Those that take (hand, first) begin at ``starts[hand * firsts + first]``."""

    cdef Block start_block, entry_block
    cdef int32_t* starts
    cdef Entry* entries
    cdef uint64_t hands, firsts
    cdef Py_ssize_t moves, outcomes, lasts, most_choices

    def __cinit__(self, moves, Meter meter not None):
        cdef Py_ssize_t k, cell, cells
        cdef uint64_t hand, first, new_hand, last
        cdef int32_t choice
        cdef dict outcomes = {}
        self.moves = len(moves)
        for choice, hand, first, new_hand, last in moves:
            self.hands = max(self.hands, hand + 1)
            self.firsts = max(self.firsts, first + 1)
            self.lasts = max(self.lasts, <Py_ssize_t>last + 1)
        # One more cell, which has no moves, is for all other labels.
        cells = self.hands * self.firsts + 1
        self.start_block, self.entry_block = Block(meter), Block(meter)
        self.starts = <int32_t*>self.start_block.resize(4 * (cells + 2))
        self.entries = <Entry*>self.entry_block.resize(sizeof(Entry) * self.moves)
        memset(self.starts, 0, 4 * (cells + 2))
        for choice, hand, first, new_hand, last in moves:
            self.starts[hand * self.firsts + first + 2] += 1
        for cell in range(cells):
            self.most_choices = max(self.most_choices, self.starts[cell + 2])
            self.starts[cell + 2] += self.starts[cell + 1]
        for choice, hand, first, new_hand, last in moves:
            cell = hand * self.firsts + first + 1
            k = outcomes.setdefault(new_hand * self.lasts + last, len(outcomes))
            self.entries[self.starts[cell]] = Entry(new_hand, last, choice, k)
            self.starts[cell] += 1
        self.outcomes = len(outcomes)


# What the loop over the frontiers of one step works on.
cdef struct Pass:
    uint64_t* keys       # the old layer
    uint64_t* found      # the new frontiers, in the order in which they are found
    Edge* edges
    int32_t* latest      # for each outcome, the number of the last new frontier that has it
    Py_ssize_t found_count, edge_count, group_start
    Py_ssize_t word      # the word and the lowest bit of the first place of the queue
    int low
    uint64_t hand_mask, label_mask


cdef inline void make_moves(Pass* work, Table table, Py_ssize_t start, Py_ssize_t stop,
                            Py_ssize_t words) noexcept:
    """Make all moves from the frontiers with these numbers. There must be room for them."""
    cdef uint64_t* found = work.found
    cdef Edge* edges = work.edges
    cdef int32_t* latest = work.latest
    cdef int32_t* starts = table.starts
    cdef Entry* entries = table.entries
    cdef uint64_t hands = table.hands, firsts = table.firsts
    cdef Py_ssize_t found_count = work.found_count, edge_count = work.edge_count
    cdef Py_ssize_t group_start = work.group_start
    cdef Py_ssize_t word = work.word if words > 1 else 0
    cdef int low = work.low
    cdef uint64_t hand_mask = work.hand_mask, label_mask = work.label_mask
    cdef uint64_t field = label_mask << low
    cdef uint64_t hand, first, cell, difference, others
    cdef uint64_t* key
    cdef uint64_t* new_key
    cdef Entry* entry
    cdef Py_ssize_t node, k, j, target
    cdef bint is_new
    for node in range(start, stop):
        key = work.keys + node * words
        # A group is a run of frontiers that differ only in the hand and the first label.
        difference = 0
        if node:
            for j in range(words):
                others = ~((hand_mask if j == 0 else 0) | (field if j == word else 0))
                difference |= (key[j] ^ key[j - words]) & others
        group_start = found_count if difference else group_start
        hand = key[0] & hand_mask
        first = (key[word] >> low) & label_mask
        cell = hand * firsts + first if (hand < hands) & (first < firsts) else hands * firsts
        for k in range(starts[cell], starts[cell + 1]):
            entry = entries + k
            # The key is written in any case, and kept if it is new, so that nothing branches.
            new_key = found + found_count * words
            for j in range(words):
                new_key[j] = key[j]
            new_key[0] = (new_key[0] & ~hand_mask) | entry.new_hand
            new_key[word] = (new_key[word] & ~field) | (entry.last << low)
            target = latest[entry.outcome]
            is_new = target < group_start
            target = found_count if is_new else target
            latest[entry.outcome] = target
            found_count += is_new
            edges[edge_count] = Edge(node, target, entry.choice)
            edge_count += 1
    work.found_count, work.edge_count, work.group_start = found_count, edge_count, group_start


cdef inline void sort_found(Pass* work, uint64_t* sorted_keys, int32_t* places, int32_t* starts,
                            Py_ssize_t start, Py_ssize_t stop, Py_ssize_t words) noexcept:
    """Move new frontiers to their places in the new layer, by their last labels."""
    cdef uint64_t* found = work.found
    cdef Py_ssize_t word = work.word if words > 1 else 0
    cdef int low = work.low
    cdef uint64_t last, label_mask = work.label_mask
    cdef Py_ssize_t node, j, place
    for node in range(start, stop):
        last = (found[node * words + word] >> low) & label_mask
        place = starts[last]
        starts[last] = place + 1
        places[node] = place
        for j in range(words):
            sorted_keys[place * words + j] = found[node * words + j]


@cython.final
cdef class Layers:
    """
    The layer of a plan after ``step`` steps, which has ``size`` frontiers.

    ``edges`` are the moves that led to it, in order of their sources.
    """

    def __cinit__(self, plan, Meter meter not None):
        self.kinds, self.lines, self.meter = plan.kinds, plan.lines, meter
        self.width, self.length = plan.width, plan.length
        self.hand_bits, self.bits = plan.label_bits()
        if max(self.bits, self.hand_bits) > 30:
            raise budget.exceeded("the set of labels")
        # The hand is lowest. Every word leaves that room, so that all words have the same fields.
        self.fields_in_word = (64 - self.hand_bits) // self.bits
        self.words = max(self.width - 1, 0) // self.fields_in_word + 1
        self.tables = {}
        self.keys, self.found = Block(meter), Block(meter)
        self.places, self.edge_block = Block(meter), Block(meter)
        memset(self.keys.hold(8 * self.words), 0, 8 * self.words)
        self.size = 1

    cdef object table_of(self, kind):
        cdef Table table = self.tables.get(kind)
        if table is None:
            if self.table_bytes > min(TABLE_BYTES, self.meter.limit // 16):
                self.tables, self.table_bytes = {}, 0
            table = self.tables[kind] = Table(self.kinds[kind], self.meter)
            self.table_bytes += table.start_block.size + table.entry_block.size
        return table

    def end(self):
        """Return the number of the frontier that is all 0, or ``None``."""
        cdef uint64_t* keys = <uint64_t*>self.keys.data
        cdef Py_ssize_t node, j
        for node in range(self.size):
            for j in range(self.words):
                if keys[node * self.words + j]:
                    break
            else:
                return node
        return None

    cpdef advance(self):
        """Take one step."""
        if self.step >= self.length:
            raise ValueError("the plan has no more steps")
        cdef Py_ssize_t place = self.step % self.width, words = self.words
        cdef Table table = self.table_of(self.lines[self.step // self.width][place])
        cdef Block scratch = Block(self.meter)
        cdef Py_ssize_t start = 0, stop, room, k
        cdef Py_ssize_t stride = max(CHUNK // max(table.most_choices, 1), 1)
        cdef Pass work
        work.word = place // self.fields_in_word
        work.low = self.hand_bits + self.bits * (place % self.fields_in_word)
        work.hand_mask = ((<uint64_t>1) << self.hand_bits) - 1
        work.label_mask = ((<uint64_t>1) << self.bits) - 1
        work.keys = <uint64_t*>self.keys.data
        work.found_count = work.edge_count = work.group_start = 0
        work.latest = <int32_t*>scratch.resize(4 * (table.outcomes + table.lasts + 1))
        memset(work.latest, 255, 4 * table.outcomes)
        work.found, work.edges = NULL, NULL
        while start < self.size:
            stop = min(start + stride, self.size)
            room = (stop - start) * table.most_choices
            if work.edge_count + room >= 1 << 31:
                raise budget.exceeded("the transfer matrix")
            work.found = <uint64_t*>self.found.hold(8 * words * (work.found_count + room))
            work.edges = <Edge*>self.edge_block.hold(sizeof(Edge) * (work.edge_count + room))
            # With a constant number of words, the compiler unrolls the loops over them.
            if words == 1:
                make_moves(&work, table, start, stop, 1)
            elif words == 2:
                make_moves(&work, table, start, stop, 2)
            else:
                make_moves(&work, table, start, stop, words)
            start = stop
            if start < self.size or self.step % 16 == 15:
                breathe()

        cdef int32_t* starts = work.latest + table.outcomes
        cdef int32_t* places = <int32_t*>self.places.hold(4 * work.found_count)
        cdef uint64_t* keys = <uint64_t*>self.keys.hold(8 * words * work.found_count)
        memset(starts, 0, 4 * (table.lasts + 1))
        for k in range(work.found_count):
            starts[((work.found[k * words + work.word] >> work.low) & work.label_mask) + 1] += 1
        for k in range(table.lasts):
            starts[k + 1] += starts[k]
        if words == 1:
            sort_found(&work, keys, places, starts, 0, work.found_count, 1)
        elif words == 2:
            sort_found(&work, keys, places, starts, 0, work.found_count, 2)
        else:
            sort_found(&work, keys, places, starts, 0, work.found_count, words)
        for k in range(work.edge_count):
            work.edges[k].target = places[work.edges[k].target]
        self.edges, self.edge_count, self.size = work.edges, work.edge_count, work.found_count
        self.most_moves = table.moves
        self.step += 1
