"""Steps and analyses as words, tables and pictures."""
