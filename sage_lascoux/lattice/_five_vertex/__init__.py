r"""
This folder has the definitions behind the five-vertex models of the paper, on plain integers.

Read ``paper_tables.py`` first. It builds the L- and R-matrices for any number of colors, and colors
the strands of a state by them. ``pattern_map.py`` has the bijection between uncolored states and
Gelfand-Tsetlin patterns. Both take and give *edges*: the labels of all vertical or of all
horizontal edges of a state, as a list of rows.
"""
