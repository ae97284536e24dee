"""Closing an XlsxWriter workbook without compressing it, for one that is packed again at once."""

import io
import zipfile
from typing import Any


def close_uncompressed(workbook: Any) -> bytes:
    """The .xlsx of an ``in_memory`` workbook. Compressing is a tenth of the time of a large one.

    XlsxWriter has no option for this, but lets its packager be replaced.
    """
    from xlsxwriter.packager import Packager

    class Keeper(Packager):  # type: ignore[misc]
        def _create_package(self) -> list[Any]:
            with zipfile.ZipFile(stored, "w") as archive:
                for content, name, _is_binary in super()._create_package():
                    archive.writestr(zipfile.ZipInfo(name), content.getvalue())
            return []

    stored = io.BytesIO()
    workbook._get_packager = Keeper
    workbook.close()
    # A later XlsxWriter that no longer asks for the packager writes its usual file.
    return stored.getvalue() or bytes(workbook.filename.getvalue())
