"""The extension's file, and install, doctor and uninstall."""

import ast
import io
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from lxml import etree

from xlproj.functions import FUNCTIONS
from xlproj.hosts.libreoffice import installation
from xlproj.hosts.libreoffice.extension import build_extension
from xlproj.hosts.libreoffice.office import Office, usual_homes
from xlproj.language import tr


@pytest.mark.libreoffice
@pytest.mark.skipif(sys.platform == "win32", reason="it would also install the Excel add-in")
def test_install_upgrade_and_uninstall(office, run, monkeypatch, tmp_path):
    assert "not installed" in run("doctor")[1]
    with monkeypatch.context() as moved:
        moved.setattr(sys, "executable", str(tmp_path / "João" / "python"))
        assert run("install")[0] == 0
        status, text = run("doctor")
        assert (status, 'It gave "#VALUE!"' in text) == (2, True)
    status, text = run("doctor")
    assert (status, "another version or folder" in text) == (2, True)
    assert run("install", "--lang", "pt")[0] == 0
    status, text = run("doctor")
    assert (status, "[OK] A formula in Calc" in text) == (0, True)
    assert run("uninstall") == (0, "Removed the LibreOffice extension.\n")
    assert run("uninstall") == (0, "The LibreOffice extension is not installed.\n")


@pytest.mark.parametrize(("root", "scope"), [(True, ["--shared"]), (False, [])])
def test_a_refusal_is_explained_and_leaves_nothing_half_done(monkeypatch, run, root, scope):
    commands = []

    def refuse(self, name, *arguments):
        commands.append([x for x in arguments if not isinstance(x, Path)])
        return subprocess.CompletedProcess(name, 1, "", "ERROR: no\nloader")

    monkeypatch.setattr(Office, "find", lambda: Office(Path()))
    monkeypatch.setattr(Office, "run", refuse)
    monkeypatch.setattr(installation, "_is_root", lambda: root)
    monkeypatch.setattr("xlproj.cli.setup.Windows.current", lambda: None)
    status, text = run("install")
    assert (status, text.count("\n")) == (2, 1)
    assert "python3-uno or libreoffice-pyuno. It said: ERROR: no loader" in text
    assert commands[-2:] == [["add", *scope, "--force"], ["remove", *scope, "org.xlproj"]]


@pytest.mark.parametrize(
    ("platform", "variable", "program"),
    [
        ("win32", "PROGRAMFILES", "LibreOffice/program/unopkg.com"),
        ("darwin", "HOME", "Applications/LibreOffice.app/Contents/MacOS/unopkg"),
    ],
)
def test_it_is_found_in_its_usual_place(monkeypatch, tmp_path, platform, variable, program):
    (tmp_path / program).parent.mkdir(parents=True)
    (tmp_path / program).touch()
    *_, home = usual_homes(platform, {"PATH": "", variable: str(tmp_path)})
    monkeypatch.setenv("XLPROJ_LIBREOFFICE", str(home))
    assert Office.find().program("unopkg") == tmp_path / program


def test_a_file_of_the_same_name_that_is_not_ours_is_left_alone(run, tmp_path):
    (tmp_path / "xlproj.oxt").write_text("mine")
    status, text = run("install", "--to", tmp_path)
    assert (status, (tmp_path / "xlproj.oxt").read_text()) == (2, "mine")
    assert "not written by xlproj" in text


def test_what_runs_inside_needs_only_an_old_python_and_uno():
    with zipfile.ZipFile(io.BytesIO(build_extension("python"))) as archive:
        sources = [archive.read(name) for name in archive.namelist() if name.endswith(".py")]
    nodes = [node for code in sources for node in ast.walk(ast.parse(code, feature_version=(3, 8)))]
    own = {"xlproj_link", "xlproj_mending", "xlproj_menu", "xlproj_printing", "xlproj_search"}
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {x.name for node in nodes if isinstance(node, ast.Import) for x in node.names}
    packages = {name.partition(".")[0] for name in imported}
    assert packages - sys.stdlib_module_names == {"uno", "unohelper"} | own


def test_the_wizards_help_is_also_in_portuguese(portuguese):
    with zipfile.ZipFile(io.BytesIO(build_extension("python"))) as archive:
        registry = etree.fromstring(archive.read("functions.xcu"))
    texts = [
        text
        for function in FUNCTIONS.values()
        for text in (function.summary, *(argument.help for argument in function.arguments))
    ]
    assert registry.xpath("//value[@xml:lang='pt']/text()") == list(map(tr, texts))
