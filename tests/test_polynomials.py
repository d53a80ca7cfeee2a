import itertools

import numpy
import pytest
import reference
import sage.all
from hypothesis import given
from hypothesis import strategies as st
from sage.all import (
    GF,
    QQ,
    SR,
    ZZ,
    BooleanPolynomialRing,
    Composition,
    CoxeterGroup,
    IntegerVectors,
    Partition,
    Permutation,
    Permutations,
    PolynomialRing,
    Qq,
    SymmetricFunctions,
    SymmetricGroup,
    TermOrder,
    WeylGroup,
    Zmod,
    vector,
)

from sage_lascoux import (
    ColoredFiveVertexModel,
    FiveVertexModel,
    SetValuedTableaux,
    lascoux_atom,
    lascoux_polynomial,
    lascoux_terms,
    symmetric_grothendieck_polynomial,
)
from sage_lascoux._border import internals
from sage_lascoux._kernel.lascoux import divided_differences

compositions = st.lists(st.integers(0, 4), max_size=5)
ROUTES = [None, "operators", "lattice", "tableaux", "skyline"]
SYMMETRIC_ROUTES = [None, "operators", "determinant", "tableaux", "patterns", "lattice"]


@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_definition_and_the_sum_over_a_bruhat_interval(shape):
    group = reference.permutations(len(shape))
    atoms = {w: lascoux_atom(shape, w) for w in group}
    for w in group:
        f = lascoux_polynomial(shape, w)
        assert f == reference.by_definition(shape, w, False)
        assert f == lascoux_polynomial(reference.act(w, shape))
        assert atoms[w] == reference.by_definition(shape, w, True)
        assert f == sum(
            atoms[u] for u in group if Permutation([*u]).bruhat_lequal(Permutation([*w]))
        )


@pytest.mark.parametrize("shape", reference.small_shapes(), ids=str)
def test_grothendieck_by_every_route(shape):
    expected = reference.lascoux(shape[::-1])
    for route in SYMMETRIC_ROUTES:
        f = symmetric_grothendieck_polynomial(shape, len(shape), route)
        assert f == expected
        assert f.parent() is reference.ring(len(shape))
    schur = SymmetricFunctions(ZZ).schur()[Partition(shape)]
    names = expected.parent().variable_names()[1:]
    assert expected.subs(beta=0) == schur.expand(len(shape), alphabet=list(names))


@pytest.mark.parametrize(
    ("shape", "n"), [([2, 1], 6), ([1], 9), ([], 0), ([2, 2], 7), ([3, 1, 1], 6), ([], 6)]
)
def test_the_determinant_in_more_variables(shape, n):
    f = symmetric_grothendieck_polynomial(shape, n, "determinant")
    assert f == symmetric_grothendieck_polynomial(shape, n, "operators")


@pytest.mark.parametrize("route", [*ROUTES[2:], "kohnert"])
def test_a_route_does_not_use_the_operators(route, monkeypatch):
    monkeypatch.delattr(divided_differences, "apply")
    monkeypatch.delattr(divided_differences.branching_rule, "_passes")
    assert lascoux_polynomial([1, 0, 2], algorithm=route) == reference.lascoux((1, 0, 2))
    with pytest.raises(NameError):
        lascoux_polynomial([1, 0, 2], algorithm="operators")


def test_the_papers_atom():
    beta, z1, z2, z3 = reference.ring(3).gens()
    expected = z3**2 * (
        beta**2 * (z1**4 * z2**3 + z1**3 * z2**4)
        + beta * (z1**4 * z2**2 + 2 * z1**3 * z2**3 + 2 * z1**2 * z2**4)
        + (z1**3 * z2**2 + z1**2 * z2**3 + z1 * z2**4)
    )
    for route in ROUTES:
        assert lascoux_atom([4, 2, 1], word=[1, 2], algorithm=route) == expected
        assert lascoux_atom([1, 1], [2, 1], algorithm=route) == 0
        assert lascoux_atom([], algorithm=route) == lascoux_polynomial([0], algorithm=route) == 1


@pytest.mark.slow
def test_known_sizes():
    assert lascoux_polynomial([0, 1, 3, 2, 5, 4]).number_of_terms() == 17297
    alpha = [0, 2, 1, 4, 3, 6, 5]
    f = lascoux_polynomial(alpha)
    assert (f.number_of_terms(), sum(f.coefficients())) == (303968, 3099266019)
    assert sum(lascoux_terms(alpha, atom=True)[1]) == 59194368
    exponents, coefficients = lascoux_terms([*alpha, 7])
    assert (exponents.shape, coefficients.max()) == ((7250037, 8), 736960415)


@given(compositions, st.booleans())
def test_terms_are_those_of_the_polynomial(alpha, atom):
    exponents, coefficients = lascoux_terms(alpha, atom)
    terms = {
        (sum(e) - sum(alpha), *e): c for e, c in zip(exponents.tolist(), coefficients.tolist())
    }
    if alpha:
        assert reference.ring(len(alpha))(terms) == reference.lascoux(tuple(alpha), atom)
    else:
        assert terms == {(0,): 1}


@pytest.mark.slow
def test_wide_exponent_vectors():
    for n in (40, 70, 1200):
        f = lascoux_polynomial([0] * (n - 1) + [1], beta=0)
        assert f == sum(f.parent().gens())
    assert lascoux_polynomial([0, 300]) == reference.lascoux((0, 300))
    exponents, _ = lascoux_terms([2**70, 2**70 + 1])
    assert (exponents - 2**70).tolist() == [[1, 0], [0, 1], [1, 1]]


@given(compositions, st.booleans(), st.integers(-2, 2), st.data())
def test_values_agree_with_substitution(alpha, atom, beta, data):
    compute = lascoux_atom if atom else lascoux_polynomial
    values = [data.draw(st.integers(-3, 3)) for _ in alpha]
    expected = compute(alpha)(beta, *values)
    for route in (None, "operators", "lattice"):
        assert compute(alpha, beta=beta, variables=values, algorithm=route) == expected
        assert compute(alpha, variables=values, algorithm=route)(beta) == expected
        if alpha:
            assert compute(alpha, beta=beta, algorithm=route)(*values) == expected


@pytest.mark.slow
@pytest.mark.parametrize("order", ["degrevlex", "lex", "negdeglex"])
@pytest.mark.parametrize(
    "beta",
    [
        ZZ(-1),
        ZZ(2**40),
        QQ(2) / 3,
        GF(2)(1),
        GF(9, "a").gen(),
        Zmod(8)(2),
        Zmod(2**70)(6),
        ZZ["q"].gen() + 1,
        sage.all.QuadraticField(2).gen(),
        sage.all.RDF(0.5),
    ],
    ids=str,
)
def test_a_large_polynomial_reaches_any_ring(beta, order):
    alpha, ring = (0, 1, 3, 2, 4, 4), PolynomialRing(beta.parent(), 7, "x", order=order)
    exponents, coefficients = lascoux_terms(alpha)
    assert len(coefficients) > internals.SMALL_DICT
    scaled = {
        (0, *e[::-1]): beta ** (sum(e) - sum(alpha)) * c
        for e, c in zip(exponents.tolist(), coefficients.tolist())
    }
    f = lascoux_polynomial(alpha, beta=beta, variables=ring.gens()[::-1])
    assert f.parent() is ring
    assert {tuple(e): c for e, c in f.dict().items()} == {e: c for e, c in scaled.items() if c}
    assert f == ring(scaled)


def test_values_need_no_expansion():
    assert lascoux_polynomial([0] * 99 + [1], beta=1, variables=[1] * 100) == 2**100 - 1
    assert lascoux_atom([0] * 99 + [1], beta=1, variables=[1] * 100) == 2**99
    count = symmetric_grothendieck_polynomial([10, 7, 7, 3, 1], 12, beta=1, variables=[1] * 12)
    assert count == 2006601151932011128711425


def _specializations():
    flat, nested = PolynomialRing(QQ, "x, y, w"), PolynomialRing(ZZ["beta"], "x, y, w")
    standard, t, q = reference.ring(3), ZZ["t"].gen(), ZZ["q"].gen()
    z = ["z1", "z2", "z3"]
    x, y, w = flat.gens()
    return [
        ({"beta": 0}, PolynomialRing(ZZ, z)),
        ({"beta": numpy.int64(-1)}, PolynomialRing(ZZ, z)),
        ({"beta": QQ(1) / 2}, PolynomialRing(QQ, z)),
        ({"beta": GF(2)(1)}, PolynomialRing(GF(2), z)),
        ({"beta": Zmod(4)(2)}, PolynomialRing(Zmod(4), z)),
        ({"beta": t}, PolynomialRing(ZZ, ["t", *z])),
        ({"beta": -standard.gen()}, standard),
        ({"variables": standard.gens()}, standard),
        ({"variables": standard.gens()[:0:-1]}, standard),
        ({"variables": flat.gens()}, PolynomialRing(QQ, "beta, x, y, w")),
        ({"variables": nested.gens()}, nested),
        ({"variables": [1, 1, 1]}, ZZ["beta"]),
        ({"variables": [1, q, q**2], "beta": -1}, q.parent()),
        ({"variables": [x, x, y + 1], "beta": w}, flat),
        ({"variables": [x, y, w], "beta": x}, flat),
        ({"variables": [x, y, 1 / w], "beta": 2}, flat.fraction_field()),
        ({"variables": SR.var("a, b, c")}, SR),
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("options", "ring"), _specializations(), ids=str)
def test_the_result_lies_in_the_common_parent(options, ring):
    beta = ring(options["beta"]) if "beta" in options else ring("beta")
    values = [ring(x) for x in options.get("variables", ["z1", "z2", "z3"])[-3:]]
    results = [
        ((1, 0, 2), lascoux_polynomial([1, 0, 2], algorithm=route, **options))
        for route in [*ROUTES, "kohnert"]
    ] + [
        ((0, 1, 3), symmetric_grothendieck_polynomial([3, 1], 3, route, **options))
        for route in SYMMETRIC_ROUTES
    ]
    for alpha, f in results:
        expected = sum(
            c * beta ** e[0] * values[0] ** e[1] * values[1] ** e[2] * values[2] ** e[3]
            for e, c in reference.lascoux(alpha).dict().items()
        )
        assert f.parent() is ring
        assert f == expected


def test_every_way_to_write_a_shape():
    forms = [
        [4, 2, 1],
        (4, 2, 1, 0, 0),
        Partition([4, 2, 1]),
        Composition([4, 2, 1]),
        IntegerVectors()([4, 2, 1]),
        vector(ZZ, [4, 2, 1]),
        vector(QQ, [4, 2, 1]),
        numpy.array([4, 2, 1], dtype="uint8"),
        [ZZ(4), numpy.int32(2), 1],
    ]
    w = [2, 3, 1]
    for shape in forms:
        assert lascoux_polynomial(shape, w) == reference.lascoux((1, 4, 2))
        assert FiveVertexModel(shape, ZZ(3)) is FiveVertexModel([4, 2, 1], 3, columns=7)
        assert ColoredFiveVertexModel(shape, w) is ColoredFiveVertexModel([4, 2, 1], word=[1, 2])
        assert SetValuedTableaux(shape, numpy.int8(3)) is SetValuedTableaux([4, 2, 1], 3)


@pytest.mark.parametrize("mult", ["l2r", "r2l"])
def test_every_way_to_write_a_permutation(mult):
    groups = [
        WeylGroup(["A", 2]),
        CoxeterGroup(["A", 2]),
        WeylGroup(["A", 2], implementation="permutation"),
    ]
    Permutations.options.mult = mult
    try:
        forms = [
            (2, 3, 1),
            numpy.array([2, 3, 1]),
            Permutation([2, 3, 1]),
            Permutations(3)([2, 3, 1]),
            SymmetricGroup(3)([2, 3, 1]),
            *(group.from_reduced_word([1, 2]) for group in groups),
        ]
        for w in forms:
            assert lascoux_atom([4, 2, 1], w) == reference.lascoux((1, 4, 2), atom=True)
        assert lascoux_atom([4, 2, 1], word=[1, 2]) == reference.lascoux((1, 4, 2), atom=True)
    finally:
        Permutations.options._reset()


@pytest.mark.parametrize("atom", [False, True])
@pytest.mark.parametrize("beta", [0, 1])
def test_the_early_bound_never_refuses_what_fits(atom, beta, monkeypatch):
    for alpha in itertools.product(range(4), repeat=4):
        size = reference.lascoux(alpha, atom).subs(beta=beta).number_of_terms()
        monkeypatch.setattr(divided_differences.budget, "terms", size)
        divided_differences.check_size(alpha, atom, beta)
    if beta or not atom:
        with pytest.raises(ValueError, match="too large"):
            divided_differences.check_size(range(30), atom, beta)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([1, -1],), {}, "part 2 of alpha must be nonnegative"),
        (([QQ(1) / 2],), {}, "part 1 of alpha must be an integer"),
        (([1.5],), {}, "part 1 of alpha must be an integer"),
        ((3,), {}, "alpha must be a list"),
        (("0a2",), {}, "alpha must be a list"),
        (({1, 2},), {}, "alpha must be a list"),
        (([1, 2], [1, 2]), {}, "not a partition"),
        (([1, 1, 1], [1, 2]), {}, "too many rows"),
        (([1], [1, 3]), {}, "not a permutation"),
        (([1], [0, 1]), {}, "not a permutation"),
        (([1], WeylGroup(["B", 2]).one()), {}, "type A"),
        (([1],), {"word": [0]}, "letter 1 of the word"),
        (([1], [1]), {"word": []}, "not both"),
        (([1, 2],), {"variables": [1]}, "too few variables"),
        (([1, 2],), {"beta": "b"}, "beta must lie in a commutative ring"),
        (([1, 2],), {"beta": GF(3)(1), "variables": [GF(5)(1)] * 2}, "no common ring"),
        (([1, 2],), {"algorithm": "fast"}, "unknown algorithm 'fast'"),
        (([0, 0, 0, 2**16],), {"beta": 0}, "exponent 65536 is too large"),
    ],
)
def test_bad_input(arguments, options, message):
    for compute in (lascoux_polynomial, lascoux_atom):
        with pytest.raises((TypeError, ValueError), match=message):
            compute(*arguments, **options)


def test_names_serve_as_variables():
    beta, x, y = ZZ["beta, x, y"].gens()
    for names in (["x", "y"], "x, y", "x y w"):
        assert lascoux_polynomial([0, 1], variables=names) == x + y + beta * x * y
    assert lascoux_polynomial([0, 1], variables="x").parent() is ZZ["beta, x1, x2"]
    assert lascoux_polynomial([0, 1], variables=["x", 2]) == x + 2 + 2 * beta * x
    assert FiveVertexModel([1], 2).partition_function(variables="x,y") == x + y + beta * x * y
    with pytest.raises(ValueError, match="variables has a name that is not valid"):
        lascoux_polynomial([0, 1], variables=["x", "2y"])


def test_all_the_generators_of_a_ring_serve_as_variables():
    ring = ZZ["t, z1, z2"]
    t, z1, z2 = ring.gens()
    assert lascoux_polynomial([0, 1], beta=t, variables=ring.gens()) == z1 + z2 + t * z1 * z2
    with pytest.raises(ValueError, match="list t among t, z1, z2"):
        lascoux_polynomial([0, 1], variables=ring.gens())
    with pytest.raises(ValueError, match="3 are needed, but 2"):
        lascoux_polynomial([0, 1, 0], variables=reference.ring(2).gens())


@pytest.mark.parametrize("order", ["lex", "negdeglex", TermOrder("wdeglex", (1, 3))], ids=str)
def test_the_order_of_the_variables_is_kept(order):
    ring = PolynomialRing(QQ, "x, y", order=order)
    larger = lascoux_polynomial([0, 1], variables=ring.gens()).parent()
    monomials = [ring.monomial(a, b) for a in range(4) for b in range(4)]
    assert sorted(map(larger, monomials)) == list(map(larger, sorted(monomials)))


def test_values_in_quotients_and_without_hashes():
    u, v = BooleanPolynomialRing(2, "u, v").gens()
    a = Qq(ZZ(25), names="a").gen()
    for route in ROUTES:
        for x, y, b in ((u, v, u), (a, a + 1, a)):
            value = x**2 + x * y + y**2 + b * x * y * (x + y)
            assert lascoux_polynomial([0, 2], beta=b, variables=[x, y], algorithm=route) == value
            assert lascoux_polynomial([0, 2], variables=[x, y], algorithm=route)(b) == value
            assert lascoux_polynomial([0, 2], beta=b, algorithm=route)(x, y) == value


def test_eulers_function_is_named():
    with pytest.raises(TypeError, match=r"Euler's beta function.*polygen\(ZZ, 'beta'\)"):
        lascoux_polynomial([0, 1], beta=sage.all.beta)
