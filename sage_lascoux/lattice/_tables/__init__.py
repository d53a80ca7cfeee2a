r"""
This folder has what all tables of weights share.

Read ``table.py`` first, which has their base class. A label may be any hashable value, and an
*alphabet*, in ``edge_labels.py``, puts the labels of some tables in order, so that the rest of the
package can use their numbers. ``symbolic.py`` turns weights that were typed as symbolic expressions
into polynomials. ``vertex_names.py`` gives the paper's names to the vertices of a five-vertex
table.
"""
