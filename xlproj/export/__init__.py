"""The copy of a workbook for a colleague who has no add-in."""

from xlproj.export.as_csv import result_tables
from xlproj.export.as_workbook import standalone_copy
from xlproj.export.calc_arrays import shrink_arrays
from xlproj.export.refusal import refuse_failed_calls

__all__ = ["refuse_failed_calls", "result_tables", "shrink_arrays", "standalone_copy"]
