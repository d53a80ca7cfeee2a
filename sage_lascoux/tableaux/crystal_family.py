"""The path under which the manual lists this class, which is defined in ``set_valued.py``."""

from .set_valued import SetValuedTableaux_crystal

__all__ = ["SetValuedTableaux_crystal"]
