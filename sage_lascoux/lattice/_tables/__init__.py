r"""
This folder has what a table of weights needs beside its weights.

Read ``edge_labels.py`` first. A label may be any hashable value, and an *alphabet* puts the labels
of some tables in order, so that the rest of the package can use their numbers. ``symbolic.py``
turns weights that were typed as symbolic expressions into polynomials. ``vertex_names.py`` gives
the paper's names to the vertices of a five-vertex table.
"""
