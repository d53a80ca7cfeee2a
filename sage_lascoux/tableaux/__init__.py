r"""
This folder has set-valued tableaux, and the patterns, fillings and diagrams in bijection with them.

The public modules have one sort of object each, with its family. ``set_valued_tableau.py`` has the
set-valued tableau, and ``set_valued.py`` its families. Then come ``reverse.py``, ``skyline.py``,
``patterns.py``, ``kohnert.py`` and ``keys.py``. The Hecke tableaux of ``hecke.py`` stand apart,
since their cells hold single letters.

The other families are in bijection with a set of reverse set-valued tableaux whose key is equal to,
or at most, a composition `\alpha`. So they share one enumerator, and a family only supplies its two
maps ``_from_reverse`` and ``_to_reverse``. Read ``_keyed_family.py`` first, which has that
enumerator, and then ``reverse.py``, where both maps are the identity. ``_filling.py`` has the
methods that the elements share, and reads what users type.

The classes check their input and call the algorithms, which work on tuples of integers.

- ``_letter_masks.py`` stores a filling as one integer for each letter.
- ``_bijections/`` has the maps between the sorts of object.
- ``_crystals/`` has the crystal operators and their square roots.
- ``_counting/`` counts and samples tableaux, and expands their generating functions.
"""
