"""The built add-in as a file, and the link to it in our workbooks."""

import io
import re
from importlib import metadata

import olefile
import openpyxl
import pytest
from lxml import etree
from oletools.olevba import VBA_Parser
from pyopenvba import ExcelFile
from pyopenvba.interpreter import parse_module
from pyvbaanalysis import analyze_workbook

from tests.support import vba
from tests.support.workbooks import assert_sound_package, make, parts
from xlproj import jobs
from xlproj.books.templates import TEMPLATE_LABELS
from xlproj.functions import FUNCTIONS
from xlproj.hosts.add_in_link import linked_to_add_in
from xlproj.hosts.excel import vba_source
from xlproj.hosts.excel.build import build_add_in
from xlproj.hosts.menu import BUTTONS
from xlproj.language import tr, use_language


@pytest.fixture(scope="module", params=["en", "pt"])
def built(request, tmp_path_factory):
    path = tmp_path_factory.mktemp(request.param) / "xlproj.xlam"
    with use_language(request.param):
        path.write_bytes(build_add_in(r"C:\João\python.exe", TEMPLATE_LABELS))
    return path


def test_the_package_is_sound_and_reproducible(built):
    data = built.read_bytes()
    assert_sound_package(data)
    assert b"addin.macroEnabled" in parts(data)["[Content_Types].xml"]
    assert not [
        name for name, part in parts(data).items() if re.search(rb"(?i)myaddin|felix", part)
    ]
    with use_language(built.parent.name[:2]):
        assert build_add_in(r"C:\João\python.exe", TEMPLATE_LABELS) == data


def test_all_vba_parses_and_passes_the_linter(built):
    for name, source in vba.modules(built).items():
        parse_module(
            vba.runnable(source), name=name, kind="class" if "VB_Base" in source else "standard"
        )
        assert max(map(len, source.splitlines())) < 1024
    for module, findings in analyze_workbook(built).items():
        tolerated = ("warning", "information") if module == "xlwings" else ()
        assert [f.message for f in findings if f.severity.value not in tolerated] == []


def test_olevba_reads_back_every_module_with_xlwings_notice(built):
    found = {
        name.partition(".")[0]: code for *_, name, code in VBA_Parser(str(built)).extract_macros()
    }
    assert found.keys() == vba.modules(built).keys()
    assert re.findall(r"^Public Function (\w+)", found["Functions"], re.MULTILINE) == list(
        FUNCTIONS
    )
    assert "Zoomer Analytics" in found["xlwings"]
    for bits in (32, 64):
        assert f"xlwings{bits}-{metadata.version('xlwings')}.dll" in found["xlwings"]


def test_the_project_has_its_own_name(built):
    with ExcelFile(built) as file:
        assert (file.vba_project().name, file.validate()) == ("xlproj", [])
    text = (
        olefile.OleFileIO(parts(built.read_bytes())["xl/vbaProject.bin"])
        .openstream("PROJECT")
        .read()
    )
    assert b'Name="xlproj"' in text
    assert b"\r\n\r\n" not in text.partition(b"[Workspace]")[2]


def test_help_for_the_insert_function_dialog(built):
    workbook = etree.fromstring(parts(built.read_bytes())["xl/workbook.xml"])
    wrappers = vba.modules(built)["Functions"]
    with use_language(built.parent.name[:2]):
        for name, function in FUNCTIONS.items():
            helps = workbook.findall(f".//{{*}}definedName[@name='{name}']/*/*")
            assert [entry.text for entry in helps] == [tr(a.help) for a in function.arguments]
            summary = tr(function.summary).replace('"', '""')
            assert f'{name}.VB_Description = "{summary}"' in wrappers


def test_every_button_has_its_macro(built):
    ribbon = etree.fromstring(parts(built.read_bytes())["customUI/customUI.xml"])
    macros = re.findall(
        r"Public Sub (\w+)\(control As IRibbonControl\)", vba.modules(built)["Ribbon"]
    )
    assert set(ribbon.xpath("//@onAction")) == {f"Ribbon.{macro}" for macro in macros}
    assert ribbon.xpath("//@tag") == [
        *(f"new:{x}" for x in TEMPLATE_LABELS),
        *(b.key for b in BUTTONS),
    ]
    assert len(set(ribbon.xpath("//@id"))) == len(ribbon.xpath("//@id"))
    assert ("Reparar vínculos" in ribbon.xpath("//@label")) == built.parent.name.startswith("pt")


@pytest.mark.parametrize("text", ["Sub KillPy()", "BSD 3-clause", "INTERPRETER_WIN", "xlwings64-"])
def test_the_build_fails_loudly_if_xlwings_vba_has_changed(text):
    stock = vba.modules(
        metadata.distribution("xlwings").locate_file("xlwings/quickstart_addin_ribbon.xlam")
    )
    with pytest.raises(vba_source.BuildError):
        vba_source.xlwings_module(stock["xlwings"].replace(text, "x"), metadata.version("xlwings"))


def test_our_workbooks_link_to_each_users_own_startup_folder():
    data = jobs.calculated_template("aibi")
    assert_sound_package(data)
    [link] = openpyxl.load_workbook(io.BytesIO(data))._external_links
    assert link.file_link.Target == "xlproj.xlam"
    assert link.file_link.Type.endswith("/xlExternalLinkPath/xlStartup")
    assert "AREA_PROJECT" in [name.name for name in link.externalBook.definedNames]


def test_only_calls_get_the_link():
    data = linked_to_add_in(make({"A1": '=XLPROJ_CHECK("IPF_RAKE(",MY_IPF_RAKE(1))&XLPROJ_HELP()'}))
    expected = b'[1]!XLPROJ_CHECK("IPF_RAKE(",MY_IPF_RAKE(1))&amp;[1]!XLPROJ_HELP()'
    assert expected in parts(data)["xl/worksheets/sheet1.xml"]
