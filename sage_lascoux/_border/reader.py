"""
The one reader of Sage's ring elements, which decides what each generator of their rings means.

A generator is either one of the *variables* z_1, z_2, ..., whose number less 1 is its *place*, or
else a parameter, such as beta. The ring in which a result is wanted is the *target*.

A generator goes to the target by its name, or by a coercion. Sage's conversions are called only to
or from plain numbers, since between other rings they match generators by position, or rename them.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import zip_longest

from sage.categories.commutative_rings import CommutativeRings
from sage.misc.misc_c import prod
from sage.rings.fraction_field import FractionField_generic
from sage.rings.infinity import infinity
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element

from .._kernel import budget
from . import algebraic, exactness, rings, sizes
from .aliases import Expression, Ring, RingElement, UserInput
from .arguments import Integers, brief

#: For the name of each variable, its place from 0.
Places = dict[str, int]

_OWN_NAME = re.compile(r"z[1-9]\d*")
_NO_CONVERSION = TypeError, ValueError, ArithmeticError, NotImplementedError


class UnplacedError(TypeError):
    """A generator has no place in the ring that was asked for."""

    def __init__(self, name: str, target: Ring) -> None:
        super().__init__(name, target)
        self.name = name
        self.target = target

    def __str__(self) -> str:
        return f"the generator {self.name} has no place in {self.target}"


def as_sage_number(value: UserInput) -> UserInput:
    """Return a number of Python or NumPy as one of Sage, and anything else as it is."""
    if isinstance(value, Fraction):
        return QQ((value.numerator, value.denominator))
    return py_scalar_to_element(value)


def element(value: UserInput, name: str) -> RingElement:
    """Return ``value`` as an element of a commutative Sage ring."""
    result = as_sage_number(value)
    if isinstance(result, Element) and result.parent() in CommutativeRings():
        return result
    if callable(value) and repr(value) == "beta":
        raise TypeError(
            f"{name} is Euler's beta function, which Sage calls beta until you bind that name: "
            "leave the argument out for the generator beta, or first set beta = polygen(ZZ, 'beta')"
        )
    raise TypeError(f"{name} must lie in a commutative ring, but is {brief(value)}")


def is_own(name: str) -> bool:
    """Tell whether this is one of the names z1, z2, ..."""
    return bool(_OWN_NAME.fullmatch(name))


def variable_places(names: Sequence[str], parameters: Collection[str] = ()) -> Places:
    """
    Return the variables among the generators of one ring. ``beta`` is never one.

    The names z1, z2, ... are taken by their numbers, and then no other name is a variable. So are
    z0, z1, ..., but in order. In a ring with none of those names, all are taken in order.
    """
    free = [name for name in names if name != "beta" and name not in parameters]
    own = [name for name in free if is_own(name)]
    if "z0" in free:
        free = [name for name in free if name == "z0" or is_own(name)] if own else free
    elif own:
        return {name: int(name[1:]) - 1 for name in own}
    elif len(free) > 1 and run_backwards(free):
        raise TypeError(
            f"the generators {', '.join(free)} run backwards, as inside an infinite polynomial "
            "ring: give the element of that ring itself, or name the variables z1, z2, ..."
        )
    return {name: k for k, name in enumerate(free)}


def run_backwards(names: list[str]) -> bool:
    """Tell whether these names are like x_2, x_1, x_0."""
    stem = names[-1][: -len("_0")]
    return names[::-1] == [f"{stem}_{k}" for k in range(len(names))]


def _symbol_places(names: Collection[str]) -> Places:
    """
    Return the variables among the symbols of an expression.

    Symbols have no order, so only a name that tells its place makes one a variable: z1, z2, ...,
    or else x1, x2, ..., or else x, y and z.
    """
    for letter in "zx":
        numbered = [name for name in names if re.fullmatch(letter + r"\d+", name)]
        if numbered:
            places = {name: int(name[1:]) - 1 for name in numbered}
            counts_from_zero = -1 in places.values()
            return {} if counts_from_zero else places
    places = {}
    for place, name in enumerate("xyz"):
        if name not in names:
            break
        places[name] = place
    return places


def with_places(
    f: RingElement, parameters: Collection[str], by_name: bool = False
) -> tuple[RingElement, Places]:
    """
    Return ``f`` in finitely many generators, and the variables among those.

    With ``by_name``, only z1, z2, ... and the infinite family z are variables.
    """
    ring = f.parent()
    is_fraction = isinstance(ring, FractionField_generic) and rings.is_infinite(ring.ring())
    if is_fraction and f.denominator() == 1:
        f = f.numerator()
        ring = ring.ring()
    if rings.is_infinite(ring):
        families = ring.variable_names()
        if len(families) > 1:
            raise TypeError(
                f"a polynomial must have one family of variables, unlike those of {ring}"
            )
        f = f.polynomial()
        letter = "z" if by_name else families[0]
        names = [x for x in rings.tower(f.parent()).names if re.fullmatch(letter + r"_\d+", x)]
        return f, {name: int(name.removeprefix(f"{letter}_")) for name in names}
    ground, names, _ = rings.tower(ring)
    if rings.is_symbolic(ground):
        names = [*names, *sorted(names_in(f).difference(names))]
    names = [name for name in names if name not in parameters]
    own = {name: int(name[1:]) - 1 for name in names if is_own(name)}
    if by_name or (own and "z0" not in names):
        return f, {} if "z0" in names else own
    if rings.is_symbolic(ring):
        return f, _symbol_places(names)
    top = ring.ring() if rings.is_fraction_field(ring) else ring
    if not names:
        return f, {}
    return f, variable_places(top.variable_names(), parameters)


def monomials(f: RingElement) -> list[tuple[Integers, RingElement]]:
    """Return the exponents and coefficients of a polynomial, or the known ones of a series."""
    ring = f.parent()
    if rings.is_series(ring):
        f = rings.known_part(f)
    result = []
    for exponents, value in exactness.known_terms(f):
        if not hasattr(exponents, "__len__"):  # a ring in one variable gives a bare exponent
            exponents = [exponents]
        result.append((tuple(map(int, exponents)), value))
    return result


def generator_place(x: RingElement) -> int | None:
    """Return which generator of its multivariate ring ``x`` is, if it is one."""
    if x.number_of_terms() != 1:
        return None
    ((exponents, coefficient),) = x.dict().items()
    places = exponents.nonzero_positions()
    is_generator = len(places) == 1 and exponents[places[0]] == 1 and exactness.is_one(coefficient)
    return int(places[0]) if is_generator else None


def name_of(x: UserInput) -> str:
    """Return the name of a generator, and the print of anything else."""
    # Over the p-adic numbers, a generator prints with its coefficient.
    if isinstance(x, Element) and not x.parent().is_exact():
        for name in rings.tower(x.parent()).names:
            if exactness.are_same(x, rings.generator(x.parent(), name)):
                return name
    return str(x)


def names_in(f: RingElement) -> set[str]:
    """Return the names of the variables that occur in ``f``."""
    ring = f.parent()
    if rings.is_symbolic(ring):
        return set(map(str, f.variables()))
    if rings.is_fraction_field(ring):
        return names_in(f.numerator()) | names_in(f.denominator())
    names: set[str] = set()
    if rings.has_variables(ring):
        for exponents, coefficient in monomials(f):
            names.update(name for name, e in zip(ring.variable_names(), exponents) if e)
            names |= names_in(ring.base_ring()(coefficient))
    return names


def _whole(f: RingElement) -> RingElement:
    """Return ``f``, unless it is a series whose later terms are unknown."""
    if rings.is_series(f.parent()) and f.prec() is not infinity:
        raise TypeError(f"the series {brief(f)} is known only up to its O-term: truncate it first")
    return f


def _number(value: RingElement, target: Ring) -> RingElement:
    """Return an element of a ring without free variables in ``target``."""
    ring = value.parent()
    ground = rings.tower(target).ground
    if target.has_coerce_map_from(ring):
        return target(value)
    is_embedded = algebraic.is_number_field(ground) and ground.coerce_embedding() is not None
    if is_embedded and (rings.is_symbolic(ring) or algebraic.is_number_field(ring)):
        with suppress(*_NO_CONVERSION):
            if rings.is_symbolic(ring) or ring.coerce_embedding() is not None:
                return target(algebraic.in_field(value, ground))
    is_safe = rings.is_plain(ring) or rings.is_symbolic(ring) or rings.is_plain(ground)
    # Any other number may pass only by way of the integers or the rationals.
    ways = [ground] if is_safe else [ZZ, QQ]
    for way in ways:
        try:
            return target(ground(way(value)))
        except _NO_CONVERSION:
            pass
    if ring is QQ and rings.tower(target).divides and not ground.is_field():
        return quotient(target(value.numerator()), target(value.denominator()), value, target)
    raise TypeError(f"the coefficient {brief(value)} is not in {target}: it lies in {ring}")


def quotient(a: RingElement, b: RingElement, whole: RingElement, target: Ring) -> RingElement:
    """Return a / b in ``target``, as a part of ``whole``."""
    if not b:
        raise ValueError(f"these values make the denominator of {whole} zero")
    try:
        result = a * b.inverse_of_unit() if b.is_unit() else a / b
    except (AttributeError, *_NO_CONVERSION):
        result = a / b
    if result.parent() is target:
        return result
    try:
        if (inside := target(result)) == result:  # from its own field of fractions
            return inside
    except _NO_CONVERSION:
        pass
    raise TypeError(f"the coefficient {brief(result)} of {brief(whole)} is not in {target}")


def _image(name: str, values: Mapping[str, RingElement], target: Ring) -> RingElement:
    """Return the value that is given for a generator, or else its namesake in ``target``."""
    if name in values:
        return target(values[name])
    image = rings.generator(target, name)
    ground = rings.tower(target).ground
    if image is None and rings.is_symbolic(ground):
        return target(ground.var(name))
    if image is None:
        raise UnplacedError(name, target)
    return image


def _power(value: RingElement, exponent: int, whole: RingElement, target: Ring) -> RingElement:
    """Return a power, which may be negative, in ``target``, as a part of ``whole``."""
    power = sizes.power(value, abs(exponent))
    return power if exponent >= 0 else quotient(target.one(), power, whole, target)


def _substitute_symbolic(
    f: Expression, values: Mapping[str, RingElement], target: Ring
) -> RingElement:
    """Do ``substitute`` for a symbolic expression."""
    names = names_in(f)
    ground, held, _ = rings.tower(target)
    if not names or (rings.is_symbolic(ground) and names.isdisjoint([*values, *held])):
        return _number(f, target)
    if f.is_symbol():
        return _image(str(f), values, target)
    from sage.symbolic.operators import add_vararg, mul_vararg

    parts = f.operands()
    if f.operator() is add_vararg or f.operator() is mul_vararg:
        images = [substitute(part, values, target) for part in parts]
        return sum(images) if f.operator() is add_vararg else prod(images)
    if f.operator() is operator.pow:
        base, exponent = parts
        if exponent.is_numeric() and exponent in ZZ:
            return _power(substitute(base, values, target), int(exponent), f, target)
    raise TypeError(f"{brief(f)} is not a rational function of {', '.join(sorted(names))}")


def _is_itself(name: str, value: RingElement, target: Ring) -> bool:
    """Tell whether ``value`` is exactly the generator of ``target`` that has this name."""
    generator = rings.generator(target, name)
    return generator is not None and exactness.are_same(target(value), generator)


def substitute(f: RingElement, values: Mapping[str, RingElement], target: Ring) -> RingElement:
    """Map ``f`` to ``target``: a variable goes to its entry in ``values``, or else to its name."""
    ring = f.parent()
    if rings.is_symbolic(ring):
        return _substitute_symbolic(f, values, target)
    if rings.is_fraction_field(ring):
        numerator = substitute(f.numerator(), values, target)
        denominator = substitute(f.denominator(), values, target)
        return quotient(numerator, denominator, f, target)
    if not rings.has_variables(ring):
        return _number(f, target)
    if rings.is_series(ring) and target.has_coerce_map_from(ring):
        moved = [x for x in rings.tower(ring).names if x in values]
        if all(_is_itself(x, values[x], target) for x in moved):
            return target(f)
    total = target.zero()
    for exponents, coefficient in monomials(_whole(f)):
        term = substitute(ring.base_ring()(coefficient), values, target)
        for name, exponent in zip(ring.variable_names(), exponents):
            if exponent:
                power = _power(_image(name, values, target), exponent, f, target)
                # A power of a generator, the usual case, is quick to multiply by.
                term = sizes.times(term, power) if name in values else term * power
        total += term
    return total


def convert(f: RingElement, target: Ring) -> RingElement:
    """Return ``f`` in ``target``, by a coercion or by the names of its generators."""
    return target(f) if target.has_coerce_map_from(f.parent()) else substitute(f, {}, target)


def without_symbols(x: RingElement) -> RingElement:
    """Return a symbolic rational function in generators of the same names, and else ``x``."""
    if not rings.is_symbolic(x.parent()) or exactness.inexact_rings(x):
        return x
    names = sorted(names_in(x))
    over_qq = rings.polynomial_ring(QQ, names)
    for ring in (rings.polynomial_ring(ZZ, names), over_qq, over_qq.fraction_field()):
        with suppress(TypeError):
            return substitute(x, {}, ring)
    return x


def _not_polynomial(f: RingElement, name: str) -> TypeError:
    return TypeError(f"{brief(f)} is not a polynomial in {name}")


def _symbolic_terms(f: Expression, places: Places) -> Iterator[tuple[dict[str, int], Expression]]:
    """Yield the terms of an expression, as the exponents of its variables and a coefficient."""
    symbol = next((x for x in f.variables() if str(x) in places), None)
    if symbol is None:
        yield {}, f
        return
    if not f.is_polynomial(symbol):
        f = f.normalize()
    if not f.is_polynomial(symbol):
        raise _not_polynomial(f, str(symbol))
    for coefficient, exponent in f.expand().coefficients(symbol):
        for powers, value in _symbolic_terms(coefficient, places):
            yield {str(symbol): int(exponent), **powers}, value


def _code(powers: Mapping[str, int], places: Places) -> list[int]:
    """Return the exponent vector that has these powers of the named variables."""
    length = max((places[name] + 1 for name in powers), default=0)
    budget.check(length, "the number of variables")
    code = [0] * length
    for name, exponent in powers.items():
        code[places[name]] = exponent
    return code


def split(
    f: RingElement, places: Places, values: Mapping[str, RingElement], target: Ring
) -> list[tuple[Integers, RingElement]]:
    """
    Return ``f`` as pairs (exponents of the variables, coefficient in ``target``).

    An exponent vector may repeat, and has no trailing zeros. The other generators go where
    ``substitute`` sends them.
    """
    ring = f.parent()
    if rings.is_symbolic(ring):
        pairs = []
        for powers, c in _symbolic_terms(f, places):
            nonzero = {name: exponent for name, exponent in powers.items() if exponent}
            pairs.append((tuple(_code(nonzero, places)), substitute(c, values, target)))
        return pairs
    ground, held, _ = rings.tower(ring)
    if places.keys().isdisjoint(held) and not rings.is_symbolic(ground):
        return [((), substitute(f, values, target))]
    if rings.is_fraction_field(ring):
        below = names_in(f.denominator()).intersection(places)
        if below:
            raise _not_polynomial(f, min(below))
        denominator = substitute(f.denominator(), values, target)
        pairs = split(f.numerator(), places, values, target)
        return [(code, quotient(c, denominator, f, target)) for code, c in pairs]
    base = ring.base_ring()
    names = ring.variable_names()
    is_simple = rings.is_plain(base) and target.has_coerce_map_from(base)
    result = []
    for exponents, coefficient in monomials(_whole(f)):
        powers = {}
        factor = None
        for name, exponent in zip(names, exponents):
            if exponent and name not in places:
                power = _power(_image(name, values, target), exponent, f, target)
                factor = power if factor is None else factor * power
            elif exponent < 0:
                raise _not_polynomial(f, name)
            elif exponent:
                powers[name] = exponent
        code = _code(powers, places)
        # The coefficient may hold further variables, if the base ring has some.
        if is_simple:
            inside: list[tuple[Integers, RingElement]] = [((), target(coefficient))]
        else:
            inside = split(base(coefficient), places, values, target)
        for inner, c in inside:
            total = tuple(code)
            if inner:
                total = tuple(a + b for a, b in zip_longest(code, inner, fillvalue=0))
            result.append((total, c if factor is None else c * factor))
    return result
