"""The weight of each vertex of a model, at each place of its grid, at given values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from math import prod
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from .._border import reader, reals, rings, sizes, specialization
from .._border.specialization import Given
from .._families.paths import Label
from .._families.sampling import Rounding
from ._sweep import Place
from .weights import BoltzmannWeights, RMatrix

#: A row, a column (0 if no weight depends on it), and the index of a distinct weight.
Site = tuple[int, int, int]


def _parameters(tables: Sequence[BoltzmannWeights | RMatrix], given: Given) -> dict[str, Any]:
    """Return each parameter with its value, or with ``None``."""
    parameters = dict.fromkeys(name for table in tables for name in table._other_names())
    known = [x for table in tables for x in rings.tower(table._ring)[1] if x not in table._names]
    for name, value in given.named().items():
        if name not in known:
            raise ValueError(
                f"the weights have no parameter named {name}: theirs are {list(parameters)}, "
                "and those of rows and columns are given by variables= and column_variables="
            )
        parameters[name] = value
    return parameters


class Evaluation:
    """
    The weights of a model in one ring.

    ``model`` gives its ``_tables``, the ``_layout`` of their indices, and its ``_vertices``. What
    has no value is a generator, unless there is a ``default``.
    """

    def __init__(
        self, model: Any, given: Given, r_matrix: RMatrix | None = None, default: Any = None
    ) -> None:
        (rows, columns), self.layout = model._size, model._layout
        tables = model._tables if r_matrix is None else [*model._tables, r_matrix]
        parameters = _parameters(tables, given)
        beta = parameters.get("beta")
        by_row, by_column = specialization.named_values(given.variables, rows, beta), {}
        letter = next((table._names[1] for table in model._tables if table._names[1:]), None)
        if letter is not None:
            by_column = specialization.named_values(
                given.column_variables, columns, beta, letter, "column variables"
            )
        elif given.column_variables is not None:
            raise ValueError(
                "column_variables= was given, but the weights have no column parameter"
            )
        if default is not None:
            for some in (parameters, by_row, by_column):
                some.update({name: ZZ(default) for name, x in some.items() if x is None})
        # A variable with a value needs no name, and so cannot clash with a parameter.
        named: dict[str, Any] = {}
        for name, value in [*by_row.items(), *by_column.items()]:
            if value is None and (name in parameters or name in named):
                raise ValueError(f"the name {name} is taken by a parameter: give the variables")
            named[name if value is None else f"#{len(named)}"] = value
        scalars = rings.flat_ring([table._ring for table in tables], "the tables", names=[])
        ring, values = specialization.assign(rings.tower(scalars)[0], parameters, named)
        self.divides = any(rings.tower(table._ring)[2] for table in tables)
        self.ring = ring.fraction_field() if self.divides else ring
        self.parameters = {name: values[name] for name in parameters}
        self.by_row = [values[name] for name in list(named)[:rows]]
        self.by_column = [values[name] for name in list(named)[rows:]]
        self._known: dict[Site, Any] = {}
        self._rounded: dict[Site, Any] = {}
        # Index 0 is for the weight 1, and for the vertices that a table lacks.
        kinds: dict[tuple[int, Any], int] = {}
        self._kinds = [
            [
                0 if x == 1 else kinds.setdefault((k, x), len(kinds) + 1)
                for x in (table._weights.get(vertex, 1) for vertex in model._vertices)
            ]
            for k, table in enumerate(model._tables)
        ]
        self._distinct = [(model._tables[k]._names, x) for k, x in kinds]

    def exchange_rows(self, i: int) -> None:
        """Exchange z_i and z_{i+1}, and the tables of their rows."""
        self.layout, self._known = list(self.layout), {}
        for rows in (self.by_row, self.layout):
            rows[i - 1], rows[i] = rows[i], rows[i - 1]

    def values(self) -> tuple[Any, ...]:
        """Return all that the weights depend on."""
        return (*self.parameters.values(), *self.by_row, *self.by_column)

    def is_expansion(self) -> bool:
        """Tell whether the row variables are free, so that no two monomials in them merge."""
        return rings.is_multivariate(self.ring) and specialization.are_free(self.by_row, self.ring)

    def weight(self, site: Site) -> Any:
        if site not in self._known:
            row, column, kind = site
            names, weight = self._distinct[kind - 1]
            place = zip(names, [self.by_row[row], *self.by_column[column : column + 1]])
            self._known[site] = reader.substitute(
                weight, {**self.parameters, **dict(place)}, self.ring
            )
        return self._known[site]

    def _real(self, site: Site) -> Any:
        return reals.read(self.weight(site), f"the weight {self._distinct[site[2] - 1][1]}")

    def _nonnegative(self, site: Site) -> Any:
        """Return a weight for a random choice, rounded up to a rational number."""
        if site not in self._rounded:
            self._rounded[site] = reals.rounded_up(self._real(site))
        if self._rounded[site] < 0:
            raise ValueError(
                f"the weight {self._distinct[site[2] - 1][1]} is negative in row {site[0] + 1} "
                f"at these values, where it is {self.weight(site)}: none can be drawn"
            )
        return self._rounded[site]

    def roundings(self, places: Iterable[Place], vertices: Label) -> list[Rounding]:
        """Return the weights of these vertices that ``chance`` has rounded."""
        if self.ring in (ZZ, QQ):
            return []
        powers = self.sites(places, vertices).items()
        factors = [(self._real(site), self._nonnegative(site), e) for site, e in powers]
        return [factor for factor in factors if not reals.is_rational(factor[0])]

    def choices(self) -> Counter[tuple[Site, ...]]:
        """Count the places by the weights other than 1 that their vertices may have."""
        kinds, varies = [sorted(set(some) - {0}) for some in self._kinds], bool(self.by_column)
        return Counter(
            tuple((r, c * varies, kind) for kind in kinds[table])
            for r, row in enumerate(self.layout)
            for c, table in enumerate(row)
        )

    def sites(self, places: Iterable[Place], vertices: Label) -> Counter[Site]:
        """Count the weights other than 1 of vertices at these places."""
        varies, layout, kinds = bool(self.by_column), self.layout, self._kinds
        return Counter(
            (r, c * varies, kind)
            for (r, c), vertex in zip(places, vertices)
            if (kind := kinds[layout[r][c]][vertex])
        )

    def product(self, places: Iterable[Place], vertices: Label) -> Any:
        """Return the weight of vertices at these places."""
        by_row: dict[int, list[Any]] = {}
        for site, power in self.sites(places, vertices).items():
            by_row.setdefault(site[0], []).extend([self.weight(site)] * power)
        rows = [sizes.product(factors, self.ring, "this weight") for factors in by_row.values()]
        return sizes.product(rows, self.ring, "this weight")

    def chance(self, places: Iterable[Place], vertices: Label) -> Any:
        """Return ``product`` as a rational number, for a random choice."""
        return prod(self._nonnegative(x) ** e for x, e in self.sites(places, vertices).items())

    def factored(self, places: Iterable[Place], vertices: Label) -> Factorization:
        """Return ``product`` in factors, which are irreducible where Sage can make them so."""
        factors, unit = [], self.ring.one()
        for site, power in self.sites(places, vertices).items():
            weight = self.weight(site)
            try:
                parts = weight.factor() if weight and rings.tower(self.ring)[1] else None
            except (NotImplementedError, ValueError, TypeError):
                parts = None
            factors += [
                (self.ring(x), e * power) for x, e in ([(weight, 1)] if parts is None else parts)
            ]
            unit *= 1 if parts is None else parts.unit() ** power
        return Factorization(factors, unit=unit)
