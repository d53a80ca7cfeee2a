"""The weights of a model at given values, and their sum over all states by the transfer matrix."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from copy import copy
from functools import lru_cache
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._border import conversion, reader, rings, sizes, specialization
from .._families.paths import Label, Paths
from .._kernel import budget, progress, terms
from .._kernel.terms import Terms
from .weights import BoltzmannWeights, RMatrix

#: A row, a column (0 if the weights do not depend on it), and the index of a distinct weight.
_Site = tuple[int, int, int]


class Evaluation:
    """The weight of each vertex of a table, at each place of a grid, in one ring."""

    def __init__(
        self,
        table: BoltzmannWeights,
        size: tuple[int, int],
        from_right: bool,
        given: Sequence[Any] = (None, None, None),
        r_matrix: RMatrix | None = None,
    ) -> None:
        beta, variables, column_variables = given
        rows, self._columns = size
        tables = [table] if r_matrix is None else [table, r_matrix]
        parameters = dict.fromkeys(name for each in tables for name in each._other_names())
        if beta is not None:
            if "beta" not in rings.tower(table._ring)[1]:
                raise ValueError("beta= was given, but the weights have no parameter named beta")
            parameters["beta"] = reader.element(beta, "beta")
        by_row, by_column = specialization.named_values(variables, rows, parameters.get("beta")), {}
        if table._names[1:]:
            by_column = specialization.named_values(
                column_variables,
                self._columns,
                parameters.get("beta"),
                table._names[1],
                "column variables",
            )
        elif column_variables is not None:
            raise ValueError(
                "column_variables= was given, but the weights have no column parameter"
            )
        # A variable with a value needs no name, and so cannot clash with a parameter.
        named: dict[str, Any] = {}
        for name, value in [*by_row.items(), *by_column.items()]:
            if value is None and (name in parameters or name in named):
                raise ValueError(f"the name {name} is taken by a parameter: give the variables")
            named[name if value is None else f"#{len(named)}"] = value
        scalars = rings.flat_ring([each._ring for each in tables], "the tables", names=[])
        ring, values = specialization.assign(rings.tower(scalars)[0], parameters, named)
        divides = any(rings.tower(each._ring)[2] for each in tables)
        self.ring = ring.fraction_field() if divides else ring
        self.parameters = {name: values[name] for name in parameters}
        self.by_row = [values[name] for name in list(named)[:rows]]
        self._by_column = [values[name] for name in list(named)[rows:]]
        if from_right:
            self._by_column.reverse()
        self._names = table._names
        self._distinct = list(dict.fromkeys([table._ring.one(), *table._weights.values()]))
        kinds = {weight: k for k, weight in enumerate(self._distinct)}
        self._kinds = [kinds[weight] for weight in table._weights.values()]
        self._known: dict[_Site, Any] = {}

    def with_rows_exchanged(self, i: int) -> Evaluation:
        """Return this with z_i and z_{i+1} exchanged."""
        other = copy(self)
        z = self.by_row
        other.by_row, other._known = [*z[: i - 1], z[i], z[i - 1], *z[i + 1 :]], {}
        return other

    def _weight(self, site: _Site) -> Any:
        if site not in self._known:
            row, column, kind = site
            place = zip(self._names, [self.by_row[row], *self._by_column[column : column + 1]])
            values = {**self.parameters, **dict(place)}
            self._known[site] = reader.substitute(self._distinct[kind], values, self.ring)
        return self._known[site]

    def _sites(self, placed: int, vertices: Label) -> Counter[_Site]:
        """Count the weights other than 1 in a run of vertices that begins after ``placed``."""
        columns, varies = self._columns, bool(self._by_column)
        return Counter(
            (k // columns, k % columns * varies, self._kinds[vertex])
            for k, vertex in enumerate(vertices, placed)
            if self._kinds[vertex]
        )

    def product(self, placed: int, vertices: Label) -> Any:
        """Return the weight of a run of vertices, in the order swept."""
        by_row: dict[int, list[Any]] = {}
        for site, power in self._sites(placed, vertices).items():
            by_row.setdefault(site[0], []).extend([self._weight(site)] * power)
        rows = [sizes.product(factors, self.ring, "this weight") for factors in by_row.values()]
        return sizes.product(rows, self.ring, "this weight")

    def is_expansion(self) -> bool:
        """Tell whether the row variables are free, so that no two monomials in them merge."""
        return rings.is_multivariate(self.ring) and specialization.are_free(self.by_row, self.ring)

    @progress.watched("the transfer matrix")
    def partition_function(self, paths: Paths) -> Any:
        """Return the sum of the weights of all ``paths``."""
        widths = self._widths()
        if widths is not None:
            return self._packed_sum(paths, widths)
        product = lru_cache(maxsize=1 << 16)(self.product)

        def merge(incoming: list[tuple[Any, Any, Label]]) -> Any:
            total = self.ring.zero()
            for value, placed, vertices in incoming:
                total += value * product(placed, vertices)
            sizes.check(budget.OBJECT_COST * sizes.size(total), self.ring)
            return total

        has_terms = bool(rings.tower(self.ring)[1])
        with sizes.exponents_checked():
            return paths.total(self.ring.one(), merge, has_terms, sizes.size if has_terms else None)

    def _widths(self) -> list[int] | None:
        """Return fields that hold every exponent, if the weights are integer polynomials."""
        if not (rings.is_multivariate(self.ring) and self.ring.base_ring() in (ZZ, QQ)):
            return None
        bounds = [0] * self.ring.ngens()
        repeats = 1 if self._by_column else self._columns
        for row in range(len(self.by_row)):
            for column in range(len(self._by_column) or 1):
                weights = [self._weight((row, column, k)) for k in range(len(self._distinct))]
                if any(c.denominator() != 1 for weight in weights for c in weight.coefficients()):
                    return None
                degrees = zip(*(weight.degrees() for weight in weights))
                bounds = [bound + repeats * int(max(d)) for bound, d in zip(bounds, degrees)]
        return [bound.bit_length() for bound in bounds]

    def _packed_sum(self, paths: Paths, widths: list[int]) -> Any:
        offsets, one = terms.offsets(widths), terms.from_dict({0: 1})

        @lru_cache(maxsize=1 << 12)
        def packed(site: _Site) -> Terms:
            return terms.from_dict(
                {
                    sum(e << low for e, low in zip(exponents, offsets)): int(coefficient)
                    for exponents, coefficient in reader.monomials(self._weight(site))
                }
            )

        @lru_cache(maxsize=1 << 16)
        def product(placed: int, vertices: Label) -> list[tuple[int, int]]:
            result = one
            for site in self._sites(placed, vertices).elements():
                result = terms.multiply(result, packed(site))
            return list(terms.to_dict(result).items())

        def merge(incoming: list[tuple[Terms, Any, Label]]) -> Terms:
            return terms.combine(
                (value, shift, factor)
                for value, placed, vertices in incoming
                for shift, factor in product(placed, vertices)
            )

        total = paths.total(one, merge, prune=True, size=len)
        return conversion.to_ring(total, widths, self.ring.gens(), self.ring)
