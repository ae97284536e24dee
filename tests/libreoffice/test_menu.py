"""The xlproj menu, worked by keyboard in a real window. Each dialog leaves a picture."""

import os
import sys
from pathlib import Path

import pytest

from tests.support import ibge
from tests.support.libreoffice import workers_of
from tests.support.workbooks import Stored
from tools.calc import add_extension, running_calc
from tools.calc import screen as screens
from xlproj.books.templates import TEMPLATE_LABELS
from xlproj.hosts.libreoffice.extension import build_extension

pytestmark = pytest.mark.libreoffice

MENU = ["new", "download", "import", "project", "check", "export", "restart", "help"]
NO_WELCOME = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Misc">
<prop oor:name="ShowTipOfTheDay"><value>false</value></prop></item></oor:items>"""


class Analyst:
    def __init__(self, calc, screen, pictures):
        self.calc, self.screen, self.pictures, self.window = calc, screen, pictures, ""

    def sees(self, title, name=None):
        self.window = self.screen.wait_for(title, other_than=self.window)
        if name:
            self.screen.picture(self.pictures / f"{name}.xwd")
        return self.screen

    def presses(self, job, *further):
        self.screen.keys("alt+j", *["Down"] * MENU.index(job))
        self.screen.picture(self.pictures / "menu.xwd")
        self.screen.keys(*further, "Return")


@pytest.fixture(scope="module")
def session(office, tmp_path_factory):
    if not screens.is_available():
        pytest.skip(f"it needs {', '.join(screens.PROGRAMS)}")
    folder = tmp_path_factory.mktemp("menu")
    add_extension(office, folder, build_extension(sys.executable, TEMPLATE_LABELS))
    (folder / "profile/user").mkdir(parents=True, exist_ok=True)
    (folder / "profile/user/registrymodifications.xcu").write_text(NO_WELCOME)
    with screens.virtual_screen() as screen, ibge.serving(ibge.usual_files()) as server:
        settings = {"DISPLAY": screen.display, "SAL_USE_VCLPLUGIN": "gen", "XLPROJ_LANG": "en"}
        settings |= {"XLPROJ_DATA": str(folder / "data"), "XLPROJ_MIRROR": server.address}
        with running_calc(office, folder, "--nologo", "--nodefault", **settings) as calc:
            yield Analyst(calc, screen, Path(os.environ.get("XLPROJ_PICTURES", folder)))


def test_every_job_of_the_menu(session, tmp_path):
    analyst, calc = session, session.calc
    (tmp_path / "a.csv").write_text("code;name;alfa;beta\nA;=1+1;900;100\nB;b;2500;500\n")
    (tmp_path / "b.csv").write_text("code,2010,2022\nA,1000,1200\nB,3000,3300\n")
    (tmp_path / "t.csv").write_text("code,2030\nall,5000\n")
    calc.open(hidden=False)
    analyst.sees("Untitled")

    analyst.presses("import")
    analyst.sees("Import a download", "open").type(str(tmp_path / "a.csv"))
    analyst.sees("xlproj", "doubt").keys("Down", "Return")
    analyst.sees("xlproj", "year").type("2010")
    analyst.sees("Untitled", "imported")
    assert calc.read("xlproj 1!A2:D3") == [["A", "=1+1", "", 100], ["B", "b", "", 500]]

    calc.type("H1", "=FPM_DISTANCE(33)")
    analyst.presses("check")
    analyst.sees("xlproj", "check").keys("Return")
    analyst.sees("Untitled")
    analyst.presses("export")
    analyst.sees("Export for colleagues").type(str(tmp_path / "copy.xlsx"))
    analyst.sees("xlproj", "kind").keys("Down", "Return")
    analyst.sees("xlproj", "exported").keys("Return")
    analyst.sees("Untitled")
    copy = Stored((tmp_path / "copy.xlsx").read_bytes())
    assert (copy["H1"], "in thousands" in copy["xlproj!C6"]) == (10_156, True)
    assert "1 FPM_DISTANCE" in copy.outline.sheetnames

    before = workers_of(calc)
    analyst.presses("restart")
    analyst.presses("project")
    analyst.sees("Choose them all").type(str(tmp_path / "b.csv"))
    analyst.sees("xlproj", "totals").keys("alt+y")
    analyst.sees("The parents' projection").type(str(tmp_path / "t.csv"))
    analyst.sees("xlproj", "place").keys("Down", "Return")
    analyst.sees("xlproj", "options").keys("Return")
    analyst.sees("xlproj", "method").keys("Down", "Return")
    analyst.sees("xlproj").keys("Return")
    analyst.sees("xlproj", "years").type("2030")
    analyst.sees("Project downloads").type(str(tmp_path / "out.xlsx"))
    analyst.sees("xlproj").keys("Return")
    analyst.sees("out.xlsx")
    assert (calc.follow(), calc.read("projected")) == ("out.xlsx", [[1400], [3600]])
    assert workers_of(calc) not in ([], before)

    analyst.presses("download")
    analyst.sees("xlproj", "download").keys("Return")
    analyst.sees("xlproj", "downloaded").keys("Return")
    analyst.sees("out.xlsx")
    analyst.presses("new", "Right", "Down", "Down")
    analyst.sees("xlproj", "towns").type("patos")
    analyst.sees("xlproj").type("2025-2027")
    analyst.sees("New from template").type(str(tmp_path / "mine.ods"))
    analyst.sees("mine.ods", "template")
    calc.follow()
    patos = [name for _, name, _ in ibge.TOWNS].index("Patos")
    assert calc.read("plan_population")[0][0] == pytest.approx(ibge.people(2025)[patos], abs=1)
    analyst.presses("help")
    analyst.sees("Untitled", "help")
    calc.follow()
    assert calc.read("A1")[0][0].startswith("AIBI_PROJECT(")
