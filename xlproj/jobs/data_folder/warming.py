"""Reading the kept files ahead of the first job, which is then as quick as the others."""

from contextlib import suppress
from datetime import date
from pathlib import Path

from xlproj.books.templates import filler
from xlproj.errors import XlprojError
from xlproj.jobs.downloads import ProjectRequest, projected
from xlproj.readers import Choices


def read_ahead() -> None:
    """By a small job, read as for a town. Whatever stops it will be said to the user's own."""
    town = filler("town")
    choices = town.SETTINGS.get("choices", Choices()) if town else Choices()
    years = [year := date.today().year + 1, year + 1]
    with suppress(XlprojError):
        projected(ProjectRequest((), years, Path(), choices, only=["DF"]), lambda _: None)
