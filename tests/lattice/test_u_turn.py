"""The colored U-turn model, against the Demazure operators of Sage."""

import itertools

import pytest
import reference
from sage.all import ZZ, RootSystem, SignedPermutations

from sage_lascoux import ColoredUTurnModel


def reduced_words(n):
    """Each signed permutation with a reduced word, whose first letter acts first."""
    words = {tuple(range(1, n + 1)): []}
    queue = list(words)
    for w in queue:
        for i in range(1, n + 1):
            image = {i: -i, -i: i} if i == n else {i: i + 1, i + 1: i, -i: -i - 1, -i - 1: -i}
            longer = tuple(image.get(x, x) for x in w)
            if longer not in words:
                words[longer] = [*words[w], i]
                queue.append(longer)
    return words


@pytest.mark.slow
@pytest.mark.parametrize("cartan_type", ["B", "C"])
@pytest.mark.parametrize("n", [1, 2, 3])
def test_atoms_and_characters_of_all_signed_permutations(cartan_type, n):
    # Rank 1 is read inside rank 2, since Sage turns those types into type A.
    rank = max(n, 2)
    shift = rank - n
    space = RootSystem([cartan_type, rank]).ambient_space()
    algebra = space.algebra(ZZ)
    operators = algebra.demazure_operators()
    shapes = [(2, 1, 0), (1, 1, 0), (2, 1, 1)] if n == 3 else reference.shapes(n)
    for shape, (w, word) in itertools.product(shapes, reduced_words(n).items()):
        atom = character = algebra.monomial(space([0] * shift + list(shape)))
        for i in word:
            atom = operators[i + shift](atom) - atom
            character = operators[i + shift](character)
        for model, expected in [("atom", atom), ("character", character)]:
            Z = ColoredUTurnModel(shape, w, cartan_type, model).partition_function()
            terms = {
                tuple(shape[0] + i + 1 + ZZ(weight[i + shift]) for i in range(n)): coefficient
                for weight, coefficient in expected
            }
            assert Z.parent()(terms) == Z, (shape, w, model)


def test_known_values():
    for model, count, value in [("atom", 3, 5), ("character", 6, 9)]:
        assert ColoredUTurnModel([2, 1], [2, -1], "C", model).cardinality() == count
        M = ColoredUTurnModel([2, 1], [2, -1], "B", model)
        assert (M.cardinality(), M.partition_function(variables=[1, 1])) == (count, value)


def test_arguments():
    w = SignedPermutations(2)([2, -1])
    assert ColoredUTurnModel([2, 1, 0], w, "B") is ColoredUTurnModel((2, 1), [2, -1], "B", "atom")
    assert ColoredUTurnModel([], [], "C").partition_function() == 1
    for arguments, message in [
        (([1], [1, -1], "B"), "no signed permutation"),
        (([1, 1], [1], "B"), "shape"),
        (([1], [1], "D"), "cartan_type"),
        (([1], [1], "B", "lascoux"), "model"),
    ]:
        with pytest.raises(ValueError, match=message):
            ColoredUTurnModel(*arguments)
