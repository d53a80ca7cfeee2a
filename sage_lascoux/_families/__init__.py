r"""
This folder has what all finite families share: listing, counting, ranking and sampling.

A *family* is a Sage ``Parent`` whose elements are tableaux, states, patterns or diagrams. Its
elements are its *members*. The *rank* of a member is the number of those that iteration gives
before it. A family is one class for each sort of object, and holds two values.

- Its *restriction* says which objects it keeps, such as those of one excess, weight, key or flag.
  The family with no restriction is its *whole*, which is the parent of its members.
- Its *enumerator* lists, counts, ranks and samples the members.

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

Read ``paths.py`` first, then ``enumerators.py``, which passes from paths to members, and then
``family.py``, which has the methods that users call. ``member.py`` has the base classes of members,
and ``sampling.py`` draws a path in proportion to its weight.
"""
