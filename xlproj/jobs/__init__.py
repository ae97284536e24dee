"""The jobs on files that the command line and the ribbon share.

Each module is loaded when one of its names is first used, so no job waits for another's imports.
"""

from importlib import import_module
from typing import Any

_MODULE_OF = {
    name: module
    for module, names in {
        "downloads": "ProjectRequest project_downloads",
        "templates": "calculated_template new_workbook template_with_formulas"
        " uncalculated_template",
        "workbooks": "calculate_workbook check_workbook export_workbook",
    }.items()
    for name in names.split()
}


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(name)
    return getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
