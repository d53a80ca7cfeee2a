"""Every route gives at floats the value at their fractions, rounded once."""

import models
import pytest
from sage.all import (
    CC,
    CDF,
    QQ,
    RBF,
    RDF,
    RIF,
    RR,
    SR,
    ZZ,
    Qp,
    QuadraticField,
    RealBallField,
    RealField,
)

import sage_lascoux as sl
from sage_lascoux import symmetric_grothendieck_polynomial as G

A = sl.AsymmetricPolynomials(ZZ)
COLUMN = [0, 0, 0, 0, 1]


def by_route(function, *arguments):
    def at(algorithm):
        return lambda **values: function(*arguments, algorithm=algorithm, **values)

    return at


#: Each of these is 1 - (1 - z1) ... (1 - z5) at beta = -1, and its terms nearly cancel near z = 1.
ROUTES = {
    **{
        f"symmetric, {name}": by_route(G, [1], 5)(name)
        for name in (None, "operators", "determinant", "tableaux", "patterns", "lattice")
    },
    **{
        f"Lascoux, {name}": by_route(sl.lascoux_polynomial, COLUMN)(name)
        for name in (None, "skyline", "kohnert", "sqrt_crystal")
    },
    **{
        f"permutation, {name}": by_route(sl.grothendieck_polynomial, [1, 2, 3, 4, 6, 5])(name)
        for name in (None, "operators", "pipe_dreams", "bumpless")
    },
    "factorial": lambda **v: sl.factorial_grothendieck_polynomial(
        [1], 5, column_variables=[0] * 5, **v
    ),
    "Hall-Littlewood": lambda beta, variables: sl.hall_littlewood_polynomial(
        COLUMN, False, 0, beta, variables
    ),
    "monomials": A.monomial()(A.lascoux()[COLUMN]).expand,
    "stable": lambda **v: sl.StableGrothendieckFunctions(ZZ)[1].expand(5, **v),
    "family": sl.SetValuedTableaux([1], 5).generating_polynomial,
    "pipes": sl.PipeDreams([1, 2, 3, 4, 6, 5]).generating_polynomial,
    "model": sl.FiveVertexModel([1], 5).partition_function,
}


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("field", [RR, RDF, RealField(20), float], ids=str)
def test_real_values(route, field):
    values = [field(x) for x in (1e5, 0.1, 1.0000001, 3e4, 0.99999)]
    exact = 1 - QQ.prod(1 - RealField(99)(x).exact_rational() for x in values)
    result = ROUTES[route](beta=-1, variables=iter(values))
    assert result.parent() is (RDF if field is float else field)
    assert result == result.parent()(exact)


@pytest.mark.parametrize("route", ROUTES)
def test_complex_values_and_enclosures(route):
    i = QuadraticField(-1).gen()
    for field in (CC, CDF):
        result = ROUTES[route](beta=-1, variables=[field(2**40, 2**40), 1, 2**40, 3, 5])
        assert (result, result.parent()) == (1, field)
    assert ROUTES[route](beta=-1, variables=[CC(0.5, 0.25)] * 5) == CC(1 - ((2 - i) / 4) ** 5)
    for field in (RBF, RIF):
        third = field(1) / 3
        assert 1 - QQ((2, 3)) ** 5 in RIF(ROUTES[route](beta=-1, variables=[third] * 5))


def test_large_determinants():
    values = {"beta": -1, "variables": [RR(0.25)] * 20}
    assert G([1], 20, "determinant", **values) == RR(1 - QQ((3, 4)) ** 20)
    assert G([1], 20, "determinant", beta=-1, variables=[SR(0.25)] * 20).parent() is SR
    staircase = range(10, 0, -1)
    assert str(G(staircase, 20, **values)) == "1.58283003465739e-9"
    exact = G(staircase, 20, beta=-1, variables=[QQ((1, 3))] * 20)
    ball = G(staircase, 20, beta=-1, variables=[RealBallField(400)(1) / 3] * 20)
    assert ball.contains_exact(exact) and ball.accuracy() > 53


def test_floats_beside_unknowns():
    x, y = RR["x, y"].gens()
    assert sl.lascoux_polynomial([0, 1], beta=0.5, variables=[x, y / 2]) == x + y / 2 + x * y / 4
    assert sl.lascoux_polynomial([0, 1], beta=RR(0.5)).parent() is RR["z1, z2"]
    assert G([1], 2, variables=[RR(2), 3]) == 6 * RR["beta"].gen() + 5


def test_elements_over_floats():
    L = sl.AsymmetricPolynomials(RR, beta=-1).lascoux()
    x = RR(0.1) * L.realization_of().monomial()(L[COLUMN])
    assert x.expand(variables=[10**9, 1, 10**9, 3, 5]) == RR(0.1)
    near = RR(-0.999)
    y = ((1 + A.beta()) ** 40 * A.key()[1]).subs(beta=near)
    assert y[1] == RR((1 + near.exact_rational()) ** 40)


def test_p_adic_generators_have_their_names():
    L = sl.AsymmetricPolynomials(Qp(5)).lascoux()
    assert L[0, 1].expand(beta=5, variables=[2, 3]) == 35
    assert L[0, 1].subs({L.base_ring().gen(): 5}).expand(variables=[2, 3]) == 35


@pytest.mark.parametrize("p", [0.5, RR(0.1), SR.symbol("p")], ids=str)
def test_a_large_stochastic_model(p):
    q, z = ZZ["p, z"].gens()
    table = sl.BoltzmannWeights(dict(zip(models.ICE, [2, 2, q, q, 2 - q, 2 - q])), z)
    model = sl.VertexModel(table, left=[1] * 30, bottom=[1] * 30)
    assert model.partition_function(parameters={"p": p}, variables=[1] * 30) == 2**900


@pytest.mark.parametrize("field", [RR, CC], ids=str)
def test_high_powers_of_floats(field):
    x, y = field(0.9999), field(0.1)
    wide = field.to_prec(300)
    complete = [(wide(x) ** k - wide(y) ** k) / (wide(x) - wide(y)) for k in (5001, 5000)]
    result = sl.lascoux_polynomial([0, 5000], variables=[x, y])
    assert result.parent() is field["beta"]
    assert result.list() == [field(complete[0]), field(complete[1] * wide(x) * wide(y))]
    assert sl.lascoux_polynomial([10**7], beta=1, variables=[y]) == field(wide(y) ** 10**7)
