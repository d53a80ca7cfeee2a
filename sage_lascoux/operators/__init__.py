"""The Demazure-Lascoux operators."""
