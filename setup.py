"""Build the kernel. The build never imports Sage, so it works in isolation and for every Sage."""

from Cython.Build import cythonize
from setuptools import Extension, setup

extensions = cythonize(
    [Extension("sage_lascoux._kernel.packed", ["sage_lascoux/_kernel/packed.pyx"])]
)
for extension in extensions:
    # With no compiler the install goes on, and the exact path does the kernel's work.
    extension.optional = True

setup(ext_modules=extensions)
