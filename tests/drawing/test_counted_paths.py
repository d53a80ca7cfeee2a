"""Labels that count paths, of one color or of several, in heights and in pictures."""

import itertools

import pytest
from sage.all import ZZ

from sage_lascoux import BoltzmannWeights, VertexModel
from sage_lascoux.drawing import _strands

Z = ZZ["z"].gen()


def test_the_heights_of_a_table_above_its_mirror_image():
    labels = itertools.product(range(2), range(3), range(2), range(3))
    vertices = [(a, b, c, d) for a, b, c, d in labels if a + b == c + d]
    tables = [
        BoltzmannWeights(dict.fromkeys(vertices, 1), Z),
        BoltzmannWeights({(c, b, a, d): 1 for a, b, c, d in vertices}, Z),
    ]
    for state in VertexModel(tables, [0, 0], [2, 0], [0, 0]):
        assert [list(row) for row in state.height_function()] == [
            [0, *itertools.accumulate(row)] for row in state.vertical_edges()
        ]


def bosons(most):
    """Two colors. A vertical edge counts the paths of each, and a horizontal one has a color."""
    counts = [x for x in itertools.product(range(most + 1), repeat=2) if sum(x) <= most]
    unit = {0: (0, 0), 1: (1, 0), 2: (0, 1)}
    weights = {
        (a, top, c, bottom): 1
        for a, top, c, bottom in itertools.product(unit, counts, unit, counts)
        if all(unit[a][k] + top[k] == unit[c][k] + bottom[k] for k in range(2))
    }
    return BoltzmannWeights(weights, Z, empty={0, (0, 0)})


@pytest.mark.parametrize("most", [1, 2])
def test_a_colored_boson_keeps_its_color(most):
    model = VertexModel(bosons(most), [1, 2], [(0, 0)] * 2, [0, 0])
    for state in model:
        grid = state._grid()
        places = itertools.product(range(2), repeat=2)
        step = _strands.STEP
        pieces = [
            x
            for r, c in places
            for x in _strands.strokes((c * step, -r * step), grid.vertex(r, c), False)
        ]
        rounded = [(color, [(round(x, 6), round(y, 6)) for x, y in line]) for color, line in pieces]
        paths = _strands.joined(rounded)
        assert sorted(color.label for color, _ in paths) == [1, 2]
        assert len({_strands.pens(grid.alphabet)[color] for color, _ in paths}) == 2
        assert state.height_function()[2, 2] == 2
        assert "((" not in str(state) and "tikzpicture" in state.tikz()


def test_greek_generators_in_tikz():
    ring = ZZ["λ, κ1, z"]
    first, second, z = ring.gens()
    tikz = BoltzmannWeights({(0, 0, 0, 0): first * z + second}, z).tikz()
    assert tikz.isascii() and r"\lambda" in tikz and r"\kappa" in tikz
