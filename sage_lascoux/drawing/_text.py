"""Text pictures, as lists of lines."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence

from ._vertices import BOTTOM, LEFT, RIGHT, TOP, Grid, is_empty, strands

# The ASCII and the Unicode character for the strands at a vertex.
_GLYPHS: dict[tuple[tuple[int, ...], ...], str] = {
    (): ".·",
    ((LEFT, RIGHT),): "-─",
    ((TOP, BOTTOM),): "|│",
    ((LEFT, TOP),): "'╯",
    ((RIGHT, BOTTOM),): ",╭",
    ((LEFT, BOTTOM),): ",╮",
    ((TOP, RIGHT),): "`╰",
    ((LEFT, TOP), (RIGHT, BOTTOM)): "/╱",
    ((LEFT, BOTTOM), (TOP, RIGHT)): "\\╲",
}

# Indexed by which of up (1), down (2), left (4) and right (8) have a line.
_JUNCTIONS = " │││─┘┐┤─└┌├─┴┬┼"


def glyph(pair: str, unicode: bool) -> str:
    """Return the first of two characters, which is in ASCII, or for ``unicode`` the second."""
    return pair[1] if unicode else pair[0]


def _name(label: Hashable) -> str:
    """Bracket a label that could be taken for part of a line."""
    text = " ".join(str(label).split())
    return text if text.isalnum() else f"({text})"


def state(grid: Grid, unicode: bool) -> list[str]:
    """Return a state. Edges show their labels, except that an edge labelled 0 is blank."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    names = {label: "" if is_empty(label) else _name(label) for label in grid.alphabet}
    width = max([1, *(len(name) for name in names.values())])
    dash = "─" if unicode else "-"
    margin = len(str(rows)) + 2

    def across(label: Hashable) -> str:
        return names[label].center(width + 2, dash if names[label] else " ")

    def down(labels: Sequence[Hashable]) -> str:
        indent = margin + width + 2 - (width - 1) // 2
        return " " * indent + "".join(names[label].ljust(width + 3) for label in labels)

    lines = [down(grid.vertical[0])]
    for r in range(rows):
        line = f"z{r + 1}".ljust(margin)
        for c in range(columns):
            glyphs = _GLYPHS.get(tuple(strands(grid.vertex(r, c), grid.touching)), "+┼")
            if (r + 1, c + 1) in grid.marks:
                glyphs = "*●"
            line += across(grid.horizontal[r][c]) + glyph(glyphs, unicode)
        lines += [line + across(grid.horizontal[r][columns]), down(grid.vertical[r + 1])]
    lines = [line.rstrip() for line in lines]
    return lines if lines[-1] or not rows else lines[:-1]


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> list[str]:
    """Return a table whose columns are aligned, the last one on the left."""
    cells = [list(header)] + [[" ".join(str(cell).split()) for cell in row] for row in rows]
    *widths, _ = [max(len(cell) for cell in column) for column in zip(*cells)]
    lines = []
    for *first, last in cells:
        aligned = [cell.rjust(width) for cell, width in zip(first, widths)]
        lines.append("  ".join([*aligned, last]))
    return lines


def boxes(rows: Sequence[Sequence[str]], unicode: bool) -> list[str]:
    """Return a box for each text that is not empty. A row with no texts shows its left wall."""
    filled = {(r, c) for r, row in enumerate(rows) for c, x in enumerate(row) if x}
    if not filled:
        return ["┌┐", "└┘"] if unicode else ["++", "++"]
    columns = range(max(len(row) for row in rows))
    # A text has a space on either side. A last column of no width holds the right wall.
    widths = [max([1, *(len(row[c]) for row in rows if c < len(row))]) + 2 for c in columns] + [0]
    # These are the places that have a line on their left, and those that have one above them.
    walls = filled | {(r, c + 1) for r, c in filled} | {(r, 0) for r, x in enumerate(rows) if not x}
    floors = filled | {(r + 1, c) for r, c in filled}
    bar = glyph("|│", unicode)
    dash = glyph("-─", unicode)
    lines = []
    for r, row in enumerate([*rows, []]):
        line = middle = ""
        for c, width in enumerate(widths):
            up = (r - 1, c) in walls
            down = (r, c) in walls
            left = (r, c - 1) in floors
            right = (r, c) in floors
            index = sum(1 << k for k, has_line in enumerate([up, down, left, right]) if has_line)
            junction = _JUNCTIONS[index]
            if not unicode:
                junction = {" ": " ", "│": "|"}.get(junction, "+")
            line += junction + (dash if right else " ") * width
            text = row[c] if c < len(row) else ""
            middle += (bar if down else " ") + f" {text}".ljust(width)
        lines += [line.rstrip(), middle.rstrip()]
    return lines[:-1]


def pattern(rows: Sequence[Sequence[int]], marked: Collection[tuple[int, int]]) -> list[str]:
    """Return a triangular array, with brackets on the entries at the marked (row, place) from 0."""
    half = max((len(str(entry)) for row in rows for entry in row), default=0) // 2 + 2
    lines = []
    for r, row in enumerate(rows):
        cells = [f"[{x}]" if (r, k) in marked else f" {x} " for k, x in enumerate(row)]
        lines.append((" " * half * r + "".join(cell.ljust(2 * half) for cell in cells)).rstrip())
    return lines
