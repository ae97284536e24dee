from string import Formatter

import polib
import pytest

from tools.catalog import source_texts
from xlproj import InputError, call, language

CATALOG = {entry.msgid: entry.msgstr for entry in polib.pofile(str(language.CATALOG))}


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_text_is_translated_with_the_same_fields():
    assert CATALOG.keys() == source_texts().keys(), "run: python -m tools.regenerate"
    assert [text for text, pt in CATALOG.items() if not pt or fields(pt) != fields(text)] == []


def test_messages_and_help_in_portuguese(portuguese):
    with pytest.raises(InputError, match="pop0, linha 2: a célula está em branco"):
        call("AIBI_PROJECT", [1, None], [2, 3], 9)
    assert call("XLPROJ_HELP")[0] == ["Função", "Uso", "Descrição"]
    assert call("XLPROJ_CHECK", "AIBI_PROJECT", [10, 30], [20, 60], 120) == [["OK"]]


@pytest.mark.parametrize(
    ("setting", "installed", "system", "expected"),
    [
        ("pt-BR", "en", "en_US.UTF-8", "pt"),
        ("en", "pt", "pt_BR.UTF-8", "en"),
        ("", "pt", "en_US.UTF-8", "pt"),
        ("", None, "pt_BR.UTF-8", "pt"),
        ("", None, "de_DE.UTF-8", "en"),
    ],
)
def test_the_setting_then_the_installer_then_the_system(
    setting, installed, system, expected, monkeypatch, tmp_path
):
    if installed:
        (tmp_path / "choice").write_text(installed)
    monkeypatch.setattr(language, "INSTALLER_CHOICE", tmp_path / "choice")
    monkeypatch.setenv("XLPROJ_LANG", setting)
    monkeypatch.setenv("LC_ALL", system)
    assert language.current_language() == expected
