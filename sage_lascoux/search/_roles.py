"""Names for the values that a search handles without knowing their classes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

#: One argument for a statement.
Case = Any
#: A function that is true for the cases in which a conjecture holds.
Statement = Callable[[Case], object]
#: Any object of the user's that a statement reads, or that is sent to a worker.
UserValue = Any
#: Numbers, strings and ``None`` in lists, tuples and dicts, as ``json`` writes them.
Json = Any
