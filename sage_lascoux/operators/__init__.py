"""The Demazure-Lascoux operators, and the passage between packed terms and Sage rings."""
