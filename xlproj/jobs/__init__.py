"""The jobs on files that the command line and the ribbon share.

Each module is loaded when one of its names is first used, so no job waits for another's imports.
"""

from importlib import import_module
from typing import Any


def __getattr__(name: str) -> Any:
    module = "downloads" if name in ("ProjectRequest", "project_downloads") else "workbooks"
    if name in ("downloads", "workbooks") or name.startswith("_"):
        raise AttributeError(name)
    return getattr(import_module(f"{__name__}.{module}"), name)
