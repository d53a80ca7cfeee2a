"""The colors of a Sage session: its prompts, its commands and its output."""

from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers.python import PythonLexer
from pygments.token import Generic


class SessionLexer(RegexLexer):
    """A line with a prompt is Python, and any other line is output."""

    tokens: ClassVar = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def setup(app):
    app.add_lexer("sage-session", SessionLexer)
