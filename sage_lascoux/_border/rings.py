"""Finding, joining and mapping Sage polynomial rings by the names of their generators."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.rings.abc import SymbolicRing
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, get_coercion_model

from .arguments import brief


def is_multivariate(ring: Any) -> bool:
    """Tell whether ``ring`` is a multivariate polynomial ring."""
    return isinstance(ring, MPolynomialRing_base)


def is_polynomial_ring(ring: Any) -> bool:
    """Tell whether ``ring`` is a polynomial ring in finitely many variables."""
    return isinstance(ring, (MPolynomialRing_base, PolynomialRing_commutative))


def is_fraction_field(ring: Any) -> bool:
    """Tell whether ``ring`` is the fraction field of a polynomial ring."""
    return isinstance(ring, FractionField_generic) and is_polynomial_ring(ring.ring())


def is_laurent(ring: Any) -> bool:
    """Tell whether ``ring`` is a ring of Laurent polynomials."""
    return isinstance(ring, LaurentPolynomialRing_generic)


def is_symbolic(ring: Any) -> bool:
    """Tell whether ``ring`` is the symbolic ring."""
    return isinstance(ring, SymbolicRing)


def z_names(n: int, letter: str = "z") -> list[str]:
    """Return the names z1, ..., zn."""
    return [f"{letter}{i}" for i in range(1, n + 1)]


def polynomial_ring(base: Any, names: Sequence[str]) -> Any:
    """Return a polynomial ring, multivariate even in one variable; ``base`` if there is none."""
    return PolynomialRing(base, len(names), names) if names else base


def element(value: Any, name: str) -> Any:
    """Return ``value`` as an element of a commutative Sage ring."""
    result = py_scalar_to_element(value)
    if not (isinstance(result, Element) and result.parent() in CommutativeRings()):
        raise TypeError(f"{name} must lie in a commutative ring, but is {brief(value)}")
    return result


def tower(ring: Any) -> tuple[Any, list[str], bool]:
    """Return the ring under all variables of ``ring``, their names, and whether it divides."""
    names: list[str] = []
    divides = False
    while True:
        if is_fraction_field(ring):
            ring, divides = ring.ring(), True
        elif is_polynomial_ring(ring) or is_laurent(ring):
            divides = divides or is_laurent(ring)
            names[:0] = ring.variable_names()
            ring = ring.base_ring()
        else:
            return ring, names, divides


def generator(ring: Any, name: str) -> Any:
    """Return the variable of this name in ``ring`` or a ring under it, or else ``None``."""
    level = ring
    while name in tower(level)[1]:
        if is_fraction_field(level):
            level = level.ring()
        if name in level.variable_names():
            return ring(level.gen(level.variable_names().index(name)))
        level = level.base_ring()
    return None


def common_ring(rings: Iterable[Any], what: str) -> Any:
    """Return Sage's common parent, or failing that the ring in the variables of all ``rings``."""
    distinct = list(dict.fromkeys([ZZ, *rings]))
    try:
        return get_coercion_model().common_parent(*distinct)
    except TypeError:
        return flat_ring(distinct, what)


def flat_ring(rings: Sequence[Any], what: str, names: Sequence[str] | None = None) -> Any:
    """Return one polynomial ring or fraction field for ``rings``, in ``names`` if given."""
    grounds, all_names, divides = zip(*map(tower, rings))
    try:
        ground = get_coercion_model().common_parent(*grounds)
    except TypeError:
        listed = " and ".join(str(ring) for ring in dict.fromkeys(rings) if ring is not ZZ)
        raise TypeError(f"{what} have no common ring: they lie in {listed}") from None
    if names is None:
        names = list(dict.fromkeys(name for some in all_names for name in some))
    ring = polynomial_ring(ground, names)
    return ring.fraction_field() if any(divides) else ring


def monomials(f: Any) -> list[tuple[tuple[int, ...], Any]]:
    """Return the exponent vectors and coefficients of a polynomial in one or more variables."""
    return [
        (tuple(map(int, exponents)) if hasattr(exponents, "__len__") else (int(exponents),), value)
        for exponents, value in f.dict().items()
    ]


def substitute(f: Any, values: Mapping[str, Any], target: Any) -> Any:
    """Map ``f`` to ``target``: a variable goes to its entry in ``values``, or else to its name."""
    ring = f.parent()
    if is_fraction_field(ring):
        denominator = substitute(f.denominator(), values, target)
        if not denominator:
            raise ValueError(f"these values make the denominator of {f} zero")
        return target(substitute(f.numerator(), values, target) / denominator)
    if not (is_polynomial_ring(ring) or is_laurent(ring)):
        return target(f)
    total = target.zero()
    for exponents, coefficient in monomials(f):
        term = substitute(ring.base_ring()(coefficient), values, target)
        for name, exponent in zip(ring.variable_names(), exponents):
            if exponent:
                value = target(values[name]) if name in values else generator(target, name)
                if exponent < 0 and not value:
                    raise ValueError(f"these values make the denominator of {f} zero")
                term *= value**exponent
        total += term
    return total


def names_in(f: Any) -> set[str]:
    """Return the names of the variables that occur in ``f``."""
    ring = f.parent()
    if is_fraction_field(ring):
        return names_in(f.numerator()) | names_in(f.denominator())
    names: set[str] = set()
    if is_polynomial_ring(ring) or is_laurent(ring):
        for exponents, coefficient in monomials(f):
            names.update(name for name, e in zip(ring.variable_names(), exponents) if e)
            names |= names_in(ring.base_ring()(coefficient))
    return names


def convert(f: Any, target: Any) -> Any:
    """Return ``f`` in a ring that ``common_ring`` gave for its parent."""
    return target(f) if target.has_coerce_map_from(f.parent()) else substitute(f, {}, target)
