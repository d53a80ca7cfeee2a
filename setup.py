"""Build the kernel. The build never imports Sage, so it works in isolation and for every Sage."""

from pathlib import Path

from setuptools import Extension, setup

try:
    from Cython.Build import cythonize
except ImportError:  # an offline build on a host without Cython
    extensions = []
else:
    sources = sorted(Path("sage_lascoux/_kernel").glob("*.pyx"))
    extensions = cythonize(
        [
            # No flag may assume this processor; lanes.h chooses its loops when it is loaded.
            Extension(
                f"sage_lascoux._kernel.{path.stem}",
                [str(path)],
                depends=["sage_lascoux/_kernel/lanes.h", "sage_lascoux/_kernel/limbs.h"],
                extra_compile_args=["-O3", "-g0"],
            )
            for path in sources
        ]
    )
for extension in extensions:
    # With no compiler the install goes on, and the exact path does the kernel's work.
    extension.optional = True

setup(ext_modules=extensions, license="GPL-2.0-or-later")
