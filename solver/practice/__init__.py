"""A student's own pivots and tableaux, judged by the mathematics."""
