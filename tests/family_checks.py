"""Families, shapes and checks that the tests of several folders use."""

import itertools
from collections import Counter, defaultdict

import reference
from sage.all import set_random_seed

from sage_lascoux import (
    ColoredFiveVertexModel,
    KKohnertDiagrams,
    MarkedGelfandTsetlinPatterns,
    ReverseSetValuedTableaux,
    SetValuedSkylineTableaux,
    SetValuedTableaux,
)

SKEW_SHAPES = [
    (outer, inner)
    for outer in reference.shapes(3)
    for inner in reference.shapes(3)
    if any(inner) and all(a >= b for a, b in zip(outer, inner)) and sum(outer) - sum(inner) < 6
]


def families(alpha, **options):
    shape, n = sorted(alpha, reverse=True), len(alpha)
    return [
        SetValuedTableaux(shape, n, **options),
        SetValuedTableaux(shape, n, key=alpha, **options),
        SetValuedTableaux(shape, n, key_at_most=alpha, **options),
        ReverseSetValuedTableaux(shape, n, **options),
        MarkedGelfandTsetlinPatterns(shape, **options),
        SetValuedSkylineTableaux(alpha, **options),
        KKohnertDiagrams(alpha, **options),
        ColoredFiveVertexModel(shape, reference.shortest(alpha), "lascoux").marked_states(
            **options
        ),
    ]


def fits(draw, weights, count=1500):
    """A chi-square test, four standard deviations above the mean of the statistic."""
    set_random_seed(0)
    seen, total = Counter(draw() for _ in range(count)), sum(weights.values())
    expected = {x: float(count * weight / total) for x, weight in weights.items() if weight}
    statistic = sum((seen[x] - mean) ** 2 / mean for x, mean in expected.items())
    return set(seen) <= set(expected) and statistic < len(expected) + 4 * (2 * len(expected)) ** 0.5


def compare(make, n, largest):
    by_weight = defaultdict(set)
    for x in make():
        by_weight[x.content()].add(x)
    for weight in itertools.product(range(largest + 1), repeat=n):
        F, expected = make(weight=weight), by_weight.pop(weight, set())
        found = list(F)
        assert set(found) == expected and len(found) == F.cardinality() == len(expected)
        assert [F.rank(x) for x in found] == list(range(len(found)))
    assert not by_weight
