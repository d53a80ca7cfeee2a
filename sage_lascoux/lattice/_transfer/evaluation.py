"""
The weight of each vertex of a model, at each place of its grid, at given values.

The distinct weights of the tables are *formulas* in the parameters. They are numbered from 1, and
the number 0 stands for the weight 1, which most vertices have. A *site* is a formula at a row and a
column. It is evaluated when it is first needed, and only once.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from functools import cached_property
from itertools import repeat
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from ..._border import algebraic, exactness, reader, reals, rings, sizes, specialization
from ..._border.aliases import RealNumber, Ring, RingElement
from ..._border.specialization import Given
from ..._families.paths import Label
from ..._families.sampling import Rounding
from ..._kernel import notices, progress
from .._geometry.rectangle import Grid, Place
from .._table import Table

if TYPE_CHECKING:
    from ..weights import BoltzmannWeights, RMatrix

#: A row, a column (0 if no weight depends on it), and the number of a formula. This is a plain
#: tuple, since weighing a state makes one for each vertex.
Site = tuple[int, int, int]
Value = TypeVar("Value")

#: With so many rows or columns, it pays to look for those that have the same weights.
_MANY_LINES = 8
#: The positions of the row and the column parameter among the names of a table.
_ROW, _COLUMN = range(2)


class _Formula(NamedTuple):
    """A weight of a table, with the names of that table's row and column parameters."""

    names: tuple[str, ...]
    weight: RingElement


class _Term(NamedTuple):
    """A term of a formula: a coefficient, and the names of its variables with their exponents."""

    coefficient: RingElement
    powers: list[tuple[str, int]]


class Palette(NamedTuple):
    """The weights at one place: the sites of those other than 1, and each vertex's formula."""

    sites: list[Site]
    formulas: list[int]

    def values(self, known: Mapping[Site, Value], one: Value) -> list[Value]:
        """Return the weight of each vertex, given those of the sites and the weight ``one``."""
        by_formula = {0: one}
        for row, column, formula in self.sites:
            by_formula[formula] = known[row, column, formula]
        return [by_formula[formula] for formula in self.formulas]


class Palettes(NamedTuple):
    """The ``distinct`` palettes of a model, and the number of the one at each place."""

    distinct: list[Palette]
    grid: Grid

    def sites(self) -> list[Site]:
        """Return the sites of all weights other than 1."""
        return list(dict.fromkeys(site for palette in self.distinct for site in palette.sites))


def _has_plain_numbers(ring: Ring) -> bool:
    """Tell whether equal elements of a ring are interchangeable, and have no variables."""
    is_floats = rings.is_real_floats(ring) or rings.is_complex_floats(ring)
    return ring is ZZ or ring is QQ or is_floats or algebraic.is_number_field(ring)


def read_parameters(tables: Sequence[Table], given: Given) -> dict[str, RingElement | None]:
    """Return each parameter with its value, or with ``None``."""
    parameters = dict.fromkeys(name for table in tables for name in table._other_names())
    known = [x for table in tables for x in rings.tower(table._ring).names if x not in table._names]
    for name, value in given.named().items():
        # A model without a vertex has no weight that could show its parameters.
        if name not in known and any(tables):
            raise ValueError(
                f"the weights have no parameter named {name}: theirs are {list(parameters)}, "
                "and those of rows and columns are given by variables= and column_variables="
            )
        parameters[name] = value
    return parameters


def _variables(
    tables: Sequence[Table],
    rows: Sequence[int],
    columns: Sequence[int],
    given: Given,
    parameters: Mapping[str, RingElement | None],
) -> tuple[dict[str, RingElement | None], dict[str, RingElement | None]]:
    """Return the variables of the rows and of the columns, each with its value or with ``None``."""
    row_count = max(rows, default=-1) + 1
    column_count = max(columns, default=-1) + 1
    beta = parameters.get("beta")
    variables = given.variables
    if variables is not None and len(rows) > row_count:
        variables = specialization.listed(variables, row_count)
        others = [x for x in variables if reader.name_of(x) not in ("beta", *parameters)]
        if len(others) > row_count:
            notices.warn(
                "a model with U-turns has one variable for each pair of rows, so only the first "
                f"{row_count} of these {len(others)} variables are used"
            )
    by_row = specialization.named_values(variables, row_count, beta, parameters=parameters)
    letters = [table._names[_COLUMN] for table in tables if len(table._names) > _COLUMN]
    if letters:
        values = given.column_variables
        by_column = specialization.named_values(
            values, column_count, beta, letters[0], "column variables", None, parameters
        )
        return by_row, by_column
    if given.column_variables is not None and any(tables):
        raise ValueError("column_variables= was given, but the weights have no column parameter")
    return by_row, {}


class Evaluation:
    """
    The weights of a model at the ``given`` values, in one ring.

    ``layout`` has for each place the number of its table. The vertex with the number k weighs there
    what ``keys[k]`` does in that table. ``rows`` and ``columns`` have the number of the variable of
    each line, which several may share; a line that needs none has -1. What has no value is a
    generator, unless there is a ``default``. The ring also holds the weights of an ``r_matrix``.
    """

    def __init__(
        self,
        given: Given,
        tables: Sequence[Table],
        layout: Grid,
        keys: Sequence[tuple[Hashable, ...]],
        rows: Sequence[int],
        columns: Sequence[int],
        default: int | None = None,
        r_matrix: RMatrix | None = None,
    ) -> None:
        self.layout = layout
        all_tables = tables if r_matrix is None else [*tables, r_matrix]
        parameters = read_parameters(all_tables, given)
        if given.variables is None and not any(table._names for table in all_tables):
            rows = []  # the weights are constant, and so the result needs no variables
        by_row, by_column = _variables(tables, rows, columns, given, parameters)
        if default is not None:
            for some in (parameters, by_row, by_column):
                some.update({name: ZZ(default) for name, x in some.items() if x is None})
        # A variable with a value needs no name, and so cannot clash with a parameter.
        named: dict[str, RingElement | None] = {}
        for name, value in [*by_row.items(), *by_column.items()]:
            if value is None and (name in parameters or name in named):
                raise ValueError(f"the name {name} is taken by a parameter: give the variables")
            named[name if value is None else f"#{len(named)}"] = value
        scalars = rings.flat_ring([table._ring for table in all_tables], "the tables", names=[])
        ring, values = specialization.assign(rings.tower(scalars).ground, parameters, named)
        #: The ring of the numbers in the tables.
        self.ground = rings.tower(scalars).ground
        self.divides = any(rings.tower(table._ring).divides for table in all_tables)
        self.ring = ring.fraction_field() if self.divides else ring
        self.parameters = {name: values[name] for name in parameters}
        variables = [values[name] for name in named]
        self.by_row = [variables[k] for k in rows]
        self.by_column = [variables[len(by_row) + k] for k in columns] if by_column else []
        self._known: dict[Site, RingElement] = {}
        self._palettes: Palettes | None = None
        #: For each formula that has been used in a ring of numbers, its terms.
        self._terms: dict[int, list[_Term]] = {}
        self._formulas = [_Formula((), ZZ.one())]
        #: For each table, the number of the formula of each vertex.
        self._numbers = [self._numbered(table, keys) for table in tables]

    def _numbered(self, table: Table, keys: Sequence[tuple[Hashable, ...]]) -> list[int]:
        """Enter the formulas of a table, and return the number of the one for each key."""
        numbers: dict[RingElement, int] = {}
        result = []
        for key in keys:
            # A vertex that the table lacks never occurs at its places, so any weight will do.
            weight = table._weights.get(key, 1)
            if weight == 1:
                result.append(0)
                continue
            if weight not in numbers:
                numbers[weight] = len(self._formulas)
                self._formulas.append(_Formula(table._names, weight))
            result.append(numbers[weight])
        return result

    @classmethod
    def of_one_table(
        cls,
        table: BoltzmannWeights,
        keys: Sequence[tuple[Hashable, ...]],
        size: tuple[int, int],
        given: Given,
        default: int | None = None,
    ) -> Evaluation:
        """Return the weights of a grid whose vertex k weighs what ``keys[k]`` does in a table."""
        rows, columns = size
        layout = [[0] * columns] * rows
        return cls(given, [table], layout, keys, range(rows), range(columns), default)

    def exchange_rows(self, i: int) -> None:
        """Exchange z_i and z_{i+1}, and the tables of their rows."""
        layout = list(self.layout)
        layout[i - 1], layout[i] = layout[i], layout[i - 1]
        self.by_row[i - 1], self.by_row[i] = self.by_row[i], self.by_row[i - 1]
        self.layout = layout
        self._known = {}
        self._palettes = None

    def moved(self, ring: Ring, convert: Callable[[RingElement], RingElement]) -> Evaluation:
        """Return these weights in another ring, given the map for the values."""
        other = copy(self)
        other.ring = ring
        other.parameters = {name: convert(value) for name, value in self.parameters.items()}
        other.by_row = [convert(value) for value in self.by_row]
        other.by_column = [convert(value) for value in self.by_column]
        other._known = {}
        other._terms = {}
        other._palettes = None
        vars(other).pop("is_expansion", None)
        return other

    def values(self) -> tuple[RingElement, ...]:
        """Return all that the weights depend on."""
        return (*self.parameters.values(), *self.by_row, *self.by_column)

    def is_exact(self) -> bool:
        """Tell whether the weights are exact, as symbolic ones without floats are too."""
        if not rings.is_symbolic(rings.tower(self.ring).ground):
            return self.ring.is_exact()
        return not any(exactness.inexact_rings(x) for x in self.values())

    @cached_property
    def is_expansion(self) -> bool:
        """Whether the row variables are free, so that no two monomials in them merge."""
        return rings.is_multivariate(self.ring) and specialization.are_free(self.by_row, self.ring)

    def weight(self, site: Site) -> RingElement:
        """Return the value of a formula at a place."""
        if site not in self._known:
            row, column, number = site
            formula = self._formulas[number]
            values = dict(self.parameters)
            if formula.names:
                values[formula.names[_ROW]] = self.by_row[row]
            if len(formula.names) > _COLUMN:
                values[formula.names[_COLUMN]] = self.by_column[column]
            self._known[site] = self._value(number, values)
        return self._known[site]

    def _value(self, number: int, values: Mapping[str, RingElement]) -> RingElement:
        """Return the value of a formula. A polynomial is taken apart once for all its sites."""
        f = self._formulas[number].weight
        ring = self.ring
        if number not in self._terms:
            own = f.parent()
            is_flat = rings.is_polynomial_ring(own) and not rings.tower(own.base_ring()).names
            if not (is_flat and _has_plain_numbers(ring)):
                return reader.substitute(f, values, ring)
            self._terms[number] = [
                _Term(
                    reader.substitute(own.base_ring()(c), {}, ring),
                    [(name, e) for name, e in zip(own.variable_names(), exponents) if e],
                )
                for exponents, c in reader.monomials(f)
            ]
        total = ring.zero()
        for term, powers in self._terms[number]:
            for name, exponent in powers:
                term *= values[name] if exponent == 1 else sizes.power(ring(values[name]), exponent)
            total += term
        return total

    def real(self, site: Site) -> RealNumber:
        """Return a weight for a random choice: an exact real number that is not negative."""
        row, _, number = site
        formula = self._formulas[number].weight
        if self.ring is ZZ or self.ring is QQ:
            value = QQ(self.weight(site))
        else:
            value = reals.read(self.weight(site), f"the weight {formula}")
        if reals.rounded_up(value) < 0:
            raise ValueError(
                f"the weight {formula} is negative in row {row + 1} "
                f"at these values, where it is {value}: none can be drawn"
            )
        return value

    def roundings(self, places: Iterable[Place], vertices: Label) -> list[Rounding]:
        """Return the irrational weights of these vertices, with the numbers that round them up."""
        powers = [(self.real(site), e) for site, e in self.sites(places, vertices).items()]
        return [Rounding(x, reals.rounded_up(x), e) for x, e in powers if not reals.is_rational(x)]

    def _classes(self, values: Sequence[RingElement], role: int) -> list[int]:
        """Return for each row, or in the other ``role`` each column, the first with its weights."""
        if len(values) < _MANY_LINES:
            return list(range(len(values)))
        occurs = any(
            role < len(names) and names[role] in reader.names_in(x) for names, x in self._formulas
        )
        if not occurs:
            return [0] * len(values)
        if not _has_plain_numbers(self.ring):
            return list(range(len(values)))
        first: dict[RingElement, int] = {}
        return [first.setdefault(value, k) for k, value in enumerate(values)]

    def palettes(self) -> Palettes:
        """Return the distinct sets of weights that the places have."""
        if self._palettes is not None:
            return self._palettes
        rows = self._classes(self.by_row, _ROW) or repeat(0)
        columns = self._classes(self.by_column, _COLUMN) or repeat(0)
        distinct: list[Palette] = []
        numbers: dict[tuple[int, int, int], int] = {}
        formulas = [sorted(set(some) - {0}) for some in self._numbers]

        def number(row: int, column: int, table: int) -> int:
            if (row, column, table) not in numbers:
                progress.step()
                numbers[row, column, table] = len(distinct)
                sites = [(row, column, formula) for formula in formulas[table]]
                distinct.append(Palette(sites, self._numbers[table]))
            return numbers[row, column, table]

        made: dict[tuple[int, int], tuple[int, ...]] = {}
        grid = []
        for row, tables in zip(rows, self.layout):
            key = row, id(tables)
            if key not in made:
                made[key] = tuple([number(row, c, table) for c, table in zip(columns, tables)])
            grid.append(made[key])
        self._palettes = Palettes(distinct, grid)
        return self._palettes

    def sites(self, places: Iterable[Place], vertices: Label) -> Counter[Site]:
        """Count the weights other than 1 of vertices at these places."""
        has_columns = bool(self.by_column)
        layout = self.layout
        numbers = self._numbers
        return Counter(
            (r, c if has_columns else 0, formula)
            for (r, c), vertex in zip(places, vertices)
            if (formula := numbers[layout[r][c]][vertex])
        )

    def product(self, places: Iterable[Place], vertices: Label) -> RingElement:
        """Return the weight of vertices at these places."""
        by_row: dict[int, list[RingElement]] = {}
        for site, power in self.sites(places, vertices).items():
            row, _, _ = site
            by_row.setdefault(row, []).extend([self.weight(site)] * power)
        rows = [sizes.product(factors, self.ring, "this weight") for factors in by_row.values()]
        return sizes.product(rows, self.ring, "this weight")

    def factored(self, places: Iterable[Place], vertices: Label) -> Factorization:
        """Return ``product`` in factors, which are irreducible where Sage can make them so."""
        factors = []
        unit = self.ring.one()
        for site, power in self.sites(places, vertices).items():
            weight = self.weight(site)
            parts = None
            if weight and rings.tower(self.ring).names:
                with suppress(NotImplementedError, ValueError, TypeError):
                    parts = weight.factor()
            if parts is None:
                factors.append((self.ring(weight), power))
            else:
                factors += [(self.ring(x), e * power) for x, e in parts]
                unit *= parts.unit() ** power
        return Factorization(factors, unit=unit)
