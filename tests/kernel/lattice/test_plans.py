"""The compiled sweep against sums on plain dicts, on seeded random plans."""

import itertools
import random
from collections import Counter
from fractions import Fraction
from math import comb, prod

import pytest

from sage_lascoux._kernel import budget
from sage_lascoux._kernel.lattice import forecast, layers, sums
from sage_lascoux._kernel.lattice.plans import Move, Plan, Weights

# The six vertices as (hand, first, new hand, last), in the two ways to conserve paths.
ICE = [(0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 1), (1, 0, 1, 0), (1, 0, 0, 1), (0, 1, 1, 0)]
MIRRORED = [(1 - hand, first, 1 - new_hand, last) for hand, first, new_hand, last in ICE]


def on_dicts(plan, weights=None):
    """Return the layers, each as a dict from (hand, queue) to the sum of the weights."""
    found = [{(0, (0,) * plan.width): 1}]
    palettes = weights and [weights.palettes[k] for line in weights.lines for k in line]
    for step, moves in enumerate(plan.steps()):
        layer = {}
        for (hand, (first, *rest)), value in found[-1].items():
            for move in moves:
                if (move.hand, move.first) == (hand, first):
                    key = move.new_hand, (*rest, move.last)
                    weight = palettes[step][move.choice] if weights else 1
                    layer[key] = layer.get(key, 0) + value * weight
        found.append(layer)
    return found


def expected(plan, weights=None):
    return on_dicts(plan, weights)[-1].get((0, (0,) * plan.width), 0)


def rectangle(vertices, left, top, right, bottom):
    """The plan of a grid. A place of a side has a label, or None if it is free."""
    menus, lines = {}, []
    for r, ends in enumerate(zip(left, right)):
        line = []
        for c in range(len(top)):
            outer = c == 0, r == 0, c == len(top) - 1, r == len(left) - 1
            wanted = ends[0], top[c], ends[1], bottom[c]
            moves = tuple(
                Move(k, *(0 if is_outer else x for x, is_outer in zip(vertex, outer)))
                for k, vertex in enumerate(vertices)
                if all(not o or w in (None, x) for x, o, w in zip(vertex, outer, wanted))
            )
            line.append(menus.setdefault(moves, len(menus)))
        lines.append(tuple(line))
    return Plan(list(menus), lines)


def random_plan(draw):
    """A plan with states: few labels and many moves, many labels, or a frontier of many words."""
    style = draw.choice(["dense", "labels", "wide", "ice", "ice"])
    if style == "ice":
        width, rows, vertices = (
            draw.randint(10, 13),
            draw.randint(3, 6),
            draw.choice([ICE, MIRRORED]),
        )
        empty = vertices[0][0]
        top = [1] * 6 + [0] * (width - 6)
        bottom = draw.sample(top, width) if draw.random() < 0.8 else [None] * width
        ends = [empty if draw.random() < 0.9 else None for _ in range(2 * rows)]
        return rectangle(vertices, ends[:rows], top, ends[rows:], bottom), 6
    labels, width, rows, extra = {
        "dense": (3, draw.randint(1, 4), draw.randint(1, 4), 14),
        "labels": (300, draw.randint(2, 9), 3, 2),
        "wide": (draw.choice([2, 9]), draw.randint(60, 140), 3, 0),
    }[style]
    steps = [set() for _ in range(width * rows)]
    # Some states are planted. They differ in few places, so that their moves also combine.
    base = [(draw.randrange(labels), draw.randrange(labels)) for _ in steps]
    for _ in range(4):
        hand, queue = 0, [0] * width
        for step, moves in enumerate(steps):
            new_hand, last = base[step]
            if draw.random() < 3 / len(steps):
                new_hand, last = draw.randrange(labels), draw.randrange(labels)
            new_hand = 0 if step == len(steps) - 1 else new_hand
            last = 0 if step >= len(steps) - width else last
            moves.add((hand, queue.pop(0), new_hand, last))
            hand = new_hand
            queue.append(last)
    for moves in steps:
        moves.update(tuple(draw.randrange(labels) for _ in range(4)) for _ in range(extra))
    menus = [[Move(k, *move) for k, move in enumerate(sorted(moves))] for moves in steps]
    lines = [tuple(range(k, k + width)) for k in range(0, len(steps), width)]
    return Plan(menus, lines), max(map(len, menus))


def random_weights(draw, plan, choices):
    edges = [2**k + offset for k in (31, 63, 64, 128) for offset in (-1, 0, 1)]
    pool = draw.choice([[1, -1], [0, 1, 2, 3], edges, [1, 3**90, 2**640 - 2**64, 2**192 + 5]])
    signs = draw.choice([[1], [1, -1]])
    palettes = [[draw.choice(pool) * draw.choice(signs) for _ in range(choices)] for _ in range(3)]
    return Weights(palettes, [tuple(draw.randrange(3) for _ in line) for line in plan.lines])


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_sums_of_random_plans(seed):
    draw = random.Random(seed)
    plan, choices = random_plan(draw)
    weights = random_weights(draw, plan, choices)
    count, total = expected(plan), expected(plan, weights)
    for same in (plan, plan.narrowed()):
        assert (sums.total(same), sums.total(same, weights)) == (count, total)
        for modulus in (2, 2**31 - 1, 2**63 - 1):
            assert sums.total(same, weights, modulus) == total % modulus
        graph = sums.Graph(same)
        assert sums.Completions(graph).value(0, 0) == count
        assert sums.Completions(graph, weights).value(0, 0) == total
    sizes = [len(layer) for layer in on_dicts(plan)[1:]]
    assert all(least <= size for least, size in zip(forecast.widths(plan), sizes))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_grades(seed):
    draw = random.Random(seed)
    plan, choices = random_plan(draw)
    grades, bits = [int(draw.random() < 0.3) for _ in range(choices)], 256
    palette = [1 << bits * grade for grade in grades]
    digits = expected(plan, Weights([palette], [(0,) * plan.width] * len(plan.lines)))
    lowest = (digits & -digits).bit_length() // bits
    for total in (lowest, lowest + 1, 10**9):
        graded = plan.with_grades(grades, [None] * (len(plan.lines) - 1) + [total])
        wanted = 0 if total == 10**9 else digits >> bits * total & (1 << bits) - 1
        assert sums.total(graded) == wanted


def domain_walls(n, vertices=ICE):
    empty = vertices[0][0]
    return rectangle(vertices, [empty] * n, [1] * n, [1 - empty] * n, [0] * n)


@pytest.mark.parametrize("vertices", [ICE, MIRRORED])
def test_filled_layers_count_alternating_sign_matrices(vertices):
    for n in (9, 12, 15):
        numerator = prod(comb(3 * k + 1, k) for k in range(n))
        count = numerator // prod(comb(2 * k, k) for k in range(n))
        plan = domain_walls(n, vertices)
        assert sums.total(plan) == sums.Completions(sums.Graph(plan)).value(0, 0) == count
    sweep, sizes = layers.Layers(plan, layers.Meter()), Counter()
    for _ in range(plan.length):
        sweep.advance()
        sizes[sweep.size] += 1
    assert sizes[comb(16, 8)] > 10


def test_the_forecast_is_exact_for_domain_walls():
    plan = domain_walls(7)
    assert list(forecast.widths(plan)) == [len(layer) for layer in on_dicts(plan)[1:]]


def test_a_torus_needs_only_another_plan():
    """Each label carries the first one of its row or column, to which it must return."""

    def torus(n):
        menus = []
        for r, c in itertools.product(range(n), repeat=2):
            moves = []
            for (k, vertex), x, y in itertools.product(enumerate(ICE), (0, 1), (0, 1)):
                left, top, right, bottom = vertex
                ends = [(c == 0, left, x), (r == 0, top, y)]
                ends += [(c == n - 1, right, x), (r == n - 1, bottom, y)]
                if all(label == start for is_end, label, start in ends if is_end):
                    labels = [0 if is_end else 2 * start + label for is_end, label, start in ends]
                    moves.append(Move(k, *labels))
            menus.append(moves)
        return Plan(menus, [tuple(range(k, k + n)) for k in range(0, n * n, n)])

    assert [sums.total(torus(n)) for n in range(1, 6)] == [4, 18, 148, 2970, 143224]


def test_memory_is_counted_in_bytes_and_given_back(monkeypatch):
    plan = domain_walls(12)
    graph = sums.Graph(plan)
    meter, size = graph.meter, sums.Completions(graph).size
    assert size > meter.used > 0
    del graph
    assert meter.used == 0
    monkeypatch.setattr(budget, "terms", 150_000 // budget.BYTES)
    assert sums.total(plan) > 0
    with pytest.raises(budget.TermLimitError, match="the transfer matrix"):
        sums.Completions(sums.Graph(plan))


def test_a_choice_without_a_weight_is_refused():
    with pytest.raises(ValueError, match="has no weight"):
        sums.total(Plan([[Move(3, 0, 0, 0, 0)]], [(0,)]), Weights([[1]], [(0,)]))


def times(vector, matrix):
    return [sum(x * row[k] for x, row in zip(vector, matrix)) for k in range(len(matrix))]


class Matrix:
    """A matrix of integers, with which ``on_dicts`` can multiply a vector."""

    def __init__(self, rows):
        self.rows = rows

    def __rmul__(self, value):
        first = [1] + [0] * (len(self.rows) - 1)
        return Vector(times(first if value == 1 else value, self.rows))


class Vector(list):
    def __radd__(self, zero):
        return self

    def __add__(self, other):
        return Vector(x + y for x, y in zip(self, other))

    def __mul__(self, matrix):
        return matrix.__rmul__(self)


@pytest.mark.parametrize("seed", range(12))
def test_matrices_as_weights(seed):
    draw = random.Random(seed)
    plan, choices = random_plan(draw)
    dimension = draw.choice([1, 2, 3])
    pool = [0, 0, 1, -1, 5, -(2**64), 2**63]

    def matrix():
        return [[draw.choice(pool) for _ in range(dimension)] for _ in range(dimension)]

    palettes = [[matrix() for _ in range(choices)] for _ in range(2)]
    lines = [tuple(draw.randrange(2) for _ in line) for line in plan.lines]
    wanted = expected(plan, Weights([list(map(Matrix, some)) for some in palettes], lines))
    found = sums.total(plan, Weights(palettes, lines, dimension))
    assert found == (list(wanted) if any(wanted) else 0)


@pytest.mark.parametrize("unit", [1.0, 1j], ids=str)
@pytest.mark.parametrize("seed", range(12))
def test_doubles_as_weights(seed, unit):
    draw = random.Random(seed)
    plan, choices = random_plan(draw)
    integers = [[draw.choice([1, 2, 3]) for _ in range(choices)] for _ in range(3)]
    lines = [tuple(draw.randrange(3) for _ in line) for line in plan.lines]
    shift = draw.choice([0, 300, -300])
    doubles = [[unit * x * 2.0**shift for x in some] for some in integers]
    value, exponent = sums.total(plan, Weights(doubles, lines, is_float=True))
    real = Fraction((value / unit ** (plan.length % 4)).real)
    found = real * Fraction(2) ** (exponent - shift * plan.length)
    assert abs(found / expected(plan, Weights(integers, lines)) - 1) < 1e-11


def test_doubles_that_are_out_of_range():
    keep = [Move(0, 0, 0, 0, 0), Move(1, 0, 1, 0, 1)]
    plan = Plan([[Move(0, 0, 0, 0, 0), Move(1, 0, 0, 0, 1)], keep], [(0,)] + [(1,)] * 9)
    for palette in ([1.0, 2.0**-500], [1.0, float("inf")]):
        with pytest.raises(OverflowError):
            sums.totals(plan, Weights([palette], [(0,)] * 10, is_float=True))


@pytest.mark.parametrize("seed", range(12))
def test_the_sums_after_some_lines_and_the_useful_edges(seed):
    draw = random.Random(seed)
    plan, choices = random_plan(draw)
    weights = random_weights(draw, plan, choices)
    lines = draw.randint(0, len(plan.lines))
    layer = on_dicts(plan, weights)[lines * plan.width]
    wanted = {queue: value for (hand, queue), value in layer.items() if value and not hand}
    assert sums.totals(plan, weights, lines=lines) == wanted
    counts = {0: 1}
    for edges in sums.Graph(plan).useful_edges():
        assert {source for source, _, _ in edges} == set(counts)
        before, counts = counts, {}
        for source, target, _ in edges:
            counts[target] = counts.get(target, 0) + before[source]
    assert list(counts.values()) == [expected(plan)]
