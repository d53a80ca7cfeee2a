r"""
This folder has the crystal operators on set-valued tableaux.

``../set_valued_tableau.py`` defines the operators, and makes them methods of a tableau. Here they
act on masks of letters, which ``_letter_masks.py`` explains. An operator of index `i` takes just
the masks of `i` and `i + 1`, called ``low`` and ``high``, and returns the new ones. A single *cell*
is written as a mask with one bit.

Read ``crystal_operators.py`` first, which also has the Lusztig involution and the highest weight
elements. ``square_roots.py`` has Yu's operators, and ``k_operators.py`` those of Pechenik and
Scrimshaw. ``crystal_graphs.py`` lays out the graph of any sort for drawing.
"""
