"""
What a pickle holds: a call of ``unpickle_lascoux`` on a format number, a kind and plain data.

The *kind* is the name under which the object is stored, and ``_stored.py`` has a reader for each.
Released data keeps its meaning. A new kind, or optional data at the end of a kind, may be added.
For any other change, raise ``FORMAT`` and let ``unpickle_lascoux`` convert the older data.
``tests/data`` holds pickles of each format and kind.
"""

from __future__ import annotations

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing, IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from . import reader, rings
from .aliases import PlainData, Reduction, Ring, RingElement

FORMAT = 1

#: Plain data for a ring. The first entry names its kind, and ``describe_ring`` shows the others.
RingDescription = tuple[PlainData, ...]


def unpickle_lascoux(version: int, kind: str, data: tuple[PlainData, ...]) -> object:
    r"""
    Rebuild a saved object of this package; :func:`load` calls it for you.

    Every pickle is a call of this function on plain data, so it depends
    neither on the layout of the package nor on the version of Sage.

    EXAMPLES::

        sage: from sage_lascoux import unpickle_lascoux
        sage: unpickle_lascoux(1, 'FiveVertexModel', ((2, 1), 3, 5))
        Five-vertex model of shape [2, 1] on 3 rows and 5 columns
    """
    from .._stored import READERS  # which imports every class that is stored through this file

    if version != FORMAT or kind not in READERS:
        raise ValueError(
            f"cannot load a {kind!r} of format {version}: this sage_lascoux reads format "
            f"{FORMAT}, so the object needs a newer one"
        )
    return READERS[kind](*data)


unpickle_lascoux.__module__ = "sage_lascoux"


def reduction(kind: str, *data: object) -> Reduction:
    """Return the value of ``__reduce__`` for an object of this kind."""
    return unpickle_lascoux, (FORMAT, kind, data)


def describe_ring(ring: Ring) -> RingDescription:
    """Return plain data for the usual rings; any other is left to Sage's own pickling."""
    description: RingDescription = ("sage", ring)
    if ring is ZZ or ring is QQ:
        description = ("ZZ",) if ring is ZZ else ("QQ",)
    elif isinstance(ring, IntegerModRing_generic):
        description = ("GF" if hasattr(ring, "prime_subfield") else "Zmod", int(ring.order()))
    elif rings.is_fraction_field(ring):
        description = ("fractions", describe_ring(ring.ring()))
    elif rings.is_polynomial_ring(ring):
        order = ring.term_order().name() if rings.is_multivariate(ring) else None
        names = tuple(ring.variable_names())
        description = ("polynomials", describe_ring(ring.base_ring()), names, order)
    try:
        if read_ring(description) is ring:
            return description
    except (TypeError, ValueError):  # a term order that its name does not determine
        pass
    return ("sage", ring)


def read_ring(description: RingDescription) -> Ring:
    """Invert ``describe_ring``."""
    kind, *data = description
    if kind in ("ZZ", "QQ"):
        return ZZ if kind == "ZZ" else QQ
    if kind in ("GF", "Zmod"):
        (order,) = data
        return GF(order) if kind == "GF" else IntegerModRing(order)
    if kind == "fractions":
        (inner,) = data
        return read_ring(inner).fraction_field()
    if kind == "polynomials":
        inner, names, order = data
        base = read_ring(inner)
        if order is None:
            return PolynomialRing(base, names)
        return PolynomialRing(base, len(names), names, order=order)
    (ring,) = data
    return ring


def describe(x: RingElement, description: RingDescription) -> PlainData:
    """Return plain data for an element of the described ring."""
    kind, *parts = description
    if kind in ("QQ", "fractions"):
        (inner,) = parts if kind == "fractions" else [("ZZ",)]
        return describe(x.numerator(), inner), describe(x.denominator(), inner)
    if kind == "polynomials":
        base, _, _ = parts
        return tuple((e, describe(value, base)) for e, value in reader.monomials(x))
    return x if kind == "sage" else int(x)


def read(data: PlainData, description: RingDescription) -> RingElement:
    """Invert ``describe``."""
    kind, *parts = description
    ring = read_ring(description)
    if kind in ("QQ", "fractions"):
        (inner,) = parts if kind == "fractions" else [("ZZ",)]
        numerator, denominator = data
        return ring(read(numerator, inner)) / ring(read(denominator, inner))
    if kind == "polynomials":
        base, _, order = parts
        is_univariate = order is None
        return ring({e[0] if is_univariate else e: read(c, base) for e, c in data})
    return ring(data)
