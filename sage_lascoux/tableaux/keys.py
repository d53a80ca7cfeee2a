r"""
Key tableaux

A key tableau is a semistandard tableau in which each column contains the
next. There is one, `K_\alpha`, of each weight `\alpha`. Comparing those of one
shape entry by entry gives the Bruhat order on the rearrangements of the shape.
"""

from __future__ import annotations

from functools import lru_cache

from sage.combinat.tableau import SemistandardTableau, Tableau
from sage.rings.integer import Integer

from .._border import arguments
from .._border.aliases import CompositionLike, UserInput
from .._border.arguments import Integers
from .._kernel import budget
from ._bijections import anchoring

__all__ = ["key_tableau", "key_tableau_leq"]


def key_tableau(alpha: CompositionLike) -> SemistandardTableau:
    r"""
    Return the key tableau `K_\alpha`, whose column `j` holds the `i` with `\alpha_i \geq j`.

    EXAMPLES::

        sage: from sage_lascoux import key_tableau
        sage: key_tableau([1, 4, 2])
        [[1, 2, 2, 2], [2, 3], [3]]
    """
    return _key_tableau(arguments.composition(alpha))


@lru_cache(maxsize=1024)
def _key_tableau(alpha: Integers) -> SemistandardTableau:
    budget.check(budget.OBJECT_COST * sum(alpha), "this key tableau")
    columns = anchoring.key_columns(alpha)
    shape = arguments.sorted_shape(alpha)
    return SemistandardTableau(
        [[Integer(column[r]) for column in columns[:length]] for r, length in enumerate(shape)]
    )


def key_tableau_leq(left: CompositionLike, right: CompositionLike) -> bool:
    r"""
    Tell whether one key tableau is at most another, entry by entry.

    Each is given as a tableau or by its weight; their shapes must be equal.
    Sage's own ``<=`` on tableaux is lexicographic, which is not this order.

    EXAMPLES::

        sage: from sage_lascoux import key_tableau, key_tableau_leq
        sage: key_tableau_leq(key_tableau([4, 1, 2]), key_tableau([1, 4, 2]))
        True
        sage: key_tableau_leq([2, 1, 4], [1, 4, 2]), key_tableau_leq([1, 4, 2], [2, 1, 4])
        (False, False)
    """
    gamma = _weight(left, "the first key")
    alpha = _weight(right, "the second key")
    if arguments.sorted_shape(gamma) != arguments.sorted_shape(alpha):
        raise ValueError(f"the keys of weights {list(gamma)} and {list(alpha)} differ in shape")
    return anchoring.is_at_most(gamma, alpha)


def _weight(key: UserInput, name: str) -> Integers:
    """Return the weight of a key that is given as a tableau or as its weight."""
    if not isinstance(key, Tableau):
        return arguments.composition(key, name)
    alpha = arguments.composition(key.weight(), name)
    if _key_tableau(alpha) != key:
        raise ValueError(f"{name}, {key}, is not a key tableau")
    return alpha


def _rearrangement(key: UserInput, name: str, shape: Integers, n: int) -> Integers:
    """Return the weight, in ``n`` places, of a key of this shape."""
    alpha = arguments.trimmed(_weight(key, name))
    if len(alpha) > n or arguments.sorted_shape(alpha) != shape:
        raise ValueError(
            f"{name} = {list(alpha)} does not rearrange the shape {list(shape)} in {n} places"
        )
    return arguments.padded(alpha, n)
