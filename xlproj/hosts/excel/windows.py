"""What installing needs to know of Windows. Tests put a temporary profile in its place."""

import os
import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass
class Windows:
    app_data: Path
    home: Path
    python: Path
    base_python: Path
    """The Python from which the private environment was made."""
    code_page: str = "mbcs"

    @classmethod
    def current(cls) -> "Windows | None":
        if sys.platform == "win32":
            app_data = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
            return cls(Path(app_data), Path.home(), Path(sys.executable), Path(sys.base_prefix))
        return None

    @property
    def startup_folder(self) -> Path:
        """Excel opens what is here when it starts, and trusts it by default."""
        return self.app_data / "Microsoft" / "Excel" / "XLSTART"

    @property
    def is_store_python(self) -> bool:
        return "PythonSoftwareFoundation.Python." in str(self.base_python)

    def registry(self, key: str, name: str = "") -> Any:
        """A value under "HKCU\\..." or "HKLM\\...", or None."""
        if sys.platform == "win32":
            import winreg

            hive, _, path = key.partition("\\")
            root = winreg.HKEY_CURRENT_USER if hive == "HKCU" else winreg.HKEY_LOCAL_MACHINE
            access = winreg.KEY_READ | winreg.KEY_WOW64_64KEY
            with suppress(OSError), winreg.OpenKey(root, path, 0, access) as opened:
                return winreg.QueryValueEx(opened, name)[0]
        return None

    def short_path(self, path: Path) -> str:
        """The 8.3 name of ``path``, where the disk keeps such names."""
        if sys.platform == "win32":
            import win32api

            with suppress(win32api.error):
                return str(win32api.GetShortPathName(str(path)))
        return str(path)

    def excel_is_open(self) -> bool:
        with suppress(OSError):
            command = ["tasklist", "/FI", "IMAGENAME eq EXCEL.EXE", "/NH"]
            return b"EXCEL.EXE" in subprocess.run(command, capture_output=True).stdout.upper()
        return False

    def start_failure(self) -> str | None:
        """Why Python, started as the add-in starts it, cannot load xlproj."""
        script = "import xlproj.addin, xlproj.udfs, xlwings.com_server"
        try:
            run = subprocess.run(
                [self.python, "-I", "-c", script], capture_output=True, timeout=300
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            return str(error)
        lines = run.stderr.decode(errors="replace").splitlines() or [str(run.returncode)]
        return lines[-1] if run.returncode else None
