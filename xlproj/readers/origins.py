"""The table of new areas and of those from which they were made."""

import re

from xlproj.language import tr
from xlproj.readers import ibge
from xlproj.readers.account import SKIPPED, Account
from xlproj.readers.meaning.identity import spelt_code
from xlproj.readers.records import filled_rows
from xlproj.readers.sheets import Source
from xlproj.readers.tidy import Say
from xlproj.readers.words import as_text, plain

_ORIGIN = re.compile(r"\borige(m|ns)\b|\borigins?\b")


class Origins(list[tuple[str, str]]):
    account: Account


def read_origins(path: Source, say: Say) -> Origins:
    """Pairs of codes, or of names: a new area and one of its origins. A header matches no area.

    Of more than two cells, it takes those that are IBGE's codes, or else the first two.
    The new area comes first, unless the header says otherwise.
    """
    pairs, has_more = Origins(), False
    rows, pairs.account = filled_rows(path)
    first, *later = (bool(_ORIGIN.search(plain(x))) for x in rows[min(rows)] if x != "")
    step = -1 if first and not later[-1] else 1
    for row in rows.values():
        cells = [ibge.with_check_digit(spelt_code(as_text(x))) for x in row[::step] if x != ""]
        codes = list(filter(ibge.is_below_state, cells))
        new, *origins = codes if len(codes) > 1 else cells[:2]
        pairs += [(new, origin) for origin in origins]
        has_more |= len(cells) > 1 + len(origins)
    if has_more:
        pairs.account.note(tr("skipped all but the new area and its origin."), SKIPPED)
    pairs.account.outcome = tr("{count} {count:row|rows}", count=len(pairs))
    pairs.account.tell(say)
    return pairs
