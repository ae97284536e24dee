"""Projections of the population of small areas, as worksheet functions and from Python.

``xlproj.call("AIBI_PROJECT", ...)`` calls a function exactly as a cell does. Each one is also
here in lower case, as in ``xlproj.aibi_project``, for lists, numpy arrays and pandas objects.
"""

from typing import Any

from xlproj import errors
from xlproj.calling.python_api import python_function as _python_function
from xlproj.errors import InputError, NoSolutionError, NoSolutionWarning, XlprojWarning
from xlproj.functions import FUNCTIONS, call

__version__ = "0.1.0"

_LOWER_CASE = {name.lower(): _python_function(function) for name, function in FUNCTIONS.items()}
globals().update(_LOWER_CASE)

__all__ = ["InputError", "NoSolutionError", "NoSolutionWarning", "XlprojWarning", "call", "errors"]
__all__ += list(_LOWER_CASE)


def __getattr__(name: str) -> Any:
    # Its presence tells type checkers that the module has names that they cannot see.
    raise AttributeError(f"module 'xlproj' has no attribute {name!r}")
