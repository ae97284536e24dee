"""English or Brazilian Portuguese: which one is in force, and the translation."""

import locale
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from string import Formatter

LANGUAGES = ("en", "pt")
CATALOG = Path(__file__).parent / "locale" / "pt_BR.po"
INSTALLER_CHOICE = Path(sys.prefix) / "xlproj-language.txt"

_forced: ContextVar[str | None] = ContextVar("language", default=None)


def current_language() -> str:
    """``XLPROJ_LANG``, else the installer's choice, else the system's language."""
    name = (
        _forced.get()
        or os.environ.get("XLPROJ_LANG", "").strip()
        or _installer_choice(INSTALLER_CHOICE)
        or _system_language()
    )
    return "pt" if name.lower().startswith(("pt", "portugu")) else "en"


@contextmanager
def use_language(language: str | None) -> Iterator[None]:
    """Speak ``language`` within the block, whatever the settings say."""
    token = _forced.set(language or _forced.get())
    try:
        yield
    finally:
        _forced.reset(token)


def tr(text: str, /, **values: object) -> str:
    """``text`` in the current language, with its ``{fields}`` filled in.

    ``{rows:row|rows}`` is the word that agrees with that field, which is a number or a ``Listing``.
    """
    if current_language() == "pt":
        text = _portuguese().get(text, text)
    return _Filler().vformat(text, (), values) if values else text


class Listing(str):
    """Items for a message, as text that knows how many they are."""

    size: int

    def __new__(cls, text: str, size: int = 1) -> "Listing":
        listing = super().__new__(cls, text)
        listing.size = size
        return listing


class _Filler(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if "|" in format_spec:
            one, many = format_spec.split("|")
            return one if (value.size if isinstance(value, Listing) else value) == 1 else many
        if isinstance(value, float):
            return decimal(value, format_spec)
        return format(value, format_spec)


def decimal(number: float, format_spec: str = "") -> str:
    """A number for a message, with the decimal mark of the current language."""
    text = format(number, format_spec or ".12g")
    return text.replace(".", ",") if current_language() == "pt" else text


def N_(text: str) -> str:
    """Mark text for the catalog. It is translated later, by ``tr``, when it is shown."""
    return text


@cache
def _portuguese() -> dict[str, str]:
    import polib

    return {entry.msgid: entry.msgstr for entry in polib.pofile(str(CATALOG)).translated_entries()}


@cache
def _installer_choice(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8").strip()
    except OSError:
        return ""


def _system_language() -> str:
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if name := os.environ.get(variable):
            return name
    if sys.platform == "win32":
        import ctypes

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return locale.setlocale(locale.LC_CTYPE)
