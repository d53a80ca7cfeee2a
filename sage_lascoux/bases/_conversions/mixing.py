"""Where arithmetic and ``==`` take place when one side is an element of a basis."""

from __future__ import annotations

from collections.abc import Callable
from operator import add, mul, sub, truediv
from typing import TYPE_CHECKING, NamedTuple

from sage.categories.action import Action
from sage.categories.commutative_rings import CommutativeRings
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import get_coercion_model
from sage.structure.parent import Parent

from ..._border import exactness, reader, rings
from ..._border.aliases import Ring, RingElement, SageMap
from ..._border.sage_classes import NumberField
from ..._kernel.budget import TermLimitError
from . import incoming

if TYPE_CHECKING:
    from ..algebra import AsymmetricPolynomials
    from ..basis import AsymmetricPolynomialBasis
    from ..element import AsymmetricPolynomial


class _Parts(NamedTuple):
    """A polynomial ring: the rings of its coefficients, and its number of variables if bounded."""

    grounds: list[Ring]
    n: int | None


def _parts(ring: Ring, algebra: AsymmetricPolynomials) -> _Parts | None:
    """Describe a ring whose elements are all polynomials in z1, z2, ..., going by names alone."""
    base = algebra.base_ring()
    if incoming.is_basis(ring):
        return _Parts([ring.base_ring()], ring._n)
    if incoming.sage_basis(ring) not in (None, "symmetric"):
        return _Parts([ring.base_ring()], getattr(ring, "_k", None))
    if rings.is_infinite(ring):
        inner = _parts(ring.base_ring(), algebra) if ring.variable_names() == ("z",) else None
        return None if inner is None else _Parts(inner.grounds, None)
    if not rings.is_polynomial_ring(ring):
        return None if _has_variables(ring, algebra) else _Parts([ring], 0)
    inner = _parts(ring.base_ring(), algebra)
    held = rings.tower(base).names
    names = [name for name in ring.variable_names() if name not in held]
    variables = [name for name in names if reader.is_own(name)]
    if inner is None or set(names).difference(variables, ["beta"]):
        return None
    grounds, n = inner
    if "beta" in names:
        grounds = [*grounds, grounds[0]["beta"]]
    if n is not None:
        n = max([n] + [int(name[1:]) for name in variables])
    return _Parts(grounds, n)


def _has_variables(ring: Ring, algebra: AsymmetricPolynomials) -> bool:
    """Tell whether ``ring`` has generators that the base ring lacks, or may have."""
    ground, names, _ = rings.tower(ring)
    is_number = rings.is_plain(ground) or isinstance(ground, (FiniteField, NumberField))
    is_known = is_number or algebra.base_ring().has_coerce_map_from(ground)
    new = set(names).difference(rings.tower(algebra.base_ring()).names, ["beta"])
    return bool(new) or rings.is_symbolic(ground) or not is_known


def coerces(ring: Ring, algebra: AsymmetricPolynomials) -> bool:
    """Tell whether all of ``ring`` embeds in the algebra, and is not just its scalars."""
    parts = _parts(ring, algebra) if isinstance(ring, Parent) else None
    if parts is None:
        return False
    if incoming.is_basis(ring) and not algebra._scalars.accepts(ring._scalars):
        return False
    fits = algebra._n is None or (parts.n is not None and parts.n <= algebra._n)
    base = algebra.base_ring()
    return fits and parts.n != 0 and all(base.has_coerce_map_from(x) for x in parts.grounds)


def common_parent(basis: AsymmetricPolynomialBasis, ring: Ring) -> Parent | None:
    """Return the parent for arithmetic between ``basis`` and a ring that does not coerce to it."""
    from ...flags.ring import FlagVarietyRing

    algebra = basis._algebra
    # Not every Sage knows that its own bases are commutative.
    name = incoming.sage_basis(ring)
    if name == "symmetric" or (name is None and ring not in CommutativeRings()):
        return None
    if isinstance(ring, FlagVarietyRing):
        return None  # that ring knows which bases map to it
    parts = _parts(ring, algebra)
    if parts is None:
        ground, names, _ = rings.tower(ring)
        ours = {"beta", *rings.tower(algebra.base_ring()).names}
        has_variables = any(reader.is_own(name) for name in names)
        if names and ours.isdisjoint(names) and not has_variables:
            return None  # Sage adjoins such generators to the basis
        grounds = []
        if not _has_variables(ground, algebra):
            grounds = [ground, ground["beta"]] if "beta" in names else [ground]
        parts = _Parts(grounds, None)
    try:
        base = get_coercion_model().common_parent(algebra.base_ring(), *parts.grounds)
    except TypeError:
        return None
    n = None if algebra._n is None or parts.n is None else max(algebra._n, parts.n)
    larger = getattr(algebra._of(algebra._scalars.over(base), n), basis._name)()
    return larger if larger.has_coerce_map_from(ring) else _Meeting(larger, ring)


class _Meeting(Parent):
    r"""
    The parent in which a basis meets a ring of which only some elements are polynomials.

    Fractions, series and symbolic expressions do not coerce to a basis, since a coercion must be
    defined on a whole ring. But when Sage finds no common parent for two elements, it answers
    ``False`` to ``==``, with no error. That would be silently wrong here::

        sage: from sage_lascoux import AsymmetricPolynomials
        sage: L = AsymmetricPolynomials(QQ).lascoux()
        sage: z1 = QQ['z1'].fraction_field().gen()
        sage: L.has_coerce_map_from(z1.parent()), L[1] == z1, L[1] == 1/z1
        (False, True, False)

    So both sides coerce to this parent. It is a facade, whose elements are those of the basis, and
    its map from the other ring raises ``TypeError`` on an element that is no polynomial.
    """

    def __init__(self, basis: AsymmetricPolynomialBasis, ring: Ring) -> None:
        self._basis = basis
        self._ring = ring
        Parent.__init__(self, facade=basis, category=Sets())

    def _repr_(self) -> str:
        return f"{self._basis}, with the polynomials of {self._ring}"

    def _element_constructor_(self, x: RingElement) -> AsymmetricPolynomial:
        try:
            return self._basis._read(x, by_name=True)
        except TermLimitError:
            raise
        except ValueError as error:
            raise TypeError(str(error)) from None

    def _coerce_map_from_(self, ring: Ring) -> SageMap | None:
        if ring is self._ring or self._basis.has_coerce_map_from(ring):
            return SetMorphism(Hom(ring, self, Sets()), self._element_constructor_)
        return None


def action(
    basis: AsymmetricPolynomialBasis, ring: Ring, op: Callable[..., object], basis_on_left: bool
) -> Action | None:
    """Return the operation between ``basis`` and a ring of which only some elements can join it."""
    if op not in (add, sub, mul, truediv) or not isinstance(ring, Parent):
        return None
    if basis.has_coerce_map_from(ring) or not isinstance(common_parent(basis, ring), _Meeting):
        return None
    return _Operation(ring, basis, not basis_on_left, op)


class _Operation(Action):
    r"""
    Arithmetic in a ``_Meeting``, which Sage tries as an action before it tries any coercion.

    Sage's own arithmetic would give the same results. But it hides why an operand could not be
    read, and says only "unsupported operand". This lets the reason through::

        sage: from sage_lascoux import AsymmetricPolynomials
        sage: L = AsymmetricPolynomials(QQ).lascoux()
        sage: L[1] + 1/QQ['z1'].gen()
        Traceback (most recent call last):
        ...
        TypeError: 1/z1 is not a polynomial in z1
    """

    def _act_(self, other: RingElement, x: AsymmetricPolynomial) -> RingElement:
        x, other = in_one_ring(x, other)
        return self.operation()(other, x) if self.is_left() else self.operation()(x, other)


def in_one_ring(x: RingElement, other: RingElement) -> tuple[RingElement, RingElement]:
    """Return an element of a basis and an element of any ring, in their common parent."""
    coercion_model = get_coercion_model()
    # A float inside a symbolic expression makes the result inexact, as it does outside one.
    for ring in exactness.inexact_rings(other):
        x, _ = coercion_model.canonical_coercion(x, ring.one())
    return coercion_model.canonical_coercion(x, other)
