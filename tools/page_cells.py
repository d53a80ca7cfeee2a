"""Turn a page of the manual into the cells of a notebook."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

#: The characters that underline the title of a page and those of its sections.
HEADINGS = {"=": "#", "-": "##"}


class Cell(NamedTuple):
    """The kind of a cell, ``'markdown'`` or ``'code'``, and what it holds."""

    kind: str
    source: str


def markdown(paragraph: str) -> str:
    """Translate a heading or a paragraph of reStructuredText."""
    heading = re.fullmatch(r"(.*)\n([-=])\2+", paragraph)
    if heading:
        return f"{HEADINGS[heading[2]]} {heading[1]}"

    def inline(match: re.Match[str]) -> str:
        if match["code"]:
            return f"`{match['code']}`"
        if match["page"]:
            return f"`doc/{match['page']}.rst`"
        return f"${match['math']}$"

    markup = r"``(?P<code>.+?)``|:doc:`(?P<page>.+?)`|`(?P<math>.+?)`"
    return re.sub(markup, inline, re.sub("::$", ":", paragraph), flags=re.DOTALL)


def session_cells(session: str) -> Iterator[Cell]:
    """Yield the commands of a session. A cell ends with each command that prints something."""
    commands: list[str] = []
    for line in session.splitlines():
        if line.startswith(("sage: ", "....: ")):
            commands.append(line[len("sage: ") :])
        elif commands:
            yield Cell("code", "\n".join(commands))
            commands = []
    if commands:
        yield Cell("code", "\n".join(commands))


def cells(page: str) -> Iterator[Cell]:
    """Yield the cells of a page that has headings, paragraphs, sessions and pictures."""
    # A block starts at a blank line before text that is not indented.
    for block in re.split(r"\n\n+(?=\S)", page.strip()):
        head, _, indented = block.partition("\n\n")
        body = textwrap.dedent(indented)
        if head.startswith(".. picture:: "):
            caption = " ".join(head.removeprefix(".. picture:: ").split())
            yield Cell("code", body)
            yield Cell("markdown", markdown(caption))
        elif head != ".. linkall":
            if head.startswith(".. ") or (body and not body.startswith("sage: ")):
                raise ValueError(f"a notebook cannot be made from this block:\n{block}")
            if head != "::":
                yield Cell("markdown", markdown(head))
            yield from session_cells(body)
