"""The package's warnings, which have a category of their own."""

from __future__ import annotations

import sys
import warnings
from typing import cast

#: An entry of Python's list of filters. The first entry that matches a warning decides its fate.
_Filter = tuple[str, None, type[Warning], None, int]


class LascouxWarning(UserWarning):
    r"""
    The category of all the warnings of this package.

    Such a warning says that a result may not mean what you think. So it shows even
    under ``PYTHONWARNINGS=ignore``, which Sage's app for macOS sets. A filter
    that you set yourself still applies.

    EXAMPLES::

        sage: import warnings
        sage: from sage_lascoux import LascouxWarning, lascoux_atom
        sage: with warnings.catch_warnings():
        ....:     warnings.simplefilter('ignore', LascouxWarning)
        ....:     lascoux_atom(Permutation([2, 1]))
        z1^2*z2
    """


LascouxWarning.__module__ = "sage_lascoux"

_HIDE_ALL: _Filter = ("ignore", None, Warning, None, 0)
_SHOW_OURS: _Filter = ("default", None, LascouxWarning, None, 0)


def _exempt_our_warnings() -> None:
    """If Python was started with all warnings hidden, make an exception for ours."""
    filters = cast(list[_Filter], warnings.filters)
    if sys.warnoptions and _HIDE_ALL in filters and _SHOW_OURS not in filters:
        # Filters that the user has set come earlier in the list, and so still decide.
        filters.insert(filters.index(_HIDE_ALL), _SHOW_OURS)


def warn(message: str) -> None:
    """Warn at the line of the user's that called into the package."""
    # The exception that was made on import is lost if the import ran under ``catch_warnings``.
    _exempt_our_warnings()
    frame = sys._getframe()
    level = 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("sage_lascoux"):
        frame = frame.f_back
        level = level + 1
    warnings.warn(message, LascouxWarning, stacklevel=level)


_exempt_our_warnings()
