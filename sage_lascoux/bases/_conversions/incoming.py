"""The objects that convert into a basis, each read as a combination in the nearest basis."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Vector, get_coercion_model, parent

from ..._border import arguments, exactness, reader, rings
from ..._border.aliases import Ring, RingElement, UserInput
from ..._border.grading import Pairs
from .. import _indices

if TYPE_CHECKING:
    from ..algebra import AsymmetricPolynomials
    from ..basis import AsymmetricPolynomialBasis

_SAGE_BASES = {
    "SchubertPolynomialRing_xbasis": "schubert",
    "KeyPolynomialBasis": "key",
    "AtomPolynomialBasis": "demazure_atom",
    "SymmetricFunctionAlgebra_generic": "symmetric",
}


def sage_basis(ring: Ring) -> str | None:
    """Return the name of our basis that is this basis of Sage's, or ``'symmetric'``."""
    for class_name, name in _SAGE_BASES.items():
        if rings.has_class(ring, class_name):
            return name
    return None


def is_basis(ring: Ring) -> bool:
    """Tell whether ``ring`` is one of the bases of this package."""
    return rings.has_class(ring, "AsymmetricPolynomialBasis")


def is_index(x: object) -> bool:
    """Tell whether ``x`` is a composition or a permutation, rather than a ring element."""
    if isinstance(x, (numpy.ndarray, Vector)) or arguments.is_list(x) or arguments.is_sage_list(x):
        return True
    return hasattr(x, "reduced_word") or arguments.is_weight(x)


def shares_beta(basis: AsymmetricPolynomialBasis, algebra: AsymmetricPolynomials) -> bool:
    """Tell whether the coefficients of ``basis`` coerce into the algebra, and beta to its beta."""
    base = algebra.base_ring()
    if base is basis.base_ring() and basis._beta is algebra._beta:
        return True
    if not base.has_coerce_map_from(basis.base_ring()):
        return False
    return exactness.are_same(base(basis._beta), algebra._beta)


def with_scalars_of(ring: Ring, factors: Iterable[UserInput]) -> Ring:
    """Return one of our rings, with its scalars extended as for a product with these factors."""
    for x in factors:
        own = parent(x)
        if not rings.has_class(own, "PackedModule") or ring.has_coerce_map_from(own):
            continue
        with suppress(TypeError):  # then the conversion of that factor says what is wrong
            base = get_coercion_model().common_parent(ring.base_ring(), own.base_ring())
            ring = ring.change_ring(base)
    return ring


def _refusal(error: reader.UnplacedError, algebra: AsymmetricPolynomials) -> TypeError:
    """Return the error for a generator that has no place, with the two remedies."""
    ground = algebra._grading.ground
    if ground is ZZ or ground is QQ:
        ring = "ZZ" if ground is ZZ else "QQ"
        where = ""
    else:
        ring = "R"
        where = f" with R the {ground}"
    return TypeError(
        f"the generator {error.name} is neither a variable nor in {error.target}: to have it as a "
        f"parameter, use AsymmetricPolynomials({ring}['{error.name}']){where}; "
        "to have it as a variable, name the variables z1, z2, ..."
    )


def _values(algebra: AsymmetricPolynomials, by_name: bool) -> dict[str, RingElement]:
    """
    Return what the generator beta stands for.

    In a conversion it is the algebra's beta. It is itself in arithmetic, and also if the algebra
    has a generator of that name, as it does when its beta is ``-beta``.
    """
    has_generator = "beta" in rings.tower(algebra.base_ring()).names
    if by_name or has_generator or "beta" in reader.names_in(algebra._beta):
        return {}
    return {"beta": algebra._beta}


def coefficient(
    value: UserInput, algebra: AsymmetricPolynomials, by_name: bool = False
) -> RingElement:
    """Return ``value`` in the base ring of the algebra."""
    base = algebra.base_ring()
    value = reader.element(value, "the coefficient")
    ground, held, _ = rings.tower(base)
    if value.parent() is ZZ or (value.parent() is base and not rings.is_symbolic(ground)):
        return base(value)
    variables = [
        name for name in reader.names_in(value) if reader.is_own(name) and name not in held
    ]
    if variables:
        raise TypeError(f"the variable {min(variables)} is not in {base}: multiply by it instead")
    try:
        return reader.substitute(value, _values(algebra, by_name), base)
    except reader.UnplacedError as error:
        raise _refusal(error, algebra) from None


def read(x: UserInput, algebra: AsymmetricPolynomials, by_name: bool = False) -> tuple[str, Pairs]:
    """
    Return the name of a basis of the algebra, and ``x`` as pairs (code, coefficient) in it.

    With ``by_name``, as for arithmetic, no generator is taken for another.
    """
    ring = parent(x)
    name = sage_basis(ring)
    if is_basis(ring):
        if shares_beta(ring, algebra):
            return ring._name, [(code, algebra.base_ring()(c)) for code, c in x._by_code()]
        name = "monomial"
        pairs = ring._algebra.monomial()(x)._by_code()
    elif name == "symmetric":
        n = algebra._n
        if n is None:
            raise ValueError(
                "a symmetric function converts only in a fixed number of variables: "
                "give n to AsymmetricPolynomials"
            )
        # A Schur polynomial is the key polynomial of its reversed partition.
        schur = ring.realization_of().schur()(x)
        shapes = [(arguments.composition(shape), c) for shape, c in schur if len(shape) <= n]
        name = "key"
        pairs = [(arguments.padded(shape, n)[::-1], c) for shape, c in shapes]
    elif rings.has_class(ring, "ShapeRing") and not x._is_constant():
        raise TypeError(
            f"{arguments.brief(x)} has infinitely many variables: "
            "use its expand(n) for the polynomial in n of them"
        )
    elif name is not None:
        indices = _indices.Permutations(None) if name == "schubert" else _indices.Compositions(None)
        pairs = [(indices._read_code(index), c) for index, c in x]
    else:
        base = algebra.base_ring()
        # Over the symbolic ring any symbol can be a coefficient.
        are_symbolic = rings.is_symbolic(ring) and rings.is_symbolic(rings.tower(base).ground)
        f = reader.element(x, "a polynomial")
        f, places = reader.with_places(f, rings.tower(base).names, by_name or are_symbolic)
        try:
            return "monomial", reader.split(f, places, _values(algebra, by_name), base)
        except reader.UnplacedError as error:
            raise _refusal(error, algebra) from None
    return name, [(code, coefficient(c, algebra, by_name)) for code, c in pairs]
