r"""
This folder has what all finite families share: listing, counting, ranking and sampling.

A *family* is a Sage ``Parent`` whose elements are tableaux, states, patterns or diagrams. Its
elements are its *members*. The *rank* of a member is the number of those that iteration gives
before it. A family that keeps only some members of another, such as those of one excess, calls that
other its *whole*, and its members have the whole as their parent.

Most families are far too large to list, so each describes its members as the *paths* of a graph.
The graph is never stored in advance. It is given by a function that returns the *steps* out of a
*node*, each as a *label* and the next node. A path runs from the start to the node ``END``, and is
written as the concatenation of its labels. The first entry of a node is its *level*, which grows
along every step, so that the graph can be worked through one level at a time.

In this example the paths are the words of length 4 in 0 and 1 that have no two ones in a row. A
node holds the number of letters so far and the last letter::

    sage: from sage_lascoux._families.paths import END, Paths
    sage: def steps(node):
    ....:     length, last = node
    ....:     letters = [0] if last == 1 else [0, 1]
    ....:     return [((x,), END if length == 3 else (length + 1, x)) for x in letters]
    sage: words = Paths((0, 0), steps)
    sage: words.count(), words.unrank(7), words.rank((0, 0, 1, 0))
    (8, (1, 0, 1, 0), 2)

Read ``paths.py`` first, and then ``family.py``, which turns those methods into the ones that users
call. A new family supplies its paths and the two maps between paths and members.

- ``member.py`` is the base class of members, and ``weighted.py`` of those that weigh a monomial.
- ``excess_family.py`` adds ``excess=`` and the generating polynomial, with the help of
  ``graded_paths.py``. ``of_weight.py`` adds ``weight=``.
- ``listed_family.py`` is for the few families that have no graph, and must be listed.
- ``sampling.py`` draws a path in proportion to its weight.
- ``directory.py`` lets a map find the family of its image by name.
"""
