"""Taking a table's totals out of its areas, and holding the areas against them."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from xlproj.language import tr
from xlproj.methods.arrays import same
from xlproj.methods.subtotals import Hints, Total, find_totals, rounding
from xlproj.readers import ibge, words
from xlproj.readers.account import NOTED
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning import suspects
from xlproj.readers.meaning.entries import A_SLIP, Entries
from xlproj.readers.meaning.identity import Identity
from xlproj.readers.words import plain

_MOST_OF_IT = 0.5
"""Areas that hold less of a state or a country are a selection from it."""
_MOST_MISSES = 5
"""Further totals that miss are not told one by one."""


def take_out_totals(entries: Entries) -> None:
    if entries.is_sure.all() or len(entries.who) < 2:
        return
    groups = _groups_of_countries(entries)
    entries.wholes[groups] = 0
    hints = Hints(entries.is_sure, entries.is_marked, entries.kinds, entries.claims)
    found, weak = find_totals(entries.counts, hints)
    are_full = ~np.isnan(entries.searched.sum(axis=0))
    if are_full.any() and not are_full.all():  # a blank may hide a count
        found = max(found, find_totals(entries.counts[:, are_full], hints)[0], key=len)
    named = {at for at, one in enumerate(entries.who) if one.is_larger and not entries.is_told[at]}
    totals = sorted(named.union(total.row for total in found).difference(groups))
    if len(totals) + len(groups) == len(entries.who):
        return
    entries.is_area[[*totals, *groups]] = False
    suspects.question(entries, found, [total for total in weak if entries.is_area[total.row]])
    if groups:
        entries.table.skipped(entries.rows(groups), tr("as groups of countries"))
    if totals:
        reason = tr("as {n:a total|totals}: {names}", n=len(totals), names=entries.names(totals))
        entries.table.skipped(entries.rows(totals), reason)
        _hold_areas(entries, totals, {total.row: total.parts.tolist() for total in found})
    _name_parents(entries, found)


def _hold_areas(entries: Entries, totals: list[int], proven: dict[int, list[int]]) -> None:
    """Against each total in every column, for the search looked at only a few."""
    largest, notes = int(entries.sizes.argmax()), entries.table.account
    name = plain(entries.who[largest].name)
    if name in ("total", "world") and [plain(one.name) for one in entries.who].count(name) == 1:
        proven.pop(largest, None)  # it may equal some rows beside it, and not all the areas
    is_met = largest in totals and same(
        entries.sizes[entries.is_area].sum(), entries.sizes[largest]
    )
    unproven = [at for at in totals if at not in proven]
    within, agreed, earlier = _within(entries), 0, len(notes.entries)
    for at in totals:
        if at in proven:
            agreed += not proven[at] or _holds(entries, at, [], proven[at])
        elif at == largest or not _is_subtotal(entries.who[at]):
            agreed += _holds(entries, at, unproven, _parts(entries, at, within))
        elif not is_met:
            agreed += _holds(entries, at, unproven, _beside(entries, at))
        if sum(entry.doubtful for entry in notes.entries[earlier:][-_MOST_MISSES:]) == _MOST_MISSES:
            break
    if agreed:
        notes.note(tr("the areas agree with the table's own {count:total|totals}.", count=agreed))


def _is_subtotal(one: Identity) -> bool:
    """Whether it is named as a total, and nothing but its place tells of which areas."""
    return words.is_total(one.name) and not (one.parent or one.state)


def _groups_of_countries(entries: Entries) -> list[int]:
    labels = [plain(one.code if one.code else one.name) for one in entries.who]
    for column in entries.table.labels if "world" in labels else ():
        own = list(map(plain, column.at(entries.first_rows)))
        labels = own if "wld" in own else labels
    found = [at for at, label in enumerate(labels) if words.GROUP_OF_COUNTRIES.fullmatch(label)]
    is_proved = any(labels[at] == "wld" or labels[at].startswith("eu2") for at in found)
    return [at for at in found if is_proved and not entries.is_told[at]]


def _holds(entries: Entries, total: int, unproven: list[int], parts: list[int]) -> bool:
    """Whether its areas add up to it. Says so if they are less, and asks if they are more."""
    one = entries.who[total]
    own, below = entries.wholes[total], entries.wholes[parts]
    sums, is_named = np.nansum(below, axis=0), words.is_total(one.name)
    gaps = np.nan_to_num(sums - own)
    allowed = rounding(entries.wholes, np.nan_to_num(own), len(parts))
    # A suppressed count may explain a small shortfall.
    is_explained = np.isnan(below).any(axis=0) & (gaps < 0) & (sums > _MOST_OF_IT * own)
    if len(parts) and not (misses := (np.abs(gaps) > allowed) & ~is_explained).any():
        return True
    at = int(np.where(misses, gaps, -np.inf).argmax()) if len(parts) else 0
    states = {entries.who[part].state for part in parts} - {""}
    lacks_states = 0 < len(states) < len(ibge.states_in(one.name)) and gaps[at] < 0
    if not len(parts) or (not is_named and (lacks_states or sums[at] < _MOST_OF_IT * own[at])):
        entries.table.account.note(tr("the areas are only part of {names}.", names=one))
        return False
    heading = entries.whole_headings[at]
    cause = tr(
        "it has {total} for {heading}, but its areas sum to {sum}. Is one missing or mistyped?",
        total=float(own[at]),
        heading=f"{heading.year or ''} {heading.age}".strip() or "-",
        sum=float(sums[at]),
    )
    if unproven and gaps[at] > A_SLIP * own[at] and not entries.is_sure[parts].all():
        raise _excess(entries, total, cause, unproven)
    place = f"{entries.table.lines(entries.rows([total]))} ({one})"
    entries.table.record(NOTED, f"{place}: {cause}", entries.rows([total]), doubtful=True)
    return False


def _excess(entries: Entries, total: int, cause: str, unproven: list[int]) -> Doubt:
    """To skip the total would only hide the others, if it is the largest row."""
    levels = list(entries.levels(entries.sizes[total]))
    doubt = entries.doubt([total], cause)
    if entries.sizes[total] < entries.sizes.max():
        return Doubt(doubt.question, entries.doubt(unproven, cause).remedies)
    uncoded = [at for at, one in enumerate(entries.who) if not one.code or not entries.is_area[at]]
    rest = entries.sizes.sum() - entries.sizes[uncoded].sum()
    if abs(rest - entries.sizes[total]) <= A_SLIP * rest:
        levels.append(
            replace(
                entries.table.on_rows("skip", entries.rows(uncoded)),
                label=tr("to leave out those with no code"),
            )
        )
    is_far = entries.sizes[entries.is_area].sum() > (1 + _MOST_OF_IT) * entries.sizes[total]
    typed = [Remedy("skip", (), tr("the numbers of all the rows that are totals"))]
    return Doubt(doubt.question, levels or (typed if is_far else doubt.remedies[:1]))


def _within(entries: Entries) -> dict[str, list[int]]:
    within = defaultdict(list)
    for at in np.flatnonzero(entries.is_area).tolist():
        one = entries.who[at]
        state = one.state or ibge.state_named(one.name) or ibge.state_named(one.code) or ""
        prefixes = (one.code[:n] for n in (4, 5, 7, 9, 11) if one.is_ibge)
        for key in {"", state, one.parent, *prefixes}:
            within[key].append(at)
    return within


def _parts(entries: Entries, total: int, within: dict[str, list[int]]) -> list[int]:
    one, is_named = entries.who[total], words.is_total(entries.who[total].name)
    if state := ibge.state_named(one.name) or (not is_named and ibge.state_named(one.code)):
        return within[state]
    if is_named and (parts := within[one.parent or one.state]):
        return parts
    states = ibge.states_in(one.name) or ibge.states_of_region(one.code)
    if 0 < len(states) < len(ibge.CODE_OF_STATE):
        return [at for state in states for at in within[state]]
    if len(one.code) > 2 and one.code.isdigit() and not is_named:
        return within[one.code] if one.is_ibge else []
    return within[""]


def _beside(entries: Entries, total: int) -> list[int]:
    """The areas up to the next total, on the side where their sum is nearer to it."""
    others = np.flatnonzero(~entries.is_area)
    start = 1 + others[others < total].max(initial=-1)
    stop = others[others > total].min(initial=len(entries.who))
    sides = [list(range(start, total)), list(range(total + 1, stop))]
    return min(
        filter(None, sides),
        key=lambda x: abs(entries.sizes[x].sum() - entries.sizes[total]),
        default=[],
    )


def _name_parents(entries: Entries, found: list[Total]) -> None:
    """An area with no parent takes the state above it, or else the total right above it."""
    areas = [entries.who[at] for at in np.flatnonzero(entries.is_area)]
    if any(one.state or one.parent for one in areas) or all(
        ibge.state_named(x.name) for x in areas
    ):
        return
    nearest, states = np.full((2, len(entries.who)), "", dtype=object)
    for row, parts, *_ in sorted(found, key=lambda total: entries.sizes[total.row])[::-1]:
        nearest[parts] = (
            ""
            if words.is_total(entries.who[row].name)
            else entries.who[row].name or entries.who[row].code
        )
        states[parts] = ibge.state_named(entries.who[row].name) or states[row]
    labels = np.where(states == "", nearest, states)[entries.is_area].tolist()
    if "" not in labels and (len(set(labels)) > 1 or labels[0] in ibge.CODE_OF_STATE):
        for one, label in zip(areas, labels, strict=True):
            one.parent = label
