"""Set-valued tableaux, and the patterns, fillings and diagrams in bijection with them."""
