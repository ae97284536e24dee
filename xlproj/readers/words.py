"""The words by which headers, labels and notes are known. The patterns are for ``plain`` text."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import pairwise

from xlproj.cells.text import fold
from xlproj.readers.cells.grid import Cell


def _any_of(words: str) -> re.Pattern[str]:
    """Whole words, parted by spaces. An underscore is a space within one."""
    return re.compile(rf"(?<!\S)({'|'.join(words.split()).replace('_', ' ')})(?!\S)")


CODE = _any_of(r"cod\w* cd co id geocod\w* \w+codigo ibge\w* fips geoid")
NAME = _any_of(
    r"""nome nombre name nm mun\w* cidade city town county local\w* loc bairro distrito setor
    territ\w* ^areas?$ ^geo(_labels)?$"""
)
STATE = _any_of("uf sigla estado(?!_civil) state entidad unidades?_da_federacao")
LEVEL = _any_of("sumlev ^nivel(_territorial|_geografico)?$ ^(geo\\w*_)?level$")
OTHER_LEVEL = _any_of(r"micro\w* meso\w* regi\w* nivel variavel ano sexo idade situacao medida")
YEAR = _any_of(
    """(ano|year)(_de_referencia|_do_censo)? periodo data (ref_)?date time(_period)? ano_?mes
    competencia"""
)
AGE = _any_of(r"idade etari\w age edad")
AGE_ALONE = re.compile(r"idades?( simples)?|ages?|edad")
SEX = _any_of("sexo? genero gender")
PEOPLE = re.compile(r"pop|\bpob|habitante|\b(hab|pessoas|persons|people|moradores|resident\w*)\b")
VARIABLE = _any_of(r"variavel variable indicador indicator(_name)? measure medida unit uom")
VERSION = _any_of(r"turno round variante? scenario cenario revisao revision cargo fonte source")
"""Rows that differ in one of these are the same people again."""
BREAKDOWN = _any_of(
    r"""zona zone secao prestador\w* provider sexo? genero gender cor raca race situacao religiao
    alfabetizacao instrucao escolaridade nacionalidade dependencia rede estado_civil"""
)
"""Rows that differ in one of these are different people."""
_CATEGORIES = "branc[oa]s? pret[oa]s? pard[oa]s? federal estadual municipal publica privada"
CATEGORY = _any_of(f"{_CATEGORIES} amarel[oa]s? indigenas?")
"""Of race, or of who runs a school."""
PART = _any_of(
    f"{_CATEGORIES} sede vilas? distritos? interior capital cabecera resto demais outr[oa]s others?"
)
"""Heads a column that is a part of some whole."""
_SOME_PEOPLE = r"""atendid\w+ served (an)?alfabet\w+ ativ[ao]s? (des)?ocupad\w+ indigenas? idos\w+
    quilombolas? branc[oa]s? pret[oa]s? pard[oa]s? amarel[oa]s? white black foreign"""
SOME_PEOPLE = _any_of(_SOME_PEOPLE)
PERCENT = re.compile(r"%|\b(percent\w*|porcent\w*|per cent|pct)\b")
NOT_A_COUNT = re.compile(
    PERCENT.pattern
    + r"|\b(taxa|rate|densidade|\w*density|km2?|variacao|crescimento|growth|\w*chg\w*|change"
    r"|hectares|quilometros?|reais|renda|rendimento|income|pib|gdp)\b"
)
THOUSANDS = _any_of(
    r"""(?<!de_)(?<!por_)(?<!per_)(?<!\d_)(000s?|mil$|(mil|1_?000)_(pessoas|hab\w*|persons))
    (x|in|em|en)_(1_?000|mil|miles|milhares|thousands) thousands?(_of|_persons|$) miles_de ^ths$"""
)
MILLIONS = _any_of(r"(?<!\d_)(mln|millions|milhoes)")
INDICATOR = _any_of("nascimentos nascidos obitos births deaths eleitores matriculas domicilios")
NOT_PEOPLE = _any_of(
    r"""domicilios households dwellings housing viviendas hogares produto_interno pib gdp receitas?
    despesas? renda income frota veiculos km2 hectares densidade density vinculos empregos
    estabelecimentos rebanhos?"""
)
"""In a title that does not speak of people."""
_SOME = "|".join([*_SOME_PEOPLE.split(), r"urbana|rural|aged|economicamente|(de|com)_\d\d?"])
SOME_OF_THEM = _any_of(
    rf"""(populacao|poblacion|pessoas|population|persons)(_residentes?)?_({_SOME})
    (urban|rural)_population"""
)
TOTAL = re.compile(
    r"(sub ?|grand )?(totale?|t o t a l|totais|soma|sum|insgesamt|ensemble)\b.*"
    r"|tudo|todos|todas( as idades| las edades)?"
    r"|ambos( os)?( sexos)?|all( ages| persons| categories.*| usual residents)?"
    r"|both( sexes)?|world|mundo"
)
ABOVE_STATE = re.compile(r"brasil|brazil|(regiao )?(norte|nordeste|sudeste|sul|centro oeste)")
STATISTIC = _any_of("medi(a|an|ana) m[ai][xn]im(o|um) desvio_padrao average mean")
OF_WHICH = _any_of("of_which d[oa]s_quais sendo dont")
UNKNOWN_AREA = re.compile(
    r"(?i)\W*((munic[ií]pio\W)?(ignorado|(n[aã]o|ñ)\W(informado|identificado|class\w*))\b.*"
    r"|(unknown|not\W(stated|specified)|sem\Winforma[cç][aã]o)\W*)"
)
"""For a name as it is written, since every area's is tried."""
NOTES = re.compile(r"(fontes?|notas?|legenda|obs\w*|source|notes?)\b.*")
GROUP_OF_COUNTRIES = _any_of(
    r"""afe afw arb ceb css eap ear eas eca ecs emu euu fcs hic hpc ibd ibt ida idb idx inx lac lcn
    ldc lic lmc lmy lte mea mic mna nac oed oss pre pss pst sas ssa ssf sst tea tec tla tmn tsa tss
    umc wld eu(15|2\d)(_20\d\d)? ea(1\d|2\d) eea\d\d(_20\d\d)? efta de_tot fx"""
)
"""The World Bank's and Eurostat's codes. These groups overlap, so no sum can prove them."""

_YEAR = re.compile(r"(?<!\d)(?:18|19|20|21)\d\d(?!\d)")
_FLAGGED_YEAR = re.compile(r"(?<=\d{4}) [pr]$")
"""Provisional, or revised."""
_FOOTNOTE = re.compile(
    r"\s*(?:\((?:\d{1,2}|\*+|[a-z])\)|\[(?:\d{1,2}|[a-z]|note \d+)\]|[*†‡]+|[¹²³⁰⁴-⁹⁽⁾]+)$"
)
_DATE = re.compile(r"\b\d{4}[-/.]\d\d?[-/.]\d\d?\b|\b\d\d?[-/.]\d\d?[-/.]\d{4}\b")
_FACT = re.compile(r"([^:]{1,40}?)(?::| - )\s*(.+)")
_PARTS = {
    "sex": {
        "M": _any_of(
            "homens homem masc masculin[oa]s? men (pop)?males? hombres varones hommes"
            " maschi mannlich"
        ),
        "F": _any_of(
            "mulheres mulher fem feminin[oa]s? women (pop)?females? mujeres femmes femmine weiblich"
        ),
    },
    "situation": {"urban": _any_of("urban[oa]?s? urb"), "rural": _any_of("rural rurais rur")},
}
_NEUTRAL = _any_of(
    r"""a absoluto age ano anos as censo census(pop)? contagem count da de demografico do domicilio
    e em estimada estimates? estimativa etaria faixa grupo hab habitantes idade in insgesamt july no
    of persons pessoas pop(estimate|total|\d\d)? populacao population por preliminar previa
    provisional recenseada residentes? sexo situacao totale? valor value variavel x year \d{1,3}"""
)
_UNDER = r"\b(?:(?:menor(?:es)?|menos) (?:de )?(?=\d+ ano)|under |y lt)"
_OVER = r"(?:(?:ou|e|y|et|and|or) )?(?:mais|mas|plus|piu|over|more|older|mm)\b"
_TO = r"(?:a |ate |to |(?:ou|e|or|and) (?=\d+ [ay]))?"
_AGES = (
    (re.compile(_UNDER + r"1\b(?: ano)?"), "0"),
    (re.compile(_UNDER + r"(\d\d?)\b"), "0-{below}"),
    (re.compile(r"\b(\d{1,3}) ?(?:anos? |years )?" + _OVER), "{0}+"),
    (re.compile(r"\by ge(\d{1,3})$"), "{0}+"),
    (re.compile(r"\by?(\d{1,3}) " + _TO + r"(\d{1,3})\b"), "{0}-{1}"),
    (re.compile(r"\b(\d{1,3}) (?:anos?|years?)\b"), "{0}"),
    (re.compile(r"(?:\b(?:aged?|idade) |^y)(\d{1,3})$"), "{0}"),
)  # fmt: skip


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else str(int(cell)) if cell.is_integer() else repr(cell)


def without_footnote(text: str) -> str:
    while text and not (text[-1].isalnum() and text[-1] < "\x80") and (x := _FOOTNOTE.search(text)):
        text = text[: x.start()]
    return text


@lru_cache(maxsize=2_000_000)  # for all the labels of a large file; reading it empties this
def plain(cell: Cell) -> str:
    """Lower-case words, with no accents, punctuation or footnote mark."""
    text = without_footnote(as_text(cell))
    text = (text.lower() if text.isascii() else fold(text)).replace("+", " plus")
    return " ".join(re.findall(r"[a-z0-9%]+", text))


def is_total(cell: Cell) -> bool:
    return bool(TOTAL.fullmatch(plain(cell)))


def fact_in(text: str) -> tuple[str, str]:
    """The subject and the value of a title such as "Variável - Área" or "Cor/raça: Parda"."""
    match = _FACT.fullmatch(text)
    is_fact = match and match[1].count(" ") < 4 and not PEOPLE.search(plain(match[1]))
    return (match[1].strip(), match[2]) if match and is_fact else ("", "")


def are_regular_years(years: Sequence[float]) -> bool:
    """Whether figures that could each be a year are too orderly for counts: as censuses come."""
    distinct = sorted(set(years))
    steps = {later - earlier for earlier, later in pairwise(distinct)}
    is_even = len(distinct) > 2 and steps <= {1, 5, 9, 10, 11, 12}
    return len(distinct) > 1 and (is_even or 2 * len(distinct) <= len(years))


def years_in(text: str) -> set[int]:
    text = re.sub(r"(?i)\b(tabela|table|lei|revisao|revisão)\W+\d+", "", text)
    text = re.sub(r"^([12])[.,\s](\d{3})$|^((?:19|20)\d\d)(?:0[1-9]|1[0-2])$", r"\1\2\3", text)
    return set(map(int, _YEAR.findall(text)))


def year_of(cell: Cell) -> int:
    """The one year that it names, or else 0."""
    return years.pop() if len(years := years_in(as_text(cell))) == 1 else 0


def without_years(text: str) -> str:
    return _YEAR.sub("", text)


def is_year(cell: Cell) -> bool:
    return bool(re.fullmatch(r"(1[.,\s]?[89]|2[.,\s]?[01])\d\d", without_footnote(as_text(cell))))


def with_years_for_dates(text: str) -> str:
    """So that the day and the month are not taken for an age group."""
    return _DATE.sub(lambda date: max(re.findall(r"\d+", date[0]), key=len), text)


def part_in(text: str, kind: str) -> str:
    """The one "sex" or "situation" that ``text`` names, such as "F" or "urban"; or empty text."""
    found = [part for part, pattern in _PARTS[kind].items() if pattern.search(text)]
    return found[0] if len(found) == 1 else ""


def parts_of(labels: Collection[Cell], kind: str) -> dict[Cell, str]:
    """The part that each label is, and empty text for the whole. Nothing, if any is neither.

    M is a man beside F, and a woman beside H.
    """
    texts = {label: plain(label) for label in labels}
    initials = {"h": "M", "m": "F"} if "h" in texts.values() else {"m": "M", "f": "F"}
    parts = {}
    for label, text in texts.items():
        parts[label] = part_in(text, kind) or (initials.get(text, "") if kind == "sex" else "")
        if not (parts[label] or text == "t" or names_the_whole(text)):
            return {}
    named = list({texts[label]: part for label, part in parts.items() if part}.values())
    return parts if 0 < len(named) == len(set(named)) else {}


def is_not_everybody(text: str) -> bool:
    """Whether it names a part of the people, or a rate, an area or the like."""
    is_part = any(part_in(text, kind) for kind in _PARTS)
    return is_part or any(x.search(text) for x in (SOME_PEOPLE, SOME_OF_THEM, NOT_A_COUNT))


def names_the_whole(text: str) -> bool:
    """Such as "total" or "populacao residente"."""
    is_neutral = len(text) > 1 and not (_NEUTRAL.sub("", text).strip() or re.search(r"\d", text))
    return is_neutral or bool(TOTAL.fullmatch(text))


def age_in(text: str) -> tuple[str, str]:
    """The age group that ``text`` names, such as "0-4" or "80+", and the rest of it."""
    text = without_years(text)
    for pattern, label in _AGES:
        if match := pattern.search(text):
            ages = list(map(int, match.groups()))
            return label.format(*ages, below=sum(ages) - 1), text.replace(match[0], "")
    return "", text


def qualifiers(text: str) -> list[str]:
    """The words of a header that say more than "people", a year, an age, a sex or a situation."""
    text = age_in(_FLAGGED_YEAR.sub("", text))[1]
    for pattern in (_NEUTRAL, *_PARTS["sex"].values(), *_PARTS["situation"].values()):
        text = pattern.sub("", text)
    return text.split()
