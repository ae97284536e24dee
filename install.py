#!/usr/bin/env python3
"""Set xlproj up in a private environment, calculate the example and install the add-in.

Needs only the standard library, and can be run again at any time.
"""

from __future__ import annotations

import argparse
import atexit
import hashlib
import itertools
import os
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
OUTPUT = ROOT / "output"
OLDEST_PYTHON = (3, 11)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--test", action="store_true", help="run the tests / executa os testes")
    parser.add_argument("--uninstall", action="store_true", help="remove the add-in / o suplemento")
    parser.add_argument("--maps", action="store_true", help="also install maps / os mapas")
    parser.add_argument("--lang", choices=["en", "pt"], help="English / português")
    options = parser.parse_args()
    if trouble := unfit_python():
        fail(*trouble)

    create_environment()
    install_package(".[test]" if options.test else ".[maps]" if options.maps else ".")
    if options.lang:
        (ENVIRONMENT / "xlproj-language.txt").write_text(options.lang, encoding="utf-8")
    if options.uninstall:
        return python("-m", "xlproj", "uninstall").returncode
    if options.test:
        os.environ["OPENBLAS_NUM_THREADS"] = "1"  # each core already has a process of tests
        return python(
            "-m", "pytest", "-n", "auto", "--maxprocesses=4", "--dist=worksteal"
        ).returncode
    return calculate_example() or install_add_in()


def unfit_python() -> tuple[str, str] | None:
    """In English and Portuguese. pip would fail later, and blame the network."""
    if sys.version_info[:2] < OLDEST_PYTHON:
        causes = "is older than 3.11", "é anterior ao 3.11"
    elif (
        sysconfig.get_platform().startswith(("win", "mingw"))
        and sysconfig.get_platform() != "win-amd64"
    ):
        causes = "is not the 64-bit one for Intel and AMD", "não é o de 64 bits para Intel e AMD"
    elif "PythonSoftwareFoundation.Python." in sys.base_prefix:
        causes = "is from the Microsoft Store", "é da Microsoft Store"
    elif sys.implementation.name != "cpython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
        causes = "is not the standard build", "não é a versão padrão"
    else:
        return None
    return (
        f"This Python {causes[0]}. Get Python 3.11 or later from python.org; on Windows, take"
        ' "Windows installer (64-bit)", which also serves 32-bit Excel and ARM computers.',
        f"Este Python {causes[1]}. Baixe o Python 3.11 ou posterior em python.org; no Windows, o"
        ' "Windows installer (64-bit)", que serve também ao Excel de 32 bits e a computadores ARM.',
    )


def create_environment() -> None:
    """It is made anew if it is broken, or came from another Python."""
    ask = "import pip, sys; print(ascii(sys.base_prefix))"
    if PYTHON.exists() and python("-c", ask, quiet=True).stdout.strip().decode() == ascii(
        sys.base_prefix
    ):
        return
    print("Creating / Criando:", ENVIRONMENT, flush=True)
    try:
        # Only what is known to be an environment is cleared.
        is_environment = (ENVIRONMENT / "pyvenv.cfg").exists()
        venv.create(ENVIRONMENT, with_pip=True, clear=is_environment, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        fail(
            f"Cannot create the environment: {error} On Debian or Ubuntu, install python3-venv.",
            "Não foi possível criar o ambiente. No Debian ou no Ubuntu, instale o python3-venv.",
        )


def install_package(requirement: str) -> None:
    """Skipped when nothing has changed, so that running again needs no network."""
    sources = [path for path in sorted((ROOT / "xlproj").rglob("*.*")) if path.suffix != ".pyc"]
    state = b"".join(path.read_bytes() for path in [ROOT / "pyproject.toml", *sources])
    state += f"{ROOT} {requirement}".encode()
    stamp = ENVIRONMENT / f"xlproj-installed-{hashlib.sha256(state).hexdigest()[:16]}"
    if stamp.exists() and python("-I", "-m", "xlproj", "--version", quiet=True).returncode == 0:
        return
    print("Installing / Instalando: xlproj", flush=True)
    for older in ENVIRONMENT.glob("xlproj-installed-*"):
        older.unlink()
    # A copy: on Windows, Python 3.11 misreads an editable install under "João".
    if python(
        "-m", "pip", "install", "--quiet", "--disable-pip-version-check", requirement
    ).returncode:
        fail(
            "pip failed; its message is above. Close Excel, check the connection and try again.",
            "O pip falhou; veja a mensagem acima. Feche o Excel, confira a rede e repita.",
        )
    stamp.touch()


def calculate_example() -> int:
    ask = "from xlproj.language import current_language; print(current_language())"
    language = python("-c", ask, quiet=True).stdout.decode().strip()
    book = ROOT / "workbooks" / f"aibi-{language}.xlsx"
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / book.name
        python("-m", "xlproj", "calc", str(book), "-o", str(draft), quiet=True)
        result = unused_name(draft.read_bytes() if draft.exists() else None)
    print(flush=True)
    command = ["calc", str(book), "-o", str(result), "--show", "projections"]
    status = python("-m", "xlproj", *command).returncode
    print("\nPara os seus arquivos:" if language == "pt" else "\nFor your own workbooks:")
    words = "calc", "BOOK.xlsx", "-o", "RESULT.xlsx"
    ask = f"from xlproj import commands; print(' ', commands.xlproj(*{words}))"
    sys.stdout.flush()
    python("-c", ask)
    return status


def install_add_in() -> int:
    print(flush=True)
    status = python("-m", "xlproj", "install").returncode
    if os.name != "nt":
        return 0  # it has said what LibreOffice lacks, and the commands work without it
    if status == 0:
        python("-m", "xlproj", "doctor")
    return status


def unused_name(content: bytes | None) -> Path:
    """An earlier result that the user has changed since is left alone."""
    OUTPUT.mkdir(exist_ok=True)
    names = (OUTPUT / f"angicos{f'-{n}' if n > 1 else ''}.xlsx" for n in itertools.count(1))
    return next(path for path in names if not path.exists() or path.read_bytes() == content)


def python(*arguments: str, quiet: bool = False) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([str(PYTHON), *arguments], cwd=ROOT, capture_output=quiet, check=False)


def fail(english: str, portuguese: str) -> None:
    print(english, portuguese, sep="\n", file=sys.stderr)
    raise SystemExit(2)


def window_would_close() -> bool:
    """After a double click, no shell shares the console: only Python and its launcher do."""
    if sys.platform != "win32" or not (sys.stdin and sys.stdin.isatty()):
        return False
    import ctypes

    kernel, ids = ctypes.windll.kernel32, (ctypes.c_ulong * 16)()
    kernel.OpenProcess.restype = ctypes.c_void_p
    kernel.GetConsoleProcessList(ids, len(ids))
    for process in filter(None, ids):
        name, size = ctypes.create_unicode_buffer(1024), ctypes.c_ulong(1024)
        handle = ctypes.c_void_p(kernel.OpenProcess(0x1000, False, process))
        kernel.QueryFullProcessImageNameW(handle, 0, name, ctypes.byref(size))
        kernel.CloseHandle(handle)
        if not Path(name.value).name.lower().startswith("py"):
            return False
    return True


if __name__ == "__main__":
    if window_would_close():
        atexit.register(input, "\nPress Enter to close. / Tecle Enter para fechar.")
    raise SystemExit(main())
