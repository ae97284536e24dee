"""The releases' functions and Python names."""

import inspect
from importlib import import_module

from pytest import approx

import xlproj
from tests.release.probes import calls
from tests.release.releases import each, each_release
from xlproj import udfs


def nearly(rows):
    return [[x if isinstance(x, str) else approx(x, rel=1e-9, abs=1e-7) for x in r] for r in rows]


@each(lambda release: release.facts["calls"])
def test_a_call_gives_the_same_figures_in_every_form(release, key):
    recorded = release.facts["calls"][key]
    assert xlproj.call(key.split()[0], *calls.as_cells(key)) == nearly(recorded["rows"])
    for form, looks in recorded["forms"]:
        cells, found = calls.answer(key, form)
        assert found == looks, calls.dressed(key, form)
        assert calls.agree(cells, recorded["cells"]), calls.dressed(key, form)


@each_release
def test_every_function_was_called(release):
    names = {usage.partition("(")[0] for usage in release.facts["signatures"]}
    assert names - {key.split()[0] for key in release.facts["calls"]} == {"XLPROJ_HELP"}


@each_release
def test_only_optional_arguments_were_added_and_at_the_end(release):
    for usage in release.facts["signatures"]:
        current = xlproj.FUNCTIONS[name := usage.partition("(")[0]].usage
        assert current == usage or current.startswith(usage[:-1] + ", [")
        assert hasattr(udfs, name)


@each(lambda release: release.facts["names"])
def test_public_names(release, key):
    module = import_module(key)
    assert [name for name in release.facts["names"][key] if not hasattr(module, name)] == []


@each_release
def test_keywords_and_their_order(release):
    for name, recorded in release.facts["keywords"].items():
        parameters = inspect.signature(getattr(xlproj, name)).parameters
        assert {keyword for keyword, kind in recorded if "VAR" not in kind} <= set(parameters), name
        in_order = [keyword for keyword, kind in recorded if kind == "POSITIONAL_OR_KEYWORD"]
        assert list(parameters)[: len(in_order)] == in_order
