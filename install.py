#!/usr/bin/env python3
"""Set xlproj up in a private environment, then calculate the example or run the tests.

Needs only the standard library, and can be run again at any time.
"""

from __future__ import annotations

import argparse
import hashlib
import itertools
import os
import subprocess
import sys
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
    parser.add_argument("--lang", choices=["en", "pt"], help="English / português")
    options = parser.parse_args()
    if sys.version_info[:2] < OLDEST_PYTHON:
        fail("xlproj needs Python 3.11 or later.", "O xlproj precisa do Python 3.11 ou posterior.")

    create_environment()
    install_package(".[test]" if options.test else ".")
    if options.lang:
        (ENVIRONMENT / "xlproj-language.txt").write_text(options.lang, encoding="utf-8")
    return python("-m", "pytest").returncode if options.test else calculate_example()


def create_environment() -> None:
    if PYTHON.exists() and python("-m", "pip", "--version", quiet=True).returncode == 0:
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
    state = f"{ROOT} {requirement}".encode() + (ROOT / "pyproject.toml").read_bytes()
    stamp = ENVIRONMENT / f"xlproj-installed-{hashlib.sha256(state).hexdigest()[:16]}"
    if stamp.exists() and python("-I", "-m", "xlproj", "--version", quiet=True).returncode == 0:
        return
    print("Installing / Instalando: xlproj", flush=True)
    for older in ENVIRONMENT.glob("xlproj-installed-*"):
        older.unlink()
    options = ["--quiet", "--disable-pip-version-check", "--editable", requirement]
    if python("-m", "pip", "install", *options).returncode:
        fail(
            "pip failed; its message is above. Check the connection, and run this again.",
            "O pip falhou; veja a mensagem acima. Verifique a conexão e execute de novo.",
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
    print(f'  "{SCRIPTS / "xlproj"}" calc BOOK.xlsx -o RESULT.xlsx')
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


if __name__ == "__main__":
    raise SystemExit(main())
