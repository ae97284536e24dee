"""Starting the add-in's Python as its VBA does: through xlwings' DLL, and then over COM.

Run as a module, it makes one call and prints the answer. That is how ``doctor`` tries it.
"""

import ctypes
import sys
from importlib import metadata
from pathlib import Path
from typing import Any

_START, _STOP = 1, -1


class Variant(ctypes.Structure):
    _fields_ = (
        ("type", ctypes.c_ushort),
        ("reserved", ctypes.c_ushort * 3),
        ("value", ctypes.c_uint64),
        ("record", ctypes.c_void_p),
    )


def command(python: str, language: str, restarts: int = 0) -> str:
    """As XLPyCommand in Bridge.bas."""
    first = f'"{python}" -I -m xlproj.addin {language} $(CLSID)'
    return f"{first} {restarts}" if restarts else first


def activate(config: str) -> int:
    """The address of the server's IDispatch. Raises ``OSError`` with what the DLL says."""
    return _call_dll(config, _START)


def stop(config: str) -> None:
    _call_dll(config, _STOP)


def _call_dll(config: str, mode: int) -> int:
    result = Variant()
    if sys.platform == "win32":
        import pythoncom

        pythoncom.CoInitialize()
        library = ctypes.WinDLL(
            str(Path(sys.prefix) / f"xlwings64-{metadata.version('xlwings')}.dll")
        )
        if library.XLPyDLLActivateAuto(ctypes.byref(result), config.encode("mbcs"), mode):
            raise OSError(ctypes.wstring_at(result.value))
    return int(result.value)


def main(python: str, language: str) -> None:
    import pythoncom
    from win32com.client import dynamic

    config = command(python, language)
    server: Any = dynamic.Dispatch(
        pythoncom.ObjectFromAddress(activate(config), pythoncom.IID_IDispatch)
    )
    try:
        print(server.CallUDF("xlproj.udfs", "AIBI_PROJECT", ((10.0, 30.0), (20.0, 60.0), 120.0)))
    finally:
        stop(config)


if __name__ == "__main__":
    main(*sys.argv[1:])
