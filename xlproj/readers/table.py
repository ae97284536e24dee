"""One sheet to a tidy table, saying what was taken and what was skipped."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import Listing, tr
from xlproj.readers import words
from xlproj.readers.captions import with_captions_as_columns
from xlproj.readers.identity import Identity, identify, larger_units
from xlproj.readers.numbers import DASHES, looks_like_count, read_counts
from xlproj.readers.sheets import Cell, Sheet
from xlproj.readers.structure import Column, NoTable, find_structure, named_column
from xlproj.readers.tidy import Area, Choices, Heading, Say, Tidy
from xlproj.readers.words import as_text, plain


def read_table(sheet: Sheet, choices: Choices, say: Say) -> Tidy:
    try:
        return _Reading(
            with_captions_as_columns(sheet), choices, lambda text: say(f"{sheet.place}: {text}")
        ).tidy()
    except InputError as error:
        raise type(error)(f"{sheet.place}: {error}") from None


def row_ranges(rows: Iterable[int]) -> str:
    """Rows counted from zero, as the user counts them: "1-3, 9"."""
    runs = groupby(enumerate(sorted(rows), 1), key=lambda pair: pair[1] - pair[0])
    ends = [[row + 1 for _, row in run] for _, run in runs]
    spans = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in ends]
    return Listing(listed(spans), sum(map(len, ends)))


class _Reading:
    def __init__(self, sheet: Sheet, choices: Choices, say: Say) -> None:
        self.sheet, self.rows, self.choices, self.say = sheet, sheet.rows, choices, say
        self.structure = find_structure(sheet, choices)
        self.identity: dict[int, Identity] = {}
        self.sexes: dict[Cell, str] = {}

    def tidy(self) -> Tidy:
        numbers = self._data_rows()
        found = identify([self.rows[number] for number in numbers], self.structure)
        larger = {numbers[index] for index in larger_units(found)}
        self.identity = dict(zip(numbers, found, strict=True))
        numbers = self._one_row_per_count([number for number in numbers if number not in larger])
        tidy = self._collect(numbers, self._counts(numbers))
        if larger:
            names = listed(
                list(
                    dict.fromkeys(
                        self.identity[n].name or self.identity[n].code for n in sorted(larger)
                    )
                )
            )
            self.say(
                tr(
                    "skipped {rows:row|rows} {rows}, as {rows:a total|totals}: {names}.",
                    rows=row_ranges(larger),
                    names=names,
                )
            )
        self._report(tidy)
        return tidy

    def _data_rows(self) -> list[int]:
        first, roles = self.structure.first_row, self.structure.roles
        counts = [column.index for column in self.structure.counts.values()]
        labels = [roles[role].index for role in ("code", "name") if role in roles]
        header = [row for row in self.rows[:first] if sum(cell != "" for cell in row) > 1]
        data, notes, in_notes = [], [], False
        for number, row in enumerate(self.rows[first:], first):
            if row in header or (any(row) and all(x in DASHES or x == "" for x in row)):
                notes.append(number)
            elif any(looks_like_count(row[index]) for index in counts):
                data.append(number)
            elif filled := [cell for cell in row if cell != ""]:
                in_notes = in_notes or bool(words.NOTES.fullmatch(plain(filled[0])))
                # A row with a label and something more is an area, whatever its counts are.
                has_label = any(row[index] != "" for index in labels)
                is_area = has_label and (len(filled) > 1 or as_text(filled[0])[:6].isdigit())
                (data if is_area and not in_notes else notes).append(number)
        if not data:
            raise NoTable(tr("no table with a header row was found."))
        if notes:
            self.say(
                tr("skipped {rows:row|rows} {rows}, as notes or headers.", rows=row_ranges(notes))
            )
        return data

    def _cell(self, number: int, role: str) -> Cell:
        column = self.structure.roles.get(role)
        return self.rows[number][column.index] if column else ""

    def _when(self, number: int) -> tuple[Cell, Cell, Cell]:
        return self._cell(number, "year"), self._cell(number, "age"), self._cell(number, "sex")

    def _area_key(self, number: int) -> tuple[str, ...]:
        one = self.identity[number]
        return (
            (one.code,) if one.code else (plain(one.name) or one.name, one.state, plain(one.parent))
        )

    def _one_row_per_count(self, numbers: list[int]) -> list[int]:
        """Where an area has rows for men, women and both, say, keep those for the whole.

        With no such rows, both sexes are kept, to be added.
        """
        for name, wanted in self.choices.where.items():
            column = named_column(
                [*self.structure.others, *self.structure.roles.values()], name, "--where"
            )
            numbers = self._only(
                numbers,
                column,
                [n for n in numbers if plain(self.rows[n][column.index]) == plain(wanted)],
            )
        # Sex comes first: until it is known, it would make any other column seem to repeat.
        for column in sorted(
            self.structure.others, key=lambda c: not words.sexes_of(set(c.sample))
        ):
            values = [self.rows[number][column.index] for number in numbers]
            if "sex" not in self.structure.roles and (sexes := words.sexes_of(set(values))):
                self.structure.roles["sex"], self.sexes = column, sexes
                continue
            keys = [(self._area_key(number), self._when(number)) for number in numbers]
            if len(set(zip(keys, values, strict=True))) == len(set(keys)):
                continue
            totals = [
                n
                for n, x in zip(numbers, values, strict=True)
                if words.TOTAL.fullmatch(plain(x)) or (plain(x) and not words.qualifiers(plain(x)))
            ]
            if totals:
                numbers = self._only(numbers, column, totals)
            elif not column.is_numeric:
                raise InputError(
                    tr(
                        "an area has a row for each {column}: {values}. Choose one with --where"
                        ' "{column}=VALUE", or, if these are parents, give --parent "{column}".',
                        column=column.parts[-1] if column.parts else column,
                        values=listed(list(dict.fromkeys(map(as_text, values)))),
                    )
                )
        return numbers

    def _only(self, numbers: list[int], column: Column, kept: list[int]) -> list[int]:
        if not kept:
            raise InputError(tr('--where: no row has that value under "{column}".', column=column))
        value = as_text(self.rows[kept[0]][column.index])
        self.say(
            tr(
                'skipped {count} {count:row|rows} whose "{column}" is not "{value}".',
                count=len(numbers) - len(kept),
                column=column,
                value=value,
            )
        )
        return kept

    def _counts(self, numbers: Sequence[int]) -> list[list[float | None]]:
        columns = list(self.structure.counts.values())
        cells = [self.rows[number][column.index] for number in numbers for column in columns]

        def place(index: int) -> str:
            row, column = divmod(index, len(columns))
            return tr('row {row}, column "{column}"', row=numbers[row] + 1, column=columns[column])

        # TabNet writes "-" for the years in which a municipality did not exist.
        is_tabnet = any(one.code_was_in_name for one in self.identity.values())
        dash = None if is_tabnet and not self.structure.by_age else 0.0
        counts = read_counts(cells, place, decimal=self.choices.decimal, dash=dash)
        fractions = [index for index, count in enumerate(counts) if count and count % 1]
        if fractions and 2 * len(fractions) < len(counts):
            self.say(
                tr(
                    "{count} {count:count is|counts are} not whole, first at {place}.",
                    count=len(fractions),
                    place=place(fractions[0]),
                )
            )
        return [
            counts[start : start + len(columns)] for start in range(0, len(counts), len(columns))
        ]

    def _headings(self, year: Cell, age: Cell, sex: Cell, number: int) -> list[Heading]:
        """What the counts of a row stand for, given any cells for its year, age and sex."""
        years = words.years_in(as_text(year))
        if "year" in self.structure.roles and len(years) != 1:
            cause = tr("{value} is not a year or a date.", value=f'"{as_text(year)}"')
            raise InputError(f"{tr('row {row}', row=number + 1)}: {cause}")
        group = (
            "" if words.TOTAL.fullmatch(plain(age)) else words.age_in(plain(age))[0] or as_text(age)
        )
        return [
            Heading(
                h.year
                or min(years, default=0)
                or self._year_of_title(needed=not self.structure.by_age),
                h.age or group,
                h.sex or self.sexes.get(sex, ""),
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
            raise InputError(tr("neither the header nor the title gives one year. Give --year."))
        return 0

    def _collect(self, numbers: Sequence[int], counts: Sequence[Sequence[float | None]]) -> Tidy:
        areas: dict[tuple[str, ...], Area] = {}
        first_row: dict[tuple[str, ...], int] = {}
        headings: dict[tuple[Cell, ...], list[Heading]] = {}
        repeated = []
        for number, values in zip(numbers, counts, strict=True):
            one, key = self.identity[number], self._area_key(number)
            when = self._when(number)
            if when not in headings:
                headings[when] = self._headings(*when, number)
            if key not in areas:
                areas[key], first_row[key] = (
                    Area(one.code, one.name, one.parent or one.state),
                    number,
                )
            known = areas[key].counts
            new = {h: x for h, x in zip(headings[when], values, strict=True) if x is not None}
            if any(known.get(heading, count) != count for heading, count in new.items()):
                raise InputError(
                    tr(
                        'rows {first} and {second} give different counts for "{area}". If they are'
                        " two areas, give each a code or a parent.",
                        first=first_row[key] + 1,
                        second=number + 1,
                        area=areas[key],
                    )
                )
            if new and new.keys() <= known.keys():
                repeated.append(number)
            known.update(new)
        if repeated:
            self.say(tr("skipped {rows:row|rows} {rows}, as repeated.", rows=row_ranges(repeated)))
        columns = list(dict.fromkeys(heading for group in headings.values() for heading in group))
        for key in _sums_of_the_others(areas, columns):
            self.say(
                tr(
                    "skipped {rows:row|rows} {rows}, as {rows:a total|totals}: {names}.",
                    rows=first_row[key] + 1,
                    names=str(areas.pop(key)) or "-",
                )
            )
        for key in (key for key, area in areas.items() if not str(area)):
            raise InputError(
                tr("row {row} has counts, and no code or name.", row=first_row[key] + 1)
            )
        return Tidy(list(areas.values()), columns)

    def _report(self, tidy: Tidy) -> None:
        structure = self.structure
        columns = [*structure.roles.values(), *structure.counts.values()]
        taken = listed([f'"{column}"' for column in dict.fromkeys(map(str, columns))])
        self.say(
            tr(
                "took {count} areas, from row {row} on, and the columns {columns}.",
                count=len(tidy.areas),
                row=structure.first_row + 1,
                columns=taken,
            )
        )
        if (
            "year" not in structure.roles
            and tidy.years
            and not any(h.year for h in structure.counts)
        ):
            self.say(tr("took the counts to be of {year}.", year=tidy.years[0]))
        if skipped := [
            column for column in structure.skipped + structure.others if column not in columns
        ]:
            self.say(
                tr(
                    "skipped the {columns:column|columns} {columns}.",
                    columns=listed([f'"{c}"' for c in skipped]),
                )
            )


def _sums_of_the_others(
    areas: dict[tuple[str, ...], Area], headings: Sequence[Heading]
) -> list[tuple[str, ...]]:
    """A first or last row with no code that totals the rest in every column, whatever its name."""
    sums = {h: sum(area.counts.get(h, 0) for area in areas.values()) for h in headings}
    ends = [next(iter(areas)), next(reversed(areas))] if len(areas) > 2 else []
    return [
        key
        for key in ends
        if not areas[key].code
        and areas[key].counts
        and (len(areas) > 4 or not areas[key].name)
        and all(abs(2 * count - sums[heading]) < 1 for heading, count in areas[key].counts.items())
    ][:1]
