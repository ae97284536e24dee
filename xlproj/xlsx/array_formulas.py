"""Making LibreOffice Calc follow changes through array formulas.

It opens them uncalculated, and until one has been shown it tells no formula that reads it of a
change. Those would keep their stored values. It always passes on a change to a volatile formula.
"""

import re

from xlproj.xlsx.names import listed_sheets
from xlproj.xlsx.package import Package

_VOLATILE = "IF(TODAY()=0,0,"
_ARRAY = re.compile(rb'(<f\b[^>]* t="array"[^>]*>)(?!%s)([^<]+)' % re.escape(_VOLATILE).encode())


def volatile(formula: str) -> str:
    return f"{_VOLATILE}{formula})"


def make_arrays_volatile(package: Package) -> None:
    replacement = rb"\1" + volatile(r"\2").encode()
    for sheet in listed_sheets(package):
        if b't="array"' in (data := package.parts[sheet.part]):
            package.parts[sheet.part] = _ARRAY.sub(replacement, data)
