"""The releases' commands: the same rows in a CSV, and the same figures somewhere in a workbook."""

import pytest

from tests.release.probes import commands
from tests.release.probes.figures import figures_of, lost
from tests.release.releases import each, each_release
from tests.release.test_python import nearly

# Results that were wrong and have been corrected, and the option that still gives the old ones.
CORRECTED = {
    # The counts are now put on the footing of the totals, where those have the same years.
    "9d24a92 project a.csv --years 2030 2040 --totals revised_t.csv -o out.xlsx": "--no-adjust",
}


@each(lambda release: release.facts["commands"])
def test_a_command_writes_the_same_figures(release, key):
    recorded = release.facts["commands"][key]
    found = commands.outcome(f"{key} {CORRECTED.get(f'{release.commit} {key}', '')}")
    assert "refusal" not in found, found["refusal"]
    assert recorded["rows"] or recorded["figures"]
    assert found["rows"] == nearly(recorded["rows"])
    assert lost(recorded["figures"], found["figures"]) == []


@each(lambda release: release.facts["flags"])
def test_its_flags_are_still_known(release, key):
    assert set(release.facts["flags"][key]) <= set(commands.flags(key))


@each_release
def test_every_flag_of_the_commands_on_files_was_run(release):
    lines = [line.split() for line in release.facts["commands"]]
    for command in {words[0] for words in lines}:
        used = {word for words in lines if words[0] == command for word in words}
        assert set(release.facts["flags"][command]) - used <= {"-h", "-o", "--lang"}, command


def test_version():
    assert commands.run("--version")[1].startswith("xlproj ")


@pytest.mark.parametrize(
    ("table", "losses"),
    [
        ([["", "title"], ["", "High 2030", "new", "Low 2030"], ["a", 9, 7, 5]], 0),
        ([["", "2030, at least", "2030, at most"], ["b", 1, 2], ["a", 5, 9]], 0),
        ([["", "Low 2030", "High 2030"], ["a", 5, 9.001]], 1),
        ([["", "Low 2030", "High 2030"], ["a", 9, 5]], 2),
        ([["", "Low 2040", "High 2040"], ["a", 5, 9]], 2),
        ([["", "Low 2030", "High 2030"], ["a", 1, 2], ["b", 5, 9]], 2),
    ],
)
def test_a_figure_may_move_but_not_change_or_change_places(table, losses):
    recorded = [["a", "Low 2030", 5], ["a", "High 2030", 9]]
    assert len(lost(recorded, figures_of(table, lambda row: row[0]))) == losses
