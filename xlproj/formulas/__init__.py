"""Copies in plain formulas, which calculate with no add-in.

``notation`` declares a calculation sheet, ``steps`` has the sheets of each family of functions,
and ``rewriting`` puts them in place of a workbook's calls to xlproj.
"""

from xlproj.formulas.rewriting.size import refuse_if_too_large
from xlproj.formulas.rewriting.workbook import copy_with_formulas

__all__ = ["copy_with_formulas", "refuse_if_too_large"]
