"""Weights typed in the symbolic ring, as polynomials or fractions."""

from __future__ import annotations

from collections.abc import Hashable

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..._border import exactness, reader, rings
from ..._border.aliases import RingElement


def as_fractions(
    roles: dict[str, RingElement], weights: dict[tuple[Hashable, ...], RingElement]
) -> tuple[dict[str, RingElement], dict[tuple[Hashable, ...], RingElement]]:
    """Return the parameters and the weights in one ring, of polynomials if that will do."""
    given = {f"the parameter {role}": x for role, x in roles.items()}
    given.update({f"the weight of {key}": x for key, x in weights.items()})
    symbolic = {name: x for name, x in given.items() if rings.is_symbolic(x.parent())}
    symbols = sorted({name for x in symbolic.values() for name in reader.names_in(x)})
    others = [x.parent() for name, x in given.items() if name not in symbolic]
    ring = rings.flat_ring([*others, rings.polynomial_ring(ZZ, symbols)], "the weights")
    ground, names, _ = rings.tower(ring)
    ring = rings.polynomial_ring(QQ if ground is ZZ else ground, names)
    values = []
    for name, x in given.items():
        try:
            if name in symbolic and exactness.inexact_rings(x):
                raise TypeError(f"{x} has a floating-point number")
            values.append(reader.substitute(x, {}, ring.fraction_field()))
        except TypeError as error:
            raise TypeError(f"{name} must be an exact polynomial or fraction: {error}") from None
    if all(x.denominator().is_unit() for x in values):
        values = [x.numerator() * ring(x.denominator()).inverse_of_unit() for x in values]
    return dict(zip(roles, values)), dict(zip(weights, values[len(roles) :]))
