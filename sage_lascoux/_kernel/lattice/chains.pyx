# cython: language_level=3, cdivision=True
"""
The inner loops of the two samplers that need no transfer matrix.

A chance is compared with a uniform real number, of which a random 32-bit *word* has the first
digits. The chance has its own first digits in a *threshold*. If the two are equal, the caller's
function ``is_below`` looks at more digits, so every decision is exact.
"""

cimport cython
from libc.stdint cimport int16_t, int32_t, int64_t, uint8_t, uint32_t

from sage_lascoux._kernel.arithmetic.packed cimport spend

cdef enum:
    PATTERNS = 16    # ways for the four diagonal neighbours of a face to be higher or lower


cdef struct Move:
    int64_t threshold
    int64_t choice
    int64_t new_hand
    int64_t last


@cython.boundscheck(False)
@cython.wraparound(False)
def walk(const int32_t[:, ::1] lines not None, const int32_t[::1] order not None,
         const int64_t[:, ::1] tables not None, const int64_t[:, ::1] moves not None,
         const uint32_t[::1] words not None, is_below, int32_t[::1] frontier not None,
         int32_t[::1] choices not None):
    """Do what ``_walk`` does in Python, in ``lattice/_sampling/markov.py``."""
    cdef Py_ssize_t line, place, step = 0, width = lines.shape[1]
    if not (words.shape[0] == choices.shape[0] == order.shape[0] * width > 0
            and frontier.shape[0] == width + 1 and tables.shape[1] == 2 and moves.shape[1] == 4):
        raise ValueError("the arrays do not match the lines")
    cdef const Move* first_move = <const Move*>&moves[0, 0]
    cdef const Move* move
    cdef const int64_t* first_table = &tables[0, 0]
    cdef const int64_t* table
    cdef const int32_t* row
    cdef int64_t hand = frontier[width], word
    for line in range(order.shape[0]):
        row = &lines[order[line], 0]
        for place in range(width):
            table = first_table + 2 * row[place]
            move = first_move + (table[0] + table[1] * frontier[place]) + hand
            word = words[step]
            # Most steps have at most two moves, and then nothing branches.
            move += word > move.threshold
            while word >= move.threshold:
                if word == move.threshold and is_below(step, move - first_move):
                    break
                move += 1
            choices[step] = move.choice
            hand = move.new_hand
            frontier[place] = move.last
            step += 1
    frontier[width] = hand


def heat_bath(int32_t[::1] heights not None, Py_ssize_t stride, const int32_t[::1] faces not None,
              const int32_t[::1] classes not None, const int64_t[:, ::1] thresholds not None,
              const uint32_t[:, ::1] words not None, is_below):
    """Do what ``_heat_bath`` does in Python, in ``lattice/_sampling/coupling.py``."""
    cdef Py_ssize_t sweep, k, face, pattern, effort = 0, count = faces.shape[0]
    cdef int32_t* h = &heights[0]
    cdef int32_t level
    cdef int64_t word, threshold
    cdef bint is_free, rises
    if words.shape[1] != count or classes.shape[0] != count or thresholds.shape[1] != PATTERNS:
        raise ValueError("the arrays do not match the faces")
    for k in range(count):
        if not (stride < faces[k] < heights.shape[0] - stride - 1 and stride > 0
                and 0 <= classes[k] < thresholds.shape[0]):
            raise ValueError("a face is not inside the grid")
    cdef const int32_t* place = &faces[0] if count else NULL
    cdef const int32_t* class_of = &classes[0] if count else NULL
    cdef const int64_t* table = &thresholds[0, 0] if count else NULL
    cdef const uint32_t* row
    for sweep in range(words.shape[0] if count else 0):
        spend(&effort, count)
        row = &words[sweep, 0]
        for k in range(count):
            face = place[k]
            level = h[face - 1]
            is_free = ((h[face + 1] == level) & (h[face - stride] == level)
                       & (h[face + stride] == level))
            pattern = ((h[face - stride - 1] > level) + 2 * (h[face - stride + 1] > level)
                       + 4 * (h[face + stride - 1] > level) + 8 * (h[face + stride + 1] > level))
            word = row[k]
            threshold = table[PATTERNS * class_of[k] + pattern]
            rises = word < threshold
            if (word == threshold) & is_free:
                rises = is_below(sweep, k, pattern)
            h[face] += is_free * (level - 1 + 2 * rises - h[face])


cdef extern from *:
    """
    #include <stdint.h>
    /* Update a run of faces of one parity from their neighbours, which have the other. */
    static void toss_faces(int16_t *restrict own, const int16_t *restrict left,
                           const int16_t *restrict above, const int16_t *restrict below,
                           const int16_t *restrict low, const int16_t *restrict high,
                           const uint8_t *restrict coins, int mask, ptrdiff_t count) {
        for (ptrdiff_t k = 0; k < count; k++) {
            int16_t a = left[k], b = left[k + 1], c = above[k], d = below[k];
            int16_t least = a < b ? a : b, most = a < b ? b : a;
            int16_t least_too = c < d ? c : d, most_too = c < d ? d : c;
            int16_t up = (least < least_too ? least : least_too) + 1;
            int16_t down = (most > most_too ? most : most_too) - 1;
            int16_t floor = low[k], ceiling = high[k];
            int16_t height = (uint8_t)(coins[k] & mask) ? up : down;
            height = height < floor ? floor : height;
            own[k] = height > ceiling ? ceiling : height;
        }
    }
    """
    void toss_faces(int16_t*, const int16_t*, const int16_t*, const int16_t*, const int16_t*,
                    const int16_t*, const uint8_t*, int, Py_ssize_t)


def fair_heat_bath(int16_t[:, ::1] heights not None, const int16_t[:, ::1] low not None,
                   const int16_t[:, ::1] high not None, Py_ssize_t stride,
                   const uint8_t[:, ::1] coins not None):
    """
    Do ``heat_bath`` where every chance is 1/2, on many faces at once.

    Row p of an array has the faces of the numbers 2k + p, and the ``stride`` is odd. A face stays
    between ``low`` and ``high``, which agree on the boundary. A row of ``coins`` serves four
    sweeps: bit 2s + p of entry k says whether the face 2k + p rises in sweep s.
    """
    cdef Py_ssize_t size = heights.shape[1], half = stride // 2, first = half + 1
    cdef Py_ssize_t row, count = size - 2 * first, effort = 0
    cdef int bit, p
    if not (heights.shape[0] == low.shape[0] == high.shape[0] == 2 and stride > 0 and stride % 2
            and size == low.shape[1] == high.shape[1] == coins.shape[1]):
        raise ValueError("the arrays do not match the faces")
    for row in range(coins.shape[0] if count > 0 else 0):
        spend(&effort, size)
        for bit in range(8):
            p = bit % 2
            toss_faces(&heights[p, first], &heights[1 - p, first - 1 + p],
                       &heights[1 - p, p], &heights[1 - p, first + half + p],
                       &low[p, first], &high[p, first], &coins[row, first], 1 << bit, count)
