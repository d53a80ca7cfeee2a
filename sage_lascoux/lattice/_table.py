"""
What L-matrices, R-matrices and K-matrices have in common.

Before their base class ``Table`` come two helpers. One gives the paper's names to the vertices of a
five-vertex table, and the other turns symbolic weights or a matrix into the usual form.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import Union

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix, get_coercion_model
from sage.structure.sage_object import SageObject

from .._border import algebraic, arguments, decimals, exactness, reader, rings, storage
from .._border.aliases import (
    Expression,
    ParametersLike,
    PlainData,
    Reduction,
    Ring,
    RingElement,
    RingElementLike,
    SageClass,
    UserInput,
)
from .._kernel import budget, progress
from ..drawing import _captions, _relations, _scene, _text
from ..drawing._captions import Markup, subscripted
from ..drawing._display import Drawable
from . import _alphabet
from ._alphabet import Alphabet
from ._integrability import gauge

_SUPERSCRIPTS = {"circle": ("°", r"^\circ"), "dagger": ("†", r"^\dagger"), "prime": ("′", "'")}


def vertex_name(vertex: Sequence[PlainData], colored: bool) -> str:
    """Return the paper's name for an admissible vertex."""
    left, top, right, _ = vertex
    if not top:
        if left:
            return "b2"
        return "a2" if right else "a1"
    if not right:
        return "c1"
    if not colored or left == top > right:
        return "b1"
    if left != top:
        return "b1_dagger"
    return "b1_circle" if left == right else "b1_prime"


def _is_admissible(vertex: Sequence[PlainData]) -> bool:
    """Tell whether some five-vertex model has this vertex."""
    if not all(type(x) is int and x >= 0 for x in vertex):
        return False
    left, top, right, bottom = vertex
    is_straight = (left, top) == (right, bottom) and (not top or left > top)
    return is_straight or (left, right) == (top, bottom)


def of_table(weights: Mapping[PlainData, RingElement]) -> dict[PlainData, Markup]:
    """Return the names of the vertices, if the table is that of a five-vertex model."""
    if not all(_is_admissible(vertex) for vertex in weights):
        return {}
    is_colored = any(max(vertex) > 1 for vertex in weights)
    result = {}
    for vertex, weight in weights.items():
        name = vertex_name(vertex, is_colored)
        if str(weight) != {"a2": "beta*z + 1", "b2": "z"}.get(name, "1"):
            return {}
        stem, _, ending = name.partition("_")
        letter = stem[0]
        digit = stem[1]
        plain, latex = _SUPERSCRIPTS.get(ending, ("", ""))
        words = subscripted(letter, digit)
        result[vertex] = Markup(words.plain + plain, rf"\mathtt{{{letter}}}_{digit}{latex}")
    return result


#: For each function, the exponential x in which it is rational, and its formula in x.
_IN_EXPONENTIALS = {
    "exp": ("exp({})", "x"),
    "sinh": ("exp({})", "(x - 1/x)/2"),
    "cosh": ("exp({})", "(x + 1/x)/2"),
    "tanh": ("exp({})", "(x^2 - 1)/(x^2 + 1)"),
    "coth": ("exp({})", "(x^2 + 1)/(x^2 - 1)"),
    "sin": ("exp(I*({}))", "(x - 1/x)/(2*I)"),
    "cos": ("exp(I*({}))", "(x + 1/x)/2"),
    "tan": ("exp(I*({}))", "(x^2 - 1)/(I*(x^2 + 1))"),
}


def _not_rational(name: str, part: Expression) -> TypeError:
    """Return the error for a weight with this part, with the substitution that would mend it."""
    message = f"{name} must be a polynomial or a fraction, which {arguments.brief(part)} is not"
    operands = part.operands()
    if not part.variables():
        return TypeError(f"{message}: give it as a decimal, or as a parameter")
    if str(part.operator()) in _IN_EXPONENTIALS:
        exponential, formula = _IN_EXPONENTIALS[str(part.operator())]
        (argument,) = operands
        message += f": put x = {exponential.format(argument)}, so that it becomes {formula}"
        if not argument.is_symbol():
            message += ", and write x as a product of one exponential for each variable"
    elif part.operator() is operator.pow and operands[1] in QQ:
        base, exponent = operands[0], QQ(operands[1])
        power = "x" if exponent.numerator() == 1 else f"x^({exponent.numerator()})"
        message += f": put {base} = x^{exponent.denominator()}, so that it becomes {power}"
    return TypeError(message)


def _ring_of_constants(symbolic: Mapping[str, Expression]) -> Ring:
    """Return a ring for the numbers in some symbolic weights, which are given by their names."""
    constants = []
    for name, x in symbolic.items():
        for part in algebraic.leaves(x):
            if not part.variables():
                constants.append((name, part))
            elif not part.is_symbol():
                raise _not_rational(name, part)
    floats = [ring for _, x in constants for ring in exactness.inexact_rings(x)]
    if floats:
        ring = rings.common_ring(floats, "the weights")
        is_real = all(x.imag().is_zero() for _, x in constants)
        return ring if is_real else ring.algebraic_closure()
    field = algebraic.field_of([x for _, x in constants])
    if field is None:
        for name, x in constants:
            if algebraic.exact(x) is None:
                raise _not_rational(name, x)
        raise ValueError(
            f"the numbers in the weights may generate a field of degree over "
            f"{algebraic.MOST_DEGREE}: give them as elements of one NumberField, or as decimals"
        )
    return field


def _as_fractions(given: dict[str, RingElement]) -> list[RingElement]:
    """Return some named values in one ring, which has polynomials if that will do."""
    symbolic = {name: x for name, x in given.items() if rings.is_symbolic(x.parent())}
    symbols = sorted({name for x in symbolic.values() for name in reader.names_in(x)})
    others = [x.parent() for name, x in given.items() if name not in symbolic]
    if any(not ring.is_exact() for ring in others):
        # A float makes every number a float, even one that is not algebraic.
        one = rings.tower(rings.flat_ring(others, "the weights")).ground.one()
        symbolic["a decimal"] = next(iter(symbolic.values())).parent()(one)
    in_symbols = rings.polynomial_ring(_ring_of_constants(symbolic), symbols)
    ground, names, _ = rings.tower(rings.flat_ring([*others, in_symbols], "the weights"))
    ring = rings.polynomial_ring(ground, names)
    values = [reader.substitute(x, {}, ring.fraction_field()) for x in given.values()]
    if names and all(x.denominator().is_constant() for x in values):
        return [x.numerator() / x.denominator().constant_coefficient() for x in values]
    return values


def from_matrix(weights: UserInput, labels: UserInput) -> UserInput:
    """Return the dict of a table that is given in the layout of ``matrix()``, and else itself."""
    if not isinstance(weights, Matrix):
        if labels is not None:
            raise ValueError("labels= is for a matrix: the keys of a dict have their own labels")
        return weights
    rows, columns = weights.dimensions()
    size = math.isqrt(rows)
    if rows != columns or size**2 != rows:
        raise ValueError(
            f"the matrix must have a row and a column for each pair of labels, but is {rows} by "
            f"{columns}"
        )
    if labels is None:
        labels = range(size)
    labels = arguments.sequence(list(labels) if isinstance(labels, str) else labels, "labels")
    if len(labels) != size or len(set(labels)) != size:
        raise ValueError(f"a matrix with {rows} rows needs {size} distinct labels, not {labels}")
    pairs = list(product(labels, repeat=2))
    # A label may occur in no nonzero weight.
    table = {(label,) * 4: weights.base_ring().zero() for label in labels}
    table.update(((*pairs[i], *pairs[j]), x) for (i, j), x in weights.dict().items())
    return table


def _read_values(
    values: UserInput, named: Mapping[str, UserInput], names: Sequence[str]
) -> dict[str, RingElement]:
    """Return what ``subs`` was given for some of the generators with these names."""
    if not isinstance(values, (Mapping, type(None))):
        raise TypeError(f"the values must be a dict, or keywords, not {arguments.brief(values)}")
    result = {}
    for key, value in [*(values or {}).items(), *named.items()]:
        name = reader.name_of(key)
        if name not in names:
            raise ValueError(f"{name} is not one of the table's generators {list(names)}")
        if name in result:
            raise ValueError(f"{name} was given twice")
        result[name] = reader.element(value, f"the value of {name}")
    return result


EmptyLike = Union[Hashable, Collection[Hashable]]
_Vertex = tuple[Hashable, ...]
#: While Sage makes a dense matrix, an entry that is 0 takes about so many bytes.
_BYTES_PER_ENTRY = 24


class Table(Drawable, SageObject):
    """
    An immutable table of weights.

    Some generators of its ring have a *role*, as the parameter of a row or a column. ``roles`` maps
    the names of those arguments to what the user gave for them, and ``_names`` lists the
    generators.
    """

    #: The name under which it is stored, the names of the edges of a vertex, and its first line.
    _kind: str
    _sides: tuple[str, ...]
    _title: str
    #: Whether its vertices are drawn as the crossing of two rows.
    _is_tilted = False

    def __init__(self, weights: UserInput, roles: dict[str, UserInput], empty: EmptyLike) -> None:
        given = self._read_weights(weights)
        if not roles and any("z" in reader.names_in(x) for x in given.values()):
            raise ValueError("the weights depend on z: give it too, if it is the row parameter")
        for role, x in roles.items():
            if arguments.is_list(x):
                raise TypeError(
                    f"the parameter {role} must be one generator, not {arguments.brief(x)}: a line "
                    "has one parameter, and the other generators in the weights need no mention"
                )
        roles = {role: reader.element(x, f"the parameter {role}") for role, x in roles.items()}
        if any(rings.is_symbolic(x.parent()) for x in [*roles.values(), *given.values()]):
            named = {f"the parameter {role}": x for role, x in roles.items()}
            named.update({f"the weight of {key}": x for key, x in given.items()})
            values = _as_fractions(named)
            given = dict(zip(given, values[len(roles) :]))
            roles = dict(zip(roles, values))
        for role, x in roles.items():
            if reader.name_of(x) not in rings.tower(x.parent()).names:
                raise ValueError(
                    f"the parameter {role} must be a generator of a polynomial ring, not {x}"
                )
        self._names = tuple(map(reader.name_of, roles.values()))
        if len(set(self._names)) < len(roles):
            raise ValueError(f"the parameters {' and '.join(roles)} must be different generators")
        self._ring = self._common_ring(roles, given)
        hidden = [name for name in self._names if name not in rings.tower(self._ring).names]
        if hidden:
            raise TypeError(
                f"the weights lie in {self._ring}, which hides the parameter {hidden[0]}: "
                f"make them polynomials in {hidden[0]}"
            )
        alphabet = Alphabet(x for key in given for x in key).with_empty(empty)
        self._alphabet = alphabet
        self._labels = alphabet.labels
        self._index = alphabet.index
        self._weights = {}
        for key in sorted(given, key=lambda key: [self._index[x] for x in key]):
            weight = self._ring(given[key])
            if weight:
                self._weights[key] = weight
        alphabet.tables.append(self._weights)
        self._hash = hash((self._names, self._labels, tuple(self._weights)))

    def _read_weights(self, weights: UserInput) -> dict[_Vertex, RingElement]:
        """Return a user's dict with plain labels, and with elements of rings for its values."""
        if not isinstance(weights, Mapping):
            raise TypeError(f"the weights must be a dict, not {arguments.brief(weights)}")
        result = {}
        # A large table has few distinct weights, and each is read once. The weight is kept beside
        # what it gave, so that no other object can get its id.
        read: dict[int, tuple[UserInput, RingElement]] = {}
        for key, weight in weights.items():
            if not isinstance(key, tuple) or len(key) != len(self._sides):
                raise ValueError(
                    f"the vertex {arguments.brief(key)} must be a tuple ({', '.join(self._sides)})"
                )
            if id(weight) not in read:
                read[id(weight)] = weight, reader.element(weight, f"the weight of {key}")
            _, value = read[id(weight)]
            result[tuple(map(_alphabet.plain, key))] = value
        return result

    @staticmethod
    def _common_ring(roles: dict[str, RingElement], weights: dict[_Vertex, RingElement]) -> Ring:
        """Return the least ring that has all parameters and weights."""
        ring = ZZ
        for key, value in [*roles.items(), *weights.items()]:
            other = value.parent()
            if other is ring or other is ZZ:
                continue
            name = f"the parameter {key}" if key in roles else f"the weight of {key}"
            ground = rings.tower(other, series=False).ground
            is_floats = rings.is_real_floats(ground) or rings.is_complex_floats(ground)
            if not (other.is_exact() or is_floats):
                raise TypeError(f"{name} must be exact, or have decimals, but lies in {other}")
            try:
                ring = get_coercion_model().common_parent(ring, other)
            except TypeError:
                raise TypeError(
                    f"the weights have no common ring: {name} lies in {other}, others in {ring}"
                ) from None
        return ring

    def _check_exact(self, what: str) -> None:
        """Refuse decimals for work that has to tell whether two sums are equal."""
        if not self._ring.is_exact():
            raise TypeError(
                f"{what} needs exact weights, but these have decimals: write 1/2 for 0.5, or use a "
                "parameter"
            )

    @cached_property
    def _used_names(self) -> set[str]:
        """The generators that occur in the weights."""
        return {name for x in set(self._weights.values()) for name in reader.names_in(x)}

    def _other_names(self) -> list[str]:
        """Return the generators that occur in the weights and have no role."""
        used = self._used_names
        return [x for x in rings.tower(self._ring).names if x in used and x not in self._names]

    def _mapped(self, values: Mapping[str, RingElement], ring: Ring) -> dict[_Vertex, RingElement]:
        """Return the weights in ``ring``, with these values for some of the generators."""
        images = {x: reader.substitute(x, values, ring) for x in set(self._weights.values())}
        return {vertex: images[weight] for vertex, weight in self._weights.items()}

    def __getitem__(self, vertex: UserInput) -> RingElement:
        if not isinstance(vertex, (tuple, list)) or len(vertex) != len(self._sides):
            count = {2: "two", 4: "four"}[len(self._sides)]
            raise TypeError(f"a vertex is given by {count} labels: {', '.join(self._sides)}")
        key = tuple(self._alphabet.known(x, f"the {side}") for x, side in zip(vertex, self._sides))
        return self._weights.get(key, self._ring.zero())

    def __iter__(self) -> Iterator[_Vertex]:
        return iter(self._weights)

    def __len__(self) -> int:
        return len(self._weights)

    def __eq__(self, other: object) -> bool:
        return other is self or (
            isinstance(other, Table)
            and type(other) is type(self)
            and other._ring is self._ring
            and (other._names, other._labels) == (self._names, self._labels)
            and other._alphabet.empty == self._alphabet.empty
            and other._weights == self._weights
        )

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> Reduction:
        ring = storage.describe_ring(self._ring)
        weights = [(key, storage.describe(x, ring)) for key, x in self._weights.items()]
        empty = self._alphabet.stored_empty()
        return storage.reduction(self._kind, ring, self._names, self._labels, weights, *empty)

    @classmethod
    def _from_stored(
        cls: SageClass,
        ring: storage.RingDescription,
        names: Sequence[str],
        labels: Sequence[Hashable],
        weights: PlainData,
        empty: EmptyLike = 0,
    ) -> Table:
        """Invert ``__reduce__``."""
        # A label may occur in no nonzero weight.
        table = {(label,) * len(cls._sides): 0 for label in labels}
        table.update((key, storage.read(weight, ring)) for key, weight in weights)
        roles = [rings.generator(storage.read_ring(ring), name) for name in names]
        return cls(table, *roles, empty=empty)

    def _text(self, unicode: bool) -> list[str]:
        rows = [(*key, weight) for key, weight in self._weights.items()]
        title = self._title.format(*self._names)
        return [title, *_text.table((*self._sides, "weight"), rows)]

    def _repr_(self) -> str:
        return "\n".join(self._text(False))

    def _scene(self, labels: bool | None = None) -> _scene.Scene:
        drawn = self._alphabet.drawn
        tilted = self._is_tilted
        names = {} if tilted else of_table(self._weights)
        keys = sorted(names, key=names.__getitem__) or self._weights
        entries = [(drawn(x), names.get(x), _captions.factored(self._weights[x])) for x in keys]
        return _relations.table(entries, drawn(self._labels), tilted, labels is not False)

    @staticmethod
    def _check_dense(rows: int) -> None:
        """Refuse a dense square matrix with so many rows, if it is too large."""
        if _BYTES_PER_ENTRY * rows**2 > budget.memory():
            what = f"a dense matrix with {rows} rows"
            raise budget.exceeded(what, "sparse=True stores only the weights that are not 0")

    def base_ring(self) -> Ring:
        r"""
        Return the ring of the weights.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([1], 2).r_matrix().base_ring()
            Multivariate Polynomial Ring in beta, zi, zj over Integer Ring
        """
        return self._ring

    def labels(self) -> list[Hashable]:
        r"""
        Return the labels, in the order that :meth:`matrix` uses.

        EXAMPLES::

            sage: from sage_lascoux import ColoredFiveVertexModel
            sage: ColoredFiveVertexModel([1], [2, 1]).boltzmann_weights().labels()
            [0, 1, 2]
        """
        return list(self._labels)

    def to_dict(self) -> dict[_Vertex, RingElement]:
        r"""
        Return a new dict of the nonzero weights, from which to make a changed table.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([1], 2).boltzmann_weights().to_dict()[0, 0, 1, 1]
            beta*z + 1
        """
        return dict(self._weights)

    @progress.watched("substituting")
    def subs(self, values: ParametersLike | None = None, /, **named: RingElementLike) -> Table:
        r"""
        Return the table with values for some generators, which are all put in at once.

        Give a dict, whose keys are generators or their names, or give keywords. The ring grows to
        hold the values, and a vertex whose weight becomes 0 is left out. The parameters of the rows
        and columns stay the generators that they were, even if they are given values.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: L = FiveVertexModel([], 1).boltzmann_weights()
            sage: L.subs(beta=1/2)[0, 0, 1, 1]
            1/2*z + 1
            sage: z, y = ZZ['z, y'].gens()
            sage: L.subs({z: z + y})[1, 0, 1, 0]
            z + y
            sage: len(L), len(L.subs(z=0))
            (5, 4)
        """
        given = _read_values(values, named, rings.tower(self._ring).names)
        if any(rings.is_symbolic(x.parent()) for x in given.values()):
            by_place = {f"the value of {name}": x for name, x in given.items()}
            _, *fractions = _as_fractions({"the weights": self._ring.one(), **by_place})
            given = dict(zip(given, fractions))
        parents = [self._ring, *(x.parent() for x in given.values())]
        ring = rings.flat_ring(parents, "the weights and the values")
        if ring.is_exact():
            given = {name: reader.convert(x, ring) for name, x in given.items()}
        images = {x: decimals.substitute(x, given, ring) for x in set(self._weights.values())}
        # A label may occur in no nonzero weight.
        table = {(label,) * len(self._sides): ring.zero() for label in self._labels}
        table.update((vertex, images[weight]) for vertex, weight in self._weights.items())
        roles = [rings.generator(ring, name) for name in self._names]
        cls: SageClass = type(self)
        [empty] = self._alphabet.stored_empty() or [0]
        return cls(table, *roles, empty=empty)

    @progress.watched("is_gauge_equivalent")
    def is_gauge_equivalent(
        self, other: Table, certificate: bool = False
    ) -> bool | tuple[bool, tuple[dict[Hashable, RingElement], ...] | None]:
        r"""
        Tell whether ``other`` differs from this table only by factors on the edges.

        That means that there are nonzero factors `p, q, r, s`, one of each for every label, with
        ``other[a, b, c, d] == p[a] * q[b] * r[c] * s[d] * self[a, b, c, d]``. They may depend on
        all parameters, which the two tables share by their names.

        With ``certificate=True`` the result is a pair. Its second entry has the dicts `p, q, r, s`,
        one for each side of a vertex, or is ``None`` if there are none. If they need roots that the
        fractions of the weights lack, then they lie in a ring to which those are adjoined as
        ``root1``, ``root2``, ..., and whose ``modulus()`` is the equation of the last.

        EXAMPLES:

        The table of Motegi and Sakai [MS2013]_ is the paper's in another parameter::

            sage: from sage_lascoux import BoltzmannWeights, FiveVertexModel
            sage: beta, u = ZZ['beta, u'].gens(); alpha = -1/beta
            sage: theirs = BoltzmannWeights({(0, 0, 0, 0): u, (0, 0, 1, 1): 1, (1, 1, 0, 0): 1,
            ....:     (1, 0, 1, 0): alpha*u - 1/u, (1, 1, 1, 1): alpha*u}, u)
            sage: L = FiveVertexModel([], 1).boltzmann_weights()
            sage: L.subs(z=alpha - 1/u^2).is_gauge_equivalent(theirs)
            True
            sage: L.subs(z=u).is_gauge_equivalent(theirs, certificate=True)
            (False, None)

        These factors need a square root::

            sage: even = [v for v in Tuples([0, 1], 4) if sum(v) % 2 == 0]
            sage: L = BoltzmannWeights({tuple(v): 1 for v in even})
            sage: other = BoltzmannWeights({tuple(v): 3^(sum(v) // 2) for v in even})
            sage: _, (p, q, r, s) = L.is_gauge_equivalent(other, certificate=True)
            sage: p[1] * q[1] * r[0] * s[0]
            3
            sage: p[1].parent().modulus().degree()
            2
        """
        if not isinstance(other, Table) or other._kind != self._kind:
            raise TypeError(
                f"other must be a table like this {self._kind}, not {type(other).__name__}"
            )
        for table in (self, other):
            table._check_exact("comparing gauges")
        ring = rings.flat_ring([self._ring, other._ring], "the two tables")
        if not ring.is_integral_domain():
            raise ValueError(f"the weights must have a field of fractions, but lie in {ring}")
        ground, names, _ = rings.tower(ring, series=False)
        field = rings.polynomial_ring(ground.fraction_field(), names).fraction_field()
        ours = self._mapped({}, field)
        theirs = other._mapped({}, field)
        found = None
        if ours.keys() == theirs.keys():
            found = gauge.factors({x: theirs[x] / ours[x] for x in ours}, field)
        if not certificate:
            return found is not None
        if found is None:
            return False, None
        one = next(iter(found.values()), field.one()).parent().one()
        sides = range(len(self._sides))
        return True, tuple({x: found.get((k, x), one) for x in self._labels} for k in sides)

    def matrix(self, sparse: bool = False) -> Matrix:
        r"""
        Return the matrix with the first two labels of a vertex as row and the last two as column.

        Pairs of :meth:`labels` are in lexicographic order. The RLL relation
        then reads `R_{12} L_{13}(z_i) L_{23}(z_j) = L_{23}(z_j) L_{13}(z_i) R_{12}`.

        EXAMPLES::

            sage: from sage_lascoux import FiveVertexModel
            sage: FiveVertexModel([1], 2).boltzmann_weights().matrix()
            [         1          0          0 beta*z + 1]
            [         0          0          0          0]
            [         0          0          z          0]
            [         1          0          0          1]
        """
        size = len(self._labels)
        if not sparse:
            self._check_dense(size**2)
        index = self._index
        entries = {
            (index[a] * size + index[b], index[c] * size + index[d]): weight
            for (a, b, c, d), weight in self._weights.items()
        }
        return matrix(self._ring, size**2, size**2, entries, sparse=sparse)
