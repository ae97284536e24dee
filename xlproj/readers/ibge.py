"""IBGE's codes for states and municipalities."""

import re

from xlproj.readers.words import plain

# Each state's code, abbreviation and name, and its capital's code.
_STATES = (
    (11, "RO", "Rondônia", 1100205),
    (12, "AC", "Acre", 1200401),
    (13, "AM", "Amazonas", 1302603),
    (14, "RR", "Roraima", 1400100),
    (15, "PA", "Pará", 1501402),
    (16, "AP", "Amapá", 1600303),
    (17, "TO", "Tocantins", 1721000),
    (21, "MA", "Maranhão", 2111300),
    (22, "PI", "Piauí", 2211001),
    (23, "CE", "Ceará", 2304400),
    (24, "RN", "Rio Grande do Norte", 2408102),
    (25, "PB", "Paraíba", 2507507),
    (26, "PE", "Pernambuco", 2611606),
    (27, "AL", "Alagoas", 2704302),
    (28, "SE", "Sergipe", 2800308),
    (29, "BA", "Bahia", 2927408),
    (31, "MG", "Minas Gerais", 3106200),
    (32, "ES", "Espírito Santo", 3205309),
    (33, "RJ", "Rio de Janeiro", 3304557),
    (35, "SP", "São Paulo", 3550308),
    (41, "PR", "Paraná", 4106902),
    (42, "SC", "Santa Catarina", 4205407),
    (43, "RS", "Rio Grande do Sul", 4314902),
    (50, "MS", "Mato Grosso do Sul", 5002704),
    (51, "MT", "Mato Grosso", 5103403),
    (52, "GO", "Goiás", 5208707),
    (53, "DF", "Distrito Federal", 5300108),
)
STATE_OF_CODE = {str(code): short for code, short, _, _ in _STATES}
CODE_OF_STATE = {short: code for code, short in STATE_OF_CODE.items()}
NAME_OF_STATE = {short: name for _, short, name, _ in _STATES}
CENSUSES = frozenset({1872, 1890, 1900, 1920, 1940, 1950, 1960, 1970, 1980, 1991, 2000, 2010, 2022})
CAPITALS = frozenset(str(capital) for *_, capital in _STATES)

_REGIONS = {"norte": "1", "nordeste": "2", "sudeste": "3", "sul": "4", "centro oeste": "5"}
_REGIONS |= {"brasil": "", "brazil": ""}
_STATE_OF_TEXT = {plain(str(text)): state[1] for state in _STATES for text in state[:3]}
_DOUBLED = str.maketrans("0123456789", "0246813579")
"""The sum of the digits of twice each digit."""
# These were issued with a last digit that the rule does not give.
_IRREGULAR = {
    code[:6]: code
    for code in (
        "2201919", "2201988", "2202251", "2611533", "3117836", "3152131", "4305871", "5203939",
        "5203962",
    )
}  # fmt: skip


def state_named(text: str) -> str | None:
    """The abbreviation of the state with this code, abbreviation or name."""
    return _STATE_OF_TEXT.get(plain(text))


def states_in(text: str) -> list[str]:
    """The states of the region so named. A state's code starts with its region's."""
    prefix = _REGIONS.get(plain(text).removeprefix("regiao "))
    return (
        []
        if prefix is None
        else [x for code, x in STATE_OF_CODE.items() if code.startswith(prefix)]
    )


def states_of_region(code: str) -> list[str]:
    return [short for own, short in STATE_OF_CODE.items() if own[0] == code]


def is_region_or_state(name: str) -> bool:
    return not name.isdigit() and bool(state_named(name) or states_in(name))


def is_place(name: str) -> bool:
    """A state, a region, or a name with a state after it."""
    return is_region_or_state(name) or bool(re.search(r"[-(] ?[A-Z]{2}\)?$", name))


def has_check_digit(code: str) -> bool:
    return is_below_state(code) and code[:7] == with_check_digit(code[:6])


def is_below_state(code: str) -> bool:
    """Whether ``code`` could be a municipality's, a district's, a subdistrict's or a tract's."""
    return len(code) in (6, 7, 9, 11, 15) and code.isdigit() and code[:2] in STATE_OF_CODE


def with_check_digit(code: str) -> str:
    """A municipality's 7-digit code, from the 6 digits that DATASUS uses. Others are unchanged."""
    if len(code) != 6 or not is_below_state(code):
        return code
    total = sum(map(int, code[::2] + code[1::2].translate(_DOUBLED)))
    return _IRREGULAR.get(code, f"{code}{-total % 10}")
