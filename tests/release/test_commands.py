"""Every command and flag of release 9d24a92."""

import shutil
from pathlib import Path

import pytest

from tests.downloads.test_project import grid

COUNTS = "code,zone,sex,1991,2000,2010\n" + "".join(
    f"a{x}{y},z,F,{90 + y},100,{110 + x}\n" for x in range(3) for y in range(3)
)
READING = "--where sex=F --parent zone --decimal , --encoding utf-8 --prefer last"
METHODS = ("blend", "aibi", "split", "logistic", "arithmetic", "geometric")
LINES = [
    *(f"new {name} -o out.ods" for name in ("aibi", "age-sex", "symptomatic", "evaluation")),
    "new saturation --output out.xlsx --lang pt",
    "calc book.xlsx --output out.xlsx --show counts --lang en",
    "export book.xlsx -o out.xlsx",
    "export book.xlsx --output out.csv",
    f"read a.csv a.csv {READING} --output out.csv",
    "read a.csv --column 2010 --year 2010 --sheet any -o out.csv",
    *(f"project a.csv --years 2020 2030 --method {name} -o out.csv" for name in METHODS),
    f"project a.csv {READING} --years 2020 --totals t.csv --base 2000 2010 --since 2000 -o out.csv",
    "project a.csv --years 2020 --origins o.csv --live --map m.json --map-code code -o out.xlsx",
    "neighbours m.json --map-code code --output out.csv",
    "install --to out.folder",
]


@pytest.mark.parametrize("line", LINES)
def test_it_still_writes_its_output(run, line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(Path(__file__).with_name("format1") / "saturation-en.xlsx", "book.xlsx")
    files = {"a.csv": COUNTS, "t.csv": "code,2020\nz,1100", "o.csv": "a00,a01", "m.json": grid(3)}
    for name, text in files.items():
        Path(name).write_text(text, encoding="utf-8")
    status, said = run(*line.split())
    assert status == 0, said
    assert len(list(tmp_path.glob("out.*"))) == 1


@pytest.mark.parametrize("line", ["--version", "uninstall --help", "doctor --excel --help"])
def test_commands_that_touch_the_machine_are_still_known(run, line):
    with pytest.raises(SystemExit, match="0"):
        run(*line.split())
