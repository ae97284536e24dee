"""Release 9d24a92 from Python. Its examples and their results are in examples.json."""

import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest
from pytest import approx

import xlproj
from tests.release.test_signatures import RELEASED

EXAMPLES = json.loads(Path(__file__).with_name("examples.json").read_text(encoding="utf-8"))
NAMES = {
    "xlproj": "call InputError NoSolutionError NoSolutionWarning __version__",
    "xlproj.addin": "call_from_1904 help_table new_workbook export_workbook read_download serve",
    "xlproj.cli": "main",
    "xlproj.errors": "XlprojError InputError NoSolutionError NoSolutionWarning",
    "xlproj.functions": "FUNCTIONS call call_from_cell",
    "xlproj.hosts.headless": "recalculate",
    "xlproj.hosts.libreoffice.worker": "main",
    "xlproj.jobs": "new_workbook calculate_workbook export_workbook project_downloads",
    "xlproj.readers": "Area Choices Heading Tidy read_files",
    "xlproj.udfs": " ".join(usage.partition("(")[0] for usage in RELEASED),
}


def nearly(rows):
    return [[x if isinstance(x, str) else approx(x, rel=1e-9, abs=1e-7) for x in r] for r in rows]


@pytest.mark.parametrize("name", EXAMPLES)
def test_example_results(name):
    assert xlproj.call(name, *EXAMPLES[name]["arguments"]) == nearly(EXAMPLES[name]["result"])


@pytest.mark.parametrize("module", NAMES)
def test_names(module):
    assert [
        name for name in NAMES[module].split() if not hasattr(import_module(module), name)
    ] == []


@pytest.mark.parametrize("usage", RELEASED)
def test_lower_case_functions_take_the_same_keywords(usage):
    name, _, arguments = usage[:-1].partition("(")
    keywords = [word.strip("[] ") for word in arguments.split(",") if "..." not in word]
    parameters = list(inspect.signature(getattr(xlproj, name.lower())).parameters)
    assert parameters[: len(keywords)] == keywords
    assert name.lower() in xlproj.__all__
