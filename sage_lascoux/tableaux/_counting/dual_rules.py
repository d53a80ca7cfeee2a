"""
The coproduct of the G_lambda, and the dual functions g_lambda, on plain data.

The two bases are dual, so the product of each is the coproduct of the other. The rules are those of
A. Buch. As in ``buch_rules.py``, each gives counts, and the power of beta follows from the sizes.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import product as cartesian_product

from ..._border import arguments
from ..._border.aliases import RingElement
from ..._kernel import budget
from . import buch_rules
from .shape_numbers import Shape


def _subshapes(shape: Shape) -> list[Shape]:
    """Return the partitions inside one."""
    found: list[Shape] = [()]
    # These have the most rows so far. Each turn gives them one more, which fits under the others.
    tallest = found
    for part in shape:
        tallest = [(*mu, k) for mu in tallest for k in range(1, min((part, *mu)) + 1)]
        found = found + tallest
        budget.check(budget.OBJECT_COST * len(found), "the set of shapes inside this one")
    return found


def _without_corners(shape: Shape) -> Iterator[Shape]:
    """Yield what is left of a partition when any set of its corners is removed."""
    choices = [{part, max(part - 1, below)} for part, below in zip(shape, (*shape[1:], 0))]
    return (arguments.trimmed(parts) for parts in cartesian_product(*choices))


def stable_coproduct(shape: Shape, has_beta: bool) -> dict[tuple[Shape, Shape], int]:
    """
    Return the coproduct of a G_lambda.

    In a tableau on two alphabets, the first fills a shape mu. The second fills the rest, and may
    also join any corners of mu.
    """
    skew = {}
    held = 0
    for mu in _subshapes(shape):
        skew[mu] = buch_rules.lattice_fillings(shape, mu, sets=has_beta)
        held += len(skew[mu])
        budget.check(budget.OBJECT_COST * held, "this coproduct")
    result: Counter[tuple[Shape, Shape]] = Counter()
    for mu in skew:
        for inner in _without_corners(mu) if has_beta else [mu]:
            for nu, count in skew[inner].items():
                result[mu, nu] += count
            budget.check(budget.OBJECT_COST * len(result), "this coproduct")
    return result


def _in_product(shape: Shape, small: Shape, large: Shape, has_beta: bool) -> int:
    """Return the coefficient of the G of ``shape`` in the product of those of two others."""
    missing = sum(shape) - sum(large) - sum(small)
    if missing < 0 or (missing and not has_beta):
        return 0
    return buch_rules.lattice_fillings(small, (), large, None, has_beta, shape).get(shape, 0)


def dual_coproduct(shape: Shape, has_beta: bool) -> dict[tuple[Shape, Shape], int]:
    """Return the coproduct of a g_lambda: the coefficient of G_lambda in each G_mu G_nu."""
    inside = sorted(_subshapes(shape), key=sum)
    result = {}
    for k, large in enumerate(inside):
        for small in inside[: k + 1]:
            if sum(small) + sum(large) > sum(shape):
                break
            count = _in_product(shape, small, large, has_beta)
            if count:
                result[small, large] = result[large, small] = count
            budget.check(budget.OBJECT_COST * len(result), "this coproduct")
    return result


def dual_skew(shape: Shape, inner: Shape, has_beta: bool) -> dict[Shape, int]:
    """Return the part of that coproduct in which the first factor has the ``inner`` shape."""
    result = {}
    for other in _subshapes(shape):
        small, large = sorted([inner, other], key=sum)
        count = _in_product(shape, small, large, has_beta)
        if count:
            result[other] = count
        budget.check(budget.OBJECT_COST * len(result), "this expansion")
    return result


def _with_letter(
    shape: Shape, bounds: Shape, count: int, has_beta: bool
) -> list[tuple[Shape, Shape]]:
    """
    Return the ways to add ``count`` copies of a letter, at most ``bounds[r]`` in the rows up to r.

    Later rows have no bound. A copy is a new cell of a horizontal strip, or with beta it
    may join a corner that stays uncovered. Each way is the new shape, and for each row down to that
    of the last copy, the number of copies in the rows above it.
    """
    old = (*shape, 0, 0)
    done = []
    # A start has the new rows so far, the sums of their copies, and the room in the next row.
    # The rows above the first one that may have a copy stay as they are.
    first = bounds.count(0)
    room = old[first - 1] if first else old[0] + count
    starts: list[tuple[Shape, Shape, int]] = [(shape[:first], (0,) * (first + 1), room)]
    for r in range(first, len(shape) + 1):
        length = old[r]
        most = bounds[r] if r < len(bounds) else count
        may_join = (0, 1) if has_beta and length > old[r + 1] else (0,)
        longer = []
        for rows, sums, room in starts:
            # No column has two copies, so the later rows hold at most the length of this one.
            fewest = max(count - sums[-1] - length, 0)
            for joins in may_join:
                before = sums[-1] + joins
                for cells in range(fewest, min(room - length, most - before) + 1):
                    new_rows = (*rows, length + cells)
                    if before + cells == count:
                        done.append((new_rows + shape[r + 1 :], sums))
                    else:
                        longer.append((new_rows, (*sums, before + cells), length - joins))
        if not longer:
            break
        starts = longer
        budget.check(budget.OBJECT_COST * (len(starts) + len(done)), "this product")
    return done


def dual_product(left: Shape, right: Shape, has_beta: bool) -> dict[Shape, int]:
    """
    Return the product of two g_lambda: the coefficient of their pair in each coproduct.

    This counts the tableaux of ``stable_coproduct`` with the given contents, but of any shape. So
    they are built one letter at a time. Their word is a lattice word if the copies of a letter in
    the rows up to r are never more than those of the letter before it in the rows above r.
    """
    small, large = sorted([left, right], key=sum)
    states: dict[tuple[Shape, Shape], int] = {(large, ()): 1}
    for count, next_count in zip(small, (*small[1:], 0)):
        following: dict[tuple[Shape, Shape], int] = defaultdict(int)
        for (shape, bounds), ways in states.items():
            for new_shape, sums in _with_letter(shape, bounds, count, has_beta):
                # A bound beyond the number of the next letter says nothing, and would only keep
                # states apart.
                new_bounds = sums[: bisect_left(sums, next_count)]
                following[new_shape, new_bounds] += ways
            budget.check(budget.OBJECT_COST * len(following), "this product")
        states = following
    return {shape: ways for (shape, _), ways in states.items()}


def _removing(
    combination: Mapping[Shape, RingElement], weight: RingElement, is_strict: bool
) -> dict[Shape, RingElement]:
    """
    Sum over the *elegant* fillings of outer parts of the shapes, and keep what is left unfilled.

    Those are semistandard, or if ``is_strict`` increasing, and an entry is less than the number of
    its row. Each cell has the given ``weight``. The entries are removed from the greatest down.
    """
    result = dict(combination)
    height = max([len(shape) for shape in result], default=0)
    for entry in range(height - 1, 0, -1) if weight else ():
        for r in range(entry, height):
            for shape, c in list(result.items()):
                if r >= len(shape):
                    continue
                below = shape[r + 1] if r + 1 < len(shape) else 0
                least = max(below, shape[r] - 1) if is_strict else below
                for length in range(shape[r] - 1, least - 1, -1):
                    c = c * weight
                    smaller = (*shape[:r], length, *shape[r + 1 :]) if length else shape[:r]
                    result[smaller] = result[smaller] + c if smaller in result else c
                budget.check(budget.OBJECT_COST * len(result), "this expansion")
    return result


def dual_to_schur(f: Mapping[Shape, RingElement], beta: RingElement) -> dict[Shape, RingElement]:
    """Write a combination of the g_lambda in Schur functions (T. Lam and P. Pylyavskyy)."""
    return _removing(f, -beta, is_strict=False)


def schur_to_dual(f: Mapping[Shape, RingElement], beta: RingElement) -> dict[Shape, RingElement]:
    """Invert ``dual_to_schur``. This is the transpose of the rule of C. Lenart for the G_lambda."""
    return _removing(f, beta, is_strict=True)
