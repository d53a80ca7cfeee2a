"""Where arithmetic and ``==`` take place when one side is an element of a basis."""

from __future__ import annotations

from operator import add, mul, sub, truediv
from typing import Any

from sage.categories.action import Action
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.structure.element import get_coercion_model
from sage.structure.parent import Parent

from ..._border import exactness, reader, rings
from ..._kernel.budget import TermLimitError
from . import incoming

#: The rings in which the coefficients of a ring lie, and its number of variables, if bounded.
_Parts = tuple[list[Any], "int | None"]


def _parts(ring: Any, algebra: Any) -> _Parts | None:
    """Describe a ring whose elements are all polynomials in z1, z2, ..., going by names alone."""
    base = algebra.base_ring()
    if incoming.is_basis(ring):
        return [ring.base_ring()], ring._n
    if incoming.sage_basis(ring) not in (None, "symmetric"):
        return [ring.base_ring()], getattr(ring, "_k", None)
    if rings.is_infinite(ring):
        inner = _parts(ring.base_ring(), algebra) if ring.variable_names() == ("z",) else None
        return None if inner is None else (inner[0], None)
    if not rings.is_polynomial_ring(ring):
        return None if _has_variables(ring, algebra) else ([ring], 0)
    inner, held = _parts(ring.base_ring(), algebra), rings.tower(base)[1]
    names = [name for name in ring.variable_names() if name not in held]
    variables = [name for name in names if reader.is_own(name)]
    if inner is None or set(names).difference(variables, ["beta"]):
        return None
    grounds, n = inner
    if "beta" in names:
        grounds = [*grounds, grounds[0]["beta"]]
    return grounds, None if n is None else max([n, *(int(name[1:]) for name in variables)])


def _has_variables(ring: Any, algebra: Any) -> bool:
    """Tell whether ``ring`` has generators that the base ring lacks, or may have."""
    ground, names, _ = rings.tower(ring)
    is_number = rings.is_plain(ground) or rings.has_class(ground, "FiniteField", "NumberField")
    is_known = is_number or algebra.base_ring().has_coerce_map_from(ground)
    new = set(names).difference(rings.tower(algebra.base_ring())[1], ["beta"])
    return bool(new) or rings.is_symbolic(ground) or not is_known


def coerces(ring: Any, algebra: Any) -> bool:
    """Tell whether all of ``ring`` embeds in the algebra, and is not just its scalars."""
    if not isinstance(ring, Parent) or (parts := _parts(ring, algebra)) is None:
        return False
    (grounds, n), base = parts, algebra.base_ring()
    if incoming.is_basis(ring) and not incoming.shares_beta(ring, algebra):
        return False
    fits = algebra._n is None or (n is not None and n <= algebra._n)
    return fits and n != 0 and all(map(base.has_coerce_map_from, grounds))


def common_parent(basis: Any, ring: Any) -> Any:
    """Return the parent for arithmetic between ``basis`` and a ring that does not coerce to it."""
    algebra = basis._algebra
    if ring not in CommutativeRings() or incoming.sage_basis(ring) == "symmetric":
        return None
    parts = _parts(ring, algebra)
    if parts is None:
        ground, names, _ = rings.tower(ring)
        ours = {"beta", *rings.tower(algebra.base_ring())[1]}
        if names and ours.isdisjoint(names) and not any(map(reader.is_own, names)):
            return None  # Sage adjoins such generators to the basis
        grounds = [] if _has_variables(ground, algebra) else [ground]
        grounds += [ground["beta"] for ground in grounds if "beta" in names]
        parts = grounds, None
    try:
        base = get_coercion_model().common_parent(algebra.base_ring(), *parts[0])
    except TypeError:
        return None
    n = None if algebra._n is None or parts[1] is None else max(algebra._n, parts[1])
    larger = getattr(algebra._over(base, n), basis._name)()
    return larger if larger.has_coerce_map_from(ring) else _Meeting(larger, ring)


class _Meeting(Parent):
    """
    A facade for a basis, which also takes in those elements of one ring that are polynomials.

    Fractions, series and symbolic expressions do not coerce to a basis, since most of them are not
    polynomials. Without this, Sage would call ``z1`` in such a ring unequal to the ``z1`` here.
    """

    def __init__(self, basis: Any, ring: Any) -> None:
        self._basis, self._ring = basis, ring
        Parent.__init__(self, facade=basis, category=Sets())

    def _repr_(self) -> str:
        return f"{self._basis}, with the polynomials of {self._ring}"

    def _element_constructor_(self, x: Any) -> Any:
        try:
            return self._basis._read(x, by_name=True)
        except TermLimitError:
            raise
        except ValueError as error:
            raise TypeError(str(error)) from None

    def _coerce_map_from_(self, ring: Any) -> Any:
        if ring is self._ring or self._basis.has_coerce_map_from(ring):
            return SetMorphism(Hom(ring, self, Sets()), self._element_constructor_)
        return None


def action(basis: Any, ring: Any, op: Any, basis_on_left: bool) -> Action | None:
    """Return the operation between ``basis`` and a ring of which only some elements can join it."""
    if op not in (add, sub, mul, truediv) or not isinstance(ring, Parent):
        return None
    if basis.has_coerce_map_from(ring) or not isinstance(common_parent(basis, ring), _Meeting):
        return None
    return _Operation(ring, basis, not basis_on_left, op)


class _Operation(Action):
    """Sage's own arithmetic by coercion, which would hide why an operand could not be read."""

    def _act_(self, other: Any, x: Any) -> Any:
        x, other = in_one_ring(x, other)
        return self.operation()(other, x) if self.is_left() else self.operation()(x, other)


def in_one_ring(x: Any, other: Any) -> tuple[Any, Any]:
    """Return an element of a basis and an element of any ring, in their common parent."""
    coercion_model = get_coercion_model()
    # A float inside a symbolic expression makes the result inexact, as it does outside one.
    for ring in exactness.inexact_rings(other):
        x = coercion_model.canonical_coercion(x, ring.one())[0]
    return coercion_model.canonical_coercion(x, other)
