"""An element of a basis as a Sage polynomial, or at given values."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..._border import arguments, conversion, decimals, reader, rings, sizes, specialization
from ..._border.aliases import Polynomial, RingElement, UserInput
from ..._kernel import progress

if TYPE_CHECKING:
    from ..element import AsymmetricPolynomial


def _variables_used(x: AsymmetricPolynomial) -> int:
    """Return the number of the last variable that occurs in ``x``."""
    if x._is_faithful():
        return len(x._combination().degrees())
    return max((len(arguments.trimmed(code)) for code, _ in x._by_code()), default=0)


def _number_of_variables(x: AsymmetricPolynomial, n: UserInput) -> int:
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
    n = _number_of_variables(x, n)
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
