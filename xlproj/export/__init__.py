"""The copy of a workbook for a colleague who has no add-in."""

from xlproj.export.as_csv import result_tables
from xlproj.export.as_workbook import standalone_copy
from xlproj.export.refusal import refuse_failed_calls
from xlproj.export.with_formulas import live_copy

__all__ = ["live_copy", "refuse_failed_calls", "result_tables", "standalone_copy"]
