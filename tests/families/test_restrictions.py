"""Every combination of restrictions, against plain filtering of the whole family."""

import itertools
from functools import partial

import pytest
from sage.all import dumps, loads

import sage_lascoux as sl
from sage_lascoux._families.family import Family
from sage_lascoux.lattice.marked import MarkedStates


def has_flag(T, flag):
    return all(max(cell) <= bound for row, bound in zip(T, flag) for cell in row if cell)


TESTS = {
    "excess": lambda x, excess: x.excess() == excess,
    "weight": lambda x, weight: x.content() == weight,
    "key": lambda T, alpha: T.right_key_tableau() == sl.key_tableau(alpha),
    "key_at_most": lambda T, alpha: sl.key_tableau_leq(T.right_key_tableau(), alpha),
    "flag": has_flag,
}

USUAL = {"excess": [0, 1], "weight": [(1, 1, 1), (2, 1, 1), (1, 0, 0)]}
FLAGS = {"flag": [(2, 3), (3, 2)]}
KEYS = {"key": [(0, 2, 1), (1, 0, 2)], "key_at_most": [(0, 1, 2), (0, 2, 1)]}
OF_PIPES = {"excess": [0, 1, 2], "weight": [(2, 1, 0, 0), (1, 1, 1, 0), (2, 1, 1, 0)]}

#: For each sort of family: what makes it, its arguments, and values for its restrictions.
FAMILIES = {
    "straight": (sl.SetValuedTableaux, ([2, 1], 3), {**USUAL, **FLAGS, **KEYS}),
    "skew": (sl.SetValuedTableaux, ([[3, 1], [1]], 3), {**USUAL, **FLAGS}),
    "reverse": (sl.ReverseSetValuedTableaux, ([2, 1], 3), USUAL),
    "patterns": (sl.MarkedGelfandTsetlinPatterns, ([2, 1, 0],), USUAL),
    "skyline": (sl.SetValuedSkylineTableaux, ([1, 0, 2],), USUAL),
    "diagrams": (sl.KKohnertDiagrams, ([0, 2, 1],), USUAL),
    "cells": (partial(sl.KKohnertDiagrams, cells=[(2, 2), (3, 1), (3, 3)]), (), USUAL),
    "Hecke": (sl.HeckeTableaux, ([3, 1, 5, 2, 4],), {"excess": [0, 1, 2]}),
    "uncolored": (MarkedStates, (sl.FiveVertexModel([2, 1], 3),), USUAL),
    "colored": (MarkedStates, (sl.ColoredFiveVertexModel([0, 2, 1], "lascoux"),), USUAL),
    "pipes": (sl.PipeDreams, ([1, 4, 3, 2],), OF_PIPES),
    "bumpless": (sl.BumplessPipeDreams, ([1, 4, 3, 2],), OF_PIPES),
    "pipes of a size": (partial(sl.PipeDreams, size=4), (), OF_PIPES),
    "bumpless of a size": (partial(sl.BumplessPipeDreams, size=4), (), OF_PIPES),
}

COMBINATIONS = [
    (family, names)
    for family, (_, _, values) in FAMILIES.items()
    for count in range(1, len(values) + 1)
    for names in itertools.combinations(values, count)
]


@pytest.mark.parametrize(("family", "names"), COMBINATIONS, ids=lambda x: "".join(x))
def test_a_combination_of_restrictions_is_a_filter(family, names):
    make, arguments, values = FAMILIES[family]
    whole = make(*arguments).list()
    found_some = False
    for chosen in itertools.product(*(values[name] for name in names)):
        options = dict(zip(names, chosen))
        expected = [x for x in whole if all(TESTS[name](x, options[name]) for name in names)]
        F = make(*arguments, **options)
        assert isinstance(F, getattr(make, "func", make)) and loads(dumps(F)) is F
        assert F.cardinality() == len(expected), options
        members = list(F)
        assert len(members) == len(expected) and set(members) == set(expected), options
        assert [x for x in whole if x in F] == expected
        assert [F.rank(x) for x in members] == list(range(len(members)))
        assert [F._enumerator.unrank(k) for k in range(len(members) + 1)] == [*members, None]
        if expected:
            found_some = True
            assert F.random_element() in expected and F.random_element(beta=2) in expected
    assert found_some


def test_a_restricted_family_keeps_its_methods():
    F = sl.SetValuedTableaux([2], 3, weight=[1, 1, 1])
    assert F.crowd([[1, 2], [3]], [[None, None], [1]]) == sl.SetValuedTableau([[1, {2, 3}]])
    pipes = sl.PipeDreams([1, 3, 2], weight=[1, 1])
    assert pipes.from_hecke_insertion([[2]], [[{1, 2}]]) == pipes.first()
    diagrams = sl.KKohnertDiagrams(cells=[(1, 2), (3, 1), (3, 3)])
    assert (diagrams.shape(), diagrams.max_entry()) == ([1, 0, 2], 3)


def test_a_search_among_too_many_tableaux_is_refused():
    F = sl.SetValuedTableaux(range(12, 0, -1), 13, key_at_most=range(13), flag=range(1, 13))
    with pytest.raises(sl.TermLimitError, match="a flag alone"):
        F.first()


def test_the_classes_of_families_form_a_shallow_tree():
    def below(cls):
        ours = [x for x in cls.__subclasses__() if "_with_category" not in x.__name__]
        return ours + [y for x in ours for y in below(x)]

    for cls in below(Family):
        assert len(cls.__bases__) == 1
        assert len([base for base in cls.__mro__ if issubclass(base, Family)]) <= 6
