"""Elements of the bases, converted into Sage's polynomial rings and into its own bases."""

from __future__ import annotations

from typing import Any

from sage.combinat.permutation import Permutation
from sage.misc.misc_c import balanced_sum
from sage.rings.integer import Integer

from ..._border import arguments, reader, rings
from . import incoming
from .saved_maps import StoredMap


def _places(ring: Any, parameters: list[str]) -> reader.Places:
    names = ring.variable_names()
    if names[::-1] == tuple(f"{names[-1][:-2]}_{k}" for k in range(len(names))):
        # Sage's infinite polynomial rings compute in such a ring, whose order is the reverse.
        return {name: k for k, name in enumerate(reversed(names))}
    return reader.with_places(ring.one(), parameters)[1]


def to_polynomial(x: Any, ring: Any) -> Any:
    """Return ``x`` in a ring whose variables are found as they are when a polynomial is read."""
    basis = x.parent()
    by_place = {k: name for name, k in _places(ring, rings.tower(basis.base_ring())[1]).items()}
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


def _coefficient(value: Any, ring: Any) -> Any:
    try:
        return reader.substitute(value, {}, ring)
    except reader.UnplacedError as error:
        raise TypeError(
            f"{error}: adjoin it to that ring, or first give it a value by subs({error.name}=...)"
        ) from None


def _to_sage_basis(x: Any, target: Any) -> Any:
    name, base = incoming.sage_basis(target), target.base_ring()
    ours, length = getattr(x.parent()._algebra, str(name))()(x), getattr(target, "_k", None)
    result = {}
    for index, coefficient in ours.monomial_coefficients(copy=False).items():
        if name == "schubert":
            key = Permutation(index)
        else:
            parts = arguments.trimmed(index)
            if length is not None and len(parts) > length:
                raise ValueError(f"too few variables: {list(parts)} needs more than {length}")
            key = target(list(map(Integer, arguments.padded(parts, length or 0)))).support_of_term()
        result[key] = _coefficient(coefficient, base)
    return target._from_dict(result)


def conversion(source: Any, target: Any) -> Any:
    """Return the map from ``source`` to one of Sage's own bases, if it is one of our bases."""
    return ToSageBasis(source, target) if incoming.is_basis(source) else None


class ToSageBasis(StoredMap):
    """The conversion from one of our bases to Sage's Schubert, key or atom polynomials."""

    _is_coercion_map = False

    def _call_(self, x: Any) -> Any:
        return _to_sage_basis(x, self.codomain())
