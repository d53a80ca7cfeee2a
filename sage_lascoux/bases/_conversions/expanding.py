"""An element of a basis as a Sage polynomial, or at given values."""

from __future__ import annotations

from typing import Any

from ..._border import arguments, conversion, reader, rings, sizes, specialization
from ..._kernel import progress


def _variables_used(x: Any) -> int:
    """Return the number of the last variable that occurs in ``x``."""
    if x._is_faithful():
        return len(x._combination().degrees())
    return max((len(arguments.trimmed(code)) for code, _ in x._by_code()), default=0)


def _number_of_variables(x: Any, n: Any) -> int:
    needed = _variables_used(x)
    n = x.parent()._n or max(needed, 1) if n is None else arguments.integer(n, "n", 1)
    if n < needed:
        raise ValueError(f"too few variables: this element needs {needed}, not {n}")
    return n


def _polynomial(x: Any, names: list[str]) -> Any:
    """Return ``x`` in variables of these names, after the generator beta if there is one."""
    grading, monomials = x.parent()._grading, x._in_monomials()
    extra = list(grading.base.variable_names()) if grading.is_generic else []
    ring = rings.polynomial_ring(grading.ground, extra + names)
    if not monomials._is_faithful():
        # Pieces may cancel, or are to be rounded, and so are joined first.
        terms = {}
        for code, c in monomials._by_code():
            exponents = arguments.padded(arguments.trimmed(code), len(names))
            conversion.check_exponent(ring, max(exponents))
            for power, value in reader.monomials(c) if extra else [((), c)]:
                terms[power + exponents] = value
        return ring(terms)
    images = list(ring.gens()) if extra else [ring(grading.beta), *ring.gens()]
    packed, f = monomials._combination(), ring.zero()
    for (grade, _), piece in packed.pieces.items():
        f += conversion.to_ring(piece, [packed.width] * len(names), images, ring, grade)
    return f if packed.denominator == 1 else f / packed.denominator


@progress.watched("expanding")
def expand(x: Any, n: Any, beta: Any, variables: Any) -> Any:
    """See ``AsymmetricPolynomial.expand``."""
    basis, n = x.parent(), _number_of_variables(x, n)
    grading, names = basis._grading, rings.z_names(n)
    held = rings.tower(grading.base)[1]
    if not set(held).isdisjoint(names):
        if variables is None:
            raise ValueError(f"{grading.base} has names of variables: give others by variables=")
        names = rings.z_names(n, max(held, key=len) + "_")
    if beta is None and variables is None:
        return _polynomial(x, names)
    name, parameters = str(basis._beta), {}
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
    is_safe = grading.base.is_exact() or not rings.tower(target, series=False)[1]
    if is_safe and not specialization.are_free(z, target):
        images = {name: values[name] for name in parameters}
        pairs = [(code, reader.substitute(c, images, target)) for code, c in x._by_code()]
        with sizes.exponents_checked():
            value = basis._evaluate(pairs, reader.substitute(basis._beta, images, target), z)
        if value is not None:
            return target(value)
    return reader.substitute(_polynomial(x, names), values, target)
