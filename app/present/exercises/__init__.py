"""Exercises in words: what the student is asked and told, and the worked solution."""

from app.present.exercises.bank import BankQuestion
from app.present.exercises.sheet import Sheet

__all__ = ["BankQuestion", "Sheet"]
