"""Elements of the bases, converted into Sage's polynomial rings and into its own bases."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.combinat.permutation import Permutation
from sage.misc.misc_c import balanced_sum, prod
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..._border import arguments, reader, rings
from ..._border.aliases import ModuleElement, Ring, RingElement, SageMap
from . import incoming
from .saved_maps import StoredMap

if TYPE_CHECKING:
    from ..element import AsymmetricPolynomial


def _places(ring: Ring, parameters: list[str]) -> reader.Places:
    """Return the variables among the generators of a ring, with their places."""
    names = list(ring.variable_names())
    if reader.run_backwards(names):
        # Sage's infinite polynomial rings compute in such a ring, whose order is the reverse.
        return {name: k for k, name in enumerate(reversed(names))}
    _, places = reader.with_places(ring.one(), parameters)
    return places


def to_polynomial(x: AsymmetricPolynomial, ring: Ring) -> RingElement:
    """Return ``x`` in a ring whose variables are found as they are when a polynomial is read."""
    basis = x.parent()
    by_place = {k: name for name, k in _places(ring, rings.tower(basis.base_ring()).names).items()}
    total = []
    for code, coefficient in basis._algebra.monomial()(x)._by_code():
        term = _coefficient(coefficient, ring)
        for k, exponent in enumerate(code):
            if exponent and k not in by_place:
                raise TypeError(f"{ring} has no variable for z{k + 1}: use expand(variables=...)")
            if exponent:
                term *= rings.generator(ring, by_place[k]) ** exponent
        total.append(term)
    return ring(balanced_sum(total))


def _coefficient(value: RingElement, ring: Ring) -> RingElement:
    """Return a coefficient in ``ring``, or say how to give its generators a place there."""
    try:
        return reader.substitute(value, {}, ring)
    except reader.UnplacedError as error:
        raise TypeError(
            f"{error}: adjoin it to that ring, or first give it a value by subs({error.name}=...)"
        ) from None


def _cause(target: Parent) -> str:
    """Return why one of Sage's key or atom bases has few variables, if that is a known mistake."""
    if "beta" not in target.polynomial_ring().variable_names():
        return ""
    return ", since Sage takes beta for a variable: give poly_coeffs=True to have it as a parameter"


def _to_infinite_ring(x: AsymmetricPolynomial, target: Parent) -> RingElement:
    """Return ``x`` in a polynomial ring with one infinite family of variables."""
    if len(target.variable_names()) > 1:
        raise TypeError(f"a polynomial must have one family of variables, unlike those of {target}")
    family = target.gen()
    total = [target.zero()]
    for code, coefficient in x._in_monomials()._by_code():
        powers = [family[k] ** exponent for k, exponent in enumerate(code) if exponent]
        total.append(prod(powers, target(_coefficient(coefficient, target.base_ring()))))
    return balanced_sum(total)


def _to_sage_basis(x: AsymmetricPolynomial, target: Parent) -> ModuleElement:
    """Return ``x`` in Sage's Schubert, key or atom polynomials."""
    name = incoming.sage_basis(target)
    base = target.base_ring()
    basis = getattr(x.parent()._algebra, str(name))()
    ours = basis(x)
    length = getattr(target, "_k", None)  # the number of variables there, if it is fixed
    result = {}
    for index, coefficient in ours.monomial_coefficients(copy=False).items():
        if name == "schubert":
            key = Permutation(index)
        else:
            parts = arguments.trimmed(index)
            if length is not None and len(parts) > length:
                raise ValueError(
                    f"too few variables: {list(parts)} needs more than {length}{_cause(target)}"
                )
            padded = [Integer(part) for part in arguments.padded(parts, length or 0)]
            key = target(padded).support_of_term()
        result[key] = _coefficient(coefficient, base)
    return target._from_dict(result)


def conversion(source: Parent, target: Parent) -> SageMap | None:
    """Return the map from ``source`` to one of Sage's own bases, if it is one of our bases."""
    return ToSageBasis(source, target) if incoming.is_basis(source) else None


class ToSageBasis(StoredMap):
    """The conversion from one of our bases to one of Sage's, or to an infinite polynomial ring."""

    _is_coercion_map = False

    def _call_(self, x: AsymmetricPolynomial) -> ModuleElement:
        target = self.codomain()
        return (_to_infinite_ring if rings.is_infinite(target) else _to_sage_basis)(x, target)
