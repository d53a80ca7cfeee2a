"""Polynomial arithmetic on plain integers. Nothing here imports Sage."""
