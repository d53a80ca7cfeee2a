"""Sphinx settings, and what the reference shows of each class."""

import inspect
import re
import sys
from pathlib import Path

import sage_lascoux

sys.path.insert(0, str(Path(__file__).parent / "extensions"))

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
    "pictures",
    "sessions",
]
default_role = "math"
highlight_language = "sage-session"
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
    app.connect("env-before-read-docs", shared_methods_first)
    app.connect("autodoc-process-docstring", tidy)
    app.connect("autodoc-skip-member", skip_what_is_elsewhere)
    app.connect("autodoc-process-signature", signature_as_called)
