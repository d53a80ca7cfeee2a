"""Text pictures, as lists of lines."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Sequence

from ._strands import BOTTOM, LEFT, RIGHT, TOP, is_empty, strands
from ._vertices import Grid, Outline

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

# The characters of a U-turn: above its upper row, in that row, below it, and in its lower row.
_U_TURNS = {LEFT: ("  ", ",╭", "|│", "`╰"), RIGHT: ("  ", ",╮", "|│", "'╯")}

# Indexed by which of up (1), down (2), left (4) and right (8) have a line.
_JUNCTIONS = " │││─┘┐┤─└┌├─┴┬┼"


def glyph(pair: str, unicode: bool) -> str:
    """Return the first of two characters, which is in ASCII, or for ``unicode`` the second."""
    return pair[1] if unicode else pair[0]


def _name(label: Hashable) -> str:
    """Bracket a label that could be taken for part of a line."""
    text = " ".join(str(label).split())
    is_bracketed = text.startswith("(") and text.endswith(")")
    return text if text.isalnum() or is_bracketed else f"({text})"


def state(grid: Grid, unicode: bool) -> list[str]:
    """Return a state. Edges show their labels, except that an edge labelled 0 is blank."""
    rows = len(grid.horizontal)
    columns = len(grid.vertical[0])
    names = {label: "" if is_empty(label) else _name(label) for label in grid.alphabet}
    width = max([1, *(len(name) for name in names.values())])
    dash = "─" if unicode else "-"
    margin = len(str(rows)) + 2
    outline = grid.outline

    def across(r: int, c: int) -> str:
        name = names[grid.horizontal[r][c]] if grid.ends_before(r, c) else ""
        return name.center(width + 2, dash if name else " ")

    def down(r: int) -> str:
        indent = width + 2 - (width - 1) // 2
        shown = [names[x] if grid.ends_above(r, c) else "" for c, x in enumerate(grid.vertical[r])]
        return " " * indent + "".join(name.ljust(width + 3) for name in shown)

    def row(r: int) -> str:
        places = [across(r, c) + glyph(_place(grid, r, c), unicode) for c in range(columns)]
        return "".join(places) + across(r, columns)

    # The lines of vertical edges and the rows alternate.
    body = [down(0)]
    for r in range(rows):
        body += [row(r), down(r + 1)]
    length = columns * (width + 3) + width + 2
    lines = []
    for k, line in enumerate(body):
        name = f"z{grid.variable(k // 2)}" if k % 2 else ""
        left = _end(outline, LEFT, k, unicode)
        right = _end(outline, RIGHT, k, unicode)
        lines.append(name.ljust(margin) + left + line.rstrip().ljust(length) + right)
    lines = [line.rstrip() for line in lines]
    if TOP in outline.periodic:
        indent = margin + len(_end(outline, LEFT, 0, unicode)) + width + 2
        onward = (" " * indent + "~".ljust(width + 3) * columns).rstrip()
        return [onward, *lines, onward]
    return lines if lines[-1] or not rows else lines[:-1]


def _place(grid: Grid, row: int, column: int) -> str:
    """Return the two characters for a place of a state, counted from 0."""
    if (row, column) in grid.outline.holes:
        return "  "
    if grid.is_on_diagonal(row, column):
        return _GLYPHS[((TOP, RIGHT),)]
    if (row + 1, column + 1) in grid.marks:
        return "*●"
    return _GLYPHS.get(tuple(strands(grid.vertex(row, column), grid.touching)), "+┼")


def _end(outline: Outline, side: int, line: int, unicode: bool) -> str:
    """Return what closes a line of text on the left or the right. The rows are the odd lines."""
    if side in outline.turns:
        return glyph(_U_TURNS[side][line % 4], unicode)
    if side in outline.periodic:
        return "~" if line % 2 else " "
    return ""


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
