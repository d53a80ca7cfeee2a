"""Ladder moves and droop moves reach the families that the transfer matrix lists."""

import pytest
from sage.all import Permutations

from sage_lascoux import BumplessPipeDream, BumplessPipeDreams, PipeDream, PipeDreams


def closure(start, moves):
    found = {start}
    queue = [start]
    for x in queue:
        new = set(moves(x)) - found
        found |= new
        queue += new
    return found


@pytest.mark.parametrize("n", range(6))
def test_ladder_moves(n):
    for w in Permutations(n):
        crosses = [(i, j + 1) for i, c in enumerate(w.to_lehmer_code(), 1) for j in range(c)]
        bottom = PipeDreams(w)(crosses)
        assert closure(bottom, PipeDream.ladder_moves) == set(PipeDreams(w, excess=0))
        assert closure(bottom, lambda P: P.ladder_moves(k_theoretic=True)) == set(PipeDreams(w))


@pytest.mark.slow
@pytest.mark.parametrize("n", range(7))
def test_droop_moves(n):
    for w in Permutations(n):
        F = BumplessPipeDreams(w, excess=0)
        assert closure(F.first(), BumplessPipeDream.droop_moves) == set(F)


def test_a_droop_keeps_the_permutation_and_the_excess():
    for D in BumplessPipeDreams(size=5):
        for E in D.droop_moves():
            assert (E.permutation(), E.excess()) == (D.permutation(), D.excess())
