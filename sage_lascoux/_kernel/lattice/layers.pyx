# cython: language_level=3, cdivision=True
"""
The frontiers that a plan reaches, one step after another. ``plans.py`` defines those words.

A *layer* is the set of frontiers after some number of steps. Each is packed into a *key* of one or
more machine words, in which the label in hand and each place of the queue have fields of their own.

No hashing is needed to find the moves that meet. A layer is kept in order of the label that joined
the queue last, then of the one before, and so on to the first. Two frontiers can lead to the same
one only if they differ just in the hand and the first label, and in that order they are neighbours.
A counting sort by the new last label then restores the order.

With two labels, a step often conserves the *charge*: the number of ones in the queue, plus or minus
the label in hand. Once a layer has half of all the frontiers of its charge, it is *filled* with the
others, which no edge leads to. A filled layer looks the same after every step, so the steps of one
menu that follow all have the same edges, and those are found only once.
"""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.stdint cimport INT32_MAX
from libc.string cimport memset

from sage_lascoux._kernel.arithmetic.packed cimport breathe, use_large_pages

from math import comb

from .. import budget

cdef extern from *:
    int count_ones "__builtin_popcountll"(uint64_t)
    int trailing_zeros "__builtin_ctzll"(uint64_t)

cdef enum:
    CHUNK = 1 << 14          # moves that are made between two looks at the room for them
    TABLE_BYTES = 1 << 24    # of the tables of menus that are kept for reuse
    FILL_SIZE = 200          # frontiers that a layer must have to be filled,
    FILL_STEPS = 4           # and steps of one menu that must follow
    FILL_WIDTH = 62          # places that its queue may have, so that a frontier is one word
    MOST_LABEL_BITS = 30


cdef struct Move:
    int32_t choice
    uint64_t hand
    uint64_t first
    uint64_t new_hand
    uint64_t last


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
            raise budget.exceeded(budget.TRANSFER_MATRIX)
        data = <char*>PyMem_Realloc(self.data, size)
        if data == NULL:
            raise MemoryError(f"no memory for {size} bytes")
        use_large_pages(data, size)
        self.meter.used += size - self.size
        self.data = data
        self.size = size
        return data

    cdef char* hold(self, Py_ssize_t size) except NULL:
        """Return the memory, which may move in order to hold ``size`` bytes."""
        if size > self.size or self.data == NULL:
            self.resize(size + size // 8)
        return self.data


@cython.final
cdef class Table:
    """The moves of one menu. Those that take two labels begin at starts[hand * firsts + first]."""

    cdef Block start_block, entry_block
    cdef int32_t* starts
    cdef Entry* entries
    cdef uint64_t hands, firsts
    cdef Py_ssize_t moves, outcomes, lasts, most_choices
    cdef int sign    # of the hand in a charge that the moves conserve, or 0

    def __cinit__(self, moves, Meter meter not None):
        cdef Py_ssize_t k, cell, cells
        cdef Block given_block = Block(meter)
        cdef Move* given
        cdef tuple move
        cdef dict outcomes = {}
        cdef bint adds = True, subtracts = True
        self.moves = len(moves)
        given = <Move*>given_block.resize(sizeof(Move) * self.moves)
        for k in range(self.moves):
            move = tuple(moves[k])
            given[k] = Move(move[0], move[1], move[2], move[3], move[4])
            self.hands = max(self.hands, given[k].hand + 1)
            self.firsts = max(self.firsts, given[k].first + 1)
            self.lasts = max(self.lasts, <Py_ssize_t>given[k].last + 1)
            adds &= given[k].first + given[k].hand == given[k].last + given[k].new_hand
            subtracts &= given[k].first - given[k].hand == given[k].last - given[k].new_hand
        if adds:
            self.sign = 1
        elif subtracts:
            self.sign = -1
        # One more cell, which has no moves, is for all other labels.
        cells = self.hands * self.firsts + 1
        self.start_block = Block(meter)
        self.entry_block = Block(meter)
        self.starts = <int32_t*>self.start_block.resize(sizeof(int32_t) * (cells + 2))
        self.entries = <Entry*>self.entry_block.resize(sizeof(Entry) * self.moves)
        # This is a counting sort of the moves by their cells.
        memset(self.starts, 0, sizeof(int32_t) * (cells + 2))
        for k in range(self.moves):
            self.starts[given[k].hand * self.firsts + given[k].first + 2] += 1
        for cell in range(cells):
            self.most_choices = max(self.most_choices, self.starts[cell + 2])
            self.starts[cell + 2] += self.starts[cell + 1]
        for k in range(self.moves):
            cell = given[k].hand * self.firsts + given[k].first + 1
            outcome = outcomes.setdefault(given[k].new_hand * self.lasts + given[k].last, len(outcomes))
            self.entries[self.starts[cell]] = Entry(given[k].new_hand, given[k].last, given[k].choice,
                                                    outcome)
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
    work.found_count = found_count
    work.edge_count = edge_count
    work.group_start = group_start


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

    ``edges`` are the moves that led to it, in order of their sources. If the step ``is_repeat``,
    they are those of the step before.
    """

    def __cinit__(self, plan, Meter meter not None):
        self.menus = plan.menus
        self.lines = plan.lines
        self.meter = meter
        self.width = plan.width
        self.length = plan.length
        self.hand_bits, self.bits = plan.label_bits()
        if max(self.bits, self.hand_bits) > MOST_LABEL_BITS:
            raise budget.exceeded("the set of labels")
        # The hand is lowest. Every word leaves that room, so that all words have the same fields.
        self.fields_in_word = (64 - self.hand_bits) // self.bits
        self.words = max(self.width - 1, 0) // self.fields_in_word + 1
        self.tables = {}
        self.keys = Block(meter)
        self.found = Block(meter)
        self.places = Block(meter)
        self.edge_block = Block(meter)
        memset(self.keys.hold(8 * self.words), 0, 8 * self.words)
        self.size = 1

    cdef object table_of(self, menu):
        """Return the table of a menu, from a cache of bounded size."""
        cdef Table table = self.tables.get(menu)
        if table is None:
            if self.table_bytes > min(TABLE_BYTES, self.meter.limit // 16):
                self.tables = {}
                self.table_bytes = 0
            table = self.tables[menu] = Table(self.menus[menu], self.meter)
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

    cdef object queue(self, Py_ssize_t node):
        """Between two lines, return the queue of a frontier, or ``None`` if its hand is not 0."""
        cdef uint64_t* key = <uint64_t*>self.keys.data + node * self.words
        cdef uint64_t label_mask = ((<uint64_t>1) << self.bits) - 1
        cdef Py_ssize_t place
        cdef int low
        if key[0] & (((<uint64_t>1) << self.hand_bits) - 1):
            return None
        labels = []
        for place in range(self.width):
            low = self.hand_bits + self.bits * (place % self.fields_in_word)
            labels.append((key[place // self.fields_in_word] >> low) & label_mask)
        return tuple(labels)

    cpdef advance(self):
        """Take one step."""
        if self.step >= self.length:
            raise ValueError("the plan has no more steps")
        self.is_repeat = self.repeats > 0
        # The edges are those of the step before. The keys are needed again only after the last.
        if self.is_repeat:
            self.step += 1
            self.repeats -= 1
            if not self.repeats:
                self.fill(False)
            return
        cdef Py_ssize_t run = self.run_ahead() if self.is_filled else 0
        self.find_edges()
        self.step += 1
        if self.is_filled:
            self.fill(True)
            self.repeats = run - 1
            self.is_filled = False
        elif self.may_be_filled():
            self.fill(True)
            self.is_filled = True

    cdef int idle_choice(self) except -2:
        """
        Return the choice of the next step if that step is *idle*, and otherwise -1.

        An idle step has one move, from the labels 0 to the labels 0, and every frontier can make
        it. It changes neither the keys nor their order. The places below a diagonal are such steps.
        """
        cdef Py_ssize_t node, place = self.step % self.width
        cdef Table table = self.table_of(self.lines[self.step // self.width][place])
        if self.is_filled or self.repeats:
            return -1
        if not (table.moves == table.lasts == 1 and table.hands == table.firsts == 1):
            return -1
        cdef uint64_t* keys = <uint64_t*>self.keys.data
        cdef uint64_t hands = table.entries[0].new_hand, firsts = 0
        cdef Py_ssize_t word = place // self.fields_in_word
        cdef int low = self.hand_bits + self.bits * (place % self.fields_in_word)
        for node in range(self.size):
            hands |= keys[node * self.words]
            firsts |= keys[node * self.words + word]
        hands &= ((<uint64_t>1) << self.hand_bits) - 1
        firsts = (firsts >> low) & (((<uint64_t>1) << self.bits) - 1)
        return -1 if hands or firsts else table.entries[0].choice

    cdef Py_ssize_t run_ahead(self) except -1:
        """Return how many steps, from the next one on in its line, have one menu."""
        line = self.lines[self.step // self.width]
        cdef Py_ssize_t place = self.step % self.width, stop = place + 1
        while stop < self.width and line[stop] == line[place]:
            stop += 1
        return stop - place

    cdef bint may_be_filled(self) except -1:
        """Tell whether to fill this layer. If so, note its ``sign`` and its ``ones``."""
        if not (self.bits == self.hand_bits == 1 and self.width <= FILL_WIDTH):
            return False
        if self.size < FILL_SIZE:
            return False
        if self.step == self.length or self.run_ahead() < FILL_STEPS:
            return False
        cdef Table table = self.table_of(self.lines[self.step // self.width][self.step % self.width])
        cdef uint64_t* keys = <uint64_t*>self.keys.data
        cdef uint64_t flip = table.sign < 0
        cdef Py_ssize_t node
        self.sign = table.sign
        self.ones = count_ones(keys[0] ^ flip)
        if not table.sign or comb(self.width + 1, self.ones) > min(2 * self.size, INT32_MAX):
            return False
        for node in range(self.size):
            if count_ones(keys[node] ^ flip) != self.ones:
                return False
        return True

    cdef int fill(self, bint has_edges) except -1:
        """
        Make the layer all frontiers of one charge. If it ``has_edges``, they get their new targets.

        A frontier is read as a word of bits: the hand lowest, flipped if its sign is -1, and then
        the queue from its first place. These words have ``ones`` ones, and come in increasing
        order.
        """
        cdef Py_ssize_t node, k, old = 0, old_size = self.size if has_edges else 0
        cdef Py_ssize_t size = comb(self.width + 1, self.ones)
        cdef uint64_t* old_keys = <uint64_t*>self.keys.data
        cdef uint64_t* keys = <uint64_t*>self.found.hold(sizeof(uint64_t) * size)
        cdef int32_t* places = <int32_t*>self.places.hold(sizeof(int32_t) * (old_size + 1))
        cdef int turn = self.step % self.width, width = self.width
        cdef uint64_t flip = self.sign < 0, all_places = ((<uint64_t>1) << width) - 1
        cdef uint64_t word = ((<uint64_t>1) << self.ones) - 1, queue, key, carried
        for node in range(size):
            queue = word >> 1
            queue = (queue << turn | queue >> (width - turn)) & all_places
            key = keys[node] = queue << 1 | (word & 1) ^ flip
            if old < old_size:
                places[old] = node
                old += old_keys[old] == key
            # The next word with as many ones (R. W. Gosper).
            carried = word + (word & -word)
            word = carried | (word ^ carried) >> 2 >> trailing_zeros(word)
        for k in range(self.edge_count if has_edges else 0):
            self.edges[k].target = places[self.edges[k].target]
        self.keys, self.found = self.found, self.keys
        self.size = size
        return 0

    cdef int find_edges(self) except -1:
        """Make the next layer, and the edges to it."""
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
        work.latest = <int32_t*>scratch.resize(sizeof(int32_t) * (table.outcomes + table.lasts + 1))
        memset(work.latest, 255, sizeof(int32_t) * table.outcomes)    # each entry is now -1
        work.found = NULL
        work.edges = NULL
        while start < self.size:
            stop = min(start + stride, self.size)
            room = (stop - start) * table.most_choices
            if work.edge_count + room > INT32_MAX:
                raise budget.exceeded(budget.TRANSFER_MATRIX)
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
            if start < self.size or (self.step + 1) % STEPS_PER_BREATH == 0:
                breathe()

        cdef int32_t* starts = work.latest + table.outcomes
        cdef int32_t* places = <int32_t*>self.places.hold(sizeof(int32_t) * work.found_count)
        cdef uint64_t* keys = <uint64_t*>self.keys.hold(sizeof(uint64_t) * words * work.found_count)
        memset(starts, 0, sizeof(int32_t) * (table.lasts + 1))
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
        self.edges = work.edges
        self.edge_count = work.edge_count
        self.size = work.found_count
        self.most_moves = table.moves
        return 0
