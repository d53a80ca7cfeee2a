"""Text, TikZ, SVG and Sage graphics, made from plain data."""
