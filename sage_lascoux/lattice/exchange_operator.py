r"""
Operators from R-matrices

Let the rows `i` and `i+1` of a model have two different labels on one side, and
one and the same label on the other. An R-vertex that is pushed through these rows
relates three partition functions: that of the model, that of the model with
`z_i` and `z_{i+1}` exchanged, and that of the model with the two labels exchanged.
So the last is an operator applied to the first. The operator has the form
`A + P \partial_i`, where `\partial_i f = (f - s_i f) / (z_i - z_{i+1})`.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from .._border import arguments, decimals, reader, rings, specialization, storage
from .._border.aliases import (
    IntegerLike,
    ParametersLike,
    Reduction,
    Ring,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
)
from .._kernel import progress

if TYPE_CHECKING:
    from .weights import RMatrix

__all__ = ["ExchangeOperator"]


def _generators(field: Ring, names: Iterable[str]) -> list[RingElement]:
    return [rings.generator(field, name) for name in names]


def _far_label(R: RMatrix, far: UserInput) -> Hashable:
    """Return the label of both rows on the other side, which is by default the empty one."""
    if far is not None:
        return R._alphabet.known(far, "far=")
    empty = [label for label in R._labels if label in R._alphabet.empty]
    if len(empty) != 1:
        raise ValueError("R has no single empty label: give far=, the label on the other side")
    return empty[0]


def _facing_right(R: RMatrix, side: str, field: Ring) -> dict[tuple[Hashable, ...], RingElement]:
    """
    Return the weights of R in a field; for the right side, those of its mirror image.

    In the mirror the rising and the falling row change places, and so do their parameters. The
    argument for the right side is then the one for the left.
    """
    if side == "left":
        return R._mapped({}, field)
    zi, zj = _generators(field, R._names)
    weights = R._mapped(dict(zip(R._names, (zj, zi))), field)
    return {vertex[::-1]: weight for vertex, weight in weights.items()}


def _lowered(x: RingElement, polynomials: Ring) -> RingElement:
    """Return a fraction in ``polynomials`` if it lies there, or else with no minus sign below."""
    try:
        return polynomials(x)
    except (TypeError, ValueError, ArithmeticError):
        pass
    if str(x.denominator()).startswith("-"):
        return x.parent()(-x.numerator(), -x.denominator())
    return x


class ExchangeOperator(SageObject):
    r"""
    The operator `A + P \partial_i` that :meth:`RMatrix.exchange_operator` derives.

    It prints with ``d_i`` for `\partial_i`, and with the parameters of the R-matrix for
    `z_i` and `z_{i+1}`. Call it as ``T(f, i)`` on a partition function ``f``. The rows of ``f``
    have the variables ``z1``, ``z2``, ..., unless ``variables=`` names others. A parameter of
    the operator is the generator of that name in the ring of ``f``, unless ``beta=`` or
    ``parameters=`` gives it a value.

    EXAMPLES::

        sage: from sage_lascoux import ColoredFiveVertexModel
        sage: M = ColoredFiveVertexModel([2], [1, 2])
        sage: M.boundary()['left']
        [2, 1]
        sage: T = M.r_matrix().exchange_operator(2, 1); T
        (beta*zi*zj + zj)*d_i
        sage: T(M.partition_function(), 1)
        beta*z1^2*z2 + beta*z1*z2^2 + z1*z2 + z2^2
        sage: _ == ColoredFiveVertexModel([2], [2, 1]).partition_function()
        True
    """

    def __init__(
        self, R: RMatrix, upper: UserInput, lower: UserInput, side: UserInput, far: UserInput
    ) -> None:
        side = arguments.option(side, "side", ("left", "right"))
        R._check_exact("an exchange operator")
        a = R._alphabet.known(upper, "the upper row")
        b = R._alphabet.known(lower, "the lower row")
        far = _far_label(R, far)
        self._arguments = R, a, b, side, far
        self._names = R._names
        flat = rings.flat_ring([R._ring], "the weights")
        if not flat.is_integral_domain():
            raise ValueError(f"the weights must have a field of fractions, but lie in {R._ring}")
        field = flat.fraction_field()
        weights = _facing_right(R, side, field)

        def refuse(vertex: tuple[Hashable, ...], fault: str) -> ValueError:
            shown = list(vertex if side == "left" else vertex[::-1])
            return ValueError(f"there is no exchange operator, since R{shown} {fault}")

        if a == b:
            raise ValueError(f"there is no exchange operator, since both rows have the label {a!r}")
        staying = b, a, a, b
        exchanging = b, a, b, a
        leaving = (far,) * 4
        for vertex in weights:
            if vertex[:2] == (b, a) and vertex not in (staying, exchanging):
                raise refuse(vertex, "is not 0, and brings in a third boundary")
            if vertex[2:] == (far, far) and vertex != leaving:
                raise refuse(vertex, "is not 0, and changes the labels on the other side")
        if exchanging not in weights:
            raise refuse(exchanging, "is 0, so the two labels cannot change places")
        # The train argument says: staying * f + exchanging * T(f) = leaving * s_i(f).
        zi, zj = _generators(field, self._names)
        stays, exchanges, leaves = (weights.get(x, 0) for x in (staying, exchanging, leaving))
        self._constant = _lowered((leaves - stays) / exchanges, field.ring())
        self._factor = _lowered((zj - zi) * leaves / exchanges, field.ring())

    def _written(self, constant: str, factor: str, difference: str) -> str:
        """Return the formula from the texts of its parts, without a part that is 0."""
        parts = [constant] if self._constant else []
        if self._factor:
            parts.append(factor + difference)
        return " + ".join(parts) or "0"

    def _repr_(self) -> str:
        return self._written(str(self._constant), f"({self._factor})", "*d_i")

    def _latex_(self) -> str:
        factor = rf"\left({self._factor._latex_()}\right)"
        return self._written(self._constant._latex_(), factor, r" \partial_i")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ExchangeOperator) and (
            (self._names, self.coefficients()) == (other._names, other.coefficients())
        )

    def __hash__(self) -> int:
        return hash(self._names)

    def __reduce__(self) -> Reduction:
        return storage.reduction("ExchangeOperator", *self._arguments)

    def coefficients(self) -> tuple[RingElement, RingElement]:
        r"""
        Return `A` and `P`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: R = ColoredFiveVertexModel([], [1, 2], 'lascoux_prime').r_matrix()
            sage: R.exchange_operator(2, 1).coefficients()
            (1, beta*zi*zj + zj)
        """
        return self._constant, self._factor

    def _values(self, ring: Ring, given: specialization.Given) -> dict[str, RingElement]:
        """Return the value of each parameter, for a partition function in ``ring``."""
        R = self._arguments[0]
        values = given.named()
        for name in values:
            if name in self._names or name not in rings.tower(R._ring).names:
                raise ValueError(f"the R-matrix has no parameter named {name}")
        used = reader.names_in(self._constant) | reader.names_in(self._factor)
        for name in sorted(used.difference(self._names, values)):
            values[name] = rings.generator(ring, name)
            if values[name] is None:
                raise ValueError(f"{ring} has no generator named {name}: give it by parameters=")
        return values

    @progress.watched("applying the operator")
    @decimals.rounded_once
    def __call__(
        self,
        f: RingElement,
        i: IntegerLike,
        *,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
    ) -> RingElement:
        f = reader.element(f, "f")
        i = arguments.integer(i, "the row i", 1)
        own = f.parent()
        if not own.is_exact() or rings.is_series(own):
            raise TypeError(f"f must be an exact polynomial or fraction, but lies in {own}")
        names = [f"z{i}", f"z{i + 1}"]
        if variables is not None:
            names = [str(x) for x in specialization.listed(variables, i + 1)][i - 1 : i + 1]
        if len(set(names)) < 2:
            raise ValueError(f"variables= must name distinct generators for the rows {i}, {i + 1}")
        for name in names:
            if name not in rings.tower(own).names:
                raise ValueError(f"the variable {name} is no generator of {own}: give variables=")
        values = self._values(own, specialization.Given(beta, None, None, parameters))
        # A fraction of inexact or symbolic values would not cancel. So an unknown stands in for
        # each such value until the end.
        inexact = {name: value for name, value in values.items() if not value.parent().is_exact()}
        unknowns = rings.z_names(len(inexact), max(rings.tower(own).names, key=len) + "_")
        values.update(zip(inexact, rings.polynomial_ring(ZZ, unknowns).gens()))
        result = self._applied(f, names, values)
        if not inexact:
            return result
        parents = [own, *(value.parent() for value in inexact.values())]
        parents += [value.parent() for name, value in values.items() if name not in inexact]
        target = rings.common_ring([*parents, self._ground()], "f and the parameters")
        if rings.is_fraction_field(result.parent()):
            target = target.fraction_field()
        return reader.substitute(result, dict(zip(unknowns, inexact.values())), target)

    def _ground(self) -> Ring:
        """Return the ring of the numbers in the coefficients."""
        return rings.tower(self._constant.parent()).ground

    def _applied(
        self, f: RingElement, names: list[str], parameters: dict[str, RingElement]
    ) -> RingElement:
        """Return the image of ``f``, given the names of the two variables and exact parameters."""
        parents = [f.parent(), self._ground(), *(value.parent() for value in parameters.values())]
        field = rings.flat_ring(parents, "f and the operator").fraction_field()
        x, y = _generators(field, names)
        values = {name: reader.convert(value, field) for name, value in parameters.items()}
        values.update(zip(self._names, (x, y)))
        constant, factor = (reader.substitute(c, values, field) for c in self.coefficients())
        plain = reader.convert(f, field)
        swapped = reader.substitute(f, dict(zip(names, (y, x))), field)
        result = constant * plain + factor * ((plain - swapped) / (x - y))
        return _lowered(result, field.ring())
