"""Files of symptomatic indicators, such as births, enrolments or voters."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import words
from xlproj.readers.joining import read_beside
from xlproj.readers.meaning.counts import count_columns
from xlproj.readers.sheets import Sheet, Source, place_of, read_sheets
from xlproj.readers.tidy import Choices, Say, Tidy


@dataclass(frozen=True)
class Indicator:
    """``tables`` hold different years, as when each election has its file."""

    name: str
    tables: list[Tidy]

    @property
    def years(self) -> set[int]:
        return {year for table in self.tables for year in table.years}


def read_indicators(paths: Sequence[Source], choices: Choices, say: Say) -> list[Indicator]:
    found: list[tuple[str | None, Indicator]] = []
    for path in paths:
        for series in _series(read_sheets(path, choices, lambda _: None)):
            table = read_beside(path, Choices(decimal=choices.decimal, column=series), say)
            name = place_of(path) + (f" ({series})" if series else "")
            same = (x for key, x in found if key == series and not x.years & set(table.years))
            if earlier := next(same, None):
                earlier.tables.append(table)
                say(tr("{name}: taken as further years of {other}.", name=name, other=earlier.name))
            else:
                found.append((series, Indicator(name, [table])))
    return [indicator for _, indicator in found]


def _series(sheets: Sequence[Sheet]) -> list[str | None]:
    """The words that head each indicator of a file, which may hold the population too."""
    for sheet in sheets:
        with suppress(InputError):
            columns = count_columns(sheet)
            others = [c.text for c in columns if "pop" not in c.text and not words.sex_in(c.text)]
            stems = dict.fromkeys(" ".join(words.qualifiers(text)) for text in others)
            if stems and "" not in stems:
                return list(stems)
    return [None]
