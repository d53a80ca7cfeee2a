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

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.sage_object import SageObject

from .._border import (
    arguments,
    decimals,
    permutations,
    reader,
    rings,
    sizes,
    specialization,
    storage,
)
from .._border.aliases import (
    IntegerLike,
    ParametersLike,
    PermutationLike,
    Reduction,
    Ring,
    RingElement,
    RingElementLike,
    UserInput,
    VariablesLike,
    WordLike,
)
from .._kernel import progress

if TYPE_CHECKING:
    from ..bases.element import AsymmetricPolynomial
    from .weights import RMatrix

__all__ = ["ExchangeOperator"]

#: The names of the variables of two adjacent rows.
_Pair = tuple[str, str]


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


def _swapped(f: RingElement, one: str, other: str) -> RingElement:
    """Return a fraction with the generators of these two names exchanged."""
    ring = f.parent().ring()
    order = list(range(ring.ngens()))
    i = ring.variable_names().index(one)
    j = ring.variable_names().index(other)
    order[i], order[j] = j, i
    numerator, denominator = (
        ring({tuple(exponents[k] for k in order): c for exponents, c in reader.monomials(part)})
        for part in (f.numerator(), f.denominator())
    )
    return numerator / denominator


def _pairs_of_names(ring: Ring, letters: Sequence[int], variables: UserInput) -> list[_Pair]:
    """Return, for each index of an operator, the names of the two generators that it exchanges."""
    rows = max(letters, default=0) + 1
    listed = None if variables is None else specialization.listed(variables, rows)
    pairs = []
    for i in letters:
        names = [f"z{i}", f"z{i + 1}"]
        if listed is not None:
            names = [str(x) for x in listed[i - 1 : i + 1]]
        if len(set(names)) < 2:
            raise ValueError(f"variables= must name distinct generators for the rows {i}, {i + 1}")
        for name in names:
            if name not in rings.tower(ring).names:
                raise ValueError(f"the variable {name} is no generator of {ring}: give variables=")
        pairs.append((names[0], names[1]))
    touched = {row for i in letters for row in (i, i + 1)}
    if len({name for pair in pairs for name in pair}) < len(touched):
        raise ValueError("variables= must name distinct generators for distinct rows")
    return pairs


class ExchangeOperator(SageObject):
    r"""
    The operator `A + P \partial_i` that :meth:`RMatrix.exchange_operator` derives.

    It prints with ``d_i`` for `\partial_i`, and with the parameters of the R-matrix for
    `z_i` and `z_{i+1}`. Call it as ``T(f, i)`` on a partition function ``f``. The rows of ``f``
    have the variables ``z1``, ``z2``, ..., unless ``variables=`` names others. A parameter of
    the operator is the generator of that name in the ring of ``f``, unless ``beta=`` or
    ``parameters=`` gives it a value. ``f`` may also be a fraction, or an element of a basis of
    :class:`AsymmetricPolynomials`.

    ``T(f, word=[1, 2])`` is `T_1 T_2 f`. If the operator satisfies the braid relation, then
    ``T(f, w)`` applies it along any reduced word of the permutation ``w``.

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
        sage: from sage_lascoux import AsymmetricPolynomials
        sage: T(AsymmetricPolynomials(ZZ).lascoux_atom()[2, 1], [3, 2, 1])
        At[0, 1, 2]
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
        self._field = field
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

    def minimal_polynomial(self, var: str = "x") -> RingElement:
        r"""
        Return the monic polynomial of least degree of which this operator is a root.

        Its coefficients are symmetric in `z_i` and `z_{i+1}`, so that they commute with the
        operator. ``var`` is the name of its variable.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: R = ColoredFiveVertexModel([], [1, 2]).r_matrix()
            sage: R.exchange_operator(2, 1).minimal_polynomial()
            x^2 + x
        """
        field = self._field
        if not (isinstance(var, str) and var.isidentifier()) or var in field.variable_names():
            raise ValueError(f"var= must be a name that the R-matrix does not use, not {var!r}")
        # The operator is u + v s, where s exchanges the two variables.
        zi, zj = _generators(field, self._names)
        v = field(self._factor) / (zj - zi)
        u = self._constant - v
        swapped_u = _swapped(u, *self._names)
        swapped_v = _swapped(v, *self._names)
        if v == 0 and u == swapped_u:
            coefficients = [-u, field.one()]
        else:
            coefficients = [u * swapped_u - v * swapped_v, -u - swapped_u, field.one()]
        lowered = [_lowered(c, field.ring()) for c in coefficients]
        ring = rings.common_ring([c.parent() for c in lowered], "the coefficients")
        return PolynomialRing(ring, var)(lowered)

    @progress.watched("the braid relation")
    def satisfies_braid_relation(self) -> bool:
        r"""
        Tell whether `T_1 T_2 T_1 = T_2 T_1 T_2`.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: R = ColoredFiveVertexModel([], [1, 2]).r_matrix()
            sage: R.exchange_operator(2, 1).satisfies_braid_relation()
            True
        """
        return self._braids

    @cached_property
    def _braids(self) -> bool:
        """Whether the braid relation holds."""
        names = rings.z_names(3, max(self._field.variable_names(), key=len) + "_")
        ring = rings.extended(self._field.ring(), [], names)
        x, y, z = names
        # The operators commute with symmetric functions, over which these monomials are a basis.
        for i, j in product(range(3), range(2)):
            f = ring(x) ** i * ring(y) ** j
            one_side = self._applied(f, [(x, y), (y, z), (x, y)], {})
            other_side = self._applied(f, [(y, z), (x, y), (y, z)], {})
            if one_side != other_side:
                return False
        return True

    def _parameter_names(self) -> set[str]:
        """Return the generators in the coefficients, but for those of the two rows."""
        used = reader.names_in(self._constant) | reader.names_in(self._factor)
        return used.difference(self._names)

    def _values(self, ring: Ring, given: specialization.Given) -> dict[str, RingElement]:
        """Return the value of each parameter, for a partition function in ``ring``."""
        R = self._arguments[0]
        values = given.named()
        for name in values:
            if name in self._names or name not in rings.tower(R._ring).names:
                raise ValueError(f"the R-matrix has no parameter named {name}")
        for name in sorted(self._parameter_names().difference(values)):
            values[name] = rings.generator(ring, name)
            if values[name] is None:
                raise ValueError(f"{ring} has no generator named {name}: give it by parameters=")
        return values

    @progress.watched("applying the operator")
    @decimals.rounded_once
    def __call__(
        self,
        f: RingElement,
        i: PermutationLike | IntegerLike | None = None,
        *,
        word: WordLike | None = None,
        beta: RingElementLike | None = None,
        variables: VariablesLike | None = None,
        parameters: ParametersLike | None = None,
    ) -> RingElement:
        from ..bases.element import AsymmetricPolynomial

        letters = permutations.operator_word(i, word, None)
        is_permutation = word is None and not arguments.is_integer(i)
        if is_permutation and not self._braids:
            raise ValueError(
                "this operator fails the braid relation, so its value at a permutation would "
                "depend on the reduced word: give word="
            )
        given = specialization.Given(beta, variables, None, parameters)
        if isinstance(f, AsymmetricPolynomial):
            return self._in_a_basis(f, letters, given)
        return self._on_a_fraction(reader.element(f, "f"), letters, given)

    def _in_a_basis(
        self, x: AsymmetricPolynomial, letters: Sequence[int], given: specialization.Given
    ) -> AsymmetricPolynomial:
        """Return the image of an element of a basis, in that basis."""
        if given.variables is not None:
            raise ValueError("an element of a basis has its own variables: leave out variables=")
        basis = x.parent()
        permutations.operator_word(None, letters, basis._n)
        f = x.expand()
        rows = max(letters, default=0) + 1
        if letters and f"z{rows}" not in rings.tower(f.parent()).names:
            f = x.expand(rows)
        if "beta" in self._parameter_names() and "beta" not in given.named():
            given = given._replace(beta=basis._beta)
        image = self._on_a_fraction(f, letters, given)
        is_fraction = rings.is_fraction_field(image.parent())
        if is_fraction and any(map(reader.is_own, reader.names_in(image.denominator()))):
            raise ValueError("the image is no polynomial: apply the operator to expand()")
        return basis.zero() + image

    def _on_a_fraction(
        self, f: RingElement, letters: Sequence[int], given: specialization.Given
    ) -> RingElement:
        """Return the image of a polynomial or a fraction under the operators of a word."""
        own = f.parent()
        if not own.is_exact() or rings.is_series(own):
            raise TypeError(f"f must be an exact polynomial or fraction, but lies in {own}")
        pairs = _pairs_of_names(own, letters[::-1], given.variables)
        values = self._values(own, given)
        if not pairs:
            return f
        # A fraction of inexact or symbolic values would not cancel. So an unknown stands in for
        # each such value until the end.
        inexact = {name: value for name, value in values.items() if not value.parent().is_exact()}
        unknowns = rings.z_names(len(inexact), max(rings.tower(own).names, key=len) + "_")
        values.update(zip(inexact, rings.polynomial_ring(ZZ, unknowns).gens()))
        result = self._applied(f, pairs, values)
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
        self, f: RingElement, pairs: Iterable[_Pair], parameters: dict[str, RingElement]
    ) -> RingElement:
        """Return ``f`` after the operator of each pair of variables in turn, at exact values."""
        parents = [f.parent(), self._ground(), *(value.parent() for value in parameters.values())]
        field = rings.flat_ring(parents, "f and the operator").fraction_field()
        values = {name: reader.convert(value, field) for name, value in parameters.items()}
        f = reader.convert(f, field)
        for names in pairs:
            progress.step()
            x, y = _generators(field, names)
            values.update(zip(self._names, (x, y)))
            constant, factor = (reader.substitute(c, values, field) for c in self.coefficients())
            difference = (f - _swapped(f, *names)) / (x - y)
            f = sizes.times(constant, f) + sizes.times(factor, difference)
        return _lowered(f, field.ring())
