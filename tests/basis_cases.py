"""The algebras, bases and elements on which the tests of the bases run."""

from hypothesis import strategies as st
from sage.all import GF, QQ, ZZ, Zmod
from sage.combinat.permutation import from_lehmer_code

from sage_lascoux import AsymmetricPolynomials

NAMES = [
    "monomial",
    "lascoux",
    "lascoux_atom",
    "key",
    "demazure_atom",
    "grothendieck",
    "schubert",
    "quasi_lascoux",
    "glide",
    "kaon",
    "grove",
    "forest",
    "slide",
]
ALGEBRAS = [
    AsymmetricPolynomials(ZZ),
    AsymmetricPolynomials(QQ, 3),
    AsymmetricPolynomials(ZZ, 3, beta=-1),
    AsymmetricPolynomials(ZZ, beta=0),
    AsymmetricPolynomials(QQ, beta=QQ(2) / 3),
    AsymmetricPolynomials(Zmod(4), 4, beta=2),
    AsymmetricPolynomials(GF(9, "a")),
    AsymmetricPolynomials(ZZ["q"]),
    AsymmetricPolynomials(QQ["q, beta"], 3),
]


def element(basis, code):
    """The basis element whose lead exponent is ``code``."""
    if basis._name in ("grothendieck", "schubert"):
        return basis[from_lehmer_code([*code, *[0] * max(code, default=0)])]
    return basis[code]


@st.composite
def elements(draw, basis):
    algebra = basis.realization_of()
    base = algebra.base_ring()
    scalars = [1, -2, 2**64 + 1, algebra.beta() + 1, base.base_ring().an_element()]
    pairs = st.tuples(st.tuples(*[st.integers(0, 2)] * 3), st.sampled_from(scalars))
    return basis.sum(
        base(c) * element(basis, code) for code, c in draw(st.lists(pairs, max_size=3))
    )
