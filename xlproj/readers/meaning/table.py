"""One sheet to a tidy table, saying what was taken and what was skipped."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import words
from xlproj.readers.cells.numbers import in_people, read_counts
from xlproj.readers.doubts import Doubt, Remedy, placed
from xlproj.readers.meaning.counts import find_structure
from xlproj.readers.meaning.identity import identify
from xlproj.readers.meaning.labels import Selection
from xlproj.readers.meaning.totals import Entry, areas_among
from xlproj.readers.row_numbers import as_option, from_option, row_ranges
from xlproj.readers.shape.layouts import with_captions_as_columns
from xlproj.readers.shape.observations import handle
from xlproj.readers.sheets import Cell, Sheet
from xlproj.readers.tidy import Area, Choices, Heading, Say, Tidy, several
from xlproj.readers.words import as_text, plain

_BITS = 2048
_ALL_YEARS = -2
"""Of a row such as "Total" in the column of years."""


def read_table(sheet: Sheet, choices: Choices, say: Say) -> Tidy:
    try:
        return _Reading(
            with_captions_as_columns(sheet), choices, lambda text: say(f"{sheet.place}: {text}")
        ).tidy()
    except InputError as error:
        raise placed(error, sheet.place) from None


class _Reading:
    def __init__(self, sheet: Sheet, choices: Choices, say: Say) -> None:
        self.sheet, self.rows, self.choices, self.say = sheet, sheet.rows, choices, say
        self.structure = find_structure(sheet, choices)
        self.selection = Selection(self.rows, self.structure, choices, say)
        found = identify([self.rows[n] for n in self.selection.numbers], self.structure)
        self.identity = dict(zip(self.selection.numbers, found, strict=True))

    def tidy(self) -> Tidy:
        self.selection.one_row_per_count(
            lambda n: (self.identity[n].key, self._when(n), self._part(n))
        )
        entries, headings = self._entries()
        headings = self._without_sum_of_years(entries, headings)
        self._refuse_headers(entries, headings)
        kept = from_option("--keep", several(self.choices.keep), len(self.rows))
        entries = self._named(areas_among(entries, headings, kept, self.say))
        self._refuse_namesakes(entries)
        areas = [
            Area((one := e.identity).code, one.name, one.parent or one.state, e.counts)
            for e in entries
        ]
        self._report(tidy := Tidy(areas, headings))
        return tidy

    def _when(self, number: int) -> tuple[Cell, ...]:
        row, roles = self.rows[number], self.structure.roles
        year, age, sex = roles.get("year"), roles.get("age"), roles.get("sex")
        return (
            row[year.index] if year else "",
            row[age.index] if age else "",
            row[sex.index] if sex else "",
        )

    def _part(self, number: int) -> tuple[Cell, ...]:
        return tuple([self.rows[number][column.index] for column in self.selection.added])

    def _counts(self, numbers: Sequence[int]) -> list[list[float | None]]:
        """A row for each, with a count for each heading."""
        columns = self.structure.count_columns
        places = [column.index for column in columns]
        cells = [row[at] for row in map(self.rows.__getitem__, numbers) for at in places]

        def place(index: int) -> str:
            row, column = divmod(index, len(columns))
            return tr('row {row}, column "{column}"', row=numbers[row] + 1, column=columns[column])

        # TabNet writes "-" for the years in which a municipality did not exist.
        is_tabnet = any(one.code_was_in_name for one in self.identity.values())
        dash = None if is_tabnet and not self.structure.by_age else 0.0
        counts = read_counts(cells, place, decimal=self.choices.decimal, dash=dash)
        captions = [*self.structure.titles, *map(str, columns)]
        counts = in_people(counts, cells, captions, self.choices, place, self.say)
        rows = [counts[at : at + len(columns)] for at in range(0, len(counts), len(columns))]
        if len(columns) == len(self.structure.counts):
            return rows
        sizes = [len(group) for group in self.structure.counts.values()]
        spans = [slice(sum(sizes[:at]), sum(sizes[: at + 1])) for at in range(len(sizes))]
        return [
            [None if None in row[x] else sum(filter(None, row[x])) for x in spans] for row in rows
        ]

    def _headings(self, number: int) -> list[Heading]:
        """What the counts of a row stand for, given any cells for its year, age and sex."""
        year, age, sex = self._when(number)
        years = (
            {_ALL_YEARS} if words.TOTAL.fullmatch(plain(year)) else words.years_in(as_text(year))
        )
        if "year" in self.structure.roles and len(years) != 1:
            cause = tr("{value} is not a year or a date.", value=f'"{as_text(year)}"')
            remedy = Remedy("skip", [str(number + 1)], tr("to leave it out"))
            raise Doubt(f"{tr('row {row}', row=number + 1)}: {cause}", [remedy])
        group = (
            "" if words.TOTAL.fullmatch(plain(age)) else words.age_in(plain(age))[0] or as_text(age)
        )
        return [
            Heading(
                h.year
                or min(years, default=0)
                or self._year_of_title(needed=not self.structure.by_age),
                h.age or group,
                h.sex or self.selection.sexes.get(sex, ""),
            )
            for h in self.structure.counts
        ]

    def _year_of_title(self, *, needed: bool) -> int:
        if self.choices.year:
            return self.choices.year
        for texts in ([self.sheet.name], self.structure.titles):
            if len(years := set[int]().union(*map(words.years_in, texts))) == 1:
                return years.pop()
        if needed:
            remedy = Remedy("year", (), tr("the year of the counts"))
            raise Doubt(tr("neither the header nor the title gives one year."), [remedy])
        return 0

    def _entries(self) -> tuple[list[Entry], list[Heading]]:
        """Rows with one label are one entry, until a count comes again with another value."""
        numbers = self.selection.numbers
        entries: list[Entry] = []
        latest: dict[Hashable, Entry] = {}
        headings: dict[tuple[Cell, ...], list[Heading]] = {}
        seen, repeated = set(), []
        # A bit for each heading tells most rows to be new without looking up every count.
        place_of: dict[Heading, int] = {}
        bits: dict[tuple[Cell, ...], int] = {}
        taken: dict[Hashable, int] = defaultdict(int)
        for number, values in zip(numbers, self._counts(numbers), strict=True):
            one, when = self.identity[number], self._when(number)
            if when not in headings:
                headings[when] = self._headings(number)
                bits[when] = sum(
                    {1 << place_of.setdefault(h, len(place_of)) % _BITS for h in headings[when]}
                )
            new: dict[Heading, Any] = dict(zip(headings[when], values, strict=True))
            if None in values:
                new = {heading: x for heading, x in new.items() if x is not None}
            entry, is_further_part = latest.get(key := one.key), False
            if self.selection.added:
                is_further_part = (place := (key, when, self._part(number))) not in seen
                seen.add(place)
            if entry and is_further_part:
                new = {heading: entry.counts.get(heading, 0) + x for heading, x in new.items()}
            elif entry and taken[key] & bits[when] and not new.keys().isdisjoint(entry.counts):
                is_same = all(entry.counts.get(h, x) == x for h, x in new.items())
                if is_same and one.depth == entry.identity.depth and not one.is_larger:
                    repeated.append(number)
                else:
                    entry = None
            if entry is None:
                entries.append(entry := Entry(replace(one) if key in latest else one, [], {}))
                latest[key] = entry
            entry.rows.append(number)
            entry.counts.update(new)
            taken[key] |= bits[when]
        if repeated:
            self.say(tr("skipped {rows:row|rows} {rows}, as repeated.", rows=row_ranges(repeated)))
        return entries, list(dict.fromkeys(h for group in headings.values() for h in group))

    def _without_sum_of_years(self, entries: list[Entry], headings: list[Heading]) -> list[Heading]:
        for whole in (heading for heading in headings if heading.year == _ALL_YEARS):
            for entry in entries:
                total = entry.counts.pop(whole, None)
                years = sum(x for heading, x in entry.counts.items() if heading[1:] == whole[1:])
                if total is not None and abs(total - years) > 1:
                    rows = [n for n in entry.rows if words.TOTAL.fullmatch(plain(self._when(n)[0]))]
                    question = tr(
                        "row {row} has {total}, but the years sum to {sum}. Is one missing?",
                        row=rows[0] + 1,
                        total=total,
                        sum=float(years),
                    )
                    raise Doubt(
                        question, [Remedy("skip", [as_option(rows)], tr("to leave it out"))]
                    )
            self.say(tr("the years agree with the table's own total."))
        return [heading for heading in headings if heading.year != _ALL_YEARS]

    def _refuse_headers(self, entries: list[Entry], headings: list[Heading]) -> None:
        """A further header row, or a second table's, whose years would pass for people."""
        if len({heading.year for heading in self.structure.counts}) < 2 or self.choices.keep:
            return
        for entry in entries:
            years = list(entry.counts.values())
            if (
                len(years) > 1
                and all(1800 < x < 2100 for x in years)
                and not entry.identity.is_ibge
            ):
                steps = {round(b - a) for a, b in pairwise(years)}
                is_own = [heading.year for heading in entry.counts] == years
                if is_own or (
                    (len(years) > 2 or entry is entries[0]) and steps in ({1}, {5}, {10})
                ):
                    rows, first = [as_option(entry.rows)], self.structure.first_row
                    remedies = [
                        Remedy("skip", rows, tr("to leave it out")),
                        Remedy("keep", rows, tr("it is an area")),
                    ]
                    if entry.rows[0] == first and not is_own:
                        remedies[0] = Remedy(
                            "header", [f"{first}-{first + 1}"], tr("it is a header")
                        )
                    raise Doubt(
                        tr("row {row} looks like a header of years.", row=entry.rows[0] + 1),
                        remedies,
                    )

    def _named(self, entries: list[Entry]) -> list[Entry]:
        named = [entry for entry in entries if entry.identity.code or entry.identity.name]
        if not any(entry.counts for entry in named):
            remedy = Remedy("column", (), tr("the column of counts, by header or letter"))
            raise Doubt(tr("no area has a count."), [remedy])
        if len(named) < len(entries):
            rows = (n for e in entries if not (e.identity.code or e.identity.name) for n in e.rows)
            self.say(tr("skipped {rows:row|rows} {rows}, with no area.", rows=row_ranges(rows)))
        return named

    def _refuse_namesakes(self, entries: list[Entry]) -> None:
        keys = [entry.identity.key for entry in entries]
        if len(set(keys)) == len(keys):
            return
        key = next(key for key, count in Counter(keys).items() if count > 1)
        one, other, *_ = (entry for entry in entries if entry.identity.key == key)
        remedies = []
        for column in self.structure.unused:
            cells = [self.rows[entry.rows[0]][column.index] for entry in entries]
            option = "code" if len(set(cells)) == len(cells) else "parent"
            is_label = column not in self.structure.candidates or column.heading == Heading(0)
            if (
                is_label
                and len(set(zip(keys, cells, strict=True))) == len(keys)
                and not (option == "parent" and one.identity.code)
            ):
                remedies.append(
                    Remedy(
                        option, [handle(column, self.structure.columns)], tr("they are two areas")
                    )
                )
        remedies = [
            *remedies[:3],
            Remedy("skip", [as_option(other.rows)], tr("to leave out the second")),
        ]
        question = tr(
            'rows {first} and {second} give different counts for "{area}".',
            first=one.rows[0] + 1,
            second=other.rows[0] + 1,
            area=Area(one.identity.code, one.identity.name, ""),
        )
        raise Doubt(question, remedies)

    def _report(self, tidy: Tidy) -> None:
        structure = self.structure
        columns = sorted(
            [*structure.roles.values(), *structure.count_columns], key=lambda c: c.index
        )
        self.say(
            tr(
                "took {count} {count:area|areas}, from row {row} on, and the columns {columns}.",
                count=len(tidy.areas),
                row=structure.first_row + 1,
                columns=listed([f'"{column}"' for column in dict.fromkeys(map(str, columns))]),
            )
        )
        is_spelt = "year" in structure.roles or any(h.year for h in structure.counts)
        if tidy.years and (not is_spelt or any(column.year for column in columns)):
            self.say(tr("took the counts to be of {year}.", year=listed([*map(str, tidy.years)])))
        if skipped := [f'"{column}"' for column in structure.unused]:
            self.say(tr("skipped the {columns:column|columns} {columns}.", columns=listed(skipped)))
