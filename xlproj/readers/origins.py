"""The table of new areas and of those from which they were made."""

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge
from xlproj.readers.account import Account
from xlproj.readers.sheets import Source, place_of, read_sheets
from xlproj.readers.tidy import Choices, Say
from xlproj.readers.words import as_text


class Origins(list[tuple[str, str]]):
    account: Account


def read_origins(path: Source, say: Say) -> Origins:
    """Pairs of codes, or of names: a new area and one of its origins. A header matches no area."""
    pairs = Origins()
    for sheet in read_sheets(path, Choices(), say)[:1]:
        for number, row in enumerate(sheet.rows, 1):
            cells = [ibge.with_check_digit(as_text(cell)) for cell in row if cell != ""]
            if len(cells) > 2:
                raise InputError(
                    tr(
                        "{path}, row {row}: give two columns, the new area and its origin.",
                        path=place_of(path),
                        row=number,
                    )
                )
            if len(cells) == 2:
                pairs.append((cells[0], cells[1]))
    if not pairs:
        raise InputError(tr("{path} is empty.", path=place_of(path)))
    pairs.account = Account(
        place_of(path), outcome=tr("{count} {count:row|rows}", count=len(pairs))
    )
    return pairs
