r"""
This folder says how a filling of a diagram by sets of letters is stored.

Each cell of the diagram is one bit. The bits run through the columns from the left, and up each
column, so their number in a column is the *height* of the diagram. The *mask* of a letter is the
integer whose bits are the cells that hold it. A filling is the tuple of the masks of the letters
1, ..., n, and the type of that tuple is called ``Letters``.

In a shape of height 2, the first column has the bits 0 (below) and 1 (above), and the second column
has the bits 2 and 3. So in the tableau with the rows ``[1, {1, 2}]`` and ``[2]``, the letter 1 has
the bits 1 and 3, and the letter 2 has the bits 0 and 3::

    sage: from sage_lascoux.tableaux._encoding import letter_masks
    sage: letters = letter_masks.encode([[[1], [1, 2]], [[2]]], 2)
    sage: [bin(mask) for mask in letters]
    ['0b1010', '0b1001']
    sage: letter_masks.decode(letters, [2, 1])
    [[[1], [1, 2]], [[2]]]

A crystal operator then changes just two integers, and reversing the tuple replaces each letter `i`
by `n + 1 - i`. Read ``letter_masks.py`` first. ``typed_rows.py`` checks the rows that a user types.
"""
