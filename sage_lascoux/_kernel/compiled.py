"""The compiled modules. If one is missing then all are ``None``, and exact paths do their work."""

from __future__ import annotations

import warnings
from importlib import import_module
from typing import Any

_NAMES = "packed", "elimination", "box", "row", "transition", "monk", "graded", "sums", "chains"

try:
    _modules: list[Any] = [import_module(f"{__package__}.{name}") for name in _NAMES]
except ImportError as error:
    _modules = [None] * len(_NAMES)
    warnings.warn(
        f"the compiled kernel of sage_lascoux is missing ({error}): results are the same, but "
        "slower; install the package again with a C compiler at hand",
        RuntimeWarning,
        stacklevel=2,
    )

packed, elimination, box, row, transition, monk, graded, sums, chains = _modules
