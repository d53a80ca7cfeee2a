r"""
Solving the Yang-Baxter equation

The RLL relation is linear in R, so its solutions are the kernel of a matrix
over a field of rational functions.
"""

from __future__ import annotations

from .._border.aliases import TruncatedLike
from .._kernel import progress
from ._integrability import linear_system, rll_states
from .weights import BoltzmannWeights, RMatrix

__all__ = ["solve_yang_baxter"]


@progress.watched("solve_yang_baxter")
def solve_yang_baxter(
    L: BoltzmannWeights,
    other: BoltzmannWeights | None = None,
    *,
    truncated: TruncatedLike | None = None,
) -> list[RMatrix]:
    r"""
    Return a basis of the R-matrices that satisfy the RLL relation with ``L``.

    The basis is over the field of fractions in the parameters of ``L`` and
    ``zi``, ``zj``. Each element has polynomial weights with no common factor,
    none of which depends on a column parameter. If every vertex of ``L``
    conserves its labels, then R is taken to conserve them too. ``other`` and
    ``truncated`` are as in :func:`yang_baxter_failures`.

    EXAMPLES::

        sage: from sage_lascoux import FiveVertexModel, solve_yang_baxter
        sage: [R] = solve_yang_baxter(FiveVertexModel([], 1).boltzmann_weights()); R
        R-matrix with row parameters zi and zj
        lower left  upper left  upper right  lower right  weight
                 0           0            0            0  beta*zi + 1
                 0           1            0            1  -zi + zj
                 0           1            1            0  beta*zi + 1
                 1           0            0            1  beta*zj + 1
                 1           1            1            1  beta*zi + 1
    """
    return linear_system.solutions([rll_states.two_rows(L, other)], truncated)
