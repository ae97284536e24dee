"""What each column is: told by the user, or else by its header and its content together."""

import re
from collections import defaultdict
from collections.abc import Callable

from xlproj.language import N_, tr
from xlproj.readers import ibge, words
from xlproj.readers.doubts import Doubt
from xlproj.readers.shape.observations import Column, Observations, quoted_names
from xlproj.readers.tidy import Choices, several
from xlproj.readers.words import as_text, plain

_MOST = 0.8
_MOST_LEVELS = 6
_OF_STATES = {"name": "state", "code": "state code"}
_CODE_LIKE = re.compile(r"[A-Za-z]{0,4}[-_]?\d[\w.-]*", re.ASCII)
_DATE = re.compile(r"[\d/.-]{6,10}([T ]\d\d:.*)?|\d{4} ?[A-Z]{1,2}\d\d?")
_PLACE_TOO = re.compile(r"^zon[ae]$| (e|y|and) ")
_PADDED = re.compile(r"0\d+")
_SAYS_QUANTITY = re.compile(r"\b(qt|qtd|qtde|total|numero de|number of)\b")


def assign(table: Observations) -> tuple[dict[str, Column], list[Column]]:
    """The columns with a role, such as "code" or "year", and those that could hold counts."""
    choices = table.choices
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
    if len(across := [x for x in claims["code"] if not x.says(words.CODE)]) > _MOST_LEVELS:
        figures += across  # such as a column for each county
        claims["code"] = [column for column in claims["code"] if column not in across]
    claims["code"] = _of_places(claims["code"], claims["name"])
    names = max((column.distinct for column in claims["name"]), default=0)
    if any(x.distinct > 1 for x in [*years, *filter(_is_breakdown, texts)]):
        # Where an area has several rows, an "id" that runs on is the row's and not the area's.
        claims["code"] = [
            x
            for x in claims["code"]
            if not (is_row_index(x) and 2 * names <= x.distinct and x.own == "id")
        ]
    # Of several, such as a country and a town, the finest. Abbreviations of states come first.
    for role, claimants in claims.items():
        if claimants:
            roles.setdefault(role, max(claimants, key=lambda column: column.distinct))
    figures = [column for column in figures if not is_row_index(column)] or figures
    for code in filter(_has_ibge_codes, figures[:] if len(figures) > 1 else ()):
        if roles.setdefault("code", code) is code:
            figures.remove(code)
    _find_labels(roles, [x for x in texts if not x.is_numeric or _is_padded(x)], choices)
    if len(figures) > 1 and not any(column.heading.year for column in figures):
        bare_years = list(filter(_has_only_years, figures[:2]))[:1]
        figures, years = [x for x in figures if x not in bare_years], years or bare_years
    if "year" not in roles and (year := _year_among(years, roles, table)):
        roles["year"] = year
    return roles, figures


def _role(column: Column) -> str:
    own, is_numeric = column.own, column.is_numeric
    if not column.heading.year and _says_year(column):
        return "year"
    if own in ("ano", "year", "simbolo", "symbol") and not column.heading.year:
        return ""  # years that we cannot read, and SIDRA's key to its symbols
    if _has_ages(column):
        return "age"
    if own in ("parent", "area maior"):
        return "parent"
    is_code = bool(words.CODE.search(own if column.is_bare else own.replace("ibge", "")))
    if not column.is_bare and is_numeric and not is_code:
        return "figures"
    if "municipio" not in own and (words.OTHER_LEVEL.search(own) or _is_label(own)):
        is_quantity = not (is_code or _is_label(own) or own in ("sexo", "situacao"))
        return "figures" if is_numeric and is_quantity else ""
    if words.STATE.search(own) and "mun" not in own:
        return "state code" if is_numeric else "state"
    if words.NAME.search(own) and column.sample:
        return "code" if is_numeric or _mostly(column, _CODE_LIKE.fullmatch) else "name"
    return "code" if is_code else "figures" if is_numeric and not _is_padded(column) else ""


def _of_places(codes: list[Column], names: list[Column]) -> list[Column]:
    """Beside IBGE's codes and the towns' names, a finer code may be a school's or a provider's."""
    official = [
        column for column in codes if len(codes) > 1 and _mostly(column, ibge.is_below_state)
    ]
    finest = max((column.distinct for column in names), default=0)
    named = [x for x in codes if x.says(words.NAME) or _MOST * x.distinct <= finest]
    return [x for x in codes if x in official or x in named] if official and names else codes


def _is_padded(column: Column) -> bool:
    """With zeros in front, as codes are and counts are not."""
    return any(isinstance(x, str) and _PADDED.fullmatch(x) for x in column.sample)


def _is_label(header: str) -> bool:
    patterns = words.VERSION, words.BREAKDOWN, words.LEVEL, words.VARIABLE
    return any(x.search(header) for x in patterns) and not _SAYS_QUANTITY.search(header)


def _says_year(column: Column) -> bool:
    are_dates = not column.is_numeric and _mostly(column, _DATE.fullmatch)
    return (are_dates or column.says(words.YEAR)) and _mostly(column, _is_year)


def _has_only_years(column: Column) -> bool:
    years = [int(x) for x in map(as_text, column.sample) if re.fullmatch(r"(19|20)\d\d", x)]
    return column.is_bare and len(years) == len(column.sample) and words.are_regular_years(years)


def _has_ages(column: Column) -> bool:
    if column.says(words.AGE):
        return not column.is_numeric or bool(words.AGE_ALONE.fullmatch(column.own))
    is_unknown = not (column.is_numeric or column.says(words.NAME, words.CODE))
    return is_unknown and column.distinct > 2 and _mostly(column, _is_age)


def _is_age(text: str) -> bool:
    age, rest = words.age_in(plain(text))
    is_all = len(words.qualifiers(rest)) < 2 and not re.search(r"\d", rest)
    return bool(age) and is_all and text[0] in "0123456789MmYyUu"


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
    in_rows = {tuple(map(words.year_of, column.sample)) for column in years}
    if len(in_rows) > 1 and len({column.own for column in years}) > 1:
        text = N_("any of the columns {columns} could give the year.")
        remedies = [table.on_columns("dates", x) for x in sorted(years, key=lambda x: -x.distinct)]
        raise Doubt(tr(text, columns=quoted_names(years)), remedies)
    # SIDRA's projections have the year of the revision first, under the same name.
    return years[-1] if years else None


def _find_labels(roles: dict[str, Column], texts: list[Column], choices: Choices) -> None:
    """Where no header names them, or names a column that cannot be one."""
    if roles.keys() & {"code", "name", "state"}:
        finest = roles["code"].distinct if "code" in roles else len(texts and texts[0].cells)
        texts = [x for x in texts if x.distinct > _MOST * finest or not x.says(words.OTHER_LEVEL)]
    # With nothing else, "Zona" names the areas, and so does "Município e sexo".
    spare = [] if roles.keys() - {"year", "age"} else texts
    texts = [x for x in texts if not _is_breakdown(x)] or [x for x in spare if x.says(_PLACE_TOO)]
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
    if {"code", "name"} <= roles.keys() and not choices.code:
        _place_shared_codes(roles)
    if not roles.keys() & {"code", "name"}:  # states are the areas
        roles |= {role: roles.pop(own) for role, own in _OF_STATES.items() if own in roles}
        if not roles.keys() & {"code", "name"} and "parent" in roles:
            roles["name"] = roles["parent"]


def _place_shared_codes(roles: dict[str, Column]) -> None:
    """A code that several names share is a larger unit's, or else counts within such a unit."""
    code, name = roles["code"], roles["name"]
    state = roles.get("state code") or roles.get("state")
    if _pairs(state or name, name) > 1.5 * _pairs(state or code, code):
        del roles["code"]
        if not set(code.own.split()) & set(name.own.split()):
            roles.setdefault("parent", code)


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
    texts = [x for x in map(as_text, column.sample) if x.strip("-") and not words.is_total(x)]
    passed = {text for text in set(texts) if test(text)}
    return sum(text in passed for text in texts) > _MOST * len(texts)


def _is_year(text: str) -> bool:
    return words.year_of(text) > 0 and len(text) < 30


def is_row_index(column: Column) -> bool:
    if not column.is_bare:
        return False
    texts = list(map(as_text, column.sample[:20]))
    if column.index == 0 and column.own in ("", "index", "unnamed 0"):
        are_digits = all(map(str.isdigit, texts))
        return are_digits and not (_has_ibge_codes(column) or _has_only_years(column))
    return len(texts) > 2 and any(texts == [*map(str, range(n, n + len(texts)))] for n in (0, 1))


def _has_ibge_codes(column: Column) -> bool:
    """A count of six or seven digits can begin like a state's code, so that alone is not enough."""
    lengths = {len(as_text(cell)) for cell in column.sample} - {1, 2}
    if not column.is_bare or len(lengths) != 1:
        return False
    is_hinted = (
        "cod" in column.own
        or "mun" in column.own
        or (lengths == {6} and column.distinct > 5 and column.index < 2)
    )
    return _mostly(column, ibge.is_below_state if is_hinted else ibge.has_check_digit) and (
        is_hinted or column.distinct > 2
    )
