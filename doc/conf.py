"""Sphinx settings, and the ``picture`` directive, which has the package draw its own figures."""

import hashlib
import inspect
import re
from pathlib import Path

import sage.all
from docutils import nodes
from sphinx.util.docutils import SphinxDirective

import sage_lascoux

project = html_title = "sage_lascoux"
release = re.search(
    r'version = "(.*)"', (Path(__file__).parents[1] / "pyproject.toml").read_text()
)[1]
extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",
    "sphinx_copybutton",
]
default_role = "math"
highlight_language = "text"
html_theme = "furo"
html_show_copyright = False
html_static_path = ["static"]
html_css_files = ["manual.css"]
copybutton_prompt_text = r"sage: |\.\.\.\.: "
copybutton_prompt_is_regexp = True
add_module_names = False
autosummary_generate = False
autodoc_typehints = "none"
autodoc_default_options = {"members": True, "inherited-members": True}
toc_object_entries_show_parents = "hide"

#: The methods that the reference has shown so far.
shown = set()


class Picture(SphinxDirective):
    """Run the lines of Python in the body. Show the plot of the last, and the code, folded."""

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
        expression += "" if ".plot(" in expression else ".plot()"
        eval(expression, names).save(str(folder / name))
        caption, code = self.arguments[0], "\n".join(f"sage: {x}" for x in [*setup, expression])
        image = nodes.image(uri=f"/../build/pictures/{name}", alt=caption)
        return [
            nodes.figure("", image, nodes.caption(caption, caption), align="center"),
            nodes.raw("", "<details><summary>Code of this figure</summary>", format="html"),
            nodes.literal_block(code, code),
            nodes.raw("", "</details>", format="html"),
        ]


def skip_what_is_elsewhere(app, what, name, member, skip, options):
    """Leave out Sage's own methods, and show an inherited one only where it first occurs."""
    module = getattr(member, "__module__", None) or ""
    if skip or not module.startswith("sage_lascoux") or name == "Element":
        return True
    is_shown = (name, member.__doc__) in shown
    shown.add((name, member.__doc__))
    return is_shown


def shared_methods_first(app, env, names):
    names.sort(key=lambda name: name != "reference/shared")


def tidy(app, what, name, member, options, lines):
    """Drop the TESTS that end a docstring, and the text of a private class. Mark module titles."""
    if what == "class" and app.env.docname == "reference/shared" and "EXAMPLES::" not in lines:
        lines.clear()
    if what == "module" and app.env.docname != "folders":
        lines[0] = f".. rubric:: {lines[0]}"
    for k, line in enumerate(lines):
        if line.startswith("TESTS:"):
            del lines[k:]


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
    app.connect("env-before-read-docs", shared_methods_first)
    app.connect("autodoc-process-docstring", tidy)
    app.connect("autodoc-skip-member", skip_what_is_elsewhere)
    app.connect("autodoc-process-signature", signature_as_called)
