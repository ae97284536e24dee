"""What each column is, by its content first and its header second."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from xlproj.readers import ibge, words
from xlproj.readers.shape.observations import Column, named
from xlproj.readers.tidy import Choices, Heading
from xlproj.readers.words import as_text

_MOST = 0.8
_OF_STATES = {"name": "state", "code": "state code"}
_CODE_LIKE = re.compile(r"[A-Za-z]{0,4}[-_]?\d[\w.-]*")


def assign(columns: Sequence[Column], choices: Choices) -> tuple[dict[str, Column], list[Column]]:
    """The columns with a role, such as "code" or "year", and those that could hold counts."""
    stated = {"parent": choices.parent, "code": choices.code, "name": choices.name}
    roles = {role: named(columns, name, f"--{role}") for role, name in stated.items() if name}
    claims = defaultdict(list)
    for column in columns:
        if column not in roles.values():
            claims[_role(column)].append(column)
    counts, texts = claims.pop("count", []), claims.pop("", [])
    # Of several, such as a country and a town, the finest. Abbreviations of states come first.
    for role, claimants in claims.items():
        roles.setdefault(role, max(claimants, key=lambda column: column.distinct))
    counts = [column for column in counts if not _is_row_index(column)] or counts
    if (
        len(counts) > 1
        and "code" not in roles
        and (code := next(filter(_has_ibge_codes, counts), None))
    ):
        roles["code"] = code
        counts.remove(code)
    _find_labels(roles, [column for column in texts if not column.is_numeric], choices)
    return roles, counts


def _role(column: Column) -> str:
    own = column.own
    if (
        words.YEAR.search(own)
        and _mostly(column, _is_year)
        and (words.YEAR.fullmatch(own) or not column.heading.year)
    ):
        return "year"
    if own in ("ano", "year") and not column.heading.year:  # years that we cannot read
        return ""
    if words.AGE.search(own) and (not column.is_numeric or words.AGE_ALONE.fullmatch(own)):
        return "age"
    if own in ("parent", "area maior"):
        return "parent"
    if own in ("simbolo", "symbol"):  # a key to SIDRA's symbols looks like a column of counts
        return ""
    is_code = bool(words.CODE.search(own))
    is_count = column.heading != Heading(0) or "pop" in own or "habitantes" in own
    if (is_count and column.is_numeric and not is_code) or (
        words.OTHER_LEVEL.search(own) and "municipio" not in own
    ):
        return "count" if column.is_numeric and not is_code else ""
    if words.STATE.search(own) and "mun" not in own:
        return "state code" if column.is_numeric else "state"
    if words.NAME.search(own) and column.sample:
        has_codes = column.is_numeric or _mostly(column, _CODE_LIKE.fullmatch)
        return "code" if has_codes else "name"
    return "code" if is_code else "count" if column.is_numeric else ""


def _find_labels(roles: dict[str, Column], texts: list[Column], choices: Choices) -> None:
    """Where no header names them, or names a column that cannot be one."""
    if roles.keys() & {"code", "name", "state"}:
        texts = [column for column in texts if not words.OTHER_LEVEL.search(column.own)]
    codes = [column for column in texts if _mostly(column, _CODE_LIKE.fullmatch)]
    names = [c for c in texts if c not in codes and not words.sexes_of(set(c.sample) - {"Total"})]
    for role, other, found in (("code", "name", codes), ("name", "code", names)):
        own, twin = roles.get(role), roles.get(other)
        if own and own.distinct == 1 and twin and twin.distinct > 2 and not getattr(choices, role):
            del roles[role]  # a constant tells no areas apart
        if role not in roles:
            fit = [column for column in found if _could_label(column, twin, roles)]
            if fit:
                roles[role] = max(fit, key=lambda column: column.distinct)
    if (state := roles.get("state code")) and "state" not in roles:
        twins = [c for c in names if c is not roles.get("name") and _pairs(state, c) == c.distinct]
        if twin := next((c for c in twins if c.distinct == state.distinct), None):
            roles["state"] = twin
    code, name = roles.get("code"), roles.get("name")
    is_alone = not (choices.code or roles.keys() & {"state", "state code"})
    if code and name and is_alone and name.distinct > 1.5 * code.distinct:
        roles.setdefault("parent", roles.pop("code"))  # the code of a larger unit
    if not roles.keys() & {"code", "name"}:  # states are the areas
        roles |= {role: roles.pop(own) for role, own in _OF_STATES.items() if own in roles}
        if not roles.keys() & {"code", "name"} and "parent" in roles:
            roles["name"] = roles["parent"]


def _could_label(column: Column, twin: Column | None, roles: dict[str, Column]) -> bool:
    """It must tell the areas apart, as any other label of theirs does."""
    state = roles.get("state") or roles.get("state code")
    if twin and twin.distinct > 1 and not roles.get("state code"):
        return 2 * column.distinct > twin.distinct >= 0.8 * _pairs(twin, column)
    if twin:
        return twin.distinct > 1 and column.distinct > (state.distinct if state else 1)
    # Beside states it names areas if each value is of one state or a few, and not of them all.
    return not state or state.distinct < column.distinct > 0.6 * _pairs(state, column)


def _pairs(one: Column, other: Column) -> int:
    return len(set(zip(one.cells, other.cells, strict=True)))


def _mostly(column: Column, test: Callable[[str], object]) -> bool:
    texts = [as_text(cell) for cell in column.sample]
    texts = [text for text in texts if not words.TOTAL.fullmatch(words.plain(text))]
    return sum(bool(test(text)) for text in texts) > _MOST * len(texts)


def _is_year(text: str) -> bool:
    return len(words.years_in(text)) == 1 and len(text) < 30


def _is_row_index(column: Column) -> bool:
    if column.heading != Heading(0) or "pop" in column.text:
        return False
    texts = list(map(as_text, column.sample[:20]))
    if column.index == 0 and column.own in ("", "index", "unnamed 0"):
        return all(map(str.isdigit, texts)) and not _has_ibge_codes(column)
    return len(texts) > 2 and any(texts == [*map(str, range(n, n + len(texts)))] for n in (0, 1))


def _has_ibge_codes(column: Column) -> bool:
    if column.heading != Heading(0) or "pop" in column.text:
        return False
    lengths = {len(as_text(cell)) for cell in column.sample}
    hinted = "cod" in column.own or "mun" in column.own or column.distinct > 5
    return hinted and len(lengths - {1, 2}) == 1 and _mostly(column, ibge.is_below_state)
