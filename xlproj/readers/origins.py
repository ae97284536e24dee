"""The table of new areas and of those from which they were made."""

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge
from xlproj.readers.account import Account, Notes
from xlproj.readers.sheets import Source, load, own_choices, place_of
from xlproj.readers.tidy import Say
from xlproj.readers.words import as_text


class Origins(list[tuple[str, str]]):
    account: Account


def read_origins(path: Source, say: Say) -> Origins:
    """Pairs of codes, or of names: a new area and one of its origins. A header matches no area.

    Of more than two cells, it takes those that are IBGE's codes, or else the first two.
    """
    pairs, choices, notes, has_more = Origins(), own_choices(path), Notes(), False
    for row in load(path, choices, notes)[0].rows:
        cells = [ibge.with_check_digit(as_text(cell)) for cell in row if cell != ""]
        codes = list(filter(ibge.is_below_state, cells))
        new, *origins = codes if len(codes) > 1 else cells[:2] or [""]
        pairs += [(new, origin) for origin in origins]
        has_more |= len(cells) > 1 + len(origins)
    if has_more:
        notes.skip(tr("skipped all but the new area and its origin."))
    if not pairs:
        raise InputError(tr("{path} is empty.", path=place_of(path)))
    outcome = tr("{count} {count:row|rows}", count=len(pairs))
    notes.report_idle(choices.given())
    pairs.account = Account(place_of(path), notes.entries, options=str(choices), outcome=outcome)
    pairs.account.tell(say)
    return pairs
