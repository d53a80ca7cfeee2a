r"""
This folder has what our rings share as modules over their base ring.

Read ``scalars.py`` first, which has the base ring with its beta. ``packed_module.py`` is the base
class of a ring with one basis, and ``packed_element.py`` has its elements, which stay packed until
a user reads their terms. ``shape_ring.py`` is the base class of the two rings whose indices are
partitions.

Sage's categories give every ring many methods, but some of those would skip our checks of an index
or a scalar, or would guess. ``ring_methods.py`` replaces them, and ``ideals.py`` has the ideals.
"""
