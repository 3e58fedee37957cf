"""Models that are given as a table: transportation, and the linear classifier."""
