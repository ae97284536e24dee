"""Projections of the population of small areas, as worksheet functions and from Python.

``xlproj.call("AIBI_PROJECT", ...)`` calls a function exactly as a cell does. Each one is also
here in lower case, as in ``xlproj.aibi_project``, for lists, numpy arrays and pandas objects.
``xlproj.read`` and ``xlproj.project`` take downloads or DataFrames, as the commands do.
"""

from xlproj import errors
from xlproj.calling.python_api import python_function as _python_function
from xlproj.dataframes import project, read
from xlproj.errors import InputError, NoSolutionError, NoSolutionWarning, XlprojWarning
from xlproj.functions import FUNCTIONS, call
from xlproj.version import __version__ as __version__

_LOWER_CASE = {name.lower(): _python_function(function) for name, function in FUNCTIONS.items()}
globals().update(_LOWER_CASE)

__all__ = ["InputError", "NoSolutionError", "NoSolutionWarning", "XlprojWarning", "call", "errors"]
__all__ += ["project", "read", *_LOWER_CASE]
