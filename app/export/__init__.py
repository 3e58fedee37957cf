"""Exercises and solved problems as files: one writer a format, over one `Document` or one question bank."""

from app.export.files import FORMATS, PAPERS, File, Order, decoded, export_exercises, export_problem
from app.export.pdf import has_font

__all__ = ["FORMATS", "PAPERS", "File", "Order", "decoded", "export_exercises", "export_problem", "has_font"]
