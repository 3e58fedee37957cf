"""Marking by mathematics: any right answer is right."""
