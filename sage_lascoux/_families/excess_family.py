"""Families whose elements each weigh one monomial."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.rings.rational_field import QQ

from .._border import decimals, reals, rings, specialization
from .._border.aliases import Category, RealNumber, RingElement, RingElementLike, VariablesLike
from .._border.specialization import Given, Specialization
from .._kernel import progress
from . import sampling
from .family import Family
from .paths import Label

if TYPE_CHECKING:
    from .member import Member


class ExcessFamily(Family):
    """
    A family of objects with a weight and an excess, which may be restricted to one excess.

    The weights are monomials in ``n`` variables, and those of excess 0 have the given ``degree``.
    """

    #: What to suggest when a sum over the family is refused.
    _other_route = (
        "lascoux_polynomial, lascoux_atom and symmetric_grothendieck_polynomial visit no elements "
        "by default, and with numbers for variables= they make no terms"
    )

    def __init__(
        self,
        n: int,
        degree: int,
        excess: int | None,
        whole: Family | None,
        category: Category | None = None,
    ) -> None:
        self._n = n
        self._degree = degree
        self._excess = excess
        super().__init__(whole, category)

    def _with_excess(self, excess: int) -> ExcessFamily:
        """Return the part of this family that has the given excess."""
        raise NotImplementedError

    def _excess_text(self) -> str:
        return "" if self._excess is None else f" and excess {self._excess}"

    def _check_excess(self, x: Member) -> Member:
        """Return a member of the whole, unless it has the wrong excess for this family."""
        if self._excess is not None and x.excess() != self._excess:
            raise ValueError(f"the excess is {x.excess()}, not {self._excess}")
        return x

    def _values(self, given: Given) -> tuple[RealNumber, tuple[RealNumber, ...]]:
        """Return beta and the variables for a random choice."""
        parameters = given.named()
        beta = parameters.pop("beta", QQ.one())
        unknown = list(parameters)
        if given.column_variables is not None:
            unknown.append("column_variables")
        if unknown:
            raise ValueError(
                f"the weights of this family have only beta and variables, not {unknown[0]}"
            )
        z = specialization.named_values(given.variables, self._n).values()
        variables = tuple(QQ.one() if x is None else x for x in z)
        beta = QQ.zero() if self._excess == 0 else beta
        for name, value in zip(["beta", *rings.z_names(self._n)], [beta, *variables]):
            if reals.rounded_up(value) < 0:
                raise ValueError(f"{name} = {value} gives negative weights: none can be drawn")
        return beta, variables

    def _path_at_real_values(self, given: Given) -> Label:
        beta, variables = self._values(given)
        values = [beta, *variables]
        if all(reals.is_rational(x) for x in values):
            return self._weighted_path(given)
        rounded = [reals.rounded_up(x) for x in values]

        def roundings(path: Label) -> list[sampling.Rounding]:
            x = self._from_path(path)
            exponents = [int(x.excess()), *x._content()]
            factors = [sampling.Rounding(*factor) for factor in zip(values, rounded, exponents)]
            return [factor for factor in factors if factor.exponent]

        rounded_beta, *rounded_variables = rounded
        at_rounded = Given(rounded_beta, rounded_variables)
        return sampling.by_rejection(lambda: self._weighted_path(at_rounded), roundings)

    @decimals.rounded_once
    def generating_polynomial(
        self, *, beta: RingElementLike | None = None, variables: VariablesLike | None = None
    ) -> RingElement:
        r"""
        Return the sum of `\beta^{\mathrm{excess}} z^{\mathrm{weight}}` over the elements.

        It visits every element, and refuses if those are over a hundred times
        :func:`term_limit`. ``beta`` and ``variables`` are as in
        :func:`lascoux_polynomial`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 2).generating_polynomial()
            beta*z1*z2 + z1 + z2
            sage: SetValuedTableaux([2, 1], 3, excess=1).generating_polynomial(beta=1)
            z1^2*z2^2 + 3*z1^2*z2*z3 + 3*z1*z2^2*z3 + z1^2*z3^2 + 3*z1*z2*z3^2 + z2^2*z3^2
        """
        return self._generating_polynomial(Specialization(self._n, beta, variables))

    def _generating_polynomial(self, values: Specialization) -> RingElement:
        family = self._with_excess(0) if not values.has_beta and self._excess is None else self
        with family._visit("the sum over this family", self._other_route) as task:
            weights = (x._content() for x in progress.each(family, task))
            return values.sum_of_weights(weights, self._degree)
