"""The copy of a workbook for a colleague who has no add-in."""

from xlproj.hosts.export.as_csv import result_tables
from xlproj.hosts.export.as_workbook import standalone_copy

__all__ = ["result_tables", "standalone_copy"]
