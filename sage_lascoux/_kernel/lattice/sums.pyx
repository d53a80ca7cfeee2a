# cython: language_level=3, cdivision=True
"""
Sums of weights over the states of a plan.

Each frontier of a layer has a value: the sum of the weights of the ways to reach it, or of the ways
to go on from it. A *carrier* takes the values across one step, and there are two.

``IntegerCarrier`` serves integers, their residues, and vectors of integers. The values of a layer
all have the same number of limbs, as ``limbs.h`` has them. That number follows a bound on their
size, so nothing overflows. ``FloatCarrier`` serves real and complex doubles. The values of a layer
share one power of 2, which is kept apart, so that they stay within the range of a double.
"""

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.math cimport INFINITY, fabs, frexp, isfinite, ldexp
from libc.stdint cimport int32_t, uint64_t
from libc.string cimport memcpy, memset

from sage_lascoux._kernel.arithmetic.packed cimport breathe
from .layers cimport STEPS_PER_BREATH, Block, Edge, Layers, Meter

import sys

from .. import budget

cdef extern from "limbs.h":
    uint64_t sign_limb(const uint64_t*, Py_ssize_t)
    void add_limbs(uint64_t*, Py_ssize_t, const uint64_t*, Py_ssize_t)
    void add_multiple(uint64_t*, Py_ssize_t, const uint64_t*, Py_ssize_t, uint64_t)
    void subtract_multiple(uint64_t*, Py_ssize_t, const uint64_t*, Py_ssize_t, uint64_t)
    uint64_t add_residue(uint64_t, uint64_t, uint64_t, uint64_t, uint64_t)

cdef enum:
    EFFORT = 1 << 20         # products of limbs between two looks for Ctrl-C
    SHELF_BYTES = 1 << 23    # of one block of a shelf
    UNWATCHED = 128          # frontiers that a layer may have before ``watch`` is told of it
    KEPT_PALETTES = 64
    CHECKED_EDGES = 1 << 14  # edges that are listed between two looks at the budget
    RESIDUE_BITS = 63
    FLOAT_RANGE = 1000       # a double is kept between 2 to the minus this and 2 to this

#: A modulus must be less than this.
MODULUS_BOUND = 1 << 63
cdef object LIMB = (<object>1) << 64


# A weight is a sum of parts: the factor, perhaps negated, times 2^64 to the power of the offset. A
# part of a matrix also has its row and its column.
cdef struct Part:
    uint64_t factor
    uint64_t ratio    # see add_residue
    int32_t offset
    bint is_negative
    int32_t row
    int32_t column


cdef list parts_of(weight):
    """
    Return the pairs (offset, signed factor) of the parts of a weight.

    A polynomial that is evaluated at a power of 2^64 has just one part for each of its terms.
    """
    cdef list parts = []
    cdef Py_ssize_t offset = 0, zeros
    while weight:
        zeros = ((weight & -weight).bit_length() - 1) // 64
        weight = weight >> 64 * zeros
        offset = offset + zeros
        factor = weight % LIMB
        if factor > LIMB // 2:
            factor -= LIMB
        parts.append((offset, factor))
        weight -= factor
    return parts


@cython.final
cdef class Palette:
    """The weights of the choices. Those of a choice are the parts from ``starts[choice]`` on."""

    cdef Block start_block, part_block
    cdef int32_t* starts
    cdef Part* parts
    cdef Py_ssize_t choices, bits, most_parts

    def __cinit__(self, weights, Py_ssize_t dimension, modulus, Meter meter not None):
        cdef Py_ssize_t choice, row, column, count = 0
        self.choices = len(weights)
        self.start_block = Block(meter)
        self.part_block = Block(meter)
        self.starts = <int32_t*>self.start_block.resize(sizeof(int32_t) * (self.choices + 1))
        for choice, weight in enumerate(weights):
            self.starts[choice] = count
            for row in range(max(dimension, 1)):
                for column in range(max(dimension, 1)):
                    entry = weight[row][column] if dimension else weight
                    if modulus:
                        entry %= modulus
                    self.bits = max(self.bits, entry.bit_length())
                    parts = [(0, entry)] if 0 < entry < LIMB else parts_of(entry)
                    self.parts = <Part*>self.part_block.hold(sizeof(Part) * (count + len(parts)))
                    for offset, factor in parts:
                        ratio = factor * LIMB // modulus if modulus else 0
                        self.parts[count] = Part(abs(factor), ratio, offset, factor < 0, row, column)
                        count += 1
            self.most_parts = max(self.most_parts, count - self.starts[choice])
        self.starts[self.choices] = count


@cython.final
cdef class Shelf:
    """Memory for values that stay. It comes in large pages, which spare most of the page faults."""

    cdef Meter meter
    cdef list blocks
    cdef char* free
    cdef Py_ssize_t room, taken

    def __cinit__(self, Meter meter not None):
        self.meter = meter
        self.blocks = []

    cdef char* take(self, Py_ssize_t size) except NULL:
        """Return ``size`` bytes. A small computation gets small blocks, and a large one large."""
        cdef Block block
        if size > self.room or self.free == NULL:
            block = Block(self.meter)
            self.room = size
            if self.taken > SHELF_BYTES // 64 and self.meter.limit - self.meter.used > 8 * SHELF_BYTES:
                self.room = SHELF_BYTES if 8 * size < SHELF_BYTES else size
            self.free = block.resize(self.room)
            self.blocks.append(block)
        self.room = self.room - size
        self.taken = self.taken + size
        self.free += size
        return self.free - size


@cython.final
cdef class Values:
    """
    The values of a layer. Each is less than 2^bits in absolute value, or equal to -2^bits.

    They lie on a shelf, if they are given one, and else in a block that is used again.
    """

    cdef Block block
    cdef Shelf shelf
    cdef uint64_t* limbs
    cdef Py_ssize_t count, size, bits

    def __cinit__(self, Meter meter not None, Shelf shelf=None):
        self.block = Block(meter)
        self.shelf = shelf

    cdef int clear(self, Py_ssize_t count, Py_ssize_t bits) except -1:
        """Make ``count`` zeros, with room for numbers of so many bits."""
        self.count = count
        self.bits = bits
        self.size = bits // 64 + 1
        cdef Py_ssize_t size = min(<object>count * self.size * 8, 1 << 61)
        self.limbs = <uint64_t*>(self.block.hold(size) if self.shelf is None else self.shelf.take(size))
        memset(self.limbs, 0, size)
        return 0

    cdef void measure(self) noexcept:
        """Lower ``bits`` to what the values need."""
        cdef Py_ssize_t limb, node
        cdef uint64_t seen = 0
        cdef uint64_t* value
        for limb in range(self.size - 1, -1, -1):
            for node in range(self.count):
                value = self.limbs + node * self.size
                seen |= value[limb] ^ sign_limb(value, self.size)
            if seen:
                self.bits = 64 * limb
                while seen:
                    self.bits += 1
                    seen >>= 1
                return
        self.bits = 0

    cdef object read(self, Py_ssize_t node):
        """Return the value of one frontier as a Python integer."""
        data = PyBytes_FromStringAndSize(<char*>(self.limbs + node * self.size), 8 * self.size)
        if IS_BIG_ENDIAN:
            data = b"".join([data[k:k + 8][::-1] for k in range(0, len(data), 8)])
        return int.from_bytes(data, "little", signed=True)


cdef bint IS_BIG_ENDIAN = sys.byteorder == "big"


cdef inline void add_plain(Edge* edges, Py_ssize_t count, bint is_forward, uint64_t* old,
                           Py_ssize_t old_size, uint64_t* new, Py_ssize_t new_size) noexcept:
    """Add the old value at one end of each edge to the new value at its other end."""
    cdef Py_ssize_t k
    for k in range(count):
        add_limbs(new + new_size * (edges[k].target if is_forward else edges[k].source), new_size,
                  old + old_size * (edges[k].source if is_forward else edges[k].target), old_size)


cdef inline int add_weighted(Edge* edges, Py_ssize_t count, bint is_forward, Values old, Values new,
                             Palette palette, uint64_t modulus, Py_ssize_t entries) except -1:
    """Do ``add_plain`` with the weight of each edge. A frontier has so many ``entries``."""
    cdef Py_ssize_t k, j, choice, source, target, old_size = old.size, new_size = new.size
    cdef uint64_t* x
    cdef uint64_t* y
    cdef Part* part
    for k in range(count):
        source = entries * (edges[k].source if is_forward else edges[k].target)
        target = entries * (edges[k].target if is_forward else edges[k].source)
        choice = edges[k].choice
        if not 0 <= choice < palette.choices:
            raise ValueError(f"the choice {choice} has no weight")
        for j in range(palette.starts[choice], palette.starts[choice + 1]):
            part = palette.parts + j
            x = old.limbs + old_size * (source + (part.row if entries > 1 else 0))
            y = new.limbs + new_size * (target + (part.column if entries > 1 else 0))
            if modulus:
                y[0] = add_residue(y[0], x[0], part.factor, part.ratio, modulus)
            elif part.is_negative:
                subtract_multiple(y + part.offset, new_size - part.offset, x, old_size, part.factor)
            else:
                add_multiple(y + part.offset, new_size - part.offset, x, old_size, part.factor)
    return 0


cdef class Carrier:
    """What takes values across the steps of a plan. A frontier has so many ``entries`` of them."""

    cdef object weights, one
    cdef Meter meter
    cdef dict palettes
    cdef Py_ssize_t entries

    cdef object prepared(self, weights):
        """Return the weights of one palette in the form that ``carry`` takes."""
        raise NotImplementedError

    cdef int start(self, Values values) except -1:
        """Make these the values of the first layer."""
        raise NotImplementedError

    cdef int carry(self, Py_ssize_t step, Edge* edges, Py_ssize_t edge_count, Py_ssize_t moves,
                   bint is_forward, Values old, Values new, Py_ssize_t count) except -1:
        """Fill ``new`` with ``count`` values, each a sum over at most ``moves`` of the edges."""
        raise NotImplementedError

    cdef object read(self, Values values, Py_ssize_t node):
        """Return the value of one frontier, or ``None`` if it is 0."""
        raise NotImplementedError

    cdef object palette(self, Py_ssize_t step):
        """Return the palette of a step, from a cache of bounded size."""
        if self.weights is None:
            return None
        lines = self.weights.lines
        line, place = divmod(step, len(lines[0]))
        number = lines[line][place]
        if number not in self.palettes:
            if len(self.palettes) == KEPT_PALETTES:
                self.palettes.clear()
            self.palettes[number] = self.prepared(self.weights.palettes[number])
        return self.palettes[number]

    cdef bint weighs_one(self, Py_ssize_t step, int choice) except -1:
        """Tell whether a choice has the weight 1 at a step."""
        if self.weights is None:
            return True
        line, place = divmod(step, len(self.weights.lines[0]))
        weights = self.weights.palettes[self.weights.lines[line][place]]
        return choice < len(weights) and weights[choice] == self.one


@cython.final
cdef class IntegerCarrier(Carrier):
    """The carrier of integers or of vectors, with or without ``weights`` and a modulus."""

    cdef object modulus
    cdef Py_ssize_t dimension

    def __cinit__(self, weights, modulus, Meter meter not None):
        if not 0 <= modulus < MODULUS_BOUND or modulus == 1 or (modulus and weights is None):
            raise ValueError("a modulus needs weights, and must fit 63 bits")
        self.weights = weights
        self.modulus = modulus
        self.meter = meter
        self.palettes = {}
        self.dimension = 0 if weights is None else weights.dimension
        if self.dimension < 0:
            raise ValueError("the dimension is negative")
        self.entries = max(self.dimension, 1)
        places = range(self.dimension)
        self.one = [[int(row == column) for column in places] for row in places] or 1

    cdef object prepared(self, weights):
        return Palette(weights, self.dimension, self.modulus, self.meter)

    cdef int start(self, Values values) except -1:
        values.clear(self.entries, 1)
        values.limbs[0] = 1
        return 0

    cdef object read(self, Values values, Py_ssize_t node):
        vector = [values.read(node * self.entries + k) for k in range(self.entries)]
        if not any(vector):
            return None
        return vector if self.dimension else vector[0]

    cdef int carry(self, Py_ssize_t step, Edge* edges, Py_ssize_t edge_count, Py_ssize_t moves,
                   bint is_forward, Values old, Values new, Py_ssize_t count) except -1:
        cdef Palette palette = self.palette(step)
        cdef uint64_t modulus = self.modulus
        cdef Py_ssize_t growth = (<object>moves * self.entries).bit_length(), effort = 1
        if palette is not None:
            growth += palette.bits
            effort = max(palette.most_parts, 1)
        if not modulus and (old.bits + growth) // 64 >= old.size:
            old.measure()
        new.clear(count * self.entries, RESIDUE_BITS if modulus else old.bits + growth)
        cdef Py_ssize_t start = 0, size, stride = EFFORT // (effort * new.size) + 1
        cdef Edge* part
        while start < edge_count:
            part = edges + start
            size = min(stride, edge_count - start)
            # With constant sizes, the compiler unrolls the loops over the entries and the limbs.
            if self.entries > 1:
                add_weighted(part, size, is_forward, old, new, palette, modulus, self.entries)
            elif palette is not None:
                add_weighted(part, size, is_forward, old, new, palette, modulus, 1)
            elif old.size == new.size == 1:
                add_plain(part, size, is_forward, old.limbs, 1, new.limbs, 1)
            elif old.size == new.size == 2:
                add_plain(part, size, is_forward, old.limbs, 2, new.limbs, 2)
            else:
                add_plain(part, size, is_forward, old.limbs, old.size, new.limbs, new.size)
            start += size
            if start < edge_count or (step + 1) % STEPS_PER_BREATH == 0:
                breathe()
        return 0


@cython.final
cdef class Doubles:
    """
    Some real or complex doubles, each of so many ``entries``, in memory that lies elsewhere.

    The *size* of a complex number is the greater absolute value of its two entries. Those that are
    not 0 have sizes between 2^low and 2^high.
    """

    cdef double* numbers
    cdef Py_ssize_t count, entries
    cdef int low, high
    cdef Block block

    cdef int measure(self) except -1:
        """Find ``low`` and ``high``."""
        cdef double size, least = INFINITY, greatest = 0
        cdef Py_ssize_t k
        for k in range(self.count):
            size = fabs(self.numbers[k * self.entries])
            if self.entries == 2:
                size = max(size, fabs(self.numbers[2 * k + 1]))
            greatest = max(greatest, size)
            least = min(least, size) if size else least
        self.low = self.high = 0
        if greatest:
            frexp(greatest, &self.high)
            frexp(least, &self.low)
            self.low -= 1
        return 0


cdef inline int add_floats(Edge* edges, Py_ssize_t count, double* old, double* new, Doubles palette,
                           bint is_complex) except -1:
    """Add the old value at the source of each edge, times its weight, to that at its target."""
    cdef Py_ssize_t k, choices = palette.count
    cdef double* weights = palette.numbers
    cdef double real, imaginary
    cdef Edge edge
    for k in range(count):
        edge = edges[k]
        if not 0 <= edge.choice < choices:
            raise ValueError(f"the choice {edge.choice} has no weight")
        if is_complex:
            real = old[2 * <Py_ssize_t>edge.source]
            imaginary = old[2 * <Py_ssize_t>edge.source + 1]
            new[2 * <Py_ssize_t>edge.target] += (real * weights[2 * edge.choice]
                                                 - imaginary * weights[2 * edge.choice + 1])
            new[2 * <Py_ssize_t>edge.target + 1] += (real * weights[2 * edge.choice + 1]
                                                     + imaginary * weights[2 * edge.choice])
        else:
            new[edge.target] += old[edge.source] * weights[edge.choice]
    return 0


@cython.final
cdef class FloatCarrier(Carrier):
    """
    The carrier of doubles, which goes only forward. The true values are these times 2^exponent.

    It keeps bounds on the sizes of the values, and rescales them before a product could leave the
    range of a double. If they are too far apart for any one scale, it raises ``OverflowError``. A
    sum that cancels may fall below the lower bound, but is then smaller than its rounding error.
    """

    cdef Doubles layer
    cdef object exponent

    def __cinit__(self, weights, Meter meter not None):
        self.weights = weights
        self.meter = meter
        self.palettes = {}
        self.one = 1
        is_complex = any([type(x) is complex for palette in weights.palettes for x in palette])
        self.entries = 2 if is_complex else 1
        self.exponent = 0
        self.layer = Doubles()
        self.layer.entries = self.entries

    cdef object prepared(self, weights):
        cdef Doubles palette = Doubles()
        cdef Py_ssize_t k
        palette.count = len(weights)
        palette.entries = self.entries
        palette.block = Block(self.meter)
        palette.numbers = <double*>palette.block.resize(8 * self.entries * palette.count)
        for k in range(palette.count):
            if not (isfinite(weights[k].real) and isfinite(weights[k].imag)):
                raise OverflowError("a weight is not finite")
            palette.numbers[k * self.entries] = weights[k].real
            if self.entries == 2:
                palette.numbers[2 * k + 1] = weights[k].imag
        palette.measure()
        return palette

    cdef int start(self, Values values) except -1:
        values.clear(self.entries, 1)
        (<double*>values.limbs)[0] = 1
        return 0

    cdef object read(self, Values values, Py_ssize_t node):
        cdef double* x = <double*>values.limbs + node * self.entries
        value = complex(x[0], x[1]) if self.entries == 2 else x[0]
        return (value, self.exponent) if value else None

    cdef int make_room(self, Values values, int shrinking, int growth) except -1:
        """Rescale the values if they cannot shrink and grow by so many bits within the range."""
        cdef Doubles layer = self.layer
        cdef Py_ssize_t k
        if -FLOAT_RANGE < layer.low - shrinking and layer.high + growth < FLOAT_RANGE:
            return 0
        layer.numbers = <double*>values.limbs
        layer.count = values.count // self.entries
        layer.measure()
        if layer.high + growth - (layer.low - shrinking) > 2 * FLOAT_RANGE - 4:
            raise OverflowError("the values are too far apart for doubles")
        cdef int shift = (layer.high + growth + layer.low - shrinking) // 2
        for k in range(values.count):
            layer.numbers[k] = ldexp(layer.numbers[k], -shift)
        layer.low -= shift
        layer.high -= shift
        self.exponent += shift
        return 0

    cdef int carry(self, Py_ssize_t step, Edge* edges, Py_ssize_t edge_count, Py_ssize_t moves,
                   bint is_forward, Values old, Values new, Py_ssize_t count) except -1:
        cdef Doubles palette = self.palette(step)
        # The size of a complex product is between a half of that of the factors and twice that.
        cdef int shrinking = 1 - palette.low
        cdef int growth = palette.high + 1 + (<object>moves).bit_length()
        self.make_room(old, max(shrinking, 0), max(growth, 0))
        self.layer.low -= shrinking
        self.layer.high += growth
        new.clear(count * self.entries, 1)
        cdef double* source = <double*>old.limbs
        cdef double* target = <double*>new.limbs
        cdef Py_ssize_t start = 0, size
        while start < edge_count:
            size = min(<Py_ssize_t>EFFORT, edge_count - start)
            if self.entries == 2:
                add_floats(edges + start, size, source, target, palette, True)
            else:
                add_floats(edges + start, size, source, target, palette, False)
            start += size
            if start < edge_count or (step + 1) % STEPS_PER_BREATH == 0:
                breathe()
        return 0


def totals(plan, weights=None, modulus=0, watch=None, lines=None):
    """
    Sum the weights of the ways through the first ``lines`` of a plan, which by default are all.

    The result has each queue that they leave with nothing in hand, and its sum if that is not 0. A
    sum of floats is a pair (x, e), which stands for x 2^e. With no ``weights``, the ways are
    counted.

    It holds two layers at a time. ``watch(steps done, frontiers, bytes for each frontier)`` is
    called before each step of some size, and may stop the work by an exception.
    """
    cdef Meter meter = Meter()
    cdef Layers layers = Layers(plan, meter)
    cdef Carrier carrier
    if weights is not None and weights.is_float:
        carrier = FloatCarrier(weights, meter)
    else:
        carrier = IntegerCarrier(weights, modulus, meter)
    cdef Values old = Values(meter), new = Values(meter)
    cdef Py_ssize_t step, node, stop = layers.length if lines is None else lines * layers.width
    cdef int choice
    if not 0 <= stop <= layers.length:
        raise ValueError("the plan has too few lines")
    carrier.start(old)
    for step in range(stop):
        if watch is not None and layers.size > UNWATCHED:
            watch(step, layers.size, 16 * (layers.words + old.size * carrier.entries + 1))
        choice = layers.idle_choice() if layers.size > UNWATCHED else -1
        if choice >= 0 and carrier.weighs_one(step, choice):
            layers.step += 1
            continue
        layers.advance()
        if not layers.size:
            return {}
        carrier.carry(step, layers.edges, layers.edge_count, layers.most_moves, True, old, new,
                      layers.size)
        old, new = new, old
    result = {}
    for node in range(layers.size):
        value = carrier.read(old, node)
        queue = None if value is None else layers.queue(node)
        if queue is not None:
            result[queue] = value
            budget.check(len(result) * (budget.OBJECT_COST + layers.width // 8), "this list of sums")
    return result


def total(plan, weights=None, modulus=0, watch=None):
    """Return the sum of the weights of the states, or 0 if they have none, as ``totals`` has it."""
    return totals(plan, weights, modulus, watch).get((0,) * plan.width, 0)


@cython.final
cdef class Graph:
    """All the edges of a plan. ``watch`` is as for ``total``."""

    cdef readonly Meter meter
    cdef list blocks, edge_counts, sizes, moves
    cdef object end

    def __cinit__(self, plan, watch=None):
        self.meter = Meter()
        cdef Layers layers = Layers(plan, self.meter)
        cdef Block block = None
        cdef Py_ssize_t step, size
        self.blocks = []
        self.edge_counts = []
        self.sizes = [1]
        self.moves = []
        for step in range(layers.length):
            if watch is not None and layers.size > UNWATCHED:
                watch(step, layers.size, 16 * (layers.words + 1))
            layers.advance()
            if not layers.is_repeat:
                block = Block(self.meter)
                size = sizeof(Edge) * layers.edge_count
                block.resize(size)
                if size:
                    memcpy(block.data, layers.edges, size)
            self.blocks.append(block)
            self.edge_counts.append(layers.edge_count)
            self.sizes.append(layers.size)
            self.moves.append(layers.most_moves)
        self.end = layers.end()

    def useful_edges(self):
        """Yield for each step its edges that lie on some state, each as (source, target, choice)."""
        cdef Py_ssize_t step, k, length = len(self.blocks)
        cdef Edge* edges
        cdef Block earlier, later = Block(self.meter)
        # For each layer, a byte for each frontier tells whether it leads to the end.
        memset(later.resize(self.sizes[length]), 0, self.sizes[length])
        if self.end is not None:
            later.data[<Py_ssize_t>self.end] = 1
        marks = []
        for step in range(length - 1, -1, -1):
            marks.append(later)
            earlier = Block(self.meter)
            memset(earlier.resize(self.sizes[step]), 0, self.sizes[step])
            edges = <Edge*>(<Block>self.blocks[step]).data
            for k in range(<Py_ssize_t>self.edge_counts[step]):
                earlier.data[edges[k].source] |= later.data[edges[k].target]
            later = earlier
            if step % STEPS_PER_BREATH == 0:
                breathe()
        # A filled layer also has frontiers that the start does not lead to.
        earlier = Block(self.meter)
        earlier.resize(1)[0] = 1
        cdef Block reached
        for step in range(length):
            later = marks.pop()
            reached = Block(self.meter)
            memset(reached.resize(self.sizes[step + 1]), 0, self.sizes[step + 1])
            edges = <Edge*>(<Block>self.blocks[step]).data
            useful = []
            for k in range(<Py_ssize_t>self.edge_counts[step]):
                if earlier.data[edges[k].source] and later.data[edges[k].target]:
                    reached.data[edges[k].target] = 1
                    useful.append((edges[k].source, edges[k].target, edges[k].choice))
                    if len(useful) % CHECKED_EDGES == 0:
                        budget.check(len(useful), budget.TRANSFER_MATRIX)
            earlier = reached
            yield useful


@cython.final
cdef class Completions:
    """
    For each frontier of a graph, the sum of the weights of the ways to finish from it.

    A frontier is known by its number in its layer. The first layer has just the number 0.
    """

    cdef Graph graph
    cdef list layers
    #: The bytes that these values and their graph hold.
    cdef readonly Py_ssize_t size

    def __cinit__(self, Graph graph not None, weights=None):
        # Earlier values for this graph may still be in use, and are not counted against these.
        cdef Meter meter = Meter()
        cdef IntegerCarrier carrier = IntegerCarrier(weights, 0, meter)
        if carrier.dimension:
            raise ValueError("completions need integer weights")
        cdef Shelf shelf = Shelf(meter)
        cdef Values later = Values(meter, shelf), earlier
        cdef Block block
        cdef Py_ssize_t step, length = len(graph.blocks)
        meter.used = graph.meter.used
        later.clear(graph.sizes[length], 1)
        if graph.end is not None:
            later.limbs[<Py_ssize_t>graph.end] = 1
        self.graph = graph
        self.layers = [later]
        for step in range(length - 1, -1, -1):
            block = graph.blocks[step]
            earlier = Values(meter, shelf)
            carrier.carry(step, <Edge*>block.data, graph.edge_counts[step], graph.moves[step],
                          False, later, earlier, graph.sizes[step])
            self.layers.append(earlier)
            later = earlier
        self.layers.reverse()
        self.size = meter.used

    def value(self, Py_ssize_t step, Py_ssize_t node):
        """Return the sum for a frontier that has been reached in ``step`` steps."""
        cdef Values values = self.layers[step]
        if not 0 <= node < values.count:
            raise IndexError("the layer has no such frontier")
        return values.read(node)

    def moves(self, Py_ssize_t step, Py_ssize_t node):
        """Return the pairs (choice, frontier that it leads to), in the order of the plan."""
        cdef Edge* edges = <Edge*>(<Block>self.graph.blocks[step]).data
        cdef Py_ssize_t count = self.graph.edge_counts[step], low = 0, high = count, middle
        while low < high:
            middle = (low + high) // 2
            if edges[middle].source < node:
                low = middle + 1
            else:
                high = middle
        result = []
        while low < count and edges[low].source == node:
            result.append((edges[low].choice, edges[low].target))
            low += 1
        return result
