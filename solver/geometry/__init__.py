"""Exact polyhedra and cones."""
