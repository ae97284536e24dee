"""What a type checker makes of a user's script."""

import re

from mypy import api

from tests.support.examples import ROOT
from tools import stubs

SCRIPT = """
import numpy as np
import xlproj

reveal_type(xlproj.aibi_project([10, 30], np.array([20, 60]), totals=120))  # ndarray
reveal_type(xlproj.saturation_newton([12438, 17241, 27962], range(3)))  # float
reveal_type(xlproj.saturation_exists([[1, 2, 3]], [1, 2, 3]))  # ndarray
reveal_type(xlproj.fpm_coefficient(10189))  # float
reveal_type(xlproj.xlproj_check("FPM_DISTANCE", 1))  # str
reveal_type(xlproj.backtest([[1, 2, 3]], [1, 2, 3]))  # list
xlproj.project("counts.csv", [2030], method="aibi")
xlproj.aibi_projet([1], [2], 3)  # has no attribute
xlproj.aibi_project([1], [2], total=3)  # error
xlproj.ipf_rake([[1]], [1], [1], max_cycles="many")  # error
xlproj.read("a.csv", shet="x")  # Unexpected keyword
"""


def test_the_stub_is_up_to_date():
    assert stubs.PATH.read_text("utf-8") == stubs.text(), "run: python -m tools.regenerate"


def test_mypy_knows_every_name_and_result(tmp_path, monkeypatch):
    monkeypatch.setenv("MYPYPATH", str(ROOT))
    options = ["--strict", "--follow-imports=silent", "--config-file=", f"--cache-dir={tmp_path}"]
    report = api.run([*options, "-c", SCRIPT])[0]
    for number, line in enumerate(SCRIPT.splitlines(), 1):
        said = " ".join(re.findall(rf"<string>:{number}: (.*)", report))
        expected = line.partition("  # ")[2]
        assert expected in said if expected else not said, line
