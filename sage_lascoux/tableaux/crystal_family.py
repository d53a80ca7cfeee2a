"""The crystal of all set-valued tableaux of a shape."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, Any

from sage.combinat.root_system.cartan_type import CartanType
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer_ring import ZZ

from .._border.aliases import IntegerLike, RingElement
from .._families import directory
from .._kernel import budget, progress
from ..drawing import _display, _fillings, _formats, _scene
from . import _crystal, _shapes
from ._letters import Letters
from .set_valued import SetValuedTableaux
from .set_valued_tableau import SetValuedTableau

if TYPE_CHECKING:
    from sage.graphs.digraph import DiGraph
    from sage.plot.graphics import Graphics

_MOST_DRAWN = 1000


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
    def _cartan_type(self) -> Any:
        return CartanType(["A", max(self._n - 1, 0)])

    def _from_reverse(self, letters: Letters) -> SetValuedTableau:
        return self._new(letters[::-1])

    def _to_reverse(self, x: SetValuedTableau) -> Letters:
        return x._data[::-1]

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
            count = sum(_shapes.schur_terms(self._shape, self._n, self._excess, most).values())
        if count > most:
            remedy = "schur_expansion() counts them by weight without listing them"
            raise budget.exceeded("the list of highest weight elements", remedy)
        highest = _crystal.highest_weights(self._shape, self._n, self._excess)
        with progress.Task("listing highest weights", count, "elements") as task:
            return tuple(map(self._new, progress.each(highest, task)))

    @progress.watched("expanding")
    def schur_expansion(self) -> RingElement:
        r"""
        Return the sum of `\beta^{\mathrm{excess}} s_{\mathrm{weight}}` over the highest weights.

        In `n` variables this is the Grothendieck polynomial of the shape. The
        weights are counted by Lenart's rule, which lists no tableau.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3).schur_expansion()
            s[2, 1] + 2*beta*s[2, 1, 1] + beta*s[2, 2] + 2*beta^2*s[2, 2, 1] + beta^3*s[2, 2, 2]
        """
        from sage.combinat.partition import Partition
        from sage.combinat.sf.sf import SymmetricFunctions

        beta = ZZ["beta"].gen()
        counts = _shapes.schur_terms(self._shape, self._n, self._excess)
        schur = SymmetricFunctions(beta.parent()).schur()
        return schur.sum_of_terms(
            (Partition(list(map(ZZ, weight))), count * beta ** (sum(weight) - self._degree))
            for weight, count in counts.items()
        )

    def digraph(
        self,
        subset: Collection[SetValuedTableau] | None = None,
        index_set: Iterable[IntegerLike] | None = None,
    ) -> DiGraph:
        r"""
        Return the crystal graph, or its part on a ``subset``, within :func:`term_limit`.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2, 1], 3).digraph()
            Digraph on 27 vertices
        """
        if subset is None:
            self._check_list("the crystal graph")
        return self.category().parent_class.digraph(self, subset, index_set)

    def _scene(self) -> _scene.Scene:
        if self._at_least() > _MOST_DRAWN or self.cardinality() > _MOST_DRAWN:
            count = self._known_count() or f"over {_MOST_DRAWN}"
            raise ValueError(
                f"the crystal has {count} elements, but at most {_MOST_DRAWN} are "
                "drawn: restrict it with excess=, or use digraph()"
            )
        components = []
        for highest in self.module_generators:
            layers, arrows = [[highest]], []
            while layers[-1]:
                steps = [
                    (k, lower, i)
                    for k, x in enumerate(layers[-1])
                    for i in self.index_set()
                    if (lower := x.f(i)) is not None
                ]
                places = {x: k for k, x in enumerate(dict.fromkeys(step[1] for step in steps))}
                layers.append(list(places))
                arrows.append([(k, places[lower], int(i)) for k, lower, i in steps])
            vertices = [[x._scene() for x in layer] for layer in layers[:-1]]
            components.append(_fillings.crystal_component(vertices, arrows))
        return _scene.flow(components, width=max(20.0, 2.5 * float(self.cardinality()) ** 0.5))

    def _latex_(self) -> str:
        if _display.for_mathjax():
            return _display.latex_of_text(repr(self))
        return _display.latex_of_scene(self._scene())

    def plot(self, **options: Any) -> Graphics:
        r"""
        Return the crystal graph, with the tableaux at its vertices; ``latex`` gives it in TikZ.

        ``options`` are those of ``show``.

        EXAMPLES::

            sage: from sage_lascoux import SetValuedTableaux
            sage: SetValuedTableaux([2], 3).plot()
            Graphics object consisting of ... graphics primitives
        """
        return _formats.graphics(self._scene(), **options)


directory.enter(SetValuedTableaux_crystal)
