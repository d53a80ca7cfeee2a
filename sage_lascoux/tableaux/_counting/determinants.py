r"""
Counting and sampling all set-valued tableaux of a shape, by determinants.

G_lambda at z_1 = ... = z_n = 1 is a determinant with one row for each nonzero part. Its entry
(i, j) is the coefficient of v^(n-1) in

    (1 + beta)^(n-i+j) (1 + beta + beta v)^(i-j-1) (1 + v)^(lambda_i-i+j+n-1),

which is what the Jacobi-Trudi determinant of size n leaves when its zero parts are summed out.
A skew shape has lambda_i - mu_j for lambda_i, and its entries with a negative power of 1 + v are
zero. That holds as long as no column has more than n cells.

To count by excess, beta is a power of 2 so large that the coefficients are the digits.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import gt
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..._border import arguments
from ..._families.paths import Label
from ..._kernel import interrupts, progress
from .._encoding import letter_masks

#: FLINT takes about a tenth of a second when rows^2 * bits * (rows + bits / 64) reaches this, for
#: a determinant of that many bits.
_LONG_DETERMINANT = 10**10


class _Beta(NamedTuple):
    """A value for beta. With ``bits`` to a digit, only so many ``digits`` of a result are right."""

    value: int
    bits: int = 0
    digits: int = 0

    def digit(self, count: int, excess: int) -> int:
        """Return the part of a count that has this excess, or all of it if it has no digits."""
        if not self.bits:
            return count
        return count >> self.bits * excess & self.value - 1 if excess >= 0 else 0


def _entry(power: int, top: int, n: int, beta: _Beta) -> int:
    """Return the sum over m of C(power, m) beta^m (1 + beta)^(n-1-m) C(top, n-1-m)."""
    b, first = beta.value, max(n - 1 - top, 0)
    stop = min(n, n if power < 0 else power + 1, beta.digits or n)
    if first >= stop:
        return 0
    total, term = 0, int(ZZ(power).binomial(first) * ZZ(top).binomial(n - 1 - first)) * b**first
    for m in range(first, stop):
        total = total * (1 + b) + term
        term = term * (b * (power - m) * (n - 1 - m)) // ((m + 1) * (top - n + 2 + m))
        progress.step()
    if not beta.bits:
        return total * (1 + b) ** (n - stop)
    modulus = ZZ(1) << beta.bits * beta.digits
    return int(total * ZZ(1 + b).powermod(n - stop, modulus) % modulus)


def _row(i: int, part: int, inner: Sequence[int], n: int, beta: _Beta) -> list[int]:
    """Return row i, from 0, which depends on no other part. ``inner`` has a part for each row."""
    return [_entry(i - j - 1, part - x - i + j + n - 1, n, beta) for j, x in enumerate(inner)]


def _determinant(rows: list[list[int]]) -> int:
    progress.step()
    size = len(rows)
    bits = sum(max(map(int.bit_length, row)) for row in rows)
    is_long = size**2 * bits * (size + bits // 64) > _LONG_DETERMINANT
    return interrupts.apart(lambda: int(matrix(ZZ, size, size, rows).determinant("flint")), is_long)


def _value(shape: Sequence[int], inner: Sequence[int], n: int, beta: _Beta) -> int:
    """Return G at beta."""
    if not n:
        return 1
    return _determinant([_row(i, part, inner, n, beta) for i, part in enumerate(shape)])


def _beta(shape: Sequence[int], inner: Sequence[int], n: int, excess: int | None) -> _Beta:
    """Return the value of beta that counts this excess."""
    if not excess:
        return _Beta(1) if excess is None else _Beta(0, digits=1)
    bits = _value(shape, inner, n, _Beta(1)).bit_length()
    return _Beta(1 << bits, bits, excess + 1)


def count(shape: Sequence[int], inner: Sequence[int], n: int, excess: int | None) -> int:
    """Return the number of tableaux."""
    inner = arguments.padded(inner, len(shape))
    if any(map(gt, shape[n:], inner)) or (excess or 0) > n * (sum(shape) - sum(inner)):
        return 0
    beta = _beta(shape, inner, n, excess)
    return beta.digit(_value(shape, inner, n, beta), excess or 0)


def _random_below(bound: int) -> int:
    return int(ZZ.random_element(bound))


def sample(shape: Sequence[int], inner: Sequence[int], n: int, excess: int | None) -> Label:
    """
    Return the path, as in ``_branching.py``, of a uniform tableau. There must be one.

    The marked Gelfand-Tsetlin pattern is drawn an entry at a time. The entries of a row range
    independently, so those not yet drawn are summed over within their rows of the determinant.
    """
    wanted, height, inner = excess or 0, len(shape), arguments.padded(inner, len(shape))
    beta = _beta(shape, inner, n, excess)
    rank = _random_below(beta.digit(_value(shape, inner, n, beta), wanted))
    path: list[tuple[int, int, bool]] = []
    upper = [*shape, 0]
    for letter in range(n):
        rest = n - 1 - letter
        least = list(map(max, upper[1:], inner))
        # No column may keep more cells than there are letters to come.
        most = [*upper[:rest], *map(min, upper[rest:], inner)]
        size = sum(part > 0 for part in most) if rest else 0
        choices = [
            {part: _row(i, part, inner[:size], rest, beta) for part in range(least[i], most[i] + 1)}
            for i in range(size)
        ]
        rows = [
            [
                sum(row[j] * (1 + beta.value * (part > least[i])) for part, row in options.items())
                for j in range(size)
            ]
            for i, options in enumerate(choices)
        ]
        lower = [*inner, 0]
        for i in range(height):
            marked = False
            for part, row in choices[i].items() if i < size else ():
                rows[i], lower[i] = row, part
                value = _determinant(rows)
                plain = beta.digit(value, wanted)
                may_mark = beta.value > 0 and part > least[i]
                ways = plain + beta.digit(value, wanted - 1) * may_mark
                if rank < ways:
                    marked = rank >= plain
                    rank -= plain * marked
                    break
                rank -= ways
            wanted -= marked
            for column in range(upper[i] - 1, lower[i] - 1 - marked, -1):
                path.append((letter, letter_masks.place(i, column, height), column < lower[i]))
        upper = lower
    return tuple(path)
