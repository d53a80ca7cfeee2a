r"""
The Yang-Baxter equation

The RLL relation asks that these two small models have the same partition
function, whatever their boundary labels `a, \ldots, f`::

                c                   c
                |                   |
    b --\ /---(z_i)-- d       b --(z_j)---\ /-- d
         R      |         =         |      R
    a --/ \---(z_j)-- e       a --(z_i)---/ \-- e
                |                   |
                f                   f
"""

from __future__ import annotations

from collections import defaultdict

from .._border import rings
from .._border.aliases import TruncatedLike
from .._kernel import progress
from ..drawing import _relations
from ..drawing._scene import Scene
from ._alphabet import Alphabet
from ._integrability import rll_states
from ._integrability.failure import ON_LEFT, Failure, Found, Labels
from .weights import BoltzmannWeights, RMatrix

__all__ = ["YangBaxterFailure", "yang_baxter_failures"]


class YangBaxterFailure(Failure):
    r"""
    Boundary labels at which the two sides of the RLL relation differ.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel, RMatrix, yang_baxter_failures
        sage: U = FiveVertexModel([], 1); R = U.r_matrix()
        sage: wrong = RMatrix({**R.to_dict(), (0, 1, 0, 1): 0}, *R.row_parameters())
        sage: failure = yang_baxter_failures(wrong, U.boltzmann_weights())[0]; failure
        RLL fails at (0, 1, 0, 1, 0, 0): beta*zi^2*zj + zi*zj != beta*zi*zj^2 + zj^2
        sage: failure.pp()
        RLL fails at (a, b, c, d, e, f) = (0, 1, 0, 1, 0, 0)
        left side: beta*zi^2*zj + zi*zj
          inner edges (1, 0, 0): beta*zi^2*zj + zi*zj
        right side: beta*zi*zj^2 + zj^2
          inner edges (1, 0, 0): beta*zi*zj^2 + zj^2
    """

    _kind = "YangBaxterFailure"
    _relation = "RLL"
    _inside = "inner edges"

    def _state_scene(self, side: int, inner: Labels, named: bool) -> Scene:
        drawn = self._alphabet.drawn
        alphabet = drawn(self._alphabet.labels)
        return _relations.yang_baxter_state(
            drawn(self._boundary), drawn(inner), alphabet, side == ON_LEFT, named
        )


@progress.watched("yang_baxter_failures")
def yang_baxter_failures(
    R: RMatrix,
    L: BoltzmannWeights,
    other: BoltzmannWeights | None = None,
    *,
    truncated: TruncatedLike | None = None,
) -> list[YangBaxterFailure]:
    r"""
    Return the boundaries at which the RLL relation fails: an empty list if it holds.

    The row with `z_i` has the weights ``L``. The row with `z_j` has the weights
    ``other``, by default ``L`` too. Parameters of the tables are matched by name.
    ``truncated`` lists the vertical labels at which a table was cut off, or is a
    function that is true for them. Boundaries with one of them at the top or the
    bottom are left out.

    EXAMPLES::

        sage: from sage_lascoux import ColoredFiveVertexModel, yang_baxter_failures
        sage: atom = ColoredFiveVertexModel([], [2, 1, 3], 'atom')
        sage: yang_baxter_failures(atom.r_matrix(), atom.boltzmann_weights())
        []
        sage: lascoux = ColoredFiveVertexModel([], [2, 1, 3], 'lascoux')
        sage: len(yang_baxter_failures(atom.r_matrix(), lascoux.boltzmann_weights()))
        17
    """
    if not isinstance(R, RMatrix):
        raise TypeError(f"R must be an RMatrix, not {type(R).__name__}")
    R._check_exact("the Yang-Baxter equation")
    rows = rll_states.two_rows(L, other)
    cut = rll_states.cut_labels(truncated, rows)
    parameters = rll_states.parameter_names(rows)
    clashes = [name for name in R._names if name in parameters]
    if clashes:
        raise ValueError(f"{clashes[0]} is a row parameter of R, but a further parameter of L")
    own = rings.tower(R._ring).names
    names = [name for name in parameters if name not in own] + own
    ring = rings.flat_ring([R._ring, *(table._ring for table in rows)], "R and L", names)
    r_weights = R._mapped({}, ring)

    found: Found = defaultdict(lambda: ([], []))
    rising, falling = rll_states.rows_at(rows, R._names, ring)
    for boundary, side, inner, vertex, weight in rll_states.states(rising, falling, r_weights, cut):
        found[boundary][side].append((inner, r_weights[vertex] * weight))
    return YangBaxterFailure._among(found, ring, Alphabet.of([*rows, R]))
