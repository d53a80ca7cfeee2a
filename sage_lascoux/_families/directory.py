"""
The classes of families by name.

Maps run both ways between tableaux, patterns and states. An element finds the family of its image
here, so that the modules of those classes need not import one another.
"""

from __future__ import annotations

from typing import Any

classes: dict[str, Any] = {}


def enter(*families: type) -> None:
    """Make these classes known by their names."""
    classes.update((family.__name__, family) for family in families)
