"""An element of a basis as a Sage polynomial, at given values, or in one of Sage's own bases."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.combinat.permutation import Permutation
from sage.misc.misc_c import balanced_sum, prod
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..._border import arguments, conversion, decimals, reader, rings, sizes, specialization
from ..._border.aliases import ModuleElement, Polynomial, Ring, RingElement, SageMap, UserInput
from ..._kernel import progress
from . import incoming
from .incoming import StoredMap

if TYPE_CHECKING:
    from ..element import AsymmetricPolynomial


def _variables_used(x: AsymmetricPolynomial) -> int:
    """Return the number of the last variable that occurs in ``x``."""
    if x._is_faithful():
        return len(x._combination().degrees())
    return max((len(arguments.trimmed(code)) for code, _ in x._by_code()), default=0)


def number_of_variables(x: AsymmetricPolynomial, n: UserInput) -> int:
    """Return the number that a user gave, or that of the algebra, or the least that serves."""
    needed = _variables_used(x)
    if n is None:
        n = x.parent()._n or max(needed, 1)
    n = arguments.integer(n, "n", 1)
    if n < needed:
        raise ValueError(f"too few variables: this element needs {needed}, not {n}")
    return n


def _polynomial(x: AsymmetricPolynomial, names: list[str]) -> Polynomial:
    """Return ``x`` in variables of these names, after the generator beta if there is one."""
    grading = x.parent()._grading
    monomials = x._in_monomials()
    extra = list(grading.base.variable_names()) if grading.is_generic else []
    ring = rings.polynomial_ring(grading.ground, extra + names)
    if not monomials._is_faithful():
        # Pieces may cancel, or are to be rounded, and so are joined first.
        terms = {}
        for code, c in monomials._by_code():
            exponents = arguments.padded(arguments.trimmed(code), len(names))
            conversion.check_exponent(ring, max(exponents))
            by_power_of_beta = reader.monomials(c) if extra else [((), c)]
            for power, value in by_power_of_beta:
                terms[power + exponents] = value
        return ring(terms)
    images = list(ring.gens()) if extra else [ring(grading.beta), *ring.gens()]
    packed = monomials._combination()
    f = ring.zero()
    for (grade, _), piece in packed.pieces.items():
        f += conversion.to_ring(piece, [packed.width] * len(names), images, ring, grade)
    return f if packed.denominator == 1 else f / packed.denominator


@progress.watched("expanding")
@decimals.rounded_once
def expand(
    x: AsymmetricPolynomial, n: UserInput, beta: UserInput, variables: UserInput
) -> RingElement:
    """See ``AsymmetricPolynomial.expand``."""
    basis = x.parent()
    n = number_of_variables(x, n)
    grading = basis._grading
    names = rings.z_names(n)
    held = rings.tower(grading.base).names
    if not set(held).isdisjoint(names):
        if variables is None:
            raise ValueError(f"{grading.base} has names of variables: give others by variables=")
        names = rings.z_names(n, max(held, key=len) + "_")
    if beta is None and variables is None:
        return _polynomial(x, names)
    in_fractions = x._in_fractions()
    if in_fractions is not None:
        return decimals.rounded(
            expand(in_fractions, n, beta, variables), [rings.tower(grading.base).ground]
        )
    name = reader.name_of(basis._beta)
    parameters = {}
    beta = None if beta is None else reader.element(beta, "beta")
    if grading.is_generic:
        parameters[name] = beta
    elif beta is not None:
        if name not in held:
            raise ValueError(f"beta= was given, but in this algebra beta is already {name}")
        return expand(x.subs({name: beta}), n, None, variables)
    given = specialization.named_values(variables, n, beta, needed=_variables_used(x)).values()
    target, values = specialization.assign(grading.ground, parameters, dict(zip(names, given)))
    z = [values[name] for name in names]
    # Rounded coefficients must not meet in the terms of a polynomial.
    is_safe = grading.base.is_exact() or not rings.tower(target, series=False).names
    if is_safe and not specialization.are_free(z, target):
        images = {name: values[name] for name in parameters}
        pairs = [(code, reader.substitute(c, images, target)) for code, c in x._by_code()]
        with sizes.exponents_checked():
            value = basis._evaluate(pairs, reader.substitute(basis._beta, images, target), z)
        if value is not None:
            return target(value)
    return reader.substitute(_polynomial(x, names), values, target)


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


def to_sage(source: Parent, target: Parent) -> SageMap | None:
    """Return the map from ``source`` to one of Sage's own bases, if it is one of our bases."""
    return ToSageBasis(source, target) if incoming.is_basis(source) else None


class ToSageBasis(StoredMap):
    """The conversion from one of our bases to one of Sage's, or to an infinite polynomial ring."""

    _is_coercion_map = False

    def _call_(self, x: AsymmetricPolynomial) -> ModuleElement:
        target = self.codomain()
        return (_to_infinite_ring if rings.is_infinite(target) else _to_sage_basis)(x, target)
