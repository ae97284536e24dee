"""Calculating a workbook with no spreadsheet program, on the formualizer engine."""

from xlproj.hosts.headless.recalculation import Failure, Notice, Recalculation, recalculate

__all__ = ["Failure", "Notice", "Recalculation", "recalculate"]
