r"""
This folder draws text pictures, TikZ, SVG and Sage graphics. It works from plain data.

An object describes its picture once, as a *scene*: a list of *primitives*, such as lines, discs and
texts, with lengths in centimeters. A primitive is drawn with a *pen*, which has a color, a width
and perhaps dashes. The *markup* of a text gives it twice, in Unicode and in LaTeX. Each output
format then only has to write the five sorts of primitive. Here is a scene of one line and its
caption::

    sage: from sage_lascoux.drawing import _formats, _scene, _captions
    sage: scene = _scene.Scene()
    sage: scene.line([(0r, 0r), (2r, 0r)])
    sage: scene.text((1r, 1r), _captions.subscripted('z', 1))
    sage: print(_formats.tikz(scene))
    \begin{tikzpicture}...
    \path[draw=c000000, line width=0.018cm] (0,0) -- (2,0);
    \node[scale=0.964] at (1,1) {$z_{1}$};
    \end{tikzpicture}

Read ``_scene.py`` first, and then ``_captions.py``. An object gets ``plot()``, ``tikz()`` and the
hooks of Sage and Jupyter from ``_display.py``. ``gallery.py`` sets the pictures of several objects
side by side.

- Scenes are made by ``_vertices.py`` for states, ``_relations.py`` for tables and their equations,
  ``_pipes.py`` for pipe dreams, ``_fillings.py`` for tableaux and ``_arrows.py`` for crystal
  graphs. ``_raster.py`` draws a huge state as a *raster*, with one pixel for each vertex.
  ``_strands.py`` has the lines through one vertex.
- ``_colors.py`` gives a scene other colors. ``_formats.py`` writes it as TikZ or SVG, and
  ``_graphics.py`` as Sage graphics.
- ``_text.py`` makes the text pictures, which need no scene.
"""
