"""One renderer a medium: text, blocks and scenes in, markup out."""
