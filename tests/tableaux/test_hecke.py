"""Hecke tableaux, the rule of Shimozono and Yu, and Hecke insertion."""

import itertools
from collections import Counter, defaultdict

import pytest
from family_checks import fits
from sage.all import QQ, ZZ, IncreasingTableau, Permutations, prod, sqrt
from sage.all import TestSuite as Suite

from sage_lascoux import (
    AsymmetricPolynomials,
    HeckeTableaux,
    PipeDreams,
    ReverseSetValuedTableaux,
    lascoux_polynomial,
)
from sage_lascoux._kernel.grothendieck import hecke
from sage_lascoux.bases._definitions import grothendieck

A = AsymmetricPolynomials(ZZ)
G, S, L, k, m = A.grothendieck(), A.schubert(), A.lascoux(), A.key(), A.monomial()


def increasing_tableaux(n):
    """All with entries below n, row by row."""
    rows = [row for size in range(1, n) for row in itertools.combinations(range(1, n), size)]
    found = [()]
    for T in found:
        above = T[-1] if T else (0,) * n
        found += [(*T, x) for x in rows if len(x) <= len(above) and all(map(int.__lt__, above, x))]
    return found


def demazure_product(word, n):
    w = list(range(1, n + 1))
    for i in word:
        if w[i - 1] < w[i]:
            w[i - 1], w[i] = w[i], w[i - 1]
    return tuple(w)


@pytest.mark.parametrize(("n", "count"), list(enumerate([1, 1, 2, 6, 26, 162, 1450])))
@pytest.mark.slow
def test_the_families_sort_all_increasing_tableaux(n, count):
    expected = defaultdict(set)
    for T in increasing_tableaux(n):
        expected[demazure_product([x for row in T for x in row[::-1]], n)].add(T)
    assert sum(map(len, expected.values())) == count
    for w, tableaux in expected.items():
        H = HeckeTableaux(w)
        found = list(H)
        assert {tuple(map(tuple, T)) for T in found} == tableaux
        assert H.cardinality() == len(tableaux)
        assert [H.rank(list(T)) for T in found] == list(range(len(found)))
        for excess in (0, 1):
            assert list(HeckeTableaux(w, excess)) == [T for T in found if T.excess() == excess]


@pytest.mark.slow
@pytest.mark.parametrize(("source", "target"), [(G, L), (S, k)], ids=["Lascoux", "key"])
def test_the_rule_against_elimination_on_all_of_s6(monkeypatch, source, target):
    monkeypatch.setattr(grothendieck, "_MONOMIALS_PER_TERM", 0)
    for w in Permutations(6):
        by_elimination = target(m(source[w]))
        assert target(source[w]) == by_elimination
        tableaux = HeckeTableaux(w, None if source is G else 0)
        terms = [(T.left_key_tableau().weight(), A.beta() ** T.excess()) for T in tableaux]
        assert target.sum_of_terms(terms) == by_elimination
    x = 2**70 * source[2, 1, 4, 3] - (A.beta() + 1) * source[1, 5, 2, 4, 3]
    assert target(x) == target(m(x))


def test_large_expansions():
    x = L(G[1, 4, 3, 2, 10, 9, 8, 7, 6, 5])
    assert len(x) == 1625
    assert k(S[1, 4, 3, 2, 10, 9, 8, 7, 6, 5]).expand(variables=[1] * 9) == 4424420
    assert len(L(G[2, 1, 5, 4, 3, 11, 10, 9, 8, 7, 6])) == 38246


def test_a_family_like_the_others():
    H = HeckeTableaux([2, 1, 5, 4, 3])
    Suite(H).run(raise_on_failure=True)
    Suite(HeckeTableaux([2, 1, 5, 4, 3], excess=1)).run(raise_on_failure=True)
    assert fits(H.random_element, dict.fromkeys(H, 1))
    for beta in (QQ(1) / 2, 0, sqrt(2)):
        weights = {T: float(beta) ** int(T.excess()) for T in H}
        assert fits(lambda beta=beta: H.random_element(beta=beta), weights, 500)
    T = H.last()
    assert IncreasingTableau(T) == T.to_increasing_tableau()
    assert H(IncreasingTableau(T)) == T
    assert "tikzpicture" in H.tikz()
    for rows, message in [
        ([[1, 1]], "row 1 of the tableau does not strictly increase"),
        ([[1], [2, 3]], "no partition"),
        ([[1, 3]], "Demazure product"),
        ([[9]], "too great"),
    ]:
        with pytest.raises(ValueError, match=message):
            H(rows)


@pytest.mark.parametrize("n", range(6))
def test_insertion_is_invertible_and_each_p_gives_a_lascoux_polynomial(n):
    for w in Permutations(n):
        F = PipeDreams(w)
        sums = defaultdict(int)
        beta, *z = lascoux_polynomial([0] * n).parent().gens()
        for D in F:
            P, Q = D.hecke_insertion()
            assert F.from_hecke_insertion(P, Q) == D
            assert Q.content() == D.content()
            sums[P] += beta ** D.excess() * prod(x**e for x, e in zip(z, Q.content()))
        expected = []
        for T in HeckeTableaux(w):
            weight = [*T.left_key_tableau().weight(), *[0] * n][:n]
            expected.append(beta ** T.excess() * lascoux_polynomial(weight))
        assert Counter(sums.values()) == Counter(expected)


def test_every_other_pair_is_refused():
    images = {D.hecke_insertion(): D for D in PipeDreams(size=4)}
    for T in increasing_tableaux(4):
        P = [[4 - x for x in row] for row in T]
        for Q in ReverseSetValuedTableaux([len(row) for row in T], 4):
            known = [D for (p, q), D in images.items() if p.to_list() == P and q == Q]
            if known:
                assert [PipeDreams(size=4).from_hecke_insertion(P, Q)] == known
            else:
                with pytest.raises(ValueError, match="Q is too large for P"):
                    PipeDreams(size=4).from_hecke_insertion(P, Q)


def test_the_reasons_for_a_refusal():
    F = PipeDreams([2, 3, 1])
    for P, Q, message in [
        ([[1, 2]], [[1, 1]], "row 1 of P does not strictly decrease"),
        ([[2], [1]], [[1, 1]], "P has the shape"),
        ([[2]], [[1]], r"Demazure product \[1, 3, 2\]"),
    ]:
        with pytest.raises(ValueError, match=message):
            F.from_hecke_insertion(P, Q)


@pytest.mark.parametrize("excess", [None, 0, 1, 2])
def test_the_tableaux_one_by_one_come_in_the_same_order(excess):
    for w in itertools.permutations(range(1, 6)):
        listed = [T._data for T in HeckeTableaux(w, excess)]
        assert list(hecke.Builder(w, excess).tableaux()) == listed
