"""The weight of each vertex of a model, at each place of its grid, at given values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import repeat
from types import SimpleNamespace
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from ..._border import reader, reals, rings, sizes, specialization
from ..._border.specialization import Given
from ..._families.paths import Label
from ..._families.sampling import Rounding
from ..._kernel import progress
from .._geometry.rectangle import Grid, Place
from ..weights import BoltzmannWeights, RMatrix

#: A row, a column (0 if no weight depends on it), and the index of a distinct weight.
Site = tuple[int, int, int]

#: With so many rows or columns, it pays to look for those that have the same weights.
_MANY_LINES = 8


class Palette(NamedTuple):
    """The weights at one place: the sites of those other than 1, and for each vertex its index."""

    sites: list[Site]
    indices: list[int]

    def values(self, known: Mapping[Site, Any], one: Any) -> list[Any]:
        """Return the weight of each vertex, given those of the sites and the weight ``one``."""
        by_index = {0: one, **{site[2]: known[site] for site in self.sites}}
        return [by_index[index] for index in self.indices]


class Palettes(NamedTuple):
    """The ``distinct`` palettes of a model, and the number of the one at each place."""

    distinct: list[Palette]
    grid: Grid

    def sites(self) -> list[Site]:
        """Return the sites of all weights other than 1."""
        return list(dict.fromkeys(site for palette in self.distinct for site in palette.sites))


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

    @classmethod
    def of_one_table(
        cls,
        table: BoltzmannWeights,
        keys: Sequence[Any],
        size: tuple[int, int],
        given: Given,
        default: Any = None,
    ) -> Evaluation:
        """Return the weights of a grid whose vertex k weighs what ``keys[k]`` does in a table."""
        layout = [[0] * size[1]] * size[0]
        model = SimpleNamespace(_size=size, _layout=layout, _tables=[table], _vertices=keys)
        return cls(model, given, default=default)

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

    def real(self, site: Site) -> Any:
        """Return a weight for a random choice: an exact real number that is not negative."""
        formula = self._distinct[site[2] - 1][1]
        value = self.weight(site)
        value = (
            QQ(value)
            if self.ring is ZZ or self.ring is QQ
            else reals.read(value, f"the weight {formula}")
        )
        if reals.rounded_up(value) < 0:
            raise ValueError(
                f"the weight {formula} is negative in row {site[0] + 1} "
                f"at these values, where it is {value}: none can be drawn"
            )
        return value

    def roundings(self, places: Iterable[Place], vertices: Label) -> list[Rounding]:
        """Return the irrational weights of these vertices, with the numbers that round them up."""
        powers = [(self.real(site), e) for site, e in self.sites(places, vertices).items()]
        return [(x, reals.rounded_up(x), e) for x, e in powers if not reals.is_rational(x)]

    def _classes(self, values: Sequence[Any], role: int) -> list[int]:
        """Return for each row (role 0) or column (role 1) the first that has the same weights."""
        if len(values) < _MANY_LINES:
            return list(range(len(values)))
        occurs = any(
            role < len(names) and names[role] in reader.names_in(x) for names, x in self._distinct
        )
        if not occurs:
            return [0] * len(values)
        if not (self.ring is ZZ or self.ring is QQ):
            return list(range(len(values)))
        first: dict[Any, int] = {}
        return [first.setdefault(value, k) for k, value in enumerate(values)]

    def palettes(self) -> Palettes:
        """Return the distinct sets of weights that the places have."""
        rows = self._classes(self.by_row, 0)
        columns = self._classes(self.by_column, 1) or repeat(0)
        distinct: list[Palette] = []
        numbers: dict[tuple[int, int, int], int] = {}
        kinds = [sorted(set(some) - {0}) for some in self._kinds]

        def number(row: int, column: int, table: int) -> int:
            if (row, column, table) not in numbers:
                progress.step()
                numbers[row, column, table] = len(distinct)
                sites = [(row, column, kind) for kind in kinds[table]]
                distinct.append(Palette(sites, self._kinds[table]))
            return numbers[row, column, table]

        made: dict[tuple[int, int], tuple[int, ...]] = {}
        for row, tables in zip(rows, self.layout):
            if (row, id(tables)) not in made:
                made[row, id(tables)] = tuple(map(number, repeat(row), columns, tables))
        return Palettes(distinct, [made[row, id(tables)] for row, tables in zip(rows, self.layout)])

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
