"""The sorts of Sage ring, the names of their generators, and rings that hold several others."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sage.rings import abc
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model

from .._kernel import budget
from . import sage_classes
from .aliases import Polynomial, Ring, RingElement

#: With more generators than this, Singular ends the process.
_MOST_GENERATORS = 2**15 - 1
#: A term counts once for every so many generators of its ring.
GENERATORS_PER_TERM = 32


def is_multivariate(ring: Ring) -> bool:
    """Tell whether ``ring`` is a multivariate polynomial ring."""
    if not isinstance(ring, MPolynomialRing_base):
        return False
    # Sage's Boolean polynomials have this class too, although they are a quotient.
    return not isinstance(ring, sage_classes.BooleanPolynomialRing)


def is_polynomial_ring(ring: Ring) -> bool:
    """Tell whether ``ring`` is a polynomial ring in finitely many variables."""
    return isinstance(ring, PolynomialRing_commutative) or is_multivariate(ring)


def is_infinite(ring: Ring) -> bool:
    """Tell whether ``ring`` is a polynomial ring in infinitely many variables."""
    return isinstance(ring, sage_classes.InfinitePolynomialRing)


def is_series(ring: Ring) -> bool:
    """Tell whether ``ring`` is a ring of power series or Laurent series with a precision."""
    return isinstance(ring, (sage_classes.PowerSeriesRing, sage_classes.LaurentSeriesRing))


def known_part(series: Polynomial) -> Polynomial:
    """Return a series without its O-term, as a polynomial or a Laurent polynomial."""
    is_laurent_series = hasattr(series, "laurent_polynomial")
    return series.laurent_polynomial() if is_laurent_series else series.polynomial()


def is_real_floats(ring: Ring) -> bool:
    """Tell whether ``ring`` has real floating-point numbers."""
    return isinstance(ring, (abc.RealField, abc.RealDoubleField))


def is_complex_floats(ring: Ring) -> bool:
    """Tell whether ``ring`` has complex floating-point numbers."""
    return isinstance(ring, (abc.ComplexField, abc.ComplexDoubleField))


def is_real_intervals(ring: Ring) -> bool:
    """Tell whether ``ring`` has real intervals or balls."""
    return isinstance(ring, (abc.RealIntervalField, abc.RealBallField))


def is_plain(ring: Ring) -> bool:
    """Tell whether ``ring`` has numbers only, so that no conversion can rename a generator."""
    others = abc.ComplexIntervalField, abc.ComplexBallField, abc.AlgebraicField_common
    return (
        ring is ZZ
        or ring is QQ
        or isinstance(ring, (abc.IntegerModRing, *others))
        or is_real_floats(ring)
        or is_complex_floats(ring)
        or is_real_intervals(ring)
    )


def is_fraction_field(ring: Ring) -> bool:
    """Tell whether ``ring`` is the fraction field of a polynomial ring."""
    return isinstance(ring, FractionField_generic) and is_polynomial_ring(ring.ring())


def is_laurent(ring: Ring) -> bool:
    """Tell whether ``ring`` is a ring of Laurent polynomials."""
    return isinstance(ring, sage_classes.LaurentPolynomialRing)


def is_symbolic(ring: Ring) -> bool:
    """Tell whether ``ring`` is the symbolic ring."""
    return isinstance(ring, sage_classes.SymbolicRing)


def z_names(n: int, letter: str = "z") -> list[str]:
    """Return the names z1, ..., zn."""
    return [f"{letter}{i}" for i in range(1, n + 1)]


def has_variables(ring: Ring) -> bool:
    """Tell whether ``ring`` adjoins free variables to its base ring."""
    return is_polynomial_ring(ring) or is_laurent(ring) or is_series(ring)


def polynomial_ring(base: Ring, names: Sequence[str], order: TermOrder | str = "degrevlex") -> Ring:
    """Return a polynomial ring, multivariate even in one variable; ``base`` if there is none."""
    count = len(names)
    if count > _MOST_GENERATORS:
        what = f"a ring with {count} variables"
        remedy = "values for the variables need no such ring"
        reason = f"{what} is too large for Sage's polynomials, which have at most"
        message = f"{reason} {_MOST_GENERATORS}; {remedy}"
        raise budget.TermLimitError(message, what=what, remedy=remedy)
    # Each generator is a term, which has room for the exponents of all the others.
    if count**2 // GENERATORS_PER_TERM > max(budget.terms, _MOST_GENERATORS):
        raise budget.exceeded(f"a ring with {count} variables")
    return PolynomialRing(base, count, names, order=order) if names else base


def extended(ring: Ring, before: Sequence[str], after: Sequence[str]) -> Ring:
    """Return a polynomial ring with further generators, and the same order on its old terms."""
    order = ring.term_order() if is_multivariate(ring) else TermOrder("degrevlex")
    if order.is_block_order() or order.weights() is not None or order.matrix() is not None:
        # Such an order fits one number of variables, so the new ones get blocks of their own.
        if after:
            order = order + TermOrder("degrevlex", len(after))
        if before:
            order = TermOrder("degrevlex", len(before)) + order
    else:
        order = order.name()
    return polynomial_ring(ring.base_ring(), [*before, *ring.variable_names(), *after], order)


class Tower(NamedTuple):
    """
    A ring, seen as variables that have been adjoined to a ground ring in one or more steps.

    For the field of fractions of ``QQ['t']['x, y']``, the ground is ``QQ``, the names are t, x and
    y, and ``divides`` is true, since one can divide by those variables.
    """

    ground: Ring
    names: list[str]
    divides: bool


def tower(ring: Ring, series: bool = True) -> Tower:
    """Return the tower of a ring. Without ``series``, a ring of series counts as a ground."""
    names: list[str] = []
    divides = False
    while ring is not ZZ and ring is not QQ:
        if is_fraction_field(ring):
            ring = ring.ring()
            divides = True
        elif has_variables(ring) and (series or not is_series(ring)):
            divides = divides or is_laurent(ring)
            names = [*ring.variable_names(), *names]
            ring = ring.base_ring()
        else:
            break
    return Tower(ring, names, divides)


def generator(ring: Ring, name: str) -> RingElement | None:
    """Return the variable of this name in ``ring`` or a ring under it, or else ``None``."""
    level = ring
    while name in tower(level).names:
        if is_fraction_field(level):
            level = level.ring()
        if name in level.variable_names():
            return ring(level.gen(level.variable_names().index(name)))
        level = level.base_ring()
    return None


def common_ring(rings: Iterable[Ring], what: str) -> Ring:
    """Return Sage's common parent, or failing that the ring in the variables of all ``rings``."""
    distinct = list(dict.fromkeys([ZZ, *rings]))
    try:
        return get_coercion_model().common_parent(*distinct)
    except TypeError:
        return flat_ring(distinct, what)


def flat_ring(rings: Sequence[Ring], what: str, names: Sequence[str] | None = None) -> Ring:
    """Return one polynomial ring or fraction field for ``rings``, in ``names`` if given."""
    grounds, all_names, divides = zip(*(tower(ring, series=False) for ring in rings))
    try:
        ground = get_coercion_model().common_parent(*grounds)
    except TypeError:
        listed = " and ".join(str(ring) for ring in dict.fromkeys(rings) if ring is not ZZ)
        raise TypeError(f"{what} have no common ring: they lie in {listed}") from None
    if names is None:
        held = tower(ground).names
        names = list(dict.fromkeys(x for some in all_names for x in some if x not in held))
    ring = polynomial_ring(ground, names)
    return ring.fraction_field() if any(divides) else ring
