"""Sphinx settings, and the ``picture`` directive, which has the package draw its own figures."""

import hashlib
import inspect
from pathlib import Path

import sage.all
from docutils import nodes
from sphinx.util.docutils import SphinxDirective

import sage_lascoux

project = "sage_lascoux"
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
default_role = "math"
highlight_language = "text"
html_show_copyright = False
html_theme_options = {"page_width": "1100px", "description": "Lascoux polynomials for SageMath"}
autodoc_typehints = "none"
autodoc_default_options = {"members": True, "inherited-members": True}


class Picture(SphinxDirective):
    """Run the lines of Python in the body, and show the plot of the last one."""

    has_content = True
    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        *setup, expression = self.content
        names = {**vars(sage.all), **vars(sage_lascoux)}
        exec("\n".join(setup), names)
        name = hashlib.sha256("\n".join(self.content).encode()).hexdigest()[:12] + ".svg"
        folder = Path(self.env.srcdir).parent / "build" / "pictures"
        folder.mkdir(parents=True, exist_ok=True)
        eval(expression, names).plot().save(str(folder / name))
        return [nodes.image(uri=f"../build/pictures/{name}", alt=self.arguments[0], align="center")]


def skip_what_sage_documents(app, what, name, member, skip, options):
    return (
        skip
        or not (getattr(member, "__module__", None) or "").startswith("sage_lascoux")
        or name == "Element"
    )


def signature_as_called(app, what, name, member, options, signature, annotation):
    """Show the arguments that a user gives to a class, and none if a user never calls it."""
    if what != "class":
        return None
    if "__classcall_private__" in vars(member):
        parameters = list(inspect.signature(member.__classcall_private__).parameters.values())[1:]
        bare = [p.replace(annotation=p.empty) for p in parameters]
        return str(inspect.Signature(bare)), None
    return None if member.__name__ in sage_lascoux.__all__ else ("", None)


def setup(app):
    app.add_directive("picture", Picture)
    app.connect("autodoc-skip-member", skip_what_sage_documents)
    app.connect("autodoc-process-signature", signature_as_called)
