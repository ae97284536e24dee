"""Saying "Out of date" when something changes that results stored as values depend on.

``counters`` is the hidden sheet whose formulas count changes. ``frozen`` fills it for a copy, and
``tables`` for the workbook of ``project``. ``alarm`` shows the counts on the visible sheets.
"""
