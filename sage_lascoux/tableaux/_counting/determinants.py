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
from typing import NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ..._border import arguments
from ..._families.paths import Label
from ..._kernel import interrupts, progress
from .. import _letter_masks

#: FLINT takes about a tenth of a second when rows^2 * bits * (rows + words) reaches this, for a
#: determinant of that many bits and machine words.
_LONG_DETERMINANT = 10**10
_WORD_BITS = 64


class _Beta(NamedTuple):
    """A value for beta. With ``bits`` to a digit, only so many ``digits`` of a result are right."""

    value: int
    bits: int = 0
    digits: int = 0

    def digit(self, count: int, excess: int) -> int:
        """Return the part of a count that has this excess, or all of it if it has no digits."""
        if not self.bits:
            return count
        if excess < 0:
            return 0
        return (count >> (self.bits * excess)) & (self.value - 1)


def _entry(power: int, top: int, n: int, beta: _Beta) -> int:
    """Return the sum over m of C(power, m) beta^m (1 + beta)^(n-1-m) C(top, n-1-m)."""
    b = beta.value
    first = max(n - 1 - top, 0)
    stop = min(n, n if power < 0 else power + 1, beta.digits or n)
    if first >= stop:
        return 0
    total = 0
    term = int(ZZ(power).binomial(first) * ZZ(top).binomial(n - 1 - first)) * b**first
    # This is Horner's rule in 1 + beta, and each term follows from the one before.
    for m in range(first, stop):
        total = total * (1 + b) + term
        term = term * (b * (power - m) * (n - 1 - m)) // ((m + 1) * (top - n + 2 + m))
        progress.step()
    if not beta.bits:
        return total * (1 + b) ** (n - stop)
    modulus = ZZ(1) << (beta.bits * beta.digits)
    return int(total * ZZ(1 + b).powermod(n - stop, modulus) % modulus)


def _row(i: int, part: int, inner: Sequence[int], n: int, beta: _Beta) -> list[int]:
    """Return row i, from 0, which depends on no other part. ``inner`` has a part for each row."""
    return [_entry(i - j - 1, part - x - i + j + n - 1, n, beta) for j, x in enumerate(inner)]


def _determinant(rows: list[list[int]]) -> int:
    """Return a determinant of integers, in a way that Ctrl-C can interrupt."""
    progress.step()
    size = len(rows)
    bits = sum(max(entry.bit_length() for entry in row) for row in rows)
    is_long = size**2 * bits * (size + bits // _WORD_BITS) > _LONG_DETERMINANT
    return interrupts.apart(lambda: int(matrix(ZZ, size, size, rows).determinant("flint")), is_long)


def _value(shape: Sequence[int], inner: Sequence[int], n: int, beta: _Beta) -> int:
    """Return G at beta."""
    if not n:
        return 1
    return _determinant([_row(i, part, inner, n, beta) for i, part in enumerate(shape)])


def _beta(shape: Sequence[int], inner: Sequence[int], n: int, excess: int | None) -> _Beta:
    """Return the value of beta that counts this excess."""
    if excess is None:
        return _Beta(1)
    if excess == 0:
        return _Beta(0, digits=1)
    bits = _value(shape, inner, n, _Beta(1)).bit_length()
    return _Beta(1 << bits, bits, excess + 1)


def count(shape: Sequence[int], inner: Sequence[int], n: int, excess: int | None) -> int:
    """Return the number of tableaux."""
    inner = arguments.padded(inner, len(shape))
    has_long_column = any(part > start for part, start in zip(shape[n:], inner))
    if has_long_column or (excess or 0) > n * (sum(shape) - sum(inner)):
        return 0
    beta = _beta(shape, inner, n, excess)
    return beta.digit(_value(shape, inner, n, beta), excess or 0)


def _random_below(bound: int) -> int:
    return int(ZZ.random_element(bound))


def sample(shape: Sequence[int], inner: Sequence[int], n: int, excess: int | None) -> Label:
    """
    Return the path, as in ``tableau_paths.py``, of a uniform tableau. There must be one.

    The marked Gelfand-Tsetlin pattern is drawn an entry at a time. The entries of a row range
    independently, so those not yet drawn are summed over within their rows of the determinant.
    """
    wanted = excess or 0
    height = len(shape)
    inner = arguments.padded(inner, len(shape))
    beta = _beta(shape, inner, n, excess)
    rank = _random_below(beta.digit(_value(shape, inner, n, beta), wanted))
    path: list[tuple[int, int, bool]] = []
    upper = [*shape, 0]
    for letter in range(n):
        rest = n - 1 - letter
        # The part i of the next row of the pattern lies between least[i] and most[i].
        least = [max(below, start) for below, start in zip(upper[1:], inner)]
        # No column may keep more cells than there are letters to come.
        most = upper[:rest] + [min(part, start) for part, start in zip(upper[rest:], inner)]
        size = sum(1 for part in most if part > 0) if rest else 0
        choices = [
            {part: _row(i, part, inner[:size], rest, beta) for part in range(least[i], most[i] + 1)}
            for i in range(size)
        ]
        rows = [_summed(options, least[i], beta) for i, options in enumerate(choices)]
        lower = [*inner, 0]
        for i in range(height):
            is_marked = False
            options = choices[i] if i < size else {}
            for part, row in options.items():
                rows[i] = row
                lower[i] = part
                value = _determinant(rows)
                plain = beta.digit(value, wanted)
                may_mark = beta.value > 0 and part > least[i]
                marked = beta.digit(value, wanted - 1) if may_mark else 0
                if rank < plain:
                    break
                rank -= plain
                if rank < marked:
                    is_marked = True
                    wanted -= 1
                    break
                rank -= marked
            # The letter fills the strip between the two rows. A mark adds the cell before that.
            first = lower[i] - 1 if is_marked else lower[i]
            for column in reversed(range(first, upper[i])):
                path.append((letter, _letter_masks.place(i, column, height), column < lower[i]))
        upper = lower
    return tuple(path)


def _summed(options: dict[int, list[int]], least: int, beta: _Beta) -> list[int]:
    """Return the sum of the rows for all values of a part. All but the least may have a mark."""
    weighted = [
        [entry * (1 + beta.value) for entry in row] if part > least else row
        for part, row in options.items()
    ]
    return [sum(column) for column in zip(*weighted)]
