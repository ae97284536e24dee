"""Where the table is in a sheet: its titles, its header rows, and what each column is."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import words
from xlproj.readers.numbers import looks_like_count
from xlproj.readers.sheets import Cell, Sheet
from xlproj.readers.tidy import Choices, Heading
from xlproj.readers.words import as_text, plain

_ROWS_SEARCHED = 200


class NoTable(InputError):
    """A sheet that holds no table of areas, such as one of notes."""


@dataclass(frozen=True)
class Column:
    """``parts`` are its header cells from the top down, with those that span it."""

    index: int
    parts: tuple[str, ...]
    sample: Sequence[Cell]

    @property
    def own(self) -> str:
        return plain(self.parts[-1]) if self.parts else ""

    @property
    def text(self) -> str:
        return " ".join(map(plain, self.parts))

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(map(looks_like_count, self.sample)) >= len(self.sample)

    @property
    def heading(self) -> Heading:
        years = [words.years_in(words.without_footnote(part)) for part in reversed(self.parts)]
        year = next((min(found) for found in years if len(found) == 1), 0)
        return Heading(
            year, next(filter(None, (words.age_in(plain(p))[0] for p in self.parts)), "")
        )

    def __str__(self) -> str:
        return " / ".join(self.parts) or f"#{self.index + 1}"


@dataclass
class Structure:
    """``others`` are columns that may tell apart the rows of one area, such as sex."""

    first_row: int
    titles: list[str]
    counts: dict[Heading, Column] = field(default_factory=dict)
    roles: dict[str, Column] = field(default_factory=dict)
    others: list[Column] = field(default_factory=list)
    skipped: list[Column] = field(default_factory=list)

    @property
    def by_age(self) -> bool:
        return "age" in self.roles or any(heading.age for heading in self.counts)


def find_structure(sheet: Sheet, choices: Choices) -> Structure:
    structure, candidates = _with_roles(sheet, choices)
    structure.counts = _choose_counts(candidates, choices)
    structure.skipped = [c for c in candidates if c not in structure.counts.values()]
    return structure


def count_columns(sheet: Sheet) -> list[Column]:
    """All that could hold counts, before any is chosen."""
    return _likely(_with_roles(sheet, Choices())[1])


def _with_roles(sheet: Sheet, choices: Choices) -> tuple[Structure, list[Column]]:
    top, first = _header_rows(sheet.rows)
    titles = [as_text(cell) for row in sheet.rows[:top] for cell in row if cell != ""]
    structure = Structure(first, titles)
    columns = _columns(sheet.rows[top:first], sheet.rows[first : first + _ROWS_SEARCHED])
    candidates = _assign_roles(structure, columns, choices)
    if not candidates or not structure.roles.keys() & {"code", "name"}:
        raise NoTable(tr("no columns of areas and of counts were found."))
    return structure, candidates


def _is_header_word(cell: Cell) -> bool:
    text = plain(cell)
    return not looks_like_count(cell) and any(
        p.search(text) for p in (words.CODE, words.NAME, words.STATE)
    )


def _header_rows(rows: Sequence[Sequence[Cell]]) -> tuple[int, int]:
    """Where the header starts and where the data do."""
    top, has_years, after_gap = None, False, False
    for number, row in enumerate(rows[:_ROWS_SEARCHED]):
        cells = [cell for cell in row if cell != ""]
        numbers = [cell for cell in cells if looks_like_count(cell)]
        texts = [cell for cell in cells if not looks_like_count(cell)]
        only_years = bool(numbers) and all(map(words.is_year, numbers))
        heads = top is None or not texts or any(map(_is_header_word, texts))
        if only_years and heads and not has_years:
            has_years = top is not None or len(cells) > 1
        elif numbers and len(cells) > 1:
            if top is not None:
                return top, number
            continue
        if len(cells) > 1 and (top is None or after_gap):
            top = number
        after_gap = not cells
    raise NoTable(tr("no table with a header row was found."))


def _columns(header: Sequence[Sequence[Cell]], body: Sequence[Sequence[Cell]]) -> list[Column]:
    header = [row for row in header if any(cell != "" for cell in row)]
    while (
        len(header) > 1
        and [cell != "" for cell in header[-1]].count(True) == 1
        and header[-1][0] != ""
    ):
        header = header[:-1]  # a subtitle between the header and the data
    body = [
        row
        for row in body
        if sum(cell != "" for cell in row) > 1 and any(map(looks_like_count, row))
    ]
    spanning = [""] * len(header)
    columns = []
    for index in range(len(header[0])):
        parts = []
        for level, row in enumerate(header):
            text = words.with_years_for_dates(as_text(row[index]))
            if text:
                spanning[level] = "" if _is_header_word(text) else text
            elif any(lower[index] != "" for lower in header[level + 1 :]):
                text = spanning[level]
            parts.append(text)
        sample = [row[index] for row in body if row[index] != ""]
        if sample or any(parts):
            columns.append(Column(index, tuple(dict.fromkeys(filter(None, parts))), sample))
    return columns


def _assign_roles(structure: Structure, columns: list[Column], choices: Choices) -> list[Column]:
    """Returns the columns that could hold counts."""
    roles = structure.roles
    if choices.parent:
        roles["parent"] = named_column(columns, choices.parent, "--parent")
    candidates = []
    for column in columns:
        role = _role(column)
        if role and role not in roles:
            roles[role] = column
        elif column.is_numeric and not role and not words.CODE.search(column.own):
            candidates.append(column)
        else:
            structure.others.append(column)
    # A key to SIDRA's symbols looks like a column of counts.
    candidates = [
        c for c in candidates if c is not roles.get("parent") and c.own not in ("simbolo", "symbol")
    ]
    if not roles.keys() & {"code", "name"}:
        # States are the areas, or the column of names has some other header, or none.
        texts = [c for c in structure.others if not c.is_numeric and c is not roles.get("parent")]
        if name := texts[0] if texts and "state" not in roles else roles.pop("state", None):
            roles["name"] = name
            structure.others = [column for column in structure.others if column is not name]
        if "state code" in roles:
            roles["code"] = roles.pop("state code")
        elif "name" not in roles and "parent" in roles:
            roles["name"] = roles["parent"]
    return candidates


def _role(column: Column) -> str | None:
    own = column.own
    if words.YEAR.fullmatch(own) and all(words.years_in(as_text(cell)) for cell in column.sample):
        return "year"
    if words.AGE.search(own) and (not column.is_numeric or words.AGE_ALONE.fullmatch(own)):
        return "age"
    if own in ("parent", "area maior"):
        return "parent"
    is_count = column.heading != Heading(0) or "pop" in own or "habitantes" in own
    if (is_count and column.is_numeric and not words.CODE.search(own)) or (
        words.OTHER_LEVEL.search(own) and "municipio" not in own
    ):
        return None
    if words.STATE.search(own) and "mun" not in own:
        return "state code" if column.is_numeric else "state"
    if words.CODE.search(own) or (words.NAME.search(own) and column.sample and column.is_numeric):
        return "code"
    return "name" if words.NAME.search(own) else None


def named_column(columns: Sequence[Column], name: str, option: str) -> Column:
    for column in columns:
        if column.own == plain(name):
            return column
    known = listed(list(map(str, columns)))
    raise InputError(
        tr(
            '{option}: there is no column "{name}", only {known}.',
            option=option,
            name=name,
            known=known,
        )
    )


def _likely(columns: list[Column]) -> list[Column]:
    columns = [c for c in columns if not words.NOT_A_COUNT.search(c.text)] or columns
    return [column for column in columns if column.heading.year] or columns


def _choose_counts(candidates: list[Column], choices: Choices) -> dict[Heading, Column]:
    if choices.column:
        wanted = set(plain(choices.column).split())
        chosen = [column for column in candidates if wanted <= set(column.text.split())]
        candidates = chosen or [named_column(candidates, choices.column, "--column")]
    candidates = _likely(candidates)
    # Words that every column has, such as the name of what is counted, tell none apart.
    shared = set.intersection(*(set(words.qualifiers(column.text)) for column in candidates))
    whole = [c for c in candidates if not set(words.qualifiers(c.text)) - shared]
    # A word such as "IBGE" must not cost a year its only column, but an area in km2 is no count.
    alone = [
        c
        for c in candidates
        if ("pop" in c.text or words.sex_in(c.text))
        and c.heading.year not in {w.heading.year for w in whole}
    ]
    groups = defaultdict(list)
    for column in candidates:
        if not whole or column in whole or column in alone:
            groups[column.heading].append(column)
    chosen_columns = (_the_whole(group, heading) for heading, group in groups.items())
    return {heading: column for parts in chosen_columns for heading, column in parts.items()}


def _the_whole(group: list[Column], heading: Heading) -> dict[Heading, Column]:
    """The one column that holds everybody, or else one of men and one of women."""
    by_sex = {words.sex_in(column.text): column for column in group}
    if len(group) == 2 and by_sex.keys() == {"M", "F"}:
        return {heading._replace(sex=sex): column for sex, column in by_sex.items()}
    for test in (lambda c: True, lambda c: c.own == "total", lambda c: "total" in c.text.split()):
        if len(found := list(filter(test, group))) == 1:
            return {heading: found[0]}
    raise InputError(
        tr(
            "any of the columns {columns} could be the population. Name one with --column.",
            columns=listed([f'"{column}"' for column in group]),
        )
    )
