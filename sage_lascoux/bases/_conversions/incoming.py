"""
The objects that convert into a basis, each read as a combination in the nearest basis.

The classes of the maps are at the end. They can be saved, as Sage's own maps can.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy
from sage.categories.homset import Hom
from sage.categories.morphism import Morphism
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Vector, get_coercion_model, parent
from sage.structure.parent import Parent

from ..._border import arguments, reader, rings, sage_classes, specialization, storage
from ..._border.aliases import Reduction, Ring, RingElement, UserInput
from ..._border.combination import Pairs
from .. import _indices
from .._free_module.scalars import Scalars

if TYPE_CHECKING:
    from ..algebra import AsymmetricPolynomials
    from ..element import AsymmetricPolynomial


_SAGE_BASES = {
    sage_classes.SchubertBasis: "schubert",
    sage_classes.KeyBasis: "key",
    sage_classes.AtomBasis: "demazure_atom",
    sage_classes.SymmetricBasis: "symmetric",
}


def sage_basis(ring: Ring) -> str | None:
    """Return the name of our basis that is this basis of Sage's, or ``'symmetric'``."""
    for cls, name in _SAGE_BASES.items():
        if isinstance(ring, cls):
            return name
    return None


def is_basis(ring: Ring) -> bool:
    """Tell whether ``ring`` is one of the bases of this package."""
    from ..basis import AsymmetricPolynomialBasis

    return isinstance(ring, AsymmetricPolynomialBasis)


def is_index(x: object) -> bool:
    """Tell whether ``x`` is a composition or a permutation, rather than a ring element."""
    if isinstance(x, (numpy.ndarray, Vector)) or arguments.is_list(x) or arguments.is_sage_list(x):
        return True
    return hasattr(x, "reduced_word") or arguments.is_weight(x)


def with_scalars_of(ring: Ring, factors: Iterable[UserInput]) -> Ring:
    """Return one of our rings, with its scalars extended as for a product with these factors."""
    from .._free_module.packed_module import PackedModule

    for x in factors:
        own = parent(x)
        if not isinstance(own, PackedModule) or ring.has_coerce_map_from(own):
            continue
        with suppress(TypeError):  # then the conversion of that factor says what is wrong
            base = get_coercion_model().common_parent(ring.base_ring(), own.base_ring())
            ring = ring.change_ring(base)
    return ring


def _refusal(
    error: reader.UnplacedError, scalars: Scalars, maker: str = "AsymmetricPolynomials"
) -> TypeError:
    """Return the error for a generator that has no place, with the two remedies."""
    ground = scalars.grading.ground
    if ground is ZZ or ground is QQ:
        ring = "ZZ" if ground is ZZ else "QQ"
        where = ""
    else:
        ring = "R"
        where = f" with R the {ground}"
    return TypeError(
        f"the generator {error.name} is neither a variable nor in {error.target}: to have it as a "
        f"parameter, use {maker}({ring}['{error.name}']){where}; "
        "to have it as a variable, name the variables z1, z2, ..."
    )


def _values(scalars: Scalars, by_name: bool) -> dict[str, RingElement]:
    """
    Return what the generator beta stands for.

    In a conversion it is the ring's beta. It is itself in arithmetic, and also if the base ring
    has a generator of that name, as it does when its beta is ``-beta``.
    """
    has_generator = "beta" in rings.tower(scalars.base).names
    if by_name or has_generator or "beta" in reader.names_in(scalars.beta):
        return {}
    return {"beta": scalars.beta}


def coefficient(value: UserInput, scalars: Scalars, by_name: bool = False) -> RingElement:
    """Return ``value`` in the base ring."""
    base = scalars.base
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
        return reader.substitute(value, _values(scalars, by_name), base)
    except reader.UnplacedError as error:
        raise _refusal(error, scalars) from None


def read(x: UserInput, algebra: AsymmetricPolynomials, by_name: bool = False) -> tuple[str, Pairs]:
    """
    Return the name of a basis of the algebra, and ``x`` as pairs (code, coefficient) in it.

    With ``by_name``, as for arithmetic, no generator is taken for another.
    """
    from .._free_module.shape_ring import ShapeRing

    scalars = algebra._scalars
    ring = parent(x)
    name = sage_basis(ring)
    if is_basis(ring):
        if scalars.accepts(ring._scalars):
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
    elif isinstance(ring, ShapeRing) and not x._is_constant():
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
            return "monomial", reader.split(f, places, _values(scalars, by_name), base)
        except reader.UnplacedError as error:
            raise _refusal(error, scalars) from None
    return name, [(code, coefficient(c, scalars, by_name)) for code, c in pairs]


def with_variables(
    f: UserInput, variables: UserInput, algebra: AsymmetricPolynomials
) -> tuple[AsymmetricPolynomial, int, dict[int, str]]:
    """
    Read a polynomial for the rings of the G_lambda and the g_lambda, which have this ``algebra``.

    Return it in a basis, with the number of its variables and their names by place. ``variables``
    may list them, or give their number.
    """
    from .._free_module.shape_ring import ShapeRing
    from . import outgoing

    ring = parent(f)
    if sage_basis(ring) == "symmetric" or isinstance(ring, ShapeRing):
        raise TypeError(
            f"{arguments.brief(f)} has infinitely many variables: "
            "use its expand(n) for the polynomial in n of them"
        )
    count = (
        arguments.integer(variables, "variables", 1) if arguments.is_integer(variables) else None
    )
    is_listed = variables is not None and count is None
    if is_basis(ring) or sage_basis(ring):
        if is_listed:
            raise TypeError("an element of a basis has its own variables: give only their number")
        name, pairs = read(f, algebra)
        x = getattr(algebra, name)()._from_codes(pairs)
        return x, outgoing.number_of_variables(f if is_basis(ring) else x, count), {}
    f = reader.element(f, "f")
    base = algebra.base_ring()
    if is_listed:
        places = _listed_places(f, variables, rings.tower(base).names)
    else:
        f, places = reader.with_places(f, rings.tower(base).names)
    try:
        pairs = reader.split(f, places, _values(algebra._scalars, False), base)
    except reader.UnplacedError as error:
        raise _refusal(error, algebra._scalars, "StableGrothendieckFunctions") from None
    x = algebra.monomial()._from_codes(pairs)
    if count is None:
        count = max(places.values(), default=0) + 1
    return x, outgoing.number_of_variables(x, count), {k: name for name, k in places.items()}


def _listed_places(
    f: RingElement, variables: UserInput, parameters: Sequence[str]
) -> reader.Places:
    """Return the places of the generators that a user has listed as the variables of ``f``."""
    ring = f.parent()
    places: reader.Places = {}
    for k, x in enumerate(specialization.listed(variables, 0)):
        name = reader.name_of(x)
        is_generator = name in rings.tower(ring).names
        if not (is_generator or (rings.is_symbolic(ring) and name.isidentifier())):
            raise ValueError(f"entry {k + 1} of variables, {name}, is not a generator of {ring}")
        if name in places or name in parameters:
            raise ValueError(f"entry {k + 1} of variables, {name}, is a repeat or a parameter")
        places[name] = k
    return places


class StoredMap(Morphism):
    """A map that its domain and codomain determine. A pickle holds just those two."""

    _is_coercion_map = True

    def __init__(self, domain: Parent, codomain: Parent) -> None:
        category = Rings() if self._is_coercion_map else Sets()
        Morphism.__init__(self, Hom(domain, codomain, category))

    def __reduce__(self) -> Reduction:
        return storage.reduction("map", self.domain(), self.codomain())

    def __copy__(self) -> StoredMap:
        return type(self)(self.domain(), self.codomain())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return False
        return other.domain() is self.domain() and other.codomain() is self.codomain()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.domain(), self.codomain()))


class Coercion(StoredMap):
    """The coercion into a basis, from a ring whose generators are matched by their names."""

    def _call_(self, x: RingElement) -> AsymmetricPolynomial:
        return self.codomain()._read(x, by_name=True)
