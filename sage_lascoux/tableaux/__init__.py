r"""
This folder has set-valued tableaux, and the patterns, fillings and diagrams in bijection with them.

The public modules have one kind of object each, with its family. ``set_valued_tableau.py`` has the
set-valued tableau, and ``set_valued.py``, ``crystal_family.py``, ``skew.py`` and ``_flagged.py``
its families. Then come ``reverse.py``, ``skyline.py``, ``patterns.py``, ``kohnert.py`` and
``keys.py``. The Hecke tableaux of ``hecke.py`` stand apart, since their cells hold single letters.

The other families are in bijection with a set of reverse set-valued tableaux whose key is equal to,
or at most, a composition `\alpha`. So they share one way to be listed, counted and sampled, and a
family only supplies its two maps ``_from_reverse`` and ``_to_reverse``. Read ``_keyed_family.py``
first, which does that, and then ``reverse.py``, where both maps are the identity. ``_filling.py``
and ``_crystal_element.py`` have the methods that the elements share.

The classes check their input and call the algorithms, which work on tuples of integers.

- ``_encoding/`` stores a filling as one integer for each letter, and reads what users type.
- ``_bijections/`` has the maps between the kinds of object.
- ``_crystals/`` has the crystal operators and their square roots.
- ``_counting/`` counts and samples tableaux, and expands their generating functions.
"""
