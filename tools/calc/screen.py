"""A screen of our own, on which Calc shows real windows and takes real keys."""

import contextlib
import os
import shutil
import subprocess
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

PROGRAMS = ("Xvfb", "openbox", "xdotool", "xwd")
_PATIENCE_SECONDS = 120


@dataclass(frozen=True)
class Screen:
    display: str

    def run(self, *command: str) -> str:
        settings = os.environ | {"DISPLAY": self.display}
        return subprocess.run(command, env=settings, capture_output=True, text=True).stdout.strip()

    def keys(self, *keys: str) -> None:
        self.run("xdotool", "key", "--delay", "200", *keys)

    def type(self, text: str) -> None:
        """Over whatever the field holds, and then Enter."""
        self.keys("ctrl+a")
        self.run("xdotool", "type", "--delay", "8", text)
        self.keys("Delete", "Return")  # Delete drops what the field has completed by itself

    def front(self) -> str:
        return self.run("xdotool", "getactivewindow")

    def wait_for(self, title: str, *, other_than: str = "") -> str:
        """Until the window in front has a title that starts so. Returns that window."""
        deadline, seen = time.monotonic() + _PATIENCE_SECONDS, ""
        while time.monotonic() < deadline:
            seen = self.run("xdotool", "getwindowname", window := self.front())
            if seen.startswith(title) and window != other_than:
                time.sleep(0.5)  # it has a title before it takes keys
                return window
            time.sleep(0.1)
        raise TimeoutError(f"Waited for {title!r}, and saw {seen!r}")

    def picture(self, path: Path) -> None:
        """In the format of xwd, which ImageMagick converts."""
        self.run("xwd", "-root", "-silent", "-out", str(path))


def is_available() -> bool:
    return all(map(shutil.which, PROGRAMS))


@contextlib.contextmanager
def virtual_screen() -> Iterator[Screen]:
    """Of a laptop's size. Keys reach a dialog only under a window manager."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            screen = Screen(f":{server.stdout.readline().strip()}")
            settings = os.environ | {"DISPLAY": screen.display}
            with subprocess.Popen(["openbox"], env=settings, stderr=subprocess.DEVNULL) as manager:
                try:
                    yield screen
                finally:
                    manager.kill()
        finally:
            server.terminate()
