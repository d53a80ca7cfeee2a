"""
Every public method that our parents and elements inherit from Sage, with its check.

A *subject* is an object whose methods are tried, and it has *tags* that say what it is. An entry of
a list has the arguments of a call, and a test of the result against an independent value. It also
has the tags for which the method must refuse instead. ``test_inherited_methods.py`` runs the walk
in a process of its own, since some methods change their object.
"""

import itertools
import os
import re
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple, Optional

import models
import sage.all
import stored
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import (
    GF,
    QQ,
    ZZ,
    CombinatorialFreeModule,
    Hom,
    Parent,
    Sets,
    SymmetricGroup,
    infinity,
    load,
    loads,
    matrix,
    polygen,
    prod,
)
from sage.categories.morphism import SetMorphism

import sage_lascoux as sl
from sage_lascoux._border.inherited import Guard
from sage_lascoux._families.family import Family

#: The version of Sage that these lists were made for.
VERSION = "10.9"
#: On a huge object, a method must answer or refuse within so many seconds of the processor's time.
SECONDS = 5
#: Any call is stopped after so many seconds on the clock.
PATIENCE = 30


class Entry(NamedTuple):
    test: Optional[Callable]  # None if it always refuses
    arguments: Callable = lambda x: ()
    refuses: str = ""


def refused(arguments=lambda x: ()):
    return Entry(None, arguments)


def given(*arguments):
    return lambda x: arguments


def itself(x):
    return (x,)


def equals(value):
    return lambda x, result: result == value


def is_itself(x, result):
    return result is x


FILE = "object.sobj"


def _renamed(x, result):
    name = repr(x)
    x.reset_name()
    return name == "other" != repr(x)


OBJECTS = {
    "category": Entry(lambda x, C: x in C if isinstance(x, Parent) else "elements" in repr(C)),
    "dump": Entry(lambda x, _: load(FILE) == x, lambda x: (FILE,)),
    "save": Entry(lambda x, _: load(FILE) == x, lambda x: (FILE,)),
    "dumps": Entry(lambda x, data: loads(data) == x),
    "get_custom_name": Entry(lambda x, name: name is None),
    "rename": Entry(_renamed, given("other")),
    "reset_name": Entry(lambda x, _: repr(x) != "other"),
    "parent": Entry(lambda x, P: P is type(x) if isinstance(x, Parent) else x in P),
}

# Parents.


class _Source(Parent):
    """A new set, from which a map can be registered."""


def _new_map(P):
    _new_map.last = SetMorphism(Hom(_Source(category=Sets()), P, Sets()), lambda x: x)
    return (_new_map.last,)


def _new_action(P):
    _new_action.last = sage.categories.action.Action(_Source(category=Sets()), P, True, max)
    return (_new_action.last,)


def one_element(P):
    return (P.an_element(),)


def two_elements(P):
    return P.an_element(), P.an_element()


def _has_variables(P, names):
    return list(names) == ["z1", "z2"]


NO_VARIABLES = "shapes flags family indices unbounded"
NO_GENERATORS = "shapes family indices unbounded"

PARENTS = {
    **OBJECTS,
    "Hom": Entry(lambda P, H: H.domain() is H.codomain() is P, itself),
    "an_element": Entry(lambda P, x: x in P),
    "some_elements": Entry(lambda P, xs: all(x in P for x in itertools.islice(xs, 5))),
    "base": Entry(lambda P, R: R is P.base_ring()),
    "base_ring": Entry(lambda P, R: R is (P.one().base_ring() if hasattr(P, "one") else None)),
    "cartesian_product": Entry(lambda P, Q: list(Q.cartesian_factors()) == [P, P], itself),
    "categories": Entry(lambda P, Cs: Sets() in Cs and all(P in C for C in Cs)),
    "coerce": Entry(lambda P, x: x == P.an_element(), one_element, "algebra facade indices"),
    "coerce_embedding": Entry(lambda P, f: f is None),
    "coerce_map_from": Entry(lambda P, f: f.domain() is f.codomain() is P, itself),
    "convert_map_from": Entry(lambda P, f: f.domain() is f.codomain() is P, itself),
    "has_coerce_map_from": Entry(lambda P, b: not b, given(SymmetricGroup(2))),
    "construction": Entry(lambda P, c: c is None),
    "get_action": Entry(
        lambda P, a: a(P.one(), ZZ(2)) == P.one() + P.one() if hasattr(P, "one") else a is None,
        given(ZZ),
        "tuples",
    ),
    "is_parent_of": Entry(equals(True), one_element),
    "register_action": Entry(lambda P, result: result is None, _new_action, "all"),
    "register_coercion": Entry(
        lambda P, _: P.has_coerce_map_from(_new_map.last.domain()), _new_map
    ),
    "register_conversion": Entry(
        lambda P, _: P.convert_map_from(_new_map.last.domain()).codomain() is P, _new_map
    ),
    "register_embedding": refused(given(None)),
    "variable_name": Entry(equals("z1"), refuses=NO_VARIABLES),
    "variable_names": refused(),
    "latex_name": Entry(equals("z_{1}"), refuses=NO_VARIABLES),
    "latex_variable_names": Entry(equals(["z_{1}", "z_{2}"]), refuses=NO_VARIABLES),
    "inject_variables": Entry(
        lambda P, _: _has_variables(P, _SCOPE), lambda P: (_SCOPE, False), NO_VARIABLES
    ),
    "objgen": refused(),
    "objgens": Entry(lambda P, pair: pair == (P, P.gens()), refuses=NO_GENERATORS),
    "gens_dict": Entry(lambda P, d: tuple(d.values()) == P.gens(), refuses=NO_GENERATORS),
    "gens_dict_recursive": Entry(
        lambda P, d: set(P.gens()) <= set(d.values()), refuses=NO_GENERATORS
    ),
}
_SCOPE = {}

# Rings. Their independent values come from sums, products and coefficients alone.


def indices(R):
    """Return two indices other than that of 1, the greater one last."""
    R = R.monomial() if hasattr(R, "realizations") else R
    if isinstance(R, sl.FlagVarietyRing):
        rest = list(range(4, len(R.one_basis()) + 1))
        pair = [1, 3, 2, *rest], [2, 1, 3, *rest]
    elif hasattr(R, "from_code"):
        pair = [1, 3, 2], [2, 1]
    else:
        pair = ([1, 1], [2]) if hasattr(R, "dual") else ([0, 1], [1, 0])
    return [R[index].support_of_term() for index in pair]


def sample(R):
    R = R.monomial() if hasattr(R, "realizations") else R
    small, great = indices(R)
    return R.sum_of_terms([(small, 1), (great, 3)])


def one_sample(R):
    return (sample(R),)


def samples(R):
    return ([sample(R)],)


def basis(X):
    return [X[w] for w in itertools.permutations([1, 2, 3])]


def rank(X, elements):
    rows = [[x[w] for w in itertools.permutations([1, 2, 3])] for x in elements]
    return matrix(X.base_ring(), len(rows), 6, rows).rank()


def _multiples(X):
    return rank(X, [sample(X) * b for b in basis(X)])


def _nilpotents(X):
    """The dimension of the radical. The rings with parameters have values that make it 0."""
    return 5 if X._is_ordinary() else 0


def _are_idempotents(X, es):
    is_orthogonal = all(e * f == (e if e is f else 0) for e in es for f in es)
    return is_orthogonal and sum(es) == 1 and all(es)


def _is_derivation(X, m):
    def d(x):
        return X.from_vector(m * x.to_vector())

    return all(d(a * b) == d(a) * b + a * d(b) for a in basis(X) for b in basis(X))


def _subalgebra(X, S):
    return S.dimension() == rank(X, [sample(X) ** k for k in range(7)])


def _is_the_sum_of_two_alphabets(R, T, x):
    """Compare a coproduct at the values (2) and (3) with the function at (2, 3)."""

    def at(f, *values):
        return f.expand(len(values), variables=values)

    return sum(c * at(R[mu], 2) * at(R[nu], 3) for (mu, nu), c in T) == at(x, 2, 3)


def _is_doubled(R, y, x):
    return y.expand(1, variables=[2]) == x.expand(2, variables=[2, 2])


def _ordered(R, _):
    return list(R.get_order()) == indices(R)


def _identity(x):
    return x


def _is_finite(R):
    return isinstance(R, sl.FlagVarietyRing) and R.base_ring().is_finite()


def _dimension(R, d):
    return d == (6 if isinstance(R, sl.FlagVarietyRing) else infinity)


def _trivial_action(X):
    return SymmetricGroup(2), lambda g, x: x


RINGS = {
    **PARENTS,
    **dict.fromkeys(["addition_table", "multiplication_table", "cayley_graph"], refused()),
    **dict.fromkeys(["regular_representation", "trivial_representation"], refused()),
    **dict.fromkeys(["magma_generators", "semigroup_generators", "zeta_order"], refused()),
    **dict.fromkeys(["free_module", "is_integrally_closed", "nilradical"], refused()),
    **dict.fromkeys(["has_standard_involution", "krull_dimension"], refused()),
    **dict.fromkeys(["derivation", "derivation_module"], refused()),
    **dict.fromkeys(["idempotents", "j_classes", "j_classes_of_idempotents"], refused()),
    **dict.fromkeys(["j_transversal_of_idempotents", "rhodes_radical_congruence"], refused()),
    **dict.fromkeys(["quo", "quotient", "quotient_ring"], refused(samples)),
    "cyclotomic_cosets": refused(given(1)),
    "nerve": Entry(lambda R, N: "Nerve" in repr(N)),
    "algebra": refused(given(QQ)),
    "hom": refused(lambda R: ([R.one(), R.one()], R)),
    "localization": refused(one_sample),
    "over": refused(given(QQ)),
    "representation": Entry(
        lambda R, V: V.dimension() == 1,
        lambda R: (CombinatorialFreeModule(R.base_ring(), [0]), lambda x, k: k),
        "all",
    ),
    "algebra_generators": Entry(
        lambda R, F: all(F[k] == R[k] for k in indices(R)), refuses="algebra"
    ),
    "basis": Entry(lambda R, F: all(F[k] == R[k] for k in indices(R))),
    "indices": Entry(lambda R, keys: all(k in keys for k in indices(R))),
    "bracket": Entry(equals(0), lambda R: (sample(R), R.an_element())),
    "cardinality": Entry(lambda R, n: n == (2**6 if _is_finite(R) else infinity)),
    "is_finite": Entry(lambda R, b: b == _is_finite(R)),
    "dimension": Entry(_dimension, refuses="algebra"),
    "rank": Entry(_dimension),
    "echelon_form": Entry(
        lambda R, xs: len(xs) == 1 and len(R.echelon_form([xs[0], sample(R)])) == 1,
        lambda R: ([sample(R), sample(R)],),
    ),
    "submodule": Entry(lambda R, S: S.lift(S.retract(sample(R))) == sample(R), samples),
    "quotient_module": Entry(lambda R, Q: Q.dimension() == 5, samples, "basis shapes"),
    "intersection": Entry(is_itself, itself),
    "endomorphism_ring": Entry(lambda R, H: H.domain() is H.codomain() is R),
    "module_morphism": Entry(
        lambda R, f: f(sample(R)) == 2 * sample(R),
        lambda R: {"function": lambda x: x + x, "codomain": R, "category": Sets()},
    ),
    "epsilon": Entry(equals(0)),
    "extension": Entry(
        lambda R, E: E.gen() ** 2 == E(3), lambda R: (polygen(R, "w") ** 2 - 3, "w"), "algebra"
    ),
    "frobenius_endomorphism": Entry(
        lambda R, f: f(sample(R)) == sample(R) * sample(R), refuses="infinite"
    ),
    "from_base_ring": Entry(lambda R, x: x * sample(R) == 3 * sample(R), given(ZZ(3))),
    "from_base_ring_from_one_basis": Entry(lambda R, x: x == R.one() * 3, given(ZZ(3))),
    "one": Entry(lambda R, x: x * sample(R) == sample(R)),
    "one_from_one_basis": Entry(lambda R, x: x * sample(R) == sample(R)),
    "zero": Entry(lambda R, x: x + sample(R) == sample(R)),
    "zeta": Entry(lambda R, x: x + 1 == 0),
    "prod": Entry(lambda R, x: x == sample(R) ** 2, lambda R: ([sample(R)] * 2,)),
    "product_from_element_class_mul": Entry(lambda R, x: x == R.an_element() ** 2, two_elements),
    "summation_from_element_class_add": Entry(lambda R, x: x == 2 * R.an_element(), two_elements),
    "monomial": Entry(lambda R, x: dict(x) == {indices(R)[0]: 1}, lambda R: indices(R)[:1]),
    "monomial_or_zero_if_none": Entry(equals(0), given(None)),
    "get_order": Entry(lambda X, ws: [X[w] for w in ws] == basis(X), refuses="basis shapes"),
    "get_order_key": Entry(
        lambda X, key: [key(b.support_of_term()) for b in basis(X)] == list(range(6)),
        refuses="basis shapes",
    ),
    "set_order": Entry(_ordered, lambda R: (indices(R),)),
    "prefix": Entry(lambda R, name: repr(R.one()).startswith(f"{name}[")),
    "print_options": Entry(lambda R, options: options["prefix"] == R.prefix()),
    "hochschild_complex": Entry(lambda R, H: H.algebra() is R, itself),
    "tensor": Entry(lambda R, T: list(T.tensor_factors()) == [R, R], itself),
    "tensor_square": Entry(lambda R, T: list(T.tensor_factors()) == [R, R], refuses="algebra"),
    "ideal": Entry(lambda R, I: list(I.gens()) == [sample(R)] and sample(R) in I, samples),  # noqa: E741
    "principal_ideal": Entry(
        lambda R, I: I.dimension() == _multiples(R) if hasattr(I, "dimension") else sample(R) in I,  # noqa: E741
        one_sample,
    ),
    "unit_ideal": Entry(lambda R, ideal: sample(R) in ideal),
    "zero_ideal": Entry(lambda R, ideal: R.zero() in ideal and sample(R) not in ideal),
    "ideal_monoid": Entry(lambda R, M: M.ring() is R),
    "is_ring": Entry(equals(True)),
    **dict.fromkeys(["is_empty", "is_prime_field", "is_zero"], Entry(equals(False))),
    "is_noetherian": Entry(equals(False)),  # the two rings of symmetric functions
    "submonoid": Entry(lambda R, M: [x.lift() for x in M.gens()] == [sample(R)], samples),
    "subsemigroup": Entry(lambda R, M: [x.lift() for x in M.gens()] == [sample(R)], samples),
    "facade_for": Entry(lambda A, bases: A.monomial() in bases),
    "realizations": Entry(lambda A, bases: A.monomial() in bases),
    "Realizations": Entry(lambda A, C: A.monomial() in C),
    "realization_of": Entry(lambda R, A: R in A.realizations()),
    "counit": Entry(equals(5), lambda R: (sample(R) + 5,)),
    "coproduct": Entry(lambda R, T: _is_the_sum_of_two_alphabets(R, T, sample(R)), one_sample),
    "convolution_product": Entry(
        lambda R, f: _is_doubled(R, f(sample(R)), sample(R)), given([_identity] * 2)
    ),
    # The flag variety's ring has a finite dimension.
    "gens": Entry(lambda X, xs: list(xs) == basis(X)),
    "annihilator": Entry(lambda X, S: S.dimension() == 6 - _multiples(X), samples),
    "annihilator_basis": Entry(
        lambda X, xs: rank(X, xs) == 6 - _multiples(X) and not any(x * sample(X) for x in xs),
        samples,
    ),
    "ideal_submodule": Entry(lambda X, S: S.dimension() == _multiples(X), samples),
    "subalgebra": Entry(_subalgebra, lambda X: ([X.one(), sample(X)],)),
    "center": Entry(lambda X, S: S.dimension() == 6),
    "center_basis": Entry(lambda X, xs: rank(X, xs) == 6),
    "radical": Entry(lambda X, S: S.dimension() == _nilpotents(X)),
    "radical_basis": Entry(
        lambda X, xs: rank(X, xs) == _nilpotents(X) and not any(x**4 for x in xs)
    ),
    "semisimple_quotient": Entry(lambda X, S: S.dimension() == 6 - _nilpotents(X)),
    "orthogonal_idempotents_central_mod_radical": Entry(_are_idempotents, refuses="irrational"),
    "idempotent_lift": Entry(equals(1), lambda X: (X.one(),)),
    "is_identity_decomposition_into_orthogonal_idempotents": Entry(
        equals(False), lambda X: ([sample(X), 1 - sample(X)],)
    ),
    "cartan_invariants_matrix": Entry(
        lambda X, m: m.trace() == sum(m.list()) == 6, refuses="irrational"
    ),
    "isotypic_projective_modules": Entry(
        lambda X, Ms: sum(M.dimension() for M in Ms) == 6, refuses="irrational"
    ),
    "peirce_decomposition": Entry(
        lambda X, Ms: sum(M.dimension() for r in Ms for M in r) == 6, refuses="irrational"
    ),
    "peirce_summand": Entry(lambda X, M: M.dimension() == 6, lambda X: (X.one(), X.one())),
    "derivations_basis": Entry(
        lambda X, ms: bool(ms) == X._is_ordinary() and all(_is_derivation(X, m) for m in ms)
    ),
    "to_finite_dimensional_algebra": Entry(lambda X, F: F.degree() == 6 and F.is_commutative()),
    "invariant_module": Entry(lambda X, M: M.dimension() == 6, _trivial_action),
    "twisted_invariant_module": Entry(
        lambda X, M: M.dimension() == 6,
        lambda X: (SymmetricGroup(2), [1, 1], lambda g, x: x),
    ),
}


def _term(x, k):
    """Return the index and the coefficient of the small or the great term of a sample."""
    return indices(x.parent())[k], x.base_ring()([1, 3][k])


def _terms(x):
    return dict(_term(x, k) for k in range(2))


def _ends(word, k):
    return {
        f"{word}_support": Entry(lambda x, index: index == _term(x, k)[0]),
        f"{word}_coefficient": Entry(lambda x, c: c == _term(x, k)[1]),
        f"{word}_item": Entry(lambda x, item: item == _term(x, k)),
        f"{word}_monomial": Entry(lambda x, y: y == x.parent()[_term(x, k)[0]]),
        f"{word}_term": Entry(lambda x, y: list(y) == [_term(x, k)]),
    }


def _is_multiplication(x, m):
    return all(m * b.to_vector() == (x * b).to_vector() for b in basis(x.parent()))


RING_ELEMENTS = {
    **OBJECTS,
    **_ends("leading", 1),
    **_ends("trailing", 0),
    **dict.fromkeys(["additive_order", "order", "is_square", "sqrt"], refused()),
    **dict.fromkeys(["n", "numerical_approx", "support_of_term"], refused()),
    **dict.fromkeys(["inverse", "inverse_of_unit"], refused()),
    **dict.fromkeys(["is_one", "is_zero", "is_idempotent"], Entry(equals(False))),
    **dict.fromkeys(["is_grouplike", "is_primitive"], Entry(equals(False))),
    **dict.fromkeys(["to_matrix", "on_left_matrix"], Entry(_is_multiplication)),
    "base_ring": Entry(lambda x, R: all(c.parent() is R for _, c in x)),
    "base_extend": Entry(
        lambda x, y: y == x and "t" in repr(y.base_ring()), lambda x: (x.base_ring()["t"],)
    ),
    "cartesian_product": Entry(lambda x, y: list(y.cartesian_factors()) == [x, x], itself),
    "tensor": Entry(lambda x, y: dict(y) == {(a, b): c * d for a, c in x for b, d in x}, itself),
    "coefficients": Entry(lambda x, cs: Counter(cs) == Counter(_terms(x).values())),
    "dense_coefficient_list": Entry(lambda x, cs: cs == [0, 1, 3, 0, 0, 0]),
    "items": Entry(lambda x, items: dict(items) == _terms(x)),
    "monomial_coefficients": Entry(lambda x, terms: terms == _terms(x)),
    "support": Entry(lambda x, keys: set(keys) == set(_terms(x))),
    "length": Entry(equals(2)),
    "monomials": Entry(lambda x, ys: set(ys) == {x.parent()[k] for k in _terms(x)}),
    "terms": Entry(lambda x, ys: len(ys) == 2 and sum(ys) == x),
    "map_item": Entry(lambda x, y: y == x + x, given(lambda k, c: (k, 2 * c))),
    "map_support": Entry(lambda x, y: y == x, given(list)),
    "map_support_skip_none": Entry(equals(0), given(lambda k: None)),
    "powers": Entry(lambda x, ys: ys == [1, x], given(2)),
    "pseudo_order": Entry(lambda x, pair: pair[1] and x ** sum(pair) == x ** pair[0]),
    "coproduct_iterated": Entry(lambda x, T: _is_the_sum_of_two_alphabets(x.parent(), T, x)),
    "convolution_power_of_id": Entry(lambda x, y: _is_doubled(x.parent(), y, x), given(2)),
    "convolution_product": Entry(
        lambda x, y: _is_doubled(x.parent(), y, x), given([_identity] * 2)
    ),
}

# Families. Their independent values come from iteration, and from the operators e and f.


def _highest(B):
    return {x for x in B if all(x.e(i) is None for i in (1, 2))}


def _closure(starts, word):
    found = set(starts)
    for i in word:
        for x in list(found):
            while (x := x.f(i)) is not None:
                found.add(x)
    return found


def _top(B):
    return B.first().to_highest_weight()[0]


def _demazure_character(B, f):
    z = sage.all.var("x1, x2, x3")
    elements = _closure(_highest(B), [1, 2, 1])
    return (f - sum(prod(x**e for x, e in zip(z, T.content())) for T in elements)).is_zero()


def _depth(x):
    return len(x.to_highest_weight()[1])


def _arrows(B):
    return sum(x.f(i) is not None for x in B for i in (1, 2))


def _written(marker):
    def test(B, result):
        with open(FILE) as file:
            return marker in file.read()

    return Entry(test, lambda B: (FILE,))


def _of_weight_zero(B):
    return {x for x in B if len(set(x.content())) == 1}


FAMILIES = {
    **PARENTS,
    "algebra": Entry(lambda F, A: A.basis().keys() is F, given(QQ)),
    "hom": Entry(lambda F, f: f.domain() is f.codomain() is F, lambda F: (_identity, F)),
    "map": Entry(lambda F, image: next(iter(image)) == [F.first()], given(lambda x: [x])),
    "facade_for": Entry(lambda F, Ps: list(Ps) == [F.first().parent()], refuses="sizes indices"),
    "is_exact": Entry(equals(True)),
    "is_finite": Entry(lambda F, b: b == isinstance(F, Family)),
    # The indices of a basis are infinitely many.
    **dict.fromkeys(["list", "tuple", "random_element"], refused()),
    "cardinality": Entry(equals(infinity)),
    "is_empty": Entry(equals(False)),
    "first": Entry(lambda F, x: x == next(iter(F))),
    "unrank": Entry(lambda F, x: F.rank(x) == 50, given(50)),
    "unrank_range": Entry(lambda F, xs: [F.rank(x) for x in xs] == list(range(99)), given(0, 99)),
    "iterator_range": Entry(lambda F, xs: list(xs) == list(itertools.islice(F, 2, 5)), given(2, 5)),
    # The crystals have three letters.
    "cartan_type": Entry(lambda B, t: list(t) == ["A", 2]),
    "index_set": Entry(lambda B, indices: list(indices) == [1, 2]),
    "weight_lattice_realization": Entry(lambda B, space: B.first().weight().parent() is space),
    "Lambda": Entry(
        lambda B, L: [list(L[i].to_vector()) for i in (1, 2)] == [[1, 0, 0], [1, 1, 0]]
    ),
    "highest_weight_vectors": Entry(lambda B, xs: set(xs) == _highest(B)),
    "connected_components_generators": Entry(lambda B, xs: set(xs) == _highest(B)),
    "highest_weight_vector": refused(),  # each of the crystals has several
    "lowest_weight_vectors": Entry(
        lambda B, xs: set(xs) == {x for x in B if not (x.f(1) or x.f(2))}
    ),
    "number_of_connected_components": Entry(lambda B, n: n == len(_highest(B))),
    "is_connected": Entry(lambda B, b: b == (len(_highest(B)) == 1)),
    "connected_components": Entry(lambda B, Cs: Counter(B(x) for C in Cs for x in C) == Counter(B)),
    "q_dimension": Entry(lambda B, f: f == sum(f.parent().gen() ** _depth(x) for x in B)),
    "demazure_character": Entry(_demazure_character, given([1, 2, 1])),
    "demazure_operator": Entry(
        lambda B, y: set(y.support()) == _closure([_top(B)], [1]),
        lambda B: (CombinatorialFreeModule(QQ, B.first().parent())(_top(B)), [1]),
    ),
    "demazure_subcrystal": Entry(
        lambda B, C: set(map(B, C)) == _closure([_top(B)], [1, 2, 1]),
        lambda B: (_top(B), [1, 2, 1]),
    ),
    "subcrystal": Entry(
        lambda B, C: set(map(B, C)) == _closure([_top(B)], [1]),
        lambda B: {"generators": [_top(B)], "index_set": [1], "direction": "lower"},
    ),
    "crystal_morphism": Entry(lambda B, f: all(f(x) == x for x in B), lambda B: (_identity, B)),
    "direct_sum": Entry(lambda B, S: S.cardinality() == 2 * len(list(B)), itself),
    "tensor": Entry(lambda B, T: T.cardinality() == len(list(B)) ** 2, itself),
    "dual_equivalence_graph": Entry(lambda B, G: set(G) == _of_weight_zero(B)),
    "dot_tex": Entry(lambda B, text: text.count("->") == _arrows(B)),
    "latex": Entry(lambda B, text: "tikzpicture" in text),
    "latex_file": _written("tikzpicture"),
    "metapost": _written("beginfig"),
    "plot3d": Entry(lambda B, picture: len(picture.all) > 1),
}


def _string(x, operator, i):
    """Return how many times an operator acts."""
    y = getattr(x, operator)(i)
    return 0 if y is None else 1 + _string(y, operator, i)


def _change(step, operator, sign):
    """The change in a string of the index 2 along an arrow of the index 1."""

    def test(x, result):
        y = getattr(x, step)(1)
        return result == (
            0 if y is None else sign * (_string(y, operator, 2) - _string(x, operator, 2))
        )

    return Entry(test, given(1, 2))


def _raised(x, word):
    for i in word:
        x = x and x.e(i)
    return x


def _string_parameters(x, lengths):
    word = [i for i, length in zip([1, 2, 1], lengths) for _ in range(length)]
    return _raised(x, word) == x.to_highest_weight()[0]


def _in_fundamental_weights(operator):
    return Entry(
        lambda x, w: w == sum(_string(x, operator, i) * x.parent().Lambda()[i] for i in (1, 2))
    )


def _reflection(x, y):
    a, b, c = x.content()
    return y.content() == (b, a, c) and y.to_highest_weight([1])[0] == x.to_highest_weight([1])[0]


MEMBERS = {
    **OBJECTS,
    **dict.fromkeys(["n", "numerical_approx"], refused()),
    **dict.fromkeys(["subs", "substitute"], Entry(is_itself, given({"beta": 2}))),
    "base_extend": refused(given(QQ)),
    "base_ring": Entry(lambda x, R: R is None),
    "cartesian_product": Entry(lambda x, pair: tuple(pair) == (x, x), itself),
    "is_zero": Entry(equals(False)),
    "rank": Entry(lambda x, k: next(itertools.islice(x.parent(), k, None)) == x),
    "cartan_type": FAMILIES["cartan_type"],
    "index_set": FAMILIES["index_set"],
    "Epsilon": _in_fundamental_weights("e"),
    "Phi": _in_fundamental_weights("f"),
    "phi_minus_epsilon": Entry(lambda x, n: n == x.content()[0] - x.content()[1], given(1)),
    "e_string": Entry(lambda x, y: y == _raised(x, [1, 2]), given([1, 2])),
    "f_string": Entry(lambda x, y: y == x.f(1), given([1])),
    "is_highest_weight": Entry(lambda x, b: b == (not (x.e(1) or x.e(2)))),
    "is_lowest_weight": Entry(lambda x, b: b == (not (x.f(1) or x.f(2)))),
    "all_paths_to_highest_weight": Entry(
        lambda x, words: {_raised(x, word) for word in words} == {x.to_highest_weight()[0]}
    ),
    "string_parameters": Entry(_string_parameters, given([1, 2, 1])),
    "s": Entry(_reflection, given(1)),
    "demazure_operator_simple": Entry(
        lambda x, y: sum(y.coefficients()) == x.content()[0] - x.content()[1] + 1, given(1)
    ),
    "dual_equivalence_class": Entry(lambda x, G: x in G, refuses="unbalanced"),
    "stembridgeDelta_depth": _change("e", "e", -1),
    "stembridgeDelta_rise": _change("e", "f", 1),
    "stembridgeDel_depth": _change("f", "e", 1),
    "stembridgeDel_rise": _change("f", "f", -1),
    "stembridgeTriple": Entry(
        lambda x, t: t is None if x.e(1) is None else sum(t[1:]) == t[0] == -1, given(1, 2)
    ),
    "subcrystal": Entry(
        lambda x, C: {y.value for y in C} == _closure([x.to_highest_weight()[0]], [1, 2, 1])
    ),
    "tensor": Entry(lambda x, pair: list(pair) == [x, x], itself),
}

#: These inherited names are no methods.
ATTRIBUTES = {"Element", "module_generators", "CartesianProduct", "Tensor", "element_class"}


def _ring_subjects(rings):
    for ring, tags in rings:
        if "algebra" not in tags:
            yield sample(ring), tags, RING_ELEMENTS
        yield ring, tags, RINGS


def small_rings():
    A = sl.AsymmetricPolynomials(QQ, 2, beta=-1)
    Gamma = sl.StableGrothendieckFunctions(QQ, beta=-1)
    names = [*stored.BASES, "grove", "forest", "slide"]
    rings = [(A, "algebra infinite"), *((getattr(A, name)(), "basis infinite") for name in names)]
    rings += [(sl.AsymmetricPolynomials(QQ, beta=0).key(), "basis infinite unbounded")]
    rings += [(Gamma, "shapes infinite"), (Gamma.dual(), "shapes infinite")]
    for options in [{"beta": -1}, {"equivariant": [1, 2, 4]}]:
        rings += [(sl.FlagVarietyRing(3, QQ, **{"beta": 0, **options}), "flags infinite")]
    # The idempotents of this ring lie over a number field.
    rings += [(sl.FlagVarietyRing(3, QQ, beta=0, quantum=[1, 2]), "flags infinite irrational")]
    rings += [(sl.FlagVarietyRing(3, GF(2), beta=0), "flags finite")]
    yield from _ring_subjects(rings)
    for basis in (A.key(), A.schubert(), sl.AsymmetricPolynomials(ZZ).key()):
        yield (
            basis.indices(),
            "indices" if hasattr(basis, "from_code") else "indices tuples",
            FAMILIES,
        )


def _family_subjects(families, letters=None):
    for family in families:
        member = family.first()
        tags = "family" + " facade" * (member.parent() is not family)
        yield family, tags + " sizes" * ("of size" in repr(family)), FAMILIES
        is_balanced = hasattr(member, "content") and len(set(member.content())) == 1
        if letters is None or len(getattr(member, "index_set", lambda: [1, 2])()) == letters - 1:
            yield member, "" if is_balanced else "unbalanced", MEMBERS


def small_families():
    """One stored family for each class and restriction, and the crystals with three letters."""
    found = [x for x in stored.objects().values() if isinstance(x, Family) and not x.is_empty()]
    found = [x for x in found if not hasattr(x, "cartan_type")]
    crystals = [sl.SetValuedTableaux(shape, 3) for shape in ([2, 1], [[2, 1], [1]])]
    crystals.append(sl.SetValuedTableaux([2, 1], 3, excess=1))
    by_words = {re.sub(r"[^A-Za-z]", "", repr(x)): x for x in found}
    yield from _family_subjects([*by_words.values(), *crystals], letters=3)
    yield sl.SetValuedTableau([[1, 3], [2]]), "", MEMBERS
    yield sl.SetValuedTableau([[2, {2, 3}], [3]]), "unbalanced", MEMBERS


def huge_rings():
    Gamma = sl.StableGrothendieckFunctions(ZZ)
    rings = [sl.FlagVarietyRing(12), sl.FlagVarietyRing(12, QQ, beta=0, quantum=True)]
    rings += [sl.FlagVarietyRing(12, GF(2), beta=0), sl.AsymmetricPolynomials(ZZ).lascoux(), Gamma]
    yield from _ring_subjects((ring, "") for ring in rings)
    yield sl.AsymmetricPolynomials(ZZ).lascoux()[range(20)], "", RING_ELEMENTS


def huge_families():
    w = [7 * k % 20 + 1 for k in range(20)]
    families = [
        sl.SetValuedTableaux([8, 6, 4, 2], 9),
        sl.SetValuedTableaux([[20, 15, 10, 5], [3]], 12),
    ]
    families += [sl.SetValuedTableaux([20, 15, 10, 5], 12, excess=0), models.domain_walls(30)]
    families += [sl.PipeDreams(w), sl.BumplessPipeDreams(size=30), sl.HeckeTableaux(w)]
    families += [sl.KKohnertDiagrams(w), sl.SetValuedSkylineTableaux(w)]
    families += [sl.FiveVertexModel([60, 50, 40], 30).marked_states()]
    yield from _family_subjects(families)


def inherited(x):
    """Yield the names of the public methods that Sage gives an object."""
    for name in sorted(set(dir(x)) - ATTRIBUTES, key=lambda name: (name == "set_order", name)):
        owner = next((cls for cls in type(x).__mro__ if name in vars(cls)), None)
        value = vars(owner)[name] if owner else None
        is_ours = owner is not None and owner.__module__.startswith("sage_lascoux")
        is_passed_on = isinstance(value, Guard) or str(getattr(value, "__module__", "")).startswith(
            "sage."
        )
        if name[0] != "_" and (is_passed_on or not is_ours) and hasattr(x, name):
            yield name


def _call(x, name, entry):
    """Return the result of a call, or the exception with which it refuses."""
    arguments = entry.arguments(x)
    try:
        method = getattr(x, name)
        return method(**arguments) if isinstance(arguments, dict) else method(*arguments)
    except Exception as error:
        return error


def _is_plain_refusal(result):
    obscure = (AttributeError, KeyError, IndexError, MemoryError, RecursionError)
    is_misuse = "positional argument" in str(result) or "is not callable" in str(result)
    return not (isinstance(result, obscure) or is_misuse) and bool(str(result))


def _fault(x, tags, name, entry, is_huge):
    """Return what is wrong with one method of a subject, or ``None``."""
    if is_huge and name == "rank" and entry is MEMBERS["rank"]:
        return None  # it calls the family's own method, which may take long, with a bar
    began = time.process_time()
    alarm(PATIENCE)
    try:
        result = _call(x, name, entry)
    except AlarmInterrupt:
        return "runs away"
    finally:
        cancel_alarm()
    has_refused = isinstance(result, Exception)
    if has_refused and not _is_plain_refusal(result):
        return f"fails obscurely: {result!r}"
    if is_huge:
        if name == "rename":
            x.reset_name()
        return "is slow" if time.process_time() - began > SECONDS else None
    must_refuse = entry.test is None or set(entry.refuses.split()) & {*tags.split(), "all"}
    if has_refused != bool(must_refuse):
        return f"is listed otherwise, but gives {result!r}"
    try:
        return None if has_refused or entry.test(x, result) else f"is wrong: {result!r}"
    except Exception as error:
        return f"cannot be checked: {error!r}"


def walk(subjects):
    """Print a line for each method that is on no list, or that is not as its entry says."""
    is_huge = subjects.__name__.startswith("huge")
    count = 0
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for x, tags, entries in subjects():
            for name in inherited(x):
                count += 1
                fault = "is on no list"
                if name in entries:
                    fault = _fault(x, tags, name, entries[name], is_huge)
                if fault:
                    print(f"{type(x).__name__}.{name} {' '.join(fault.split())[:200]}")
    assert count > 500
