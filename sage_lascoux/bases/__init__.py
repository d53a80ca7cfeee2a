"""The polynomial ring with its bases: one small module for each."""
