"""What each column is: told by the user, or else by its header and its content together."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from xlproj.language import tr
from xlproj.readers import ibge, words
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.shape.observations import Column, Observations, quoted_names
from xlproj.readers.tidy import Choices, Heading, several
from xlproj.readers.words import as_text, plain

_MOST = 0.8
_FEW = 8
"""A column of figures with no more values than this, each of them repeated, may hold labels."""
_MOST_LEVELS = 6
_OF_STATES = {"name": "state", "code": "state code"}
_CODE_LIKE = re.compile(r"[A-Za-z]{0,4}[-_]?\d[\w.-]*")
_SAYS_QUANTITY = re.compile(r"\b(qt|qtd|qtde|total|numero de|number of)\b")


@dataclass
class Roles:
    of: dict[str, Column]
    """By role: code, name, state, state code, parent, year, age, sex or situation."""
    figures: list[Column]
    """Those that could hold counts."""

    def labels(self, table: Observations, counts: Sequence[Column]) -> list[Column]:
        """The others that may tell apart the rows of one area, or give a row's level."""
        taken = {column.index for column in [*self.of.values(), *counts]}
        return [
            c
            for c in table.columns
            if c.index not in taken
            and not _is_row_index(c)
            and (
                c not in self.figures
                or (_is_bare(c) and c.distinct <= min(_FEW, len(c.sample) / 2))
            )
        ]


def assign(table: Observations, choices: Choices) -> Roles:
    told = {"parent": "parent", "code": "code", "name": "name", "year": "dates"}
    roles = {
        role: table.named(name, option)
        for role, option in told.items()
        if (name := getattr(choices, option))
    }
    added = [table.named(name, "add") for name in several(choices.add)]
    claims = defaultdict(list)
    for column in table.columns:
        if column not in [*roles.values(), *added]:
            claims[_role(column)].append(column)
    figures, texts, years = (claims.pop(role, []) for role in ("figures", "", "year"))
    if len(across := [x for x in claims["code"] if not words.CODE.search(x.own)]) > _MOST_LEVELS:
        figures += across  # such as a column for each county
        claims["code"] = [column for column in claims["code"] if column not in across]
    claims["code"] = _of_places(claims["code"], claims["name"])
    # Of several, such as a country and a town, the finest. Abbreviations of states come first.
    for role, claimants in claims.items():
        if claimants:
            roles.setdefault(role, max(claimants, key=lambda column: column.distinct))
    figures = [column for column in figures if not _is_row_index(column)] or figures
    if (
        len(figures) > 1
        and "code" not in roles
        and (code := next(filter(_has_ibge_codes, figures), None))
    ):
        figures.remove(roles.setdefault("code", code))
    _find_labels(roles, [column for column in texts if not column.is_numeric], choices)
    if not (years or any(column.heading.year for column in figures)) and len(figures) > 1:
        years = [x for x in figures[:2] if _is_bare(x) and _has_only_years(x)][:1]
        figures = [column for column in figures if column not in years]
    if "year" not in roles and (year := _year_among(years, roles, table)):
        roles["year"] = year
    return Roles(roles, figures)


def _role(column: Column) -> str:
    own, is_numeric = column.own, column.is_numeric
    if not column.heading.year and _says_year(column) and _mostly(column, _is_year):
        return "year"
    if own in ("ano", "year", "simbolo", "symbol") and not column.heading.year:
        return ""  # years that we cannot read, and SIDRA's key to its symbols
    if _has_ages(column):
        return "age"
    if own in ("parent", "area maior"):
        return "parent"
    is_dated_or_people = column.heading != Heading(0) or column.says_people
    is_code = bool(words.CODE.search(own.replace("ibge", "") if is_dated_or_people else own))
    if is_dated_or_people and is_numeric and not is_code:
        return "figures"
    if "municipio" not in own and (words.OTHER_LEVEL.search(own) or _is_label(own)):
        is_quantity = not (is_code or _is_label(own) or own in ("sexo", "situacao"))
        return "figures" if is_numeric and is_quantity else ""
    if words.STATE.search(own) and "mun" not in own:
        return "state code" if is_numeric else "state"
    if words.NAME.search(own) and column.sample:
        return "code" if is_numeric or _mostly(column, _CODE_LIKE.fullmatch) else "name"
    return "code" if is_code else "figures" if is_numeric else ""


def _of_places(codes: list[Column], names: list[Column]) -> list[Column]:
    """Beside IBGE's codes and the towns' names, a finer code may be a school's or a provider's."""
    official = [
        column for column in codes if len(codes) > 1 and _mostly(column, ibge.is_below_state)
    ]
    finest = max((column.distinct for column in names), default=0)
    named = [x for x in codes if words.NAME.search(x.own) or _MOST * x.distinct <= finest]
    return [x for x in codes if x in official or x in named] if official and names else codes


def _is_label(header: str) -> bool:
    patterns = words.VERSION, words.BREAKDOWN, words.LEVEL, words.VARIABLE
    return any(x.search(header) for x in patterns) and not _SAYS_QUANTITY.search(header)


def _is_bare(column: Column) -> bool:
    """Whether its header says nothing of people."""
    return column.heading == Heading(0) and not column.says_people


def _says_year(column: Column) -> bool:
    are_dates = not column.is_numeric and _mostly(
        column, re.compile(r"[\d/.-]{6,10}([T ]\d\d:.*)?").fullmatch
    )
    return are_dates or bool(words.YEAR.search(column.own) and column.sample)


def _has_only_years(column: Column) -> bool:
    """In even steps, or several times each."""
    years = sorted({int(x) for x in map(as_text, column.sample) if re.fullmatch(r"(19|20)\d\d", x)})
    steps = {later - earlier for earlier, later in pairwise(years)}
    is_regular = 2 * len(years) <= len(column.sample) or (
        len(years) > 2 and steps <= {1, 5, 9, 10, 11, 12}
    )
    return len(years) == column.distinct > 1 and is_regular


def _has_ages(column: Column) -> bool:
    if words.AGE.search(column.own):
        return not column.is_numeric or bool(words.AGE_ALONE.fullmatch(column.own))
    is_unknown = not (
        column.is_numeric or words.NAME.search(column.own) or words.CODE.search(column.own)
    )
    return is_unknown and column.distinct > 2 and _mostly(column, _is_age)


def _is_age(text: str) -> bool:
    return (
        bool(words.age_in(plain(text))[0])
        and len(words.qualifiers(plain(text))) < 2
        and text[0] in "0123456789MmYyUu"
    )


def _year_among(
    years: list[Column], roles: dict[str, Column], table: Observations
) -> Column | None:
    """The year of the counts, and not that of a founding or of the end of a contract."""
    exact = [column for column in years if words.YEAR.fullmatch(column.own)]
    area = roles.get("code") or roles.get("name")
    is_once = area is not None and area.distinct == len(area.sample)
    full = [
        x for x in years if len(x.sample) == len(x.sampled) and not (is_once and x.distinct > 1)
    ]
    years = exact or [x for x in full if re.search(r"\b(ano|year)\b", x.own)] or full
    in_rows = {tuple(min(words.years_in(as_text(x)), default=0) for x in c.sample) for c in years}
    if len(in_rows) > 1 and len({column.own for column in years}) > 1:
        question = tr(
            "any of the columns {columns} could give the year.", columns=quoted_names(years)
        )
        years.sort(key=lambda column: -column.distinct)
        raise Doubt(question, [Remedy("dates", [table.handle(x)], str(x)) for x in years])
    # SIDRA's projections have the year of the revision first, under the same name.
    return years[-1] if years else None


def _find_labels(roles: dict[str, Column], texts: list[Column], choices: Choices) -> None:
    """Where no header names them, or names a column that cannot be one."""
    if roles.keys() & {"code", "name", "state"}:
        finest = roles["code"].distinct if "code" in roles else len(texts and texts[0].cells)
        texts = [
            x for x in texts if x.distinct > _MOST * finest or not words.OTHER_LEVEL.search(x.own)
        ]
    texts = [x for x in texts if not _is_breakdown(x)] or [
        x for x in texts if not roles and x.own in ("zona", "zone")
    ]
    codes = [column for column in texts if _mostly(column, _CODE_LIKE.fullmatch)]
    names = [column for column in texts if column not in codes]
    for role, other, found in (("code", "name", codes), ("name", "code", names)):
        own, twin = roles.get(role), roles.get(other)
        if own and own.distinct == 1 and twin and twin.distinct > 2 and not getattr(choices, role):
            del roles[role]  # a constant tells no areas apart
        if role not in roles and (fit := [x for x in found if _could_label(x, twin, roles)]):
            roles[role] = max(fit, key=lambda column: column.distinct)
    if (state := roles.get("state code")) and "state" not in roles:
        twins = [c for c in names if c is not roles.get("name") and _pairs(state, c) == c.distinct]
        if twin := next((c for c in twins if c.distinct == state.distinct), None):
            roles["state"] = twin
    code, name = roles.get("code"), roles.get("name")
    is_alone = not (choices.code or roles.keys() & {"state", "state code"})
    if code and name and is_alone and name.distinct > 1.5 * code.distinct:
        del roles["code"]  # of a larger unit, or else one that counts within such a unit
        if not set(code.own.split()) & set(name.own.split()):
            roles.setdefault("parent", code)
    if not roles.keys() & {"code", "name"}:  # states are the areas
        roles |= {role: roles.pop(own) for role, own in _OF_STATES.items() if own in roles}
        if not roles.keys() & {"code", "name"} and "parent" in roles:
            roles["name"] = roles["parent"]


def _is_breakdown(column: Column) -> bool:
    values = set(column.sample)
    has_parts = len(values) < 4 and any(words.parts_of(values, x) for x in ("sex", "situation"))
    return has_parts or _is_label(column.own) or all(map(words.is_total, values))


def _could_label(column: Column, twin: Column | None, roles: dict[str, Column]) -> bool:
    """It must tell the areas apart, as any other label of theirs does."""
    state = roles.get("state") or roles.get("state code")
    if twin and twin.distinct > 1 and not roles.get("state code"):
        return 2 * column.distinct > twin.distinct >= _MOST * _pairs(twin, column)
    if twin:
        return twin.distinct > 1 and column.distinct > (state.distinct if state else 1)
    # Beside states it names areas if each value is of one state or a few, and not of them all.
    return not state or state.distinct < column.distinct > 0.6 * _pairs(state, column)


def _pairs(one: Column, other: Column) -> int:
    return len(set(zip(one.at(one.sampled), other.at(other.sampled), strict=True)))


def _mostly(column: Column, test: Callable[[str], object]) -> bool:
    texts = [as_text(cell) for cell in column.sample if not words.is_total(cell)]
    passed = {text for text in set(texts) if test(text)}
    return sum(text in passed for text in texts) > _MOST * len(texts)


def _is_year(text: str) -> bool:
    return len(words.years_in(text)) == 1 and len(text) < 30


def _is_row_index(column: Column) -> bool:
    if not _is_bare(column):
        return False
    texts = list(map(as_text, column.sample[:20]))
    if column.index == 0 and column.own in ("", "index", "unnamed 0"):
        are_digits = all(map(str.isdigit, texts))
        return are_digits and not (_has_ibge_codes(column) or _has_only_years(column))
    return len(texts) > 2 and any(texts == [*map(str, range(n, n + len(texts)))] for n in (0, 1))


def _has_ibge_codes(column: Column) -> bool:
    """A count of six or seven digits can begin like a state's code, so that alone is not enough."""
    lengths = {len(as_text(cell)) for cell in column.sample} - {1, 2}
    if not _is_bare(column) or len(lengths) != 1:
        return False
    is_hinted = (
        "cod" in column.own
        or "mun" in column.own
        or (lengths == {6} and column.distinct > 5 and column.index < 2)
    )
    return _mostly(column, ibge.is_below_state if is_hinted else ibge.has_check_digit) and (
        is_hinted or column.distinct > 2
    )
