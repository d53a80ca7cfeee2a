"""
The classes of families by name.

Maps run both ways between tableaux, patterns and states. An element finds the family of its image
here, so that the modules of those classes need not import one another.
"""

from __future__ import annotations

from .._border.aliases import SageClass

classes: dict[str, SageClass] = {}


def enter(*families: SageClass) -> None:
    """Make these classes known by their names."""
    classes.update((family.__name__, family) for family in families)
