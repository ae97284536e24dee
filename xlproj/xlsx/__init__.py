"""The .xlsx format: reading a workbook, and changing its cells while every other part survives."""
