"""The objects that convert into a basis, each read as a combination in the nearest basis."""

from __future__ import annotations

import re
from typing import Any

import numpy
from sage.combinat.combinat import CombinatorialObject
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.structure.element import Vector, parent
from sage.structure.list_clone import ClonableArray

from .._border import arguments, reader, rings
from .._border.arguments import Integers
from . import _indices
from .element import AsymmetricPolynomial

_Combination = list[tuple[Integers, Any]]

_OWN_NAME = re.compile(r"z[1-9]\d*")

# Known by name, since not every Sage has these classes.
_SAGE_BASES = {
    "SchubertPolynomialRing_xbasis": "schubert",
    "KeyPolynomialBasis": "key",
    "AtomPolynomialBasis": "demazure_atom",
    "SymmetricFunctionAlgebra_generic": "symmetric",
}


def _sage_basis(ring: Any) -> str | None:
    names = (base.__name__ for base in type(ring).__mro__)
    return next((_SAGE_BASES[name] for name in names if name in _SAGE_BASES), None)


def is_index(x: Any) -> bool:
    """Tell whether ``x`` is a composition or a permutation, rather than a ring element."""
    kinds = list, tuple, range, numpy.ndarray, CombinatorialObject, ClonableArray, Vector
    return isinstance(x, kinds) or hasattr(x, "reduced_word")


def _shares_beta(source: Any, algebra: Any) -> bool:
    base = algebra.base_ring()
    return base.has_coerce_map_from(source.base_ring()) and base(source._beta) == algebra._beta


def coerces(ring: Any, algebra: Any) -> bool:
    """Tell whether all of ``ring`` embeds in the algebra."""
    if getattr(ring, "Element", None) is AsymmetricPolynomial:
        n, fits = ring._n, _shares_beta(ring, algebra)
    elif _sage_basis(ring) not in (None, "symmetric"):
        n = getattr(ring, "_k", None)
        fits = algebra.base_ring().has_coerce_map_from(ring.base_ring())
    elif rings.is_polynomial_ring(ring):
        # Only the package's own names have a meaning that needs no guess.
        base = algebra.base_ring()
        ground, names, divides = rings.tower(ring)
        variables = set(names).difference(rings.tower(base)[1])
        if not variables or not all(_OWN_NAME.fullmatch(name) for name in variables):
            return False
        n = max(int(name[1:]) for name in variables)
        fits = base.has_coerce_map_from(ground) and variables <= set(ring.variable_names())
        fits = fits and not divides and ("beta" not in names or str(algebra._beta) == "beta")
    else:
        return False
    return fits and (algebra._n is None or (n is not None and n <= algebra._n))


def _coefficient(value: Any, algebra: Any) -> Any:
    """Return ``value`` in the base ring, with the algebra's beta for a generator of that name."""
    base = algebra.base_ring()
    try:
        names = rings.tower(value.parent())[1]
        if "beta" in names:
            return reader.substitute(value, {"beta": algebra._beta}, base)
        return base(value)
    except (TypeError, ValueError, ArithmeticError):
        raise TypeError(f"the coefficient {arguments.brief(value)} is not in {base}") from None


def read(x: Any, algebra: Any) -> tuple[str, _Combination]:
    """Return the name of a basis of the algebra, and ``x`` as pairs (code, coefficient) in it."""
    ring = parent(x)
    name = _sage_basis(ring)
    if isinstance(x, AsymmetricPolynomial):
        if _shares_beta(ring, algebra):
            return ring._name, [(code, algebra.base_ring()(c)) for code, c in x._by_code()]
        name, pairs = "monomial", ring._algebra.monomial()(x)._by_code()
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
        name, pairs = "key", [(arguments.padded(shape, n)[::-1], c) for shape, c in shapes]
    elif name is not None:
        indices = (_indices.Permutations if name == "schubert" else _indices.Compositions)(None)
        pairs = [(indices._read_code(index), c) for index, c in x]
    else:
        name, pairs = "monomial", _monomials(reader.element(x, "a polynomial"), algebra)
    return name, [(code, _coefficient(c, algebra)) for code, c in pairs]


def _monomials(f: Any, algebra: Any) -> _Combination:
    """Return the terms of a polynomial, with beta and other parameters in the coefficients."""
    ring, base = f.parent(), algebra.base_ring()
    is_infinite = isinstance(ring, InfinitePolynomialRing_sparse)
    if is_infinite:
        if ring.ngens() > 1:
            raise TypeError(
                f"a polynomial must have one family of variables, unlike those of {ring}"
            )
        f = f.polynomial()
        ring = f.parent()
    if not rings.is_polynomial_ring(ring):
        return [((), f)]
    parameters = {name: rings.generator(base, name) for name in rings.tower(base)[1]}
    parameters["beta"] = algebra._beta
    names = [name for name in ring.variable_names() if name not in parameters]
    if is_infinite:
        places = {name: int(name.rpartition("_")[2]) for name in names}
    elif all(_OWN_NAME.fullmatch(name) for name in names):
        places = {name: int(name[1:]) - 1 for name in names}
    else:
        places = {name: k for k, name in enumerate(names)}
    length = max(places.values(), default=-1) + 1
    pairs = []
    for exponents, value in reader.monomials(f):
        code, coefficient = [0] * length, _coefficient(ring.base_ring()(value), algebra)
        for name, exponent in zip(ring.variable_names(), exponents):
            if name in places:
                code[places[name]] = exponent
            elif exponent:
                coefficient *= parameters[name] ** exponent
        pairs.append((tuple(code), coefficient))
    return pairs
