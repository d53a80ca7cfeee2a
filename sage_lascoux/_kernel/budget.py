"""
The budget, which is the greatest number of terms that one computation may hold.

Other things that take memory are counted in terms too, at the rates below.
"""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from . import progress

#: How many terms one polynomial may have. ``sage_lascoux.term_limit`` reads and sets it.
terms = 10_000_000

#: A stored Python object, such as a tableau or a node of a transfer matrix, counts as this many.
OBJECT_COST = 5

#: A sum that stores none of its summands may run over this many for each term of the limit.
VISITS = 100

#: The compiled transfer matrix and the graph of a transition count their real memory. They may have
#: this many bytes for each term.
BYTES = 256


class TermLimitError(ValueError):
    r"""
    A computation needs more memory than :func:`term_limit` allows.

    EXAMPLES::

        sage: from sage_lascoux import TermLimitError, lascoux_polynomial
        sage: try:
        ....:     lascoux_polynomial(range(30))
        ....: except TermLimitError:
        ....:     print("too large")
        too large
    """


TermLimitError.__module__ = "sage_lascoux"


def memory() -> int:
    """Return the limit in bytes."""
    return BYTES * terms


def exceeded(what: str = "a polynomial in this computation", remedy: str = "") -> TermLimitError:
    """Return the error that says ``what`` is too large."""
    message = (
        f"{what} is too large for the limit of {terms} terms; "
        "raise it with term_limit(n) if you have the memory"
    )
    if remedy:
        message += f". But {remedy}"
    return TermLimitError(message)


def check(size: int, what: str = "a polynomial in this computation") -> None:
    """Refuse ``what`` if its ``size``, in terms, is above the limit."""
    progress.step()
    if size > terms:
        raise exceeded(what)


@contextmanager
def without_cycles() -> Iterator[None]:
    """Pause the search for cyclic garbage, which takes half the time of making many objects."""
    was_collecting = gc.isenabled()
    try:
        gc.disable()
        yield
    finally:
        if was_collecting:
            gc.enable()
