"""The table of new areas and of those from which they were made."""

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge
from xlproj.readers.account import SKIPPED, Account, Entry
from xlproj.readers.sheets import Source, own_choices, place_of, read_sheets
from xlproj.readers.tidy import Choices, Say
from xlproj.readers.words import as_text


class Origins(list[tuple[str, str]]):
    account: Account


def read_origins(path: Source, say: Say) -> Origins:
    """Pairs of codes, or of names: a new area and one of its origins. A header matches no area.

    Of more than two cells, it takes the first two of IBGE's codes, or else the first two.
    """
    pairs, entries = Origins(), list[Entry]()
    for row in read_sheets(path, Choices(), say)[0].rows:
        cells = [ibge.with_check_digit(as_text(cell)) for cell in row if cell != ""]
        codes = list(filter(ibge.is_below_state, cells))
        if len(cells) > 1:
            pairs.append((codes[0], codes[1]) if len(codes) > 1 else (cells[0], cells[1]))
        if len(codes) > 2:  # an area made from several
            pairs += [(codes[0], origin) for origin in codes[2:]]
        elif len(cells) > 2 and not entries:
            entries.append(Entry(SKIPPED, tr("skipped all but the new area and its origin.")))
    if not pairs:
        raise InputError(tr("{path} is empty.", path=place_of(path)))
    outcome = tr("{count} {count:row|rows}", count=len(pairs))
    pairs.account = Account(
        place_of(path), entries, options=str(own_choices(path)), outcome=outcome
    )
    return pairs
