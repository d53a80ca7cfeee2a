"""The compiled loops of the samplers, on arrays that are made by hand."""

import numpy
import pytest

from sage_lascoux._kernel.lattice import chains

HALF, WHOLE = 1 << 31, 1 << 32


def test_a_walk_takes_the_first_move_whose_chance_it_is_below():
    # One table and one label, with three moves of the chances 1/4, 1/4 and 1/2.
    moves = numpy.array([[HALF // 2, 7, 0, 0], [HALF, 8, 0, 0], [WHOLE, 9, 0, 0]])
    words = numpy.array([0, HALF // 2, HALF // 2, HALF - 1, HALF + 1, WHOLE - 1], numpy.uint32)
    lines, order = numpy.zeros((1, 3), numpy.int32), numpy.zeros(2, numpy.int32)
    frontier, choices = numpy.zeros(4, numpy.int32), numpy.zeros(6, numpy.int32)
    arrays = lines, order, numpy.array([[0, 3]]), moves, words
    chains.walk(*arrays, lambda step, move: (step, move) == (1, 0), frontier, choices)
    assert choices.tolist() == [7, 7, 8, 8, 9, 9]
    with pytest.raises(ValueError, match="do not match"):
        chains.walk(*arrays, bool, frontier, choices[:5])


@pytest.mark.parametrize("n", [2, 4, 10, 36])
def test_the_fair_heat_bath_is_the_general_one(n):
    stride = n + 1
    r, c = numpy.mgrid[: n + 1, :stride]
    low, high = (
        numpy.vstack([heights, [0] * stride]).ravel()
        for heights in (abs(r - c), n - abs(n - r - c))
    )
    coins = numpy.random.default_rng(n).integers(256, size=(30, len(low) // 2), dtype=numpy.uint8)
    moving = numpy.flatnonzero(low != high)
    faces = moving[numpy.argsort(moving % 2, kind="stable")].astype(numpy.int32)
    rises = [row[faces // 2] >> 2 * s + faces % 2 & 1 for row in coins for s in range(4)]
    words = numpy.where(rises, 0, WHOLE - 1).astype(numpy.uint32)
    general = low.astype(numpy.int32)
    classes, thresholds = numpy.zeros_like(faces), numpy.full((1, 16), HALF)
    chains.heat_bath(general, stride, faces, classes, thresholds, words, None)

    def by_parity(flat):
        return numpy.ascontiguousarray(flat.reshape(-1, 2).T, dtype=numpy.int16)

    fair = by_parity(low)
    chains.fair_heat_bath(fair, by_parity(low), by_parity(high), stride, coins)
    assert fair.T.ravel().tolist() == general.tolist()
    assert n < 4 or (general != low).any()
    with pytest.raises(ValueError, match="not inside the grid"):
        chains.heat_bath(general, stride, faces * 0, classes, thresholds, words, None)
