"""Algebra as people type and paste it.

The text passes through `markup` (Unicode and LaTeX), `tokens`, `figures` (numbers), `sets` (∈ and “for all
j”), `statements` (where each row starts and ends), `labels` and `spellings`. Then `reader` gives each
statement its meaning, with `expressions` and `declarations`.
"""
