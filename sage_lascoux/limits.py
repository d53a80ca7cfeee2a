r"""
The limit on the size of a computation, and the bar that shows its progress
"""

from __future__ import annotations

from sage.rings.integer import Integer

from ._border import arguments
from ._border.aliases import IntegerLike, UserInput
from ._kernel import budget, progress
from ._kernel.budget import TermLimitError

__all__ = ["TermLimitError", "progress_bars", "term_limit"]


def term_limit(limit: IntegerLike | None = None) -> Integer | None:
    r"""
    Return the most terms that one polynomial may have, or set it to ``limit``.

    Work that passes the limit stops with a :class:`TermLimitError`, before it
    exhausts the memory. A stored tableau counts as five terms, and so do
    1280 bytes of a compiled transfer matrix. The limit belongs to the process that sets it.

    EXAMPLES::

        sage: from sage_lascoux import lascoux_polynomial, term_limit
        sage: term_limit()
        10000000
        sage: term_limit(100)
        sage: lascoux_polynomial([0, 1, 2, 3])
        Traceback (most recent call last):
        ...
        TermLimitError: a polynomial in this computation is too large for the limit
        of 100 terms; raise it with term_limit(n) if you have the memory
        sage: term_limit(10^7)
    """
    if limit is None:
        return Integer(budget.terms)
    budget.terms = arguments.integer(limit, "the limit", 1)
    return None


def progress_bars(show: UserInput = ...) -> bool | None:
    r"""
    Return whether long work shows a progress bar, or set that.

    With ``None``, the default, a bar appears after three seconds on a terminal
    or in a notebook. ``False`` silences it, and ``True`` shows it anywhere.

    EXAMPLES::

        sage: from sage_lascoux import progress_bars
        sage: progress_bars(False); progress_bars()
        False
        sage: progress_bars(None)
    """
    if show is ...:
        return progress.setting
    if show not in (None, True, False):
        raise TypeError(f"show must be True, False or None, not {arguments.brief(show)}")
    progress.setting = None if show is None else bool(show)
    return None
