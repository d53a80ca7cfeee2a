"""The ``picture`` directive, which has the package draw the figures of its manual."""

import hashlib
from pathlib import Path

import sage.all
from docutils import nodes
from sphinx.util.docutils import SphinxDirective

import sage_lascoux


class Picture(SphinxDirective):
    """Run the lines of Python in the body. Show the plot of the last, and the code, folded."""

    has_content = True
    required_arguments = 1
    final_argument_whitespace = True

    def run(self):
        *setup, expression = self.content
        if ".plot(" not in expression:
            expression += ".plot()"
        names = {**vars(sage.all), **vars(sage_lascoux)}
        sage.all.set_random_seed(2)  # a random picture is the same in every build
        exec("\n".join(setup), names)
        name = hashlib.sha256("\n".join(self.content).encode()).hexdigest()[:12] + ".svg"
        folder = Path(self.env.srcdir).parent / "build" / "pictures"
        folder.mkdir(parents=True, exist_ok=True)
        eval(expression, names).save(str(folder / name))

        text = " ".join(self.arguments[0].split())
        words, _ = self.state.inline_text(text, self.lineno)
        caption = nodes.caption(text, "", *words)
        image = nodes.image(uri=f"/../build/pictures/{name}", alt=caption.astext())
        lines = [("....: " if x.startswith(" ") else "sage: ") + x for x in [*setup, expression]]
        code = "\n".join(lines)
        return [
            nodes.figure("", image, caption, align="center"),
            nodes.raw("", "<details><summary>Code of this figure</summary>", format="html"),
            nodes.literal_block(code, code),
            nodes.raw("", "</details>", format="html"),
        ]


def setup(app):
    app.add_directive("picture", Picture)
