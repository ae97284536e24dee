"""The worksheet functions as an xlwings UDF module: name ``xlproj.udfs`` under UDF Modules.

Python cannot hand Excel a real error, so a failure comes back as the text "#VALUE!" or "#NUM!".
The add-in's wrappers turn those into errors.
"""

from xlproj.functions import FUNCTIONS
from xlproj.hosts.excel.udf import worksheet_udf

globals().update({name: worksheet_udf(function) for name, function in FUNCTIONS.items()})
