"""Sphinx settings, and what the reference shows of each class."""

import inspect
import sys
from pathlib import Path

import sage_lascoux
from sage_lascoux._border.inherited import Guard

sys.path.insert(0, str(Path(__file__).parent / "extensions"))

project = html_title = "sage_lascoux"
release = sage_lascoux.__version__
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
    if (
        skip
        or isinstance(member, Guard)
        or not module.startswith("sage_lascoux")
        or name == "Element"
    ):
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


def declare_constructors():
    """Give each class the arguments that a user gives it, where Sphinx looks first."""
    for name in sage_lascoux.__all__:
        member = getattr(sage_lascoux, name)
        if "__classcall_private__" in vars(member):
            _, *parameters = inspect.signature(member.__classcall_private__).parameters.values()
            bare = [p.replace(annotation=p.empty) for p in parameters]
            member.__signature__ = inspect.Signature(bare)


def hide_signature(app, what, name, member, options, signature, annotation):
    """Show no arguments for a class that a user never calls."""
    # Sphinx 9 fails if it is given a signature where it has found none.
    if what != "class" or signature is None:
        return None
    is_called = member.__name__ in sage_lascoux.__all__ or "__classcall_private__" in vars(member)
    return None if is_called else ("", None)


def setup(app):
    declare_constructors()
    app.connect("env-before-read-docs", shared_methods_first)
    app.connect("autodoc-process-docstring", tidy)
    app.connect("autodoc-skip-member", skip_what_is_elsewhere)
    app.connect("autodoc-process-signature", hide_signature)
