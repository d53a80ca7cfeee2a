r"""
The kernel does the heavy arithmetic of the package, on plain Python integers.

Nothing here imports Sage. The folders above turn Sage's objects into integers, call the kernel,
and turn its answer back. So the kernel can be built before Sage is installed, and one build serves
every version of Sage.

An *engine* is a group of algorithms that share a data structure. Each engine has a folder, whose
``__init__.py`` explains it. Read ``arithmetic/`` first, since the next two build on it.

- ``arithmetic/`` adds and multiplies polynomials.
- ``lascoux/`` computes Lascoux polynomials and atoms, and expands other polynomials in them.
- ``grothendieck/`` computes and multiplies Schubert and Grothendieck polynomials.
- ``lattice/`` counts, sums and samples the states of vertex models.

Each engine has two *paths*, which give the same results. The *compiled path* is in the Cython
files, ``*.pyx``. It computes in *machine words*, the processor's integers of 64 bits, and raises
``OverflowError`` when a number does not fit one. The Python module that called it then repeats the
step on the *exact path*, which uses Python's integers of any size. The exact path also does all
the work when the package was installed without a compiler; ``compiled.py`` finds that out.

The inner loops of the Cython files sometimes add a truth value, as in ``size += total != 0``.
That spares the processor a branch that it could not predict. Other code should write an ``if``.

Four more files serve the whole package.

- ``budget.py`` has the *budget*, which is the greatest number of terms that a computation may
  hold. A loop that makes something grow calls ``budget.check``.
- ``progress.py`` has the progress bar. A *task* is one call by the user that may take long.
- ``interrupts.py`` makes Ctrl-C wait for a safe moment while a task runs.
- ``notices.py`` gives the package's warnings.
"""
