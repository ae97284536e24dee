"""Writing figures into a template, and calculating it with no spreadsheet program."""

from xlproj.books.filling.entries import Entries, calculated_with

__all__ = ["Entries", "calculated_with"]
