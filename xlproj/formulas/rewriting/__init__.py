"""Replacing a workbook's calls to xlproj with calculation sheets."""
