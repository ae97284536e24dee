"""What installing needs to know of Windows. Tests put a temporary profile in its place."""

import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xlproj.language import current_language

# The first area took a quarter of its parent's growth, so it takes 10 of the next 40.
_TRIAL_ANSWER = "((30.0,), (90.0,))"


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

    def set_user_variable(self, name: str, value: str) -> None:
        if sys.platform == "win32":
            import winreg

            import win32con
            import win32gui

            with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
                winreg.SetValueEx(key, name, 0, winreg.REG_EXPAND_SZ, value)
            # So that consoles opened from now on have it.
            notice = win32con.WM_SETTINGCHANGE, 0, "Environment", win32con.SMTO_ABORTIFHUNG, 2000
            with suppress(win32gui.error):
                win32gui.SendMessageTimeout(win32con.HWND_BROADCAST, *notice)

    def start_failure(self, launch_path: str) -> str | None:
        """Why Python, started as the add-in starts it, does not give a right answer."""
        # The import comes first: it names a cause, where the DLL may only wait for two minutes.
        imports = ["-c", "import xlproj.addin, xlproj.udfs, xlwings.com_server"]
        call = ["-m", "xlproj.hosts.excel.client", launch_path, current_language()]
        for arguments in (imports, call):
            with tempfile.TemporaryFile() as output:  # the server would hold a pipe open
                try:
                    command = [str(self.python), "-I", *arguments]
                    status = subprocess.call(command, stdout=output, stderr=output, timeout=300)
                except (OSError, subprocess.TimeoutExpired) as error:
                    return str(error)
                output.seek(0)
                text = output.read().decode(self.code_page, "replace").strip()
            if status:
                return " ".join(text.rpartition("Error: ")[2].split())[-300:] or str(status)
        return None if _TRIAL_ANSWER in text else text
