"""Algebra as people type and paste it.

The text passes through `markup` (Unicode and LaTeX), `tokens`, `sets` (∈ and “for all j”), `figures` (numbers),
`statements` (where each row starts and ends), `bullets`, `labels`, `items` and `spellings`. Then `reader` gives
each statement its meaning, with `objective`, `expressions` and `declarations`.

Wherever a pass could misread, it refuses, or else it leaves a note that says which reading it chose.
"""
