r"""
This folder has the bijections between tableaux, patterns and diagrams, on plain integers.

A filling comes in and goes out as the masks of its letters, which ``_letter_masks.py`` explains. In
a reverse or a skyline tableau, the greatest letter of a cell is its *anchor*, and the others are
*free*. The maps expect valid input, which the classes in the folder above have checked.

Read ``anchoring.py`` first. It arranges the anchors of a reverse tableau as a skyline, whose shape
is the key of the tableau. ``phi_and_eta.py`` has the paper's maps from marked patterns to tableaux
and from reverse to skyline tableaux. ``kohnert_moves.py`` has the moves on K-Kohnert diagrams, and
``uncrowding.py`` has Buch's map to a semistandard tableau with a record. ``hecke_insertion.py``
takes a pipe dream to a pair of tableaux; it works on columns, and checks the rows of one.
"""
