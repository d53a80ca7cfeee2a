"""The path under which the manual lists this class, which is defined in ``set_valued.py``."""

from .set_valued import SetValuedTableaux_skew

__all__ = ["SetValuedTableaux_skew"]
