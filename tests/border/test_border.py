"""Every kind of ring against every entry point: the right value, or a clear error."""

import itertools
import operator
import random
import re

import pytest
import reference
import sage.all
from sage.all import (
    GF,
    QQ,
    RBF,
    RIF,
    RR,
    SR,
    ZZ,
    CyclotomicField,
    InfinitePolynomialRing,
    LaurentPolynomialRing,
    PolynomialRing,
    PowerSeriesRing,
    SchubertPolynomialRing,
    SymmetricFunctions,
    crystals,
    polygen,
)

from sage_lascoux import (
    AsymmetricPolynomials,
    BoltzmannWeights,
    StableGrothendieckFunctions,
    VertexModel,
    demazure_lascoux,
    lascoux_polynomial,
)
from sage_lascoux._border import internals

A = AsymmetricPolynomials(QQ)
L, K, S = A.lascoux(), A.key(), A.schubert()
NAMES = "beta", "q", "z1", "z2", "z3"
POINTS = [{x: ZZ(random.Random(f"{k}{x}").randint(2, 99)) for x in NAMES} for k in range(2)]


def sample(z1, z2, c=1):
    """A polynomial that tells its variables apart."""
    return c * z1**2 + 3 * z1 * z2 - 2 * z2 + 5


class Row:
    """
    Two variables and a coefficient in some ring.

    ``meaning`` gives the coefficient at a point, and ``names`` what the ring's generators are
    there. ``over`` is a ring that has the coefficient. ``named`` tells whether arithmetic, which
    goes by names alone, can find the variables.
    """

    def __init__(self, z1, z2, c=1, over=QQ, named=True, meaning=None, stranger=None):
        self.z1, self.z2, self.c, self.f = z1, z2, c, sample(z1, z2, c)
        self.over, self.named, self.stranger = over, named, stranger
        self.meaning = meaning or (lambda point: point.get(str(c), c))

    def at(self, point):
        return sample(point["z1"], point["z2"], self.meaning(point))


def _rows():
    def row(ring, first="z1", second="z2", c=None, **options):
        gens = ring.gens_dict_recursive() if c else ring.gens_dict()
        if c == "q":
            options = {"over": QQ["q"], "stranger": "q", **options}
        return Row(ring(gens[first]), ring(gens[second]), ring(gens[c]) if c else 1, **options)

    def infinite(kind, letter="z", base=QQ, **options):
        z = InfinitePolynomialRing(base, letter, implementation=kind).gen()
        z[3]
        return Row(z[0], z[1], **options)

    def over(ring, c):
        return Row(*ring["z1, z2"].gens(), c, over=ring)

    fractions, series = QQ["q"].fraction_field(), PowerSeriesRing(QQ, "z1, z2")
    q, a = fractions.gen(), GF(4).gen()  # Sage names the latter z2
    symbols = {name: SR.symbol(name) for name in ("z1", "z2", "x1", "x2", "x", "y", "q", "beta")}
    return {
        "flat": row(ZZ["beta, z1, z2"], c="beta"),
        "flat, backwards": row(QQ["z3, z2, beta, z1"], c="beta"),
        "flat, with a parameter": row(QQ["q, z1, z2"], c="q"),
        "flat, with an idle parameter": row(QQ["q, z1, z2"]),
        "flat, from z0": row(QQ["z0, z1"], "z0", "z1", named=False),
        "flat, other names": row(QQ["y, beta, x"], "y", "x", "beta", named=False),
        "nested": row(ZZ["beta"]["z1, z2"], c="beta"),
        "nested, beta outside": row(ZZ["z1, z2"]["beta"], c="beta"),
        "nested, with a parameter": row(QQ["q"]["z1, z2"], c="q"),
        "nested, other names": row(QQ["q"]["x, y"], "x", "y", "q", named=False),
        "nested, over fractions": Row(
            *fractions["z1, z2"].gens(), 1 / q, fractions, True, lambda p: 1 / p["q"], "q"
        ),
        "univariate towers": row(QQ["beta"]["z2"]["z1"], c="beta"),
        "Laurent": row(LaurentPolynomialRing(QQ, "z2, z1")),
        "Laurent towers": Row(
            (lambda R: R(R.base_ring().gen()))(LaurentPolynomialRing(QQ["z1"], "z2")),
            LaurentPolynomialRing(QQ["z1"], "z2").gen(),
        ),
        "Laurent, other names": row(LaurentPolynomialRing(QQ, "x, y"), "x", "y", named=False),
        "fractions": row(QQ["z2, z1"].fraction_field()),
        "fractions, other names": row(ZZ["x, y"].fraction_field(), "x", "y", named=False),
        "power series": Row(*series.gens()),
        "dense infinite": infinite("dense"),
        "sparse infinite": infinite("sparse"),
        "infinite, another letter": infinite("dense", "y", named=False),
        "infinite, with a parameter": infinite(
            "dense", base=QQ["q"], c=polygen(QQ, "q"), over=QQ["q"], stranger="q"
        ),
        "symbolic": Row(symbols["z1"], symbols["z2"], symbols["beta"]),
        "symbolic, numbered": Row(symbols["x1"], symbols["x2"], named=False),
        "symbolic, x and y": Row(symbols["x"], symbols["y"], named=False),
        "symbolic, with a parameter": Row(
            symbols["z1"], symbols["z2"], symbols["q"], QQ["q"], stranger="q"
        ),
        "finite field": over(GF(101), GF(101)(7)),
        "finite field, named z2": Row(*GF(4)["x, y"].gens(), a, GF(4), False, lambda p: a),
        "number field": over(CyclotomicField(5), CyclotomicField(5).gen()),
        "floats": over(RR, RR(0.25)),
        "intervals": over(RIF, RIF(0.25)),
        "balls": over(RBF, RBF(0.25)),
    }


ROWS = _rows()
each_row = pytest.mark.parametrize("row", ROWS.values(), ids=ROWS)


def value(f, point):
    """Evaluate a polynomial or a fraction by the names of its generators, level by level."""
    ring = sage.all.parent(f)
    if ring is SR:
        return QQ(f.subs({x: point[str(x)] for x in f.variables()}))
    if "FractionField" in type(ring).__name__:
        return value(f.numerator(), point) / value(f.denominator(), point)
    if "PolynomialRing" not in type(ring).__name__:
        return f
    total = 0
    for exponents, c in f.dict().items():
        exponents = exponents if hasattr(exponents, "__len__") else [exponents]
        powers = (point[x] ** e for x, e in zip(ring.variable_names(), exponents))
        total += value(c, point) * sage.all.prod(powers)
    return total


def at(x, point):
    """Evaluate an element of the Lascoux basis from the definition."""
    assert x.parent() is x.parent().realization_of().lascoux()
    return sum(
        value(c, point) * value(reference.lascoux((*alpha, 0, 0, 0)[:3]), point) for alpha, c in x
    )


@each_row
@pytest.mark.parametrize("n", [None, 3])
def test_conversion_into_a_basis_that_has_the_coefficients(row, n):
    x = AsymmetricPolynomials(row.over, n).lascoux()(row.f)
    assert all(at(x, point) == row.at(point) for point in POINTS)


@each_row
def test_conversion_into_a_basis_over_the_rationals(row):
    if row.stranger:
        with pytest.raises(TypeError, match=r"generator q .* AsymmetricPolynomials\(QQ\['q'\]\)"):
            L(row.f)
    elif row.over in (GF(4), CyclotomicField(5)):
        with pytest.raises(TypeError, match=f"coefficient {row.c} is not in"):
            L(row.f)
    else:
        try:
            x = L(row.f)
        except TypeError as error:  # not every Sage takes an interval for a rational number
            assert row.over in (RIF, RBF) and "coefficient" in str(error)
        else:
            assert all(row.over(at(x, point)) == row.at(point) for point in POINTS)


@each_row
@pytest.mark.parametrize("op", [operator.add, operator.sub, operator.mul])
@pytest.mark.parametrize("step", [1, -1])
def test_arithmetic(row, op, step):
    for ground in (row.over, ZZ):
        x = AsymmetricPolynomials(ground).lascoux()[0, 2]
        is_placed = row.named and (ground is row.over or not row.stranger)
        try:
            result = op(*(x, row.f)[::step])
        except TypeError as error:
            assert not is_placed
            # Sage itself refuses a ring that has none of our names, if it cannot adjoin them.
            ours = row.named or re.search("beta|z1|Symbolic", str(row.f.parent()))
            remedy = r"generator \w+ is neither .* to have it as a parameter"
            assert re.search(remedy if ours else f"{remedy}|unsupported operand", str(error))
            continue
        if not is_placed:
            # Sage has adjoined the other generators to the basis, as parameters.
            ring = result.parent()
            assert ring.has_coerce_map_from(x.parent()) and ring is not x.parent()
            assert not {"beta", "q", "z1", "z2"}.intersection(ring.variable_names())
            assert result == op(*(ring(x), ring(row.f))[::step])
            continue
        for point in POINTS:
            assert at(result, point) == op(*(at(x, point), row.at(point))[::step])


@each_row
@pytest.mark.parametrize("step", [1, -1])
def test_equality(row, step):
    for n in (None, 2):
        x = AsymmetricPolynomials(row.over, n).lascoux()(row.f)
        assert bool(operator.eq(*(x, row.f)[::step])) == row.named
        assert bool(operator.ne(*(x, row.f)[::step])) != row.named
        assert not operator.eq(*(x + 1, row.f)[::step])


@each_row
def test_coefficients(row):
    basis = AsymmetricPolynomials(row.over).lascoux()
    makers = (
        lambda c: basis.term([1], c),
        lambda c: basis.sum_of_terms([([1], c)]),
        lambda c: basis.linear_combination([(basis[1], c)]),
        lambda c: basis[1].map_coefficients(lambda _: c),
    )
    for make in makers:
        assert all(at(make(row.c), p) == row.meaning(p) * p["z1"] for p in POINTS)
        with pytest.raises(TypeError, match=r"neither a variable nor in|is not in"):
            make(row.z1)


@each_row
def test_operators(row):
    try:
        g = demazure_lascoux(row.f, 1, beta=3)
    except TypeError as error:
        assert "must lie in a multivariate polynomial ring" in str(error)
        assert "MPolynomialRing" not in type(row.f.parent()).__name__
        return
    x, y = row.z1, row.z2
    assert (x - y) * g == x * (1 + 3 * y) * row.f - y * (1 + 3 * x) * sample(y, x, row.c)


@each_row
@pytest.mark.parametrize("route", [None, "operators", "lattice", "tableaux", "basis"])
def test_variables(row, route):
    x, y, b = row.z1, row.z2 + 1, row.c
    if route == "basis":
        f = AsymmetricPolynomials(ZZ).lascoux()[0, 2].expand(beta=b, variables=[x, y])
    else:
        f = lascoux_polynomial([0, 2], beta=b, variables=[x, y], algorithm=route)
    assert not f - (x**2 + x * y + y**2 + b * x * y * (x + y))


@each_row
def test_weights(row):
    try:
        table = BoltzmannWeights({(0, 0, 0, 0): row.f}, row.z1)
    except (TypeError, ValueError) as error:
        assert "exact" in str(error) or "must be a generator of a polynomial ring" in str(error)
        return
    Z = VertexModel(table, [0, 0], [0], [0, 0], [0]).partition_function(variables=[2, 7])
    expected = sample(2, row.z2, row.c) * sample(7, row.z2, row.c)
    for point in POINTS:
        point = {"x": 3, "x2": 17, "y": 11, "z0": 13, **point}
        assert value(Z, point) == value(expected, point)


@each_row
def test_symmetric_polynomials(row):
    Gamma = StableGrothendieckFunctions(row.over)
    with pytest.raises(ValueError, match="not symmetric"):
        Gamma.from_polynomial(row.f)
    assert Gamma.from_polynomial(3 * row.z1 * row.z2, variables=2) == 3 * Gamma[1, 1]


@each_row
def test_values_in_a_table(row):
    w, u = ZZ["w, u"].gens()
    try:
        weight = BoltzmannWeights({(0, 0, 0, 0): w**2 + 1}, u).subs(w=row.f)[0, 0, 0, 0]
    except (TypeError, ValueError) as error:
        assert "exact" in str(error)
        return
    if "Infinite" in type(row.f).__name__:
        assert weight.constant_coefficient() == row.f**2 + 1
        return
    for point in POINTS:
        point = {"x": 3, "x1": 19, "x2": 17, "y": 11, "z0": 13, "u": 1, "w": 1, **point}
        assert value(weight, point) == value(row.f**2 + 1, point)


def test_what_is_no_polynomial_is_refused():
    (u,), (v,) = LaurentPolynomialRing(QQ, "z1").gens(), QQ["z1"].fraction_field().gens()
    s, z = PowerSeriesRing(QQ, "z1").gen(), SR.symbol("z1")
    for f in (1 / u, 1 / (1 + v), 1 / z, sage.all.sin(z), z.sqrt(), 1 / (1 - s)):
        with pytest.raises(TypeError, match=r"not a polynomial in z1|known only up to"):
            L(f)
        assert f != L[1] and L[1] != f
        for op, step in itertools.product([operator.add, operator.mul, operator.truediv], [1, -1]):
            with pytest.raises(TypeError, match=r"not a polynomial in z1|known only up to"):
                op(*(L[1], f)[::step])
    assert L(u) == L(v) == L(s) == L(z) == L((z**2 - 1) / (z - 1)) - 1 == L[1]


def test_no_name_is_guessed():
    t = polygen(QQ, "t")
    hall_littlewood = SymmetricFunctions(t.parent().fraction_field()).hall_littlewood().P()[2]
    for name, call in [
        ("t", lambda: AsymmetricPolynomials(QQ, 3).key()(hall_littlewood)),
        ("t", lambda: L(lascoux_polynomial([0, 1], beta=t))),
        ("t", lambda: L(AsymmetricPolynomials(QQ, beta=t).lascoux()[0, 1])),
        ("t", lambda: L(t * SchubertPolynomialRing(t.parent())([2, 1]))),
        ("t", lambda: L.term([1], t)),
        ("t", lambda: L.from_base_ring(t)),
        ("t", lambda: L(SR.symbol("t"))),
        ("y", lambda: L(SR.symbol("y"))),
        ("x0", lambda: L(SR.symbol("x0"))),
    ]:
        with pytest.raises(TypeError, match=f"generator {name} is neither"):
            call()
    with pytest.raises(TypeError, match="coefficient z2 is not in"):
        L(GF(4).gen())
    with pytest.raises(TypeError, match="run backwards"):
        L(PolynomialRing(QQ, "z_1, z_0").gen())
    over_t = AsymmetricPolynomials(t.parent(), 3).key()
    assert over_t(hall_littlewood) == over_t[0, 0, 2] - t * over_t[0, 1, 1]


def test_the_faults_that_were_reported():
    z = InfinitePolynomialRing(QQ, "z").gen()
    z[3]
    assert z[0] * K[4, 3, 3, 2] == K[4, 3, 3, 2] * z[0] == K[5, 3, 3, 2]
    x, y = QQ["x, y"].gens()
    assert K((x**2 - y**2) / (x - y)) == K[0, 1]
    assert K(crystals.Tableaux(["A", 2], shape=[2, 1]).demazure_character([1, 2])) == K[0, 2, 1]
    over_zz = AsymmetricPolynomials(ZZ).lascoux()
    for f, g in [
        (over_zz[0, 1], lascoux_polynomial([0, 1]).change_ring(QQ)),
        (AsymmetricPolynomials(ZZ, 3).lascoux()[0, 1], lascoux_polynomial([0, 1, 0, 0])),
        (AsymmetricPolynomials(QQ, 3).lascoux()[0, 1], over_zz[0, 1]),
        (AsymmetricPolynomials(ZZ, beta=0).lascoux()[0, 1], K[0, 1]),
    ]:
        assert f == g and g == f and not f - g and f + 1 != g
    assert AsymmetricPolynomials(ZZ, beta=-1).lascoux()[0, 1] != lascoux_polynomial([0, 1])


def test_over_the_symbolic_ring_variables_are_no_coefficients():
    basis = AsymmetricPolynomials(SR).lascoux()
    z1, beta, x = map(SR.symbol, ("z1", "beta", "x"))
    assert basis(z1) == z1 * basis.one() == basis.one() * z1 == basis[1]
    assert basis(beta * x * z1)[1] == x * basis.base_ring().gen()


def test_conversion_out_goes_by_names():
    x = L[0, 1] + 2 * L[1]
    for ring in (QQ["z2, z1, beta"], QQ["beta"]["z1, z2, z3"], QQ["z2, z1"]["beta"], SR):
        assert all(value(ring(x), point) == at(x, point) for point in POINTS)
    u, v, w = QQ["u, v, w"].gens()
    assert u.parent()(K[0, 1] + K[1]) == 2 * u + v
    with pytest.raises(TypeError, match=r"generator beta has no place.*subs\(beta="):
        w.parent()(x)
    with pytest.raises(TypeError, match="no variable for z1"):
        QQ["beta"](L[1])


@pytest.mark.parametrize("name", ["SchubertPolynomialRing", "KeyPolynomials", "AtomPolynomials"])
@pytest.mark.parametrize("algebra", [A, AsymmetricPolynomials(ZZ, 3)], ids=str)
def test_conversion_into_sages_bases(name, algebra):
    if not hasattr(sage.all, name):
        pytest.skip(f"this Sage has no {name}")
    make, x = getattr(sage.all, name), algebra.lascoux()[1, 0, 2]
    ours = {"S": algebra.schubert, "K": algebra.key, "A": algebra.demazure_atom}[name[0]]()
    index = [1, 3, 2] if name[0] == "S" else [1, 0, 2]
    assert make(QQ)(ours[index]) == make(QQ)(index)
    assert make(QQ)(ours[index]).parent() is make(QQ)
    if not internals.classes_can_be_taught():
        # The public way reaches only the usual targets. For others Sage refuses, and never guesses.
        with pytest.raises(TypeError):
            make(GF(7))(ours[index])
        return
    options = {} if name[0] == "S" else {"poly_coeffs": True}
    assert algebra.lascoux()(make(QQ["beta"], **options)(x)) == x
    with pytest.raises(TypeError, match="generator beta has no place"):
        make(QQ)(x)
    if name[0] != "S":
        assert make(QQ, 4)(ours[index]) == make(QQ, 4)([*index, 0])
        with pytest.raises(ValueError, match="too few variables"):
            make(QQ, 2)(ours[index])
