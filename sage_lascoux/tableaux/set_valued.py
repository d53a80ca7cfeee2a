r"""
Families of set-valued tableaux

The set-valued tableaux of a shape `\lambda` with letters at most `n` form a
crystal of type `A_{n-1}`, whose character, graded by the excess, is the
Grothendieck polynomial `\mathfrak{G}_\lambda`. Those with the Key `K_\alpha`
give the Lascoux atom of `\alpha`, and those with a Key at most `K_\alpha` the
Lascoux polynomial.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sized
from functools import partial
from itertools import islice
from math import inf
from typing import TYPE_CHECKING

from sage.categories.classical_crystals import ClassicalCrystals
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.skew_tableau import SkewTableau
from sage.combinat.tableau import Tableau
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer_ring import ZZ

from .._border import arguments, inherited, permutations, signatures, storage
from .._border.aliases import (
    CompositionLike,
    IntegerLike,
    Normalized,
    PlainData,
    Reduction,
    Ring,
    RingElement,
    RowsLike,
    ShapeLike,
    UserInput,
    WordLike,
)
from .._families.enumerators import ByListing, Enumerator
from .._families.family import Family, Restriction
from .._kernel import budget, progress
from ..drawing import _display
from ..drawing._display import Figure
from ..drawing._scene import Scene
from . import _filling, _keyed_family, _letter_masks, keys
from ._bijections import anchoring, uncrowding
from ._counting import buch_rules, shape_numbers
from ._crystals import crystal_graphs, crystal_operators, k_operators, square_roots
from ._keyed_family import KeyedFamily
from ._letter_masks import Letters
from .set_valued_tableau import SetValuedTableau, _read

if TYPE_CHECKING:
    from sage.graphs.digraph import DiGraph

    from .._border.arguments import Integers

__all__ = ["SetValuedTableaux"]


def _read_flag(flag: UserInput, rows: int, n: int) -> tuple[int, ...]:
    """Return the bound of each row. A bound above the greatest letter says no more than that."""
    bounds = arguments.composition(flag, "the flag")
    if len(bounds) < rows:
        raise ValueError(f"the flag has {len(bounds)} bounds, but the shape has {rows} rows")
    return tuple(min(bound, n) for bound in bounds[:rows])


class SetValuedTableaux(KeyedFamily):
    r"""
    The set-valued tableaux of a shape, with letters at most ``max_entry``.

    INPUT:

    - ``shape`` -- a partition, or a skew shape: ``[outer, inner]`` or a ``SkewPartition``
    - ``max_entry`` -- the number `n` of letters
    - ``key``, ``key_at_most`` -- a rearrangement `\alpha` of the shape, or its
      key tableau: keep the `T` with `K(T) = K_\alpha`, or `K(T) \leq K_\alpha`
    - ``excess`` -- keep the tableaux of this excess
    - ``weight`` -- keep those that have each letter so many times
    - ``flag`` -- a bound for each row: keep those whose row `i` has no letter above entry `i`

    The conditions may be combined, but a skew shape has no Key. Without a flag or a condition on
    the Key or the weight, the family is a classical crystal. The elements of a restricted family
    are those of the whole crystal.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux, lascoux_atom
        sage: B = SetValuedTableaux([2, 1], 3)
        sage: B.cardinality(), len(B.connected_components())
        (27, 7)
        sage: B([[1, {1, 2}], [2]]).f(2)
        [[1, {1, 3}], [2]]
        sage: SetValuedTableaux([10, 7, 7, 3, 1], 12).cardinality()
        2006601151932011128711425

    The Key theorem of the paper::

        sage: F = SetValuedTableaux([4, 2, 1], 3, key=[1, 4, 2])
        sage: F.generating_polynomial() == lascoux_atom([1, 4, 2])
        True

    A flag gives the Grothendieck polynomial of a permutation that avoids 2143::

        sage: from sage_lascoux import grothendieck_polynomial
        sage: flagged = SetValuedTableaux([3, 1], 5, flag=[2, 3])
        sage: flagged.generating_polynomial() == grothendieck_polynomial([1, 5, 3, 2, 4])
        True

    TESTS::

        sage: TestSuite(flagged).run()
        sage: TestSuite(B).run()
        sage: TestSuite(F).run()
    """

    Element = SetValuedTableau

    @staticmethod
    @signatures.constructor
    def __classcall_private__(
        cls: type,
        shape: ShapeLike,
        max_entry: IntegerLike,
        *,
        key: CompositionLike | None = None,
        key_at_most: CompositionLike | None = None,
        excess: IntegerLike | None = None,
        weight: CompositionLike | None = None,
        flag: CompositionLike | None = None,
    ) -> SetValuedTableaux:
        n = arguments.integer(max_entry, "max_entry")
        outer, inner = arguments.skew_shape(shape)
        options = Restriction.read(excess, weight, n).options()
        if flag is not None:
            options["flag"] = _read_flag(flag, len(outer), n)
        for name, given in [("key", key), ("key_at_most", key_at_most)]:
            if given is not None:
                if inner:
                    raise ValueError("a condition on the Key is defined only for straight shapes")
                options[name] = keys._rearrangement(given, name, outer, n)
        is_crystal = set(options) <= {"excess"}
        if not is_crystal:
            return KeyedFamily.__classcall__(cls, (outer, inner) if inner else outer, n, **options)
        if inner:
            return SetValuedTableaux_skew(outer, inner, n, options.get("excess"))
        return SetValuedTableaux_crystal(outer, n, excess=options.get("excess"))

    def __init__(
        self,
        shape: Normalized,
        max_entry: Normalized,
        *,
        key: Normalized = None,
        key_at_most: Normalized = None,
        excess: Normalized = None,
        weight: Normalized = None,
        flag: Normalized = None,
    ) -> None:
        outer, inner = arguments.skew_shape(shape)
        restriction = Restriction(excess, weight, key, key_at_most, flag)
        is_crystal = restriction == Restriction(excess)
        #: Whether there is a condition on the Key. Then a tableau stands for the reverse of its
        #: Lusztig involution, which has the same weight, and otherwise for its own reverse.
        self._has_key = key is not None or key_at_most is not None
        self._is_reversed = not self._has_key
        if flag is not None:
            self._other_route = "cardinality() and weight= count the tableaux without visiting them"
        super().__init__(
            key or key_at_most or _keyed_family.increasing(outer, max_entry),
            max_entry,
            restriction,
            exact=key is not None,
            inner=inner,
            category=ClassicalCrystals() if is_crystal else None,
        )

    def _plain_shape(self) -> PlainData:
        return (self._shape, self._inner) if self._inner else self._shape

    def _restricted(self, restriction: Restriction) -> SetValuedTableaux:
        return SetValuedTableaux(self._plain_shape(), self._n, **restriction.options())

    def _conditions(self) -> dict[str, PlainData]:
        """Return the conditions on the Key and the flag."""
        return self._restriction._replace(excess=None, weight=None).options()

    def _name(self) -> str:
        conditions = "".join(
            f" and {name.replace('_', ' ')} {list(alpha)}"
            for name, alpha in self._conditions().items()
        )
        inner = f" / {list(self._inner)}" if self._inner else ""
        return (
            f"Set-valued tableaux of shape {list(self._shape)}{inner} with max entry {self._n}"
            f"{conditions}{self._excess_text()}"
        )

    def _stored(self) -> Reduction:
        options = {"excess": self._excess, **self._conditions()}
        return storage.reduction("SetValuedTableaux", self._plain_shape(), self._n, options)

    def _is_contradictory(self) -> bool:
        key = self._restriction.key
        bound = self._restriction.key_at_most
        if key is not None and bound is not None and not anchoring.is_at_most(key, bound):
            return True
        return super()._is_contradictory()

    def _make_enumerator(self) -> Enumerator:
        if self._has_key and self._restriction.flag is not None:
            return ByListing(self, self._flagged_with_key)
        return super()._make_enumerator()

    def _flagged_with_key(self) -> Iterator[SetValuedTableau]:
        """Yield the members one by one, since no graph sees both the Key and the flag."""
        candidates = self._with(flag=None)
        remedy = "a flag alone, or a condition on the Key alone, needs no search"
        candidates._enumerator.check_visit("the search for the tableaux with this flag", remedy)
        for x in candidates:
            progress.step()
            if self._above_flag(x) is None:
                yield x

    def _above_flag(self, x: SetValuedTableau) -> tuple[int, int] | None:
        """Return a row, from 0, and a letter in it that is above its flag, if there are such."""
        flag = self._restriction.flag
        if flag is not None:
            for letter, cells in enumerate(x._data, 1):
                for bit in _letter_masks.bits(cells):
                    row = _letter_masks.row_of(bit, len(self._shape))
                    if letter > flag[row]:
                        return row, letter
        return None

    def _from_reverse(self, letters: Letters) -> SetValuedTableau:
        if self._has_key:
            return self._new(crystal_operators.lusztig_involution(letters[::-1], len(self._shape)))
        return self._new(letters[::-1])

    def _to_reverse(self, x: SetValuedTableau) -> Letters:
        return (x._involution() if self._has_key else x._data)[::-1]

    def _scene(self, labels: bool | None = None) -> Scene:
        if self._restriction.weight is not None:
            return super()._scene(labels)  # no arrow joins two tableaux of one weight
        return crystal_graphs.scene(crystal_graphs.vertices_of(self), "crystal", labels)

    def _may_be_member(self, x: object) -> bool:
        return isinstance(x, (Tableau, SkewTableau)) or super()._may_be_member(x)

    def _element_constructor_(self, x: UserInput) -> SetValuedTableau:
        if not (isinstance(x, SetValuedTableau) and x.parent() is self._whole):
            rows, _ = _read(x, self._n)
            rows = _filling.fit_shape(rows, self._shape)
            if (inner := _filling.inner_shape(rows)) != self._inner:
                raise ValueError(f"the inner shape is {list(inner)}, not {list(self._inner)}")
            _filling.check_rows(rows, increasing=True)
            _filling.check_columns(rows, increasing=True)
            x = self._new(_letter_masks.encode(rows, self._n))
        return self._checked(x)

    def _checked(self, x: SetValuedTableau) -> SetValuedTableau:
        super()._checked(x)
        _, _, key, bound, flag = self._restriction
        if self._has_key:
            weight = x._key_weight()
            fault = f"has the weight {list(weight)}, which is not"
            if key is not None and weight != key:
                raise ValueError(f"the Key of {x} {fault} {list(key)}")
            if bound is not None and not anchoring.is_at_most(weight, bound):
                raise ValueError(f"the Key of {x} {fault} at most {list(bound)}")
        above = self._above_flag(x)
        if flag is not None and above is not None:
            row, letter = above
            raise ValueError(f"row {row + 1} has the letter {letter}, but its flag is {flag[row]}")
        return x

    @progress.watched("listing highest weights")
    def highest_weight_vectors(self) -> tuple[SetValuedTableau, ...]:
        r"""
        Return the members that no `e_i` raises in the whole crystal.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 3, key_at_most=[0, 1, 0]).highest_weight_vectors()
            ([[1]], [[{1, 2}]])
        """
        crystal = SetValuedTableaux(self._plain_shape(), self._n, excess=self._excess)
        if self is crystal:
            return crystal.module_generators
        # Look through the members or through all highest weight elements, whichever are fewer.
        members = self.cardinality()
        most = min(members, budget.terms // budget.OBJECT_COST)
        if sum(crystal._schur_terms(most).values()) <= most:
            found = [x for x in crystal.module_generators if x in self]
        else:
            remedy = "a greater restriction leaves fewer"
            with self._visit("the search for highest weight elements", remedy) as task:
                found = [x for x in progress.each(self, task) if x.is_highest_weight()]
        return tuple(sorted(found, key=lambda x: (x.excess(), x._data)))

    @progress.watched("making the graph")
    def digraph(self, *, k_theoretic: bool = False) -> DiGraph:
        r"""
        Return the part of the crystal graph on the members of this family.

        With ``k_theoretic=True`` it also has the arrows of ``k_f``. The result is a
        :class:`~sage_lascoux.tableaux.graph.TableauGraph`, which draws its tableaux.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: F = SetValuedTableaux([2, 2], 3, flag=[1, 3])
            sage: F.digraph(), F.digraph().size(), F.digraph(k_theoretic=True).size()
            (Digraph on 5 vertices, 3, 4)
        """
        from .graph import TableauGraph

        self._check_list("the crystal graph")
        vertices = list(self)
        sort: crystal_graphs.Sort = "K" if k_theoretic else "crystal"
        return TableauGraph._of(vertices, crystal_graphs.arrows(vertices, sort))

    def crowd(self, tableau: RowsLike, record: RowsLike) -> SetValuedTableau:
        r"""
        Return the element whose ``uncrowd()`` is this semistandard tableau and record.

        The record fills the cells of the tableau outside the shape of this family. Its
        rows and columns strictly increase, and an entry is less than the number of its row.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2], 3).crowd([[1, 2], [3]], [[None, None], [1]])
            [[1, {2, 3}]]
        """
        self._check_straight("crowd()")
        rows = SetValuedTableau(tableau, self._n)
        rows.parent()._check_straight("crowd()")
        return self(uncrowding.crowd(rows.to_semistandard_tableau(), record, self._shape))


#: Sage's methods make objects for each connected component, which count as so many terms.
_COMPONENT_COST = 200


def _check_all(crystal: SetValuedTableaux_crystal, *given: object, **options: object) -> None:
    """Refuse a method that visits every element, if they are too many."""
    crystal._check_list()


def _check_components(
    crystal: SetValuedTableaux_crystal, *given: object, **options: object
) -> None:
    """Refuse a method that visits every connected component, if they are too many."""
    crystal._count_components()


def _check_q_dimension(
    crystal: SetValuedTableaux_crystal,
    q: object = None,
    prec: object = None,
    use_product: bool = False,
) -> None:
    """Refuse a q-dimension, for which Sage visits the elements unless it is told otherwise."""
    crystal._count_components()
    if prec is None and not use_product:
        crystal._check_list()


def _check_word(
    crystal: SetValuedTableaux_crystal, w: UserInput, *given: object, **options: object
) -> None:
    """Refuse a Demazure character that may be too large."""
    word = w.reduced_word() if hasattr(w, "reduced_word") else w
    crystal._check_reach(crystal._count_components(), strings=len(word))


def _check_demazure(
    crystal: SetValuedTableaux_crystal,
    element: UserInput,
    reduced_word: UserInput,
    *given: object,
    **options: object,
) -> None:
    """Refuse the image of Demazure operators, if it may be too large."""
    crystal._check_reach(1, strings=len(reduced_word))


def _check_subcrystal(
    crystal: SetValuedTableaux_crystal,
    index_set: UserInput = None,
    generators: UserInput = None,
    max_depth: UserInput = inf,
    *given: object,
    **options: object,
) -> None:
    """Refuse a subcrystal that Sage would list at once, if it may be too large."""
    is_lazy = max_depth == inf and not given and options.get("direction", "both") == "both"
    if not is_lazy:
        starts = len(generators) if isinstance(generators, Sized) else crystal._count_components()
        count = crystal._n - 1 if index_set is None else len(index_set)
        crystal._check_reach(starts, strings=count * (count + 1), depth=max_depth)


@inherited.guarded("dot_tex dual_equivalence_graph latex latex_file metapost plot3d", _check_all)
@inherited.guarded("lowest_weight_vectors", _check_all)
@inherited.guarded("connected_components connected_components_generators", _check_components)
@inherited.guarded("is_connected number_of_connected_components", _check_components)
@inherited.guarded("highest_weight_vector highest_weight_vectors", _check_components)
@inherited.guarded("crystal_morphism direct_sum hom", _check_components)
@inherited.guarded("q_dimension", _check_q_dimension)
@inherited.guarded("demazure_character", _check_word)
@inherited.guarded("demazure_operator demazure_subcrystal", _check_demazure)
@inherited.guarded("subcrystal", _check_subcrystal)
class SetValuedTableaux_crystal(SetValuedTableaux):
    r"""
    The crystal of the set-valued tableaux of a shape, or of those of one excess.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux
        sage: SetValuedTableaux([2, 1], 3, excess=1).character()
        2*A2(2,1,1) + A2(2,2,0)
    """

    @lazy_attribute
    def _cartan_type(self) -> CartanType:
        return CartanType(["A", max(self._n - 1, 0)])

    def _schur_terms(self, most: float = inf) -> dict[shape_numbers.Shape, int]:
        """Count the highest weight elements by weight, or stop once they pass ``most``."""
        if not self._inner:
            return shape_numbers.schur_terms(self._shape, self._n, self._excess, most)
        result: Counter[shape_numbers.Shape] = Counter()
        straight = buch_rules.lattice_fillings(self._shape, self._inner, (), self._n)
        for shape, count in straight.items():
            rest = None if self._excess is None else self._excess + self._degree - sum(shape)
            for mu, ways in shape_numbers.schur_terms(shape, self._n, rest, most).items():
                result[mu] += count * ways
        return result

    def _highest_weights(self) -> Iterator[Letters]:
        return crystal_operators.highest_weights(self._shape, self._inner, self._n, self._excess)

    @progress.watched("counting highest weights")
    def _count_components(self) -> int:
        """Return the number of connected components, unless Sage's methods would be too slow."""
        if "module_generators" in vars(self):
            return len(self.module_generators)
        most = budget.terms // _COMPONENT_COST
        count = sum(1 for _ in islice(self._highest_weights(), most + 1))
        if count > most:
            remedy = (
                "schur_expansion() counts them by weight without listing them, and "
                "module_generators lists more of them"
            )
            raise budget.exceeded("the list of highest weight elements", remedy)
        return count

    def _check_reach(self, starts: int, strings: float = inf, depth: float = inf) -> None:
        """Refuse the elements within so many i-strings and so many steps of some, if too many."""
        # An i-string has at most one element more than the shape has columns.
        bounds = [(max(self._shape, default=0) + 1, strings), (2 * self._n, depth)]
        most = budget.terms // budget.OBJECT_COST
        for choices, times in bounds:
            if times < most.bit_length() and starts * choices ** int(times) <= most:
                return
        self._check_list("this part of the crystal")

    @lazy_attribute
    def module_generators(self) -> tuple[SetValuedTableau, ...]:
        r"""
        The highest weight elements, which are found when first asked for.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 3).module_generators
            ([[1]], [[{1, 2}]], [[{1, 2, 3}]])
        """
        most = budget.terms // budget.OBJECT_COST
        with progress.Task("counting highest weights"):
            count = sum(self._schur_terms(most).values())
        if count > most:
            remedy = "schur_expansion() counts them by weight without listing them"
            raise budget.exceeded("the list of highest weight elements", remedy)
        highest = self._highest_weights()
        with progress.Task("listing highest weights", count, "elements") as task:
            return tuple(map(self._new, progress.each(highest, task)))

    @progress.watched("expanding")
    def schur_expansion(self) -> RingElement:
        r"""
        Return the sum of `\beta^{\mathrm{excess}} s_{\mathrm{weight}}` over the highest weights.

        In `n` variables this is the Grothendieck polynomial of the shape. The
        weights are counted by Lenart's rule, after Buch's for a skew shape.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3).schur_expansion()
            s[2, 1] + 2*beta*s[2, 1, 1] + beta*s[2, 2] + 2*beta^2*s[2, 2, 1] + beta^3*s[2, 2, 2]
        """
        from sage.combinat.partition import Partition
        from sage.combinat.sf.sf import SymmetricFunctions

        beta = ZZ["beta"].gen()
        counts = self._schur_terms()
        schur = SymmetricFunctions(beta.parent()).schur()
        return schur.sum_of_terms(
            (Partition(list(map(ZZ, weight))), count * beta ** (sum(weight) - self._degree))
            for weight, count in counts.items()
        )

    @progress.watched("expanding")
    def character(self, R: Ring | None = None) -> RingElement:
        r"""
        Return the character, in Sage's ``WeylCharacterRing`` or in the one given as ``R``.

        It is read from :meth:`schur_expansion`, so no element is listed.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1], 3).character()
            A2(1,0,0) + A2(1,1,0) + A2(1,1,1)
        """
        from sage.combinat.root_system.weyl_characters import WeylCharacterRing

        if self._n < 2:
            raise ValueError("a character needs at least 2 letters: use schur_expansion()")
        R = WeylCharacterRing(self._cartan_type) if R is None else R
        if not isinstance(R, WeylCharacterRing):
            raise TypeError(f"R must be a Weyl character ring, not {arguments.brief(R)}")
        if R.cartan_type() != self._cartan_type:
            raise ValueError(f"R must have the Cartan type {self._cartan_type}, unlike {R}")
        space = self.weight_lattice_realization()
        return R.sum_of_terms(
            (space(list(map(ZZ, arguments.padded(weight, self._n)))), R.base_ring()(count))
            for weight, count in self._schur_terms().items()
        )

    def digraph(
        self,
        subset: Collection[SetValuedTableau] | None = None,
        index_set: Iterable[IntegerLike] | None = None,
        depth: IntegerLike | None = None,
        *,
        k_theoretic: bool = False,
    ) -> DiGraph:
        r"""
        Return the crystal graph, or its part on a ``subset``, within :func:`term_limit`.

        With ``depth``, it has the elements within so many arrows of a highest weight element.
        With ``k_theoretic=True`` it also has the arrows of ``k_f`` among its vertices, and is a
        :class:`~sage_lascoux.tableaux.graph.TableauGraph`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3).digraph()
            Digraph on 27 vertices
            sage: SetValuedTableaux([2, 2], 3).digraph(k_theoretic=True).is_connected()
            True
        """
        depth = arguments.optional_integer(depth, "the depth")
        if subset is not None:
            subset = [arguments.unwrapped(x) for x in subset]
        elif depth is None:
            self._check_list("the crystal graph")
        else:
            self._check_reach(self._count_components(), depth=depth)
        indices = None if index_set is None else arguments.collection(index_set, "index_set")
        graph = self.category().parent_class.digraph(self, subset, indices, depth)
        if not k_theoretic:
            return graph
        from .graph import TableauGraph

        vertices = list(graph)
        with progress.Task("making the graph"):
            return TableauGraph._of(vertices, crystal_graphs.arrows(vertices, "K", indices))

    @progress.watched("closing under the K-operators")
    def k_demazure_subset(
        self, alpha: CompositionLike, word: WordLike | None = None
    ) -> list[SetValuedTableau]:
        r"""
        Return the K-Demazure subset of O. Pechenik and T. Scrimshaw [PS2019]_.

        ``alpha`` rearranges the shape `\lambda`, and ``word`` is a shortest one with
        `\alpha = s_{i_1} \cdots s_{i_l} \lambda`. For each letter `i` of the word in turn, raise a
        tableau by `e_i` while that acts, and then by ``k_e(i)``. The subset has those that end at
        the tableau with only the letter `r` in row `r`.

        For a rectangle it does not depend on the word, and its weights sum to the Lascoux
        polynomial. For other shapes both can fail, so ``word`` is needed.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: len(SetValuedTableaux([2, 2], 3).k_demazure_subset([2, 0, 2]))
            5
            sage: B = SetValuedTableaux([2, 1], 3)
            sage: [len(B.k_demazure_subset([0, 1, 2], word)) for word in ([1, 2, 1], [2, 1, 2])]
            [23, 27]
        """
        self._check_straight("k_demazure_subset()")
        alpha = keys._rearrangement(alpha, "alpha", self._shape, self._n)
        shortest = square_roots.shortest_word(alpha)
        is_rectangle = len(set(self._shape)) <= 1
        if word is None and not is_rectangle:
            raise ValueError(
                f"the shape is no rectangle, so the subset depends on a word: give one, such as "
                f"word={shortest}, or use sqrt_demazure_subset()"
            )
        letters = shortest if word is None else permutations.operator_word(None, word, self._n)
        parts = list(arguments.padded(self._shape, self._n))
        for i in reversed(letters):
            parts[i - 1], parts[i] = parts[i], parts[i - 1]
        if tuple(parts) != tuple(alpha) or len(letters) != len(shortest):
            raise ValueError(
                f"the word must be a shortest one that takes the shape to {list(alpha)}, such as "
                f"{shortest}, but is {list(letters)}"
            )
        if is_rectangle:
            SetValuedTableaux(self._shape, self._n, key_at_most=alpha)._check_list("this subset")
        elements = map(self._new, k_operators.demazure_subset(self._shape, self._n, letters))
        return [x for x in elements if self._excess is None or x.excess() == self._excess]

    @progress.watched("closing under sqrt_f")
    def sqrt_demazure_subset(self, alpha: CompositionLike) -> list[SetValuedTableau]:
        r"""
        Close the highest tableau under `f'_i`, along a reduced word for ``alpha``.

        These are the `T` with `K_+(T) \leq K_\alpha`, and their weights sum to the
        Lascoux polynomial (T. Yu). ``alpha`` rearranges the shape, as for ``key=``.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([1, 1], 3).sqrt_demazure_subset([1, 0, 1])
            [[[1], [2]], [[1], [{2, 3}]], [[1], [3]]]
        """
        self._check_straight("sqrt_demazure_subset()")
        alpha = keys._rearrangement(alpha, "alpha", self._shape, self._n)
        SetValuedTableaux(self._shape, self._n, key_at_most=alpha)._check_list("this subset")
        elements = map(self._new, square_roots.demazure_subset(alpha))
        return [x for x in elements if self._excess is None or x.excess() == self._excess]

    def _subset(self, subset: Iterable[SetValuedTableau]) -> list[SetValuedTableau]:
        if isinstance(subset, Family):
            subset = subset.list()
        else:
            subset = arguments.collection(subset, "the subset")
        return list(dict.fromkeys(map(self, subset)))

    def sqrt_digraph(self, subset: Iterable[SetValuedTableau] | None = None) -> DiGraph:
        r"""
        Return the graph of the `f'_i`, or its part on a ``subset``. An edge has the label `i`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: G = SetValuedTableaux([2, 1], 3).sqrt_digraph()
            sage: G, G.is_connected()
            (Digraph on 27 vertices, True)
        """
        from sage.graphs.digraph import DiGraph

        vertices = self.list() if subset is None else self._subset(subset)
        arrows = crystal_graphs.arrows(vertices, "roots")
        edges = [(vertices[x.tail], vertices[x.tip], ZZ(x.number)) for x in arrows]
        return DiGraph([vertices, edges], format="vertices_and_edges")

    def sqrt_picture(self, subset: Iterable[SetValuedTableau] | None = None) -> Figure:
        r"""
        Return the picture of :meth:`sqrt_digraph`, for ``plot()``, ``latex`` or a notebook.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: X = SetValuedTableaux([1], 3).sqrt_picture(); X
            Square root crystal graph on 7 tableaux
            sage: X.plot()
            Graphics object consisting of ... graphics primitives
        """
        vertices = crystal_graphs.vertices_of(self) if subset is None else self._subset(subset)
        crystal_graphs.check_size(len(vertices))
        title = f"Square root crystal graph on {len(vertices)} tableaux"
        return Figure(title, partial(crystal_graphs.scene, vertices, "roots"))

    def _latex_(self) -> str:
        if _display.for_mathjax():
            return _display.latex_of_text(repr(self))
        return _display.latex_of_scene(self._scene())


class SetValuedTableaux_skew(SetValuedTableaux_crystal):
    r"""
    The crystal of the set-valued tableaux of a skew shape.

    Keys, uncrowding and the maps to patterns and states are for straight shapes only.

    EXAMPLES::

        sage: from sage_lascoux import SetValuedTableaux
        sage: B = SetValuedTableaux([[3, 2], [1]], 3)
        sage: B.cardinality(), B.first()
        (133, [[None, 1, 1], [1, 2]])

    TESTS::

        sage: TestSuite(B).run()
    """

    def __init__(
        self, shape: Integers, inner: Integers, max_entry: int, excess: int | None
    ) -> None:
        super().__init__((shape, inner), max_entry, excess=excess)
