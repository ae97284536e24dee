"""Calculating a workbook with no spreadsheet program, on the formualizer engine."""

from xlproj.hosts.headless.recalculation import Failure, Recalculation, recalculate

__all__ = ["Failure", "Recalculation", "recalculate"]
