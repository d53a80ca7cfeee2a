"""The crystal of all set-valued tableaux of a shape."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sized
from functools import partial
from itertools import islice
from math import inf
from typing import TYPE_CHECKING

from sage.combinat.root_system.cartan_type import CartanType
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer_ring import ZZ

from .._border import arguments, inherited
from .._border.aliases import CompositionLike, IntegerLike, Ring, RingElement, UserInput
from .._families import directory
from .._families.family import Family
from .._kernel import budget, progress
from ..drawing import _display
from ..drawing._display import Figure
from . import keys
from ._counting import shape_numbers
from ._crystals import crystal_graphs, crystal_operators, square_roots
from ._encoding.letter_masks import Letters
from .set_valued import SetValuedTableaux
from .set_valued_tableau import SetValuedTableau

if TYPE_CHECKING:
    from sage.graphs.digraph import DiGraph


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

    _is_reversed = True

    @lazy_attribute
    def _cartan_type(self) -> CartanType:
        return CartanType(["A", max(self._n - 1, 0)])

    def _from_reverse(self, letters: Letters) -> SetValuedTableau:
        return self._new(letters[::-1])

    def _to_reverse(self, x: SetValuedTableau) -> Letters:
        return x._data[::-1]

    def _schur_terms(self, most: float = inf) -> dict[shape_numbers.Shape, int]:
        return shape_numbers.schur_terms(self._shape, self._n, self._excess, most)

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
    ) -> DiGraph:
        r"""
        Return the crystal graph, or its part on a ``subset``, within :func:`term_limit`.

        With ``depth``, it has the elements within so many arrows of a highest weight element.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3).digraph()
            Digraph on 27 vertices
        """
        depth = arguments.optional_integer(depth, "the depth")
        if subset is not None:
            subset = [arguments.unwrapped(x) for x in subset]
        elif depth is None:
            self._check_list("the crystal graph")
        else:
            self._check_reach(self._count_components(), depth=depth)
        return self.category().parent_class.digraph(self, subset, index_set, depth)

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
        edges = [
            (vertices[a], vertices[b], ZZ(i)) for a, b, i in crystal_graphs.arrows(vertices, True)
        ]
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
        return Figure(title, partial(crystal_graphs.scene, vertices, True))

    def _latex_(self) -> str:
        if _display.for_mathjax():
            return _display.latex_of_text(repr(self))
        return _display.latex_of_scene(self._scene())


directory.enter(SetValuedTableaux_crystal)
