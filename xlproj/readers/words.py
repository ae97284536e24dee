"""The words by which headers, totals and notes are known, in Portuguese and English."""

import re
from collections.abc import Collection
from functools import lru_cache

from xlproj.cells.text import fold
from xlproj.readers.sheets import Cell

_YEAR = re.compile(r"(?<!\d)(?:18|19|20|21)\d\d(?!\d)")
_FOOTNOTE = re.compile(r"\s*(?:\((?:\d{1,2}|\*+|[a-z])\)|\[\d{1,2}\]|\*+|[¹²³⁰⁴-⁹⁽⁾]+)$")

_DATE = re.compile(r"\b\d{4}[-/.]\d\d?[-/.]\d\d?\b|\b\d\d?[-/.]\d\d?[-/.]\d{4}\b")
_SEXES = {
    "M": re.compile(r"\b(homens|homem|masc|masculin[oa]s?|men|males?)\b"),
    "F": re.compile(r"\b(mulheres|mulher|fem|feminin[oa]s?|women|females?)\b"),
}

CODE = re.compile(r"\b(cod\w*|cd|co|id|geocod\w*|ibge\w*|fips|geoid)\b")
NAME = re.compile(
    r"\b(nome|name|nm|mun\w*|cidade|city|town|county|local\w*|bairro|distrito|setor|territ\w*)\b|^areas?$"
)
STATE = re.compile(r"\b(uf|sigla|estado|state|unidades? da federacao)\b")
OTHER_LEVEL = re.compile(
    r"\b(micro\w*|meso\w*|regi\w*|nivel|variavel|ano|sexo|idade|situacao|medida)\b"
)
YEAR = re.compile(r"\b(ano|year|periodo|data|date)\b( de referencia| do censo)?")
AGE = re.compile(r"\b(idade|etari\w|age)\b")
AGE_ALONE = re.compile(r"idades?( simples)?|ages?")
NOT_A_COUNT = re.compile(
    r"\b(percent\w*|taxa|rate|densidade|density|km2?|variacao|crescimento)\b|%"
)
TOTAL = re.compile(
    r"(sub ?)?(total|totais|soma|sum)\b.*|todos|todas( as idades)?|ambos( os sexos)?"
    r"|all( ages)?|both( sexes)?"
)
ABOVE_STATE = re.compile(r"brasil|brazil|(regiao )?(norte|nordeste|sudeste|sul|centro oeste)")
NOTES = re.compile(r"(fontes?|notas?|legenda|obs\w*|source|notes?)\b.*")

_NEUTRAL_WORDS = """
    a absoluto age ano anos censo census contagem count da de demografico do domicilio e em estimada
    estimativa etaria faixa grupo hab habitantes idade in no pessoas pop population populacao por
    recenseada residente residentes sexo situacao total valor value variavel x year
"""
_NEUTRAL = frozenset(_NEUTRAL_WORDS.split())
_AGES = (
    (re.compile(r"\bmenor(?:es)? (?:de )?1 ano|\bmenos de 1 ano|\bunder 1\b"), "0"),
    (re.compile(r"\b(\d{1,3}) ?(?:anos? )?(?:ou mais|e mais|plus|and over|or more)"), "{0}+"),
    (re.compile(r"\b(\d{1,3}) (?:a |ate |to )?(\d{1,3})\b"), "{0}-{1}"),
    (re.compile(r"\b(\d{1,3}) (?:anos?|years?)\b"), "{0}"),
    (re.compile(r"\b(?:aged?|idade) (\d{1,3})$"), "{0}"),
)


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else str(int(cell)) if cell.is_integer() else repr(cell)


def without_footnote(text: str) -> str:
    while match := _FOOTNOTE.search(text):
        text = text[: match.start()]
    return text


@lru_cache(maxsize=10_000)
def plain(cell: Cell) -> str:
    """Lower-case words, with no accents, punctuation or footnote mark."""
    text = fold(without_footnote(as_text(cell))).replace("+", " plus")
    return " ".join(re.sub(r"[^a-z0-9%]+", " ", text).split())


def years_in(text: str) -> set[int]:
    text = re.sub(r"(?i)\b(tabela|table|lei|revisao)\W+\d+", "", text)
    return {int(year) for year in _YEAR.findall(re.sub(r"^([12])[.,\s](\d{3})$", r"\1\2", text))}


def is_year(cell: Cell) -> bool:
    return bool(re.fullmatch(r"(1[.,\s]?[89]|2[.,\s]?[01])\d\d", without_footnote(as_text(cell))))


def is_date(cell: Cell) -> bool:
    return bool(_DATE.fullmatch(as_text(cell)))


def with_years_for_dates(text: str) -> str:
    """So that the day and the month are not taken for an age group."""
    return _DATE.sub(lambda date: max(re.findall(r"\d+", date[0]), key=len), text)


def sex_in(text: str) -> str:
    """ "M" or "F" if plain ``text`` names one sex alone, else empty text."""
    found = [sex for sex, pattern in _SEXES.items() if pattern.search(text)]
    return found[0] if len(found) == 1 else ""


def sexes_of(labels: Collection[Cell]) -> dict[Cell, str]:
    """The sex of each label, if all are sexes. M is a man beside F, and a woman beside H."""
    texts = {label: plain(label) for label in labels}
    initials = {"h": "M", "m": "F"} if "h" in texts.values() else {"m": "M", "f": "F"}
    sexes = {label: sex_in(text) or initials.get(text, "") for label, text in texts.items()}
    return sexes if all(sexes.values()) else {}


def age_in(text: str) -> tuple[str, str]:
    """The age group that plain ``text`` names, such as "0-4" or "80+", and the rest of it."""
    text = _YEAR.sub("", text)
    for pattern, label in _AGES:
        if match := pattern.search(text):
            return label.format(*map(int, match.groups())), text.replace(match[0], "")
    return "", text


def qualifiers(text: str) -> list[str]:
    """The words that make a column something other than the whole population."""
    return [
        word
        for word in age_in(text)[1].split()
        if word not in _NEUTRAL and not re.fullmatch(r"pop\d\d|\d{1,3}", word)
    ]
