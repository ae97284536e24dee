"""The pipes to the worker. This runs in LibreOffice's Python, which may be old and has no numpy."""

from __future__ import annotations

import contextlib
import json
import os
import pickle
import subprocess
import threading
import time
from pathlib import Path
from typing import Any

PROTOCOL = 4
_SECONDS_BETWEEN_TRIES = 5


def settings() -> Any:
    return json.loads(Path(__file__).with_name("xlproj_settings.json").read_bytes())


class Link:
    """Starts the worker at the first call. It ends by itself when its pipe closes, with Calc."""

    def __init__(self, command: list[str]) -> None:
        self._command, self._lock = command, threading.Lock()
        self._worker: Any = None
        self._next_try = 0.0

    def ask(self, request: object) -> Any:
        """The worker's answer, or None if a new worker has none either."""
        data = pickle.dumps(request, PROTOCOL)
        with self._lock:
            # A broken installation must not be started again for each of a sheet's formulas.
            if time.monotonic() < self._next_try:
                return None
            for _ in range(2):  # functions are pure, so asking twice is safe
                try:
                    self._worker = self._worker or self._start()
                    self._worker.stdin.write(data)
                    self._worker.stdin.flush()
                    return pickle.load(self._worker.stdout)
                except (OSError, EOFError, pickle.UnpicklingError):
                    self.close()
            self._next_try = time.monotonic() + _SECONDS_BETWEEN_TRIES
            return None

    def restart(self) -> None:
        with self._lock:
            self.close()
            self._next_try = 0.0

    def close(self) -> None:
        worker, self._worker = self._worker, None
        if worker:
            worker.kill()
            with contextlib.suppress(OSError):
                worker.communicate()

    def _start(self) -> Any:
        # LibreOffice sets these for its own Python and libraries.
        theirs = ("PYTHON", "LD_LIBRARY_PATH", "DYLD_", "__PYVENV")
        return subprocess.Popen(
            self._command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=Path(self._command[0]).parent,
            env={key: value for key, value in os.environ.items() if not key.startswith(theirs)},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
