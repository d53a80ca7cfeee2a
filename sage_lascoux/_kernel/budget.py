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

#: The ``what`` of an error about a transfer matrix, for which a family may know a remedy.
TRANSFER_MATRIX = "the transfer matrix"


class TermLimitError(ValueError):
    r"""
    A computation needs more memory than :func:`term_limit` allows.

    Its attribute ``what`` names the thing that is too large. Its attribute ``remedy`` says what
    may work instead, and is empty if nothing is known to.

    EXAMPLES::

        sage: from sage_lascoux import TermLimitError, lascoux_polynomial
        sage: try:
        ....:     lascoux_polynomial(range(30))
        ....: except TermLimitError as error:
        ....:     print(error.what)
        this polynomial
    """

    def __init__(self, *args: object, what: str = "", remedy: str = "") -> None:
        super().__init__(*args)
        self.what = what
        self.remedy = remedy
        #: The least size of that thing in bytes, if it is known.
        self._least_bytes: int | None = None


TermLimitError.__module__ = "sage_lascoux"


def memory() -> int:
    """Return the limit in bytes."""
    return BYTES * terms


def exceeded(
    what: str = "a polynomial in this computation", remedy: str = "", least_bytes: int | None = None
) -> TermLimitError:
    """Return the error that says ``what`` is too large."""
    size = "" if least_bytes is None else f", of at least {least_bytes / 2**30:.3g} GiB,"
    message = (
        f"{what}{size} is too large for the limit of {terms} terms; "
        "raise it with term_limit(n) if you have the memory"
    )
    error = TermLimitError(
        f"{message}. But {remedy}" if remedy else message, what=what, remedy=remedy
    )
    error._least_bytes = least_bytes
    return error


def with_remedy(error: TermLimitError, remedy: str) -> TermLimitError:
    """Return the same refusal with another remedy."""
    return exceeded(error.what, remedy, error._least_bytes)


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
