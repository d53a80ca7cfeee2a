"""Models with a few long lines: the runner's blocks, and the ranks of a strip."""

import itertools
import random

import models
import pytest
from sage.all import ZZ

from sage_lascoux import BoltzmannWeights, VertexModel
from sage_lascoux.lattice._geometry import runner
from sage_lascoux.lattice._transfer import strips


def random_model(seed):
    chance = random.Random(seed)
    vertices = [x for x in itertools.product([0, 1], repeat=4) if chance.random() < 0.45]
    table = BoltzmannWeights(dict.fromkeys([(0,) * 4, (1,) * 4, *vertices], 1), ZZ["z"].gen())
    rows, columns = chance.choice([(1, 5), (2, 4), (3, 3)])
    left = [chance.choice([0, 1, None]) for _ in range(rows)]
    return VertexModel(table, left, [chance.randint(0, 1) for _ in range(columns)])


@pytest.mark.parametrize("seed", range(25))
def test_blocks_and_strips_keep_the_order(seed, monkeypatch):
    plan = random_model(seed)._lattice.ordered.plan
    paths = list(runner.paths(plan))
    monkeypatch.setattr(runner, "_BLOCK", 2)
    assert list(runner.paths(plan)) == paths
    assert runner.paths(plan).count() == len(paths)
    for k in range(0, len(paths), 1 + len(paths) // 20):
        assert (strips.unrank(plan, k), strips.rank(plan, paths[k])) == (paths[k], k)
    assert strips.unrank(plan, len(paths)) is None


def test_a_strip_is_ranked_as_it_is_listed():
    model = VertexModel(models.ice(), [1, 0], [0] * 250)
    assert model._enumerator._is_strip
    for k, state in itertools.islice(enumerate(model), 0, 400, 57):
        assert (model.rank(state), model.unrank(k)) == (k, state)
    assert model.rank(model.last()) == model.cardinality() - 1
