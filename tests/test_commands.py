"""Commands in messages run as typed."""

import subprocess

import pytest

from xlproj import commands


def test_in_this_shell():
    done = subprocess.run(commands.xlproj("--version"), shell=True, capture_output=True, text=True)
    assert done.stdout.startswith("xlproj 0")


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ((r"C:\João\xlproj.exe", "a b.xlsx"), r'C:\João\xlproj.exe "a b.xlsx"'),
        ((r"C:\a b\xlproj.exe", "install"), r'cmd /c call "C:\a b\xlproj.exe" install'),
    ],
)
def test_no_line_starts_with_a_quotation_mark_on_windows(words, line):
    assert commands.typed(*words, platform="win32") == line
