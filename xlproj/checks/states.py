"""A list of IBGE's municipalities that has most of a state, but not all of it."""

from collections import Counter
from collections.abc import Iterator, Sequence

from xlproj.language import tr

# Each state's code, abbreviation and number of municipalities at the census of 2010.
_STATES = (
    (11, "RO", 52), (12, "AC", 22), (13, "AM", 62), (14, "RR", 15), (15, "PA", 143),
    (16, "AP", 16), (17, "TO", 139), (21, "MA", 217), (22, "PI", 224), (23, "CE", 184),
    (24, "RN", 167), (25, "PB", 223), (26, "PE", 185), (27, "AL", 102), (28, "SE", 75),
    (29, "BA", 417), (31, "MG", 853), (32, "ES", 78), (33, "RJ", 92), (35, "SP", 645),
    (41, "PR", 399), (42, "SC", 293), (43, "RS", 496), (50, "MS", 78), (51, "MT", 141),
    (52, "GO", 246), (53, "DF", 1),
)  # fmt: skip
_CREATED = (("PA", 2013), ("SC", 2013), ("SC", 2013), ("RS", 2013), ("MS", 2013), ("MT", 2025))
_FIRST_YEAR = 2009
"""Before it there were fewer, and they changed too often to list."""
_MOST_OF_A_STATE = 0.7
"""A smaller part is taken for a region of it. No mesoregion has this many."""


def incomplete(codes: Sequence[str], year: float) -> Iterator[str]:
    """``codes`` have six digits or seven, and ``year`` is that of the latest count."""
    towns = {code[:6] for code in codes if len(code) in (6, 7) and code.isdecimal()}
    listed = Counter(int(town[:2]) for town in towns)
    for code, state, count in _STATES if year >= _FIRST_YEAR else ():
        count += sum(own == state and since <= year for own, since in _CREATED)
        if _MOST_OF_A_STATE * count <= listed[code] < count:
            yield tr(
                "{state} has {count} municipalities, and the list has {listed}. The people of"
                " those left out would go to the others.",
                state=state,
                count=count,
                listed=listed[code],
            )
