"""Weights typed in the symbolic ring, as polynomials or fractions."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..._border import exactness, reader, rings


def as_fractions(
    roles: dict[str, Any], weights: dict[Any, Any]
) -> tuple[dict[str, Any], dict[Any, Any]]:
    """Return the parameters and the weights in one ring, of polynomials if that will do."""
    given = {f"the parameter {role}": x for role, x in roles.items()}
    given.update({f"the weight of {key}": x for key, x in weights.items()})
    symbolic = {name: x for name, x in given.items() if rings.is_symbolic(x.parent())}
    symbols = sorted(set().union(*map(reader.names_in, symbolic.values())))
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
