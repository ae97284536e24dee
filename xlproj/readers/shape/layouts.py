"""From a sheet to observations: what its layout says of a row is put in columns beside it.

That is years down the page, captions above blocks, sexes or ages as rows under each area, and
labels that are written only where they change.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from xlproj.language import tr
from xlproj.readers import ibge, words
from xlproj.readers.account import Account
from xlproj.readers.cells.grid import Cell, Sheet
from xlproj.readers.cells.numbers import is_figure, is_rule, looks_like_count
from xlproj.readers.shape.header import (
    ROWS_SEARCHED,
    Rows,
    count_filled,
    header_rows,
    is_header_word,
)
from xlproj.readers.shape.observations import Column, Observations
from xlproj.readers.tidy import PARTS, Choices
from xlproj.readers.words import as_text, plain

_SAMPLED = 150
_SHORT_YEAR = re.compile(
    r"(?:(?:pop|hab|cens)[a-z]* ?|(?:jan|mar|ju[nl]|set|dez) |p(?=\d\d pop))(\d\d)(?: pop)?"
)
_LAST_SURE_OF_2000S, _FIRST_SURE_OF_1900S = 29, 70
_WHOLE = "Total"

Made = Iterator[tuple[str, list[Cell]]]
"""New columns, each with the kind of label that it holds."""


def observations(sheet: Sheet, choices: Choices, account: Account) -> Observations:
    rows, titles = sheet.rows, []
    top = next((n for n, row in enumerate(rows[:ROWS_SEARCHED]) if count_filled(row) > 2), 0)
    is_turned = choices.areas == "columns" or (not choices.areas and _heads_areas(rows[top:][:2]))
    if is_turned:
        titles, rows = _titles(rows[:top]), _turned(rows, top)
        account.note(tr("took each column as an area."))
    header = header_rows(rows, choices.header)
    titles += _titles(rows[: header.start])
    width = len(rows[0])
    filled = [width - row.count("") for row in rows]
    body = [number for number in range(header.stop, len(rows)) if filled[number]]
    sampled = [*body[:_SAMPLED], *body[_SAMPLED :: len(body) // _SAMPLED + 1]]
    heads = rows[header.start : header.stop]
    sampled = [
        n for n in sampled if filled[n] > 1 and _has_counts(rows[n]) and rows[n] not in heads
    ]
    cells: list[Sequence[Cell]] = list(zip(*rows, strict=True))
    captions = {n: _texts([rows[n]])[0] for n in body if filled[n] == 1}
    made = dict(_from_mixed_labels(cells, rows, heads, body, sampled))
    for kind, own in _from_captions([sheet.name, *titles], captions, len(rows)):
        made.setdefault(kind, own)
    inner = {n: text for n, text in captions.items() if n < max(sampled, default=0)}
    if inner and not made:  # they may be all that tells two rows of an area apart
        label = titles[-1] if titles else "1"
        made["Caption"] = [label := inner.get(n, label) for n in range(len(rows))]
    titles = [title for title in titles if words.fact_in(title)[0] not in made]
    _fill_down(cells, sampled, [n for n in body if filled[n] > 1])
    headers = [*_headers(heads, width), *((kind[0].upper() + kind[1:],) for kind in made)]
    columns = [
        Column(index, parts, own, sampled)
        for index, (parts, own) in enumerate(zip(headers, [*cells, *made.values()], strict=True))
    ]
    columns = _with_short_years([column for column in columns if column.parts or column.sample])
    account.titles = [*titles, *map(str, columns)]
    return Observations(rows, titles, header, body, columns, is_turned, choices, account)


def _titles(rows: Rows) -> list[str]:
    """Two cells are a fact, such as "Sex" and "Males"."""
    lines = [_texts([row]) for row in rows]
    facts = (
        [f"{x[0].rstrip(': ')}: {x[1]}"] if len(x) == 2 and not is_header_word(x[1]) else x
        for x in lines
    )
    return [text for line in facts for text in line]


def _texts(rows: Rows) -> list[str]:
    return [as_text(cell) for row in rows for cell in row if cell != ""]


def _has_counts(row: Sequence[Cell]) -> bool:
    return any(map(looks_like_count, row)) and not is_rule(row)


def _heads_areas(rows: Rows) -> bool:
    """Years, sexes or ages down the page, under a header of Brazil's states or towns."""
    is_label = len(rows) > 1 and (
        words.year_of(rows[1][0]) or _kind(rows[1][0]) not in ("area", "")
    )
    if not is_label or is_figure(rows[0][0]) or is_header_word(rows[0][0]):
        return False
    labels = [text for text in _texts([rows[0][1:]]) if not words.is_total(text)]
    places = [x for x in labels if ibge.is_place(x) or ibge.is_below_state(x.partition(" ")[0])]
    return len(places) == len(labels) > 1


def _turned(rows: Rows, top: int) -> list[list[Cell]]:
    """Titles and notes are blanked, so that each row becomes the column of its own number."""
    blank: list[Cell] = [""] * len(rows[0])
    last = max((n for n, row in enumerate(rows) if _has_counts(row[1:])), default=top)
    table = [x if top <= n <= last and count_filled(x) > 1 else blank for n, x in enumerate(rows)]
    turned = list(map(list, zip(*table, strict=True)))
    are_codes = all(map(is_figure, _texts([table[top][1:]])[-1:]))
    turned[0][top] = "Code" if are_codes else "Name"
    return turned


def _headers(rows: Rows, width: int) -> Iterator[tuple[str, ...]]:
    """A cell spans the blank ones to its right, as far as there are cells below them."""
    rows = [row for row in rows if count_filled(row)]
    spanning = [""] * len(rows)
    for index in range(width):
        parts = []
        for level, row in enumerate(rows):
            if text := words.with_years_for_dates(as_text(row[index])):
                is_label = is_header_word(text) and not words.PEOPLE.search(plain(text))
                spanning[level] = "" if is_label else text
            elif any(lower[index] != "" for lower in rows[level + 1 :]):
                text = spanning[level]
            parts.append(text)
        yield tuple(dict.fromkeys(filter(None, parts)))


def _with_short_years(columns: list[Column]) -> list[Column]:
    """As in POP_21. Pop50 is of 1950, unless the others are all of this century."""
    found = {c: int(m[1]) for c in columns if (m := _SHORT_YEAR.fullmatch(c.own))}
    if any(column.heading.year for column in found):
        return columns
    years = found.values()
    ahead = any(y <= _LAST_SURE_OF_2000S for y in years) and max(years) < _FIRST_SURE_OF_1900S
    full = {c: y + (2000 if ahead or y <= _LAST_SURE_OF_2000S else 1900) for c, y in found.items()}
    return [replace(c, year=full[c]) if c in full else c for c in columns]


def _kind(cell: Cell) -> str:
    """What a label is of, if it says no more than that. Any other label may be an area."""
    text = plain(cell) if words.is_year(cell) or not looks_like_count(cell) else ""
    if not text or words.is_total(text):
        return _WHOLE if text else ""
    if words.CATEGORY.fullmatch(text):
        return "category"
    kinds = [kind for kind in PARTS if words.part_in(text, kind)]
    kinds += ["age"] if words.age_in(text)[0] else ["year"] if words.is_year(cell) else []
    return kinds[0] if len(kinds) == 1 and not words.qualifiers(text) else "area"


def _from_captions(titles: list[str], captions: dict[int, str], height: int) -> Made:
    """A caption holds for the rows down to the next of its kind, and a title for those above it."""
    said = [(0, text) for text in titles] + list(captions.items())
    by_kind: dict[str, list[tuple[int, str]]] = defaultdict(list)
    for number, text in said:
        for kind, label in _labels_in(text):
            by_kind[kind].append((number, label))
    for kind, labels in by_kind.items():
        above = [label for number, label in labels if not number and label != _WHOLE]
        first = above[-1] if above else _WHOLE if kind not in ("year", "UF") else ""
        below = {number: label for number, label in labels if number}
        if len({first, *below.values()} - {"", _WHOLE}) < 2:  # one alone may be an area, or a note
            below = {}
        if below or (first != _WHOLE and kind in PARTS):
            yield kind, [first := below.get(number, first) for number in range(height)]


def _labels_in(caption: str) -> Iterator[tuple[str, str]]:
    """What a caption says of the rows below it: each kind of label, and its value."""
    text, (subject, value) = plain(caption), words.fact_in(caption)
    is_bare, parts = not words.qualifiers(text), {x: words.part_in(text, x) for x in PARTS}
    for kind, part in (
        parts.items() if not re.search(r"\btotal (e|and)\b|\b(e|and) total\b", text) else ()
    ):
        if part and (kind == "sex" or is_bare):
            yield kind, {"M": "Men", "F": "Women"}.get(part, part.title())
        elif {"total", "ambos", "both", "persons"} & set(text.split()):
            yield kind, _WHOLE
    if is_bare and (year := words.year_of(caption)):
        yield "year", str(year)
    if ibge.is_region_or_state(caption):
        yield "UF", caption
    is_label = any(x.search(plain(subject)) for x in (words.VARIABLE, words.BREAKDOWN, words.AGE))
    if is_label and not any(parts.values()):
        yield subject, _WHOLE if words.is_total(value) else value


def _from_mixed_labels(
    cells: list[Sequence[Cell]], rows: Rows, heads: Rows, body: list[int], sampled: list[int]
) -> Made:
    """One column may hold areas and, as rows under each, their sexes; or the other way about."""
    for index, column in enumerate(cells[:3]):
        seen = {column[n] for n in sampled if not is_figure(column[n]) or words.is_year(column[n])}
        if all(map(is_figure, seen)) or not set(map(_kind, seen)) - {"area", _WHOLE, ""}:
            continue
        labels = Counter(column[n] for n in body if rows[n] not in heads)
        kinds = {label: _kind(label) for label in labels}
        sizes = Counter(kinds[label] for label in labels.elements())
        varied = {kind for kind, n in Counter(kinds.values()).items() if n > 1} - {_WHOLE, ""}
        header = " ".join(_texts([[row[index] for row in heads]]))
        is_first = all(is_figure(x[sampled[0]]) for x in cells[:index])
        if not (is_header_word(header) or (is_first and not words.AGE.search(plain(header)))):
            varied.discard("area")  # but ages in months, captions or notes
        is_nested = len(varied) > 1 and any(n > 1 and kinds[x] in varied for x, n in labels.items())
        if is_nested:
            order = sorted(varied, key=sizes.__getitem__)
            own = _nested(column, rows, body, kinds, order)
            if order[0] == "area":  # its code may be written only beside its name
                inner = [n for n in body if kinds.get(column[n]) in order[1:]]
                for at in (at for at, x in enumerate(cells) if not any(x[n] != "" for n in inner)):
                    cells[at] = _filled(cells[at], body)
            cells[index] = own.pop("area" if "area" in own else order[-1])
            yield from own.items()
            return


def _nested(
    column: Sequence[Cell], rows: Rows, body: list[int], kinds: dict[Cell, str], order: list[str]
) -> dict[str, list[Cell]]:
    """A label holds until the next of its kind or of an outer one. ``order`` has those first."""
    made = {kind: list(column) for kind in order}
    labels: list[Cell] = [_WHOLE] * len(order)
    lacks_total = False
    for number in body:
        kind = kinds.get(column[number], "")
        if kind in order or kind == _WHOLE:
            # "Total" is that of the outer label, if it had no figures, and else follows it.
            level = order.index(kind) if kind in order else int(lacks_total)
            labels[level:] = [column[number], *[_WHOLE] * (len(order) - level - 1)]
            if not level or kind == _WHOLE:
                lacks_total = not level and not is_figure(rows[number][-1])
            for own, label in zip(made.values(), labels, strict=True):
                own[number] = label
    return made


def _fill_down(cells: list[Sequence[Cell]], sampled: list[int], body: list[int]) -> None:
    """Labels written once for several rows, before a column that tells those rows apart."""
    for index, column in enumerate(cells if sampled else ()):
        own = [column[number] for number in sampled]
        if own[0] == "" or 5 * own.count("") < 2 * len(own):
            if index and "" not in own and _repeats(own):
                cells[:index] = [_filled(sparse, body) for sparse in cells[:index]]
            return


def _repeats(labels: list[Cell]) -> bool:
    kinds = set(map(_kind, labels)) - {_WHOLE}
    return (len(kinds) == 1 and kinds != {"area"}) or (
        _WHOLE in map(_kind, labels) and 2 * len(set(labels)) <= len(labels)
    )


def _filled(column: Sequence[Cell], body: list[int]) -> list[Cell]:
    cells, last = list(column), column[body[0]]
    for number in body:
        cells[number] = last = last if cells[number] == "" else cells[number]
    return cells
