"""Build the kernel. The build never imports Sage, so it works in isolation and for every Sage."""

from pathlib import Path

from setuptools import Extension, setup

try:
    from Cython.Build import cythonize
except ImportError:  # an offline build on a host without Cython
    extensions = []
else:
    kernel = Path("sage_lascoux/_kernel")
    sources = sorted(kernel.rglob("*.pyx"))
    headers = sorted(kernel.rglob("*.h"))
    extensions = cythonize(
        [
            # No flag may assume this processor; lanes.h chooses its loops when it is loaded.
            Extension(
                ".".join(path.with_suffix("").parts),
                [str(path)],
                depends=[str(header) for header in headers],
                include_dirs=[str(header.parent) for header in headers],
                extra_compile_args=["-O3", "-g0"],
            )
            for path in sources
        ]
    )
for extension in extensions:
    # With no compiler the install goes on, and the exact path does the kernel's work.
    extension.optional = True

setup(ext_modules=extensions, license="GPL-2.0-or-later")
