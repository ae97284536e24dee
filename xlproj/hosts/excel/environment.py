"""Mending the environment variables that xlwings' DLL hands to the Python that it starts."""

import os
from contextlib import suppress


def mend(ansi: str = "mbcs", oem: str = "oem") -> None:
    """The DLL writes them in one code page and Windows reads them in another.

    So a TEMP under "João" names no folder, and pywin32 needs one as soon as it is imported.
    """
    for name, value in list(os.environ.items()):
        if not value.isascii() and not os.path.exists(value):  # noqa: PTH110 (any text is safe here)
            with suppress(UnicodeError):
                if os.path.exists(meant := value.encode(ansi).decode(oem)):  # noqa: PTH110
                    os.environ[name] = meant
