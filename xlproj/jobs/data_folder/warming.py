"""Reading the kept files ahead of the first job, which is then as quick as the others."""

from contextlib import suppress
from datetime import date
from pathlib import Path

from xlproj.books.templates import filler
from xlproj.errors import XlprojError
from xlproj.jobs.downloads import ProjectRequest, projected
from xlproj.readers import Choices


def read_ahead() -> None:
    """By a small job in each way of reading. What stops one will be said to the user's own."""
    town = getattr(filler("town"), "SETTINGS", {})
    years = [year := date.today().year + 1, year + 1]
    for choices in (Choices(), town.get("choices", Choices())):
        with suppress(XlprojError):
            projected(ProjectRequest((), years, Path(), choices, only=["DF"]), lambda _: None)
