"""Cell values as pywin32 delivers them."""

from typing import Any

# An error cell is the integer 0x800A0000 plus Excel's number for it.
_ERROR_BASE = 0x800A0000 - 2**32
_MISSING = 0x80020004 - 2**32
_ERRORS = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2049: "#FIELD!",
    2050: "#CALC!",
}


class ComError(str):
    """The text of what was a real error in the cell."""


def from_com(value: Any) -> Any:
    """Errors become their text, and a skipped argument None."""
    if isinstance(value, tuple | list):
        return [item if type(item) is float else from_com(item) for item in value]
    if type(value) is int and value == _MISSING:
        return None
    if type(value) is int and 2000 <= value - _ERROR_BASE < 3000:
        return ComError(_ERRORS.get(value - _ERROR_BASE, "#UNKNOWN!"))
    return value
