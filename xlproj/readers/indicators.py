"""Files of symptomatic indicators, such as births, enrolments or voters."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.account import Account
from xlproj.readers.joining import read_beside
from xlproj.readers.meaning.counts import likely
from xlproj.readers.meaning.roles import assign
from xlproj.readers.shape.layouts import observations
from xlproj.readers.sheets import Source, own_choices, place_of, read_sheets
from xlproj.readers.tidy import Choices, Say, Tidy, several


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
        told = " + ".join(several(own_choices(path).column))
        for series in [told] if told else _series(path):
            own = Choices(decimal=choices.decimal, column=series, any_figures=True)
            table = read_beside(path, own, say)
            name = place_of(path) + (f" ({series})" if series else "")
            same = (x for key, x in found if key == series and not x.years & set(table.years))
            if earlier := next(same, None):
                earlier.tables.append(table)
                say(tr("{name}: taken as further years of {other}.", name=name, other=earlier.name))
            else:
                found.append((series, Indicator(name, [table])))
    return [indicator for _, indicator in found]


def _series(path: Source) -> Sequence[str | None]:
    """The words that head each indicator of a file, which may hold the population too."""
    choices = own_choices(path)
    for sheet in read_sheets(path, Choices(), lambda _: None):
        with suppress(InputError):
            columns = likely(assign(observations(sheet, choices, Account()))[1])
            others = [x for x in columns if "pop" not in x.text and not any(x.heading[2:])]
            stems = (" ".join(filter(x.qualifiers.__contains__, x.text.split())) for x in others)
            if (series := list(dict.fromkeys(stems))) and "" not in series:
                return series
    return [None]
