"""One made-up population, laid out as various publishers lay out theirs.

Each function gives a file's content. Its twelve areas sum to ``SUMS``.
"""

import json

from tests.downloads.test_read import workbook
from xlproj.readers import ibge

NAMES = [
    "Alvor",
    "Brejal",
    "Caiçara",
    "Dourado",
    "Encosta",
    "Figueira",
    "Gama",
    "Horta",
    "Ipezal",
    "Jatobá",
    "Lago",
    "Mirante",
]
COUNTS = {
    2010: [48445, 25772, 57750, 12328, 15494, 76239, 18337, 53931, 82387, 13602, 72510, 34140],
    2022: [44327, 27665, 53588, 11542, 16575, 93830, 17411, 53353, 94825, 17398, 81997, 36143],
}
YEARS = list(COUNTS)
SUMS = {year: sum(counts) for year, counts in COUNTS.items()}
AREAS = range(12)
HALVES = [range(6), range(6, 12)]
CODES = [ibge.with_check_digit(f"{'11' if n < 6 else '12'}00{n + 1:02}") for n in AREAS]
STATES = [("11", "RO", "Rondônia"), ("12", "AC", "Acre")]
KINDS = {}


def kind(function):
    KINDS[function.__name__] = function
    return function


def count(areas, year, part=None):
    """``part`` is 0, 1 or 2 of three, or a pair (0 or 1, the first's share) of two."""
    people = [COUNTS[year][n] for n in ([areas] if isinstance(areas, int) else areas)]
    if isinstance(part, int):
        return sum([x // 4, x // 7, x - x // 4 - x // 7][part] for x in people)
    if part:
        return sum(x - int(x * part[1]) if part[0] else int(x * part[1]) for x in people)
    return sum(people)


def both(areas, part=None):
    return [count(areas, year, part) for year in YEARS]


MEN, WOMEN, URBAN, RURAL = (0, 0.49), (1, 0.49), (0, 0.7), (1, 0.7)


def text(*rows, mark=","):
    def cell(x):
        return f'"{x}"' if mark in str(x) else str(x)

    return "".join(mark.join(map(cell, row)) + "\n" for row in rows)


def nested(line, whole=True):
    """``line(level, half, area, areas)`` for the whole, each half and each area."""
    rows = [line(0, 0, 0, AREAS)] if whole else []
    for half, areas in enumerate(HALVES):
        rows += [line(1, half, 0, areas), *(line(2, half, n, [n]) for n in areas)]
    return rows


@kind
def world_bank():
    head = ["Country Name", "Country Code", "Indicator Name", "Indicator Code", *YEARS, 2023, ""]
    groups = [("World", "WLD", AREAS), ("Euro area", "EMU", [1, 4, 7]), ("High", "HIC", [0, 1, 9])]
    places = sorted([*((x, x[:3].upper(), [n]) for n, x in enumerate(NAMES)), *groups])
    rows = [
        [x, code, "Population, total", "SP.POP.TOTL", *both(n), "", ""] for x, code, n in places
    ]
    facts = [["Data Source", "Indicators", ""], [], ["Last Updated Date", "2024-06-28", ""], []]
    return text(*facts, head, *rows)


@kind
def world_bank_with_two_indicators():
    head = ["Series Name", "Series Code", "Country Name", "Country Code"]
    rows = [
        ["Population, total", "SP.POP", x, x[:3].upper(), *both(n)] for n, x in enumerate(NAMES)
    ]
    rows += [["Population growth (annual %)", "SP.GROW", *x[2:4], -0.5, ".."] for x in rows]
    return text([*head, *(f"{y} [YR{y}]" for y in YEARS)], *rows, [], ["Data from database: WDI"])


@kind
def our_world_in_data():
    places = [(x, x[:3].upper(), n) for n, x in enumerate(NAMES)]
    places += [("Highlands", "", [1, 4, 7]), ("Coast", "", [0, 1, 9]), ("World", "OWID_WRL", AREAS)]
    rows = [[x, code, y, count(n, y)] for x, code, n in sorted(places) for y in YEARS]
    return text(["Entity", "Code", "Year", "Population (historical)"], *rows)


def _nuts():
    rows = nested(
        lambda level, half, n, x: (["XA", f"XA{half + 1}", f"XA{half + 1}{n % 6 + 1}"][level], x)
    )
    return [*rows, ("EU27_2020", [*AREAS, *AREAS])]


@kind
def eurostat_bulk():
    lines = ["freq,unit,sex,age,geo\\TIME_PERIOD\t2010 \t2022 "]
    for sex, part in (("F", WOMEN), ("M", MEN), ("T", None)):
        lines += ["A,NR,{},TOTAL,{}\t{} \t{} p".format(sex, x, *both(n, part)) for x, n in _nuts()]
    return "\n".join(lines)


@kind
def eurostat_sdmx():
    head = [
        "DATAFLOW",
        "LAST UPDATE",
        "freq",
        "unit",
        "sex",
        "age",
        "geo",
        "TIME_PERIOD",
        "OBS_VALUE",
        "OBS_FLAG",
    ]
    ages = {"TOTAL": None, "Y_LT15": 0, "Y15-64": 2, "Y_GE65": 1}
    rows = [
        ["ESTAT:DEMO(1.0)", "28/02/24 23:00:00", "A", "NR", "T", age, x, y, count(n, y, part), ""]
        for age, part in ages.items()
        for x, n in _nuts()
        for y in YEARS
    ]
    return text(head, *rows)


@kind
def eurostat_workbook():
    facts = [["Data extracted on 12/03/2024 from [ESTAT]"], ["Dataset:", "Population on 1 January"]]
    facts += [["Last updated:", "28/02/2024 23:00"], [], ["Sex", "", "Total"], []]
    head = [["TIME", "2010", "", "2022", ""], ["GEO (Labels)"]]
    rows = [[x, count(n, 2010), "", count(n, 2022), "p" * (n % 2)] for n, x in enumerate(NAMES)]
    notes = [
        [],
        ["Special value"],
        [":", "not available"],
        ["Available flags:"],
        ["p", "provisional"],
    ]
    return workbook(
        Summary=[["Contents"], ["Sheet 1", "Annual"]], Sheet1=facts + head + rows + notes
    )


@kind
def us_counties():
    head = ["SUMLEV", "REGION", "STATE", "COUNTY", "STNAME", "CTYNAME", "ESTIMATESBASE2010"]
    head += [f"{x}{y}" for x in ("POPESTIMATE", "NPOPCHG", "BIRTHS") for y in YEARS]

    def line(level, half, n, areas):
        state, a, b = ["Avalon", "Borealis"][half], *both(areas)
        own = ["040", "000", state] if level == 1 else ["050", f"{n % 6 * 2 + 1:03}", NAMES[n]]
        return [own[0], 3, f"0{half + 1}", own[1], state, own[2], a - 9, a, b, -9, b - a, 71, 83]

    return text(head, *nested(line, whole=False))


@kind
def us_data_portal():
    rows = [
        [f"0500000US010{n + 10}", f"{x} County, Avalon", count(n, 2022), ""]
        for n, x in enumerate(NAMES)
    ]
    head = [
        ["GEO_ID", "NAME", "P1_001N", ""],
        ["Geography", "Geographic Area Name", " !!Total:", ""],
    ]
    return text(*head, *rows)


@kind
def us_areas_across():
    head = ["Label (Grouping)", *(f"{x} County, Avalon" for x in NAMES)]
    rows = [
        [x, *(f"{count(n, 2022, part):,}" for n in AREAS)]
        for x, part in (("Total:", None), ("    Male", MEN), ("    Female", WOMEN))
    ]
    return text(head, *rows)


@kind
def canada():
    head = [
        "REF_DATE",
        "GEO",
        "DGUID",
        "Sex",
        "UOM",
        "SCALAR_FACTOR",
        "VECTOR",
        "COORDINATE",
        "VALUE",
        "STATUS",
        "DECIMALS",
    ]
    sexes = {"Both sexes": None, "Males": MEN, "Females": WOMEN}
    rows = [
        [
            y,
            x,
            f"2016A00{at + 10}",
            sex,
            "Persons",
            "units",
            f"v{at}{k}77",
            f"{at + 1}.{k}",
            count(n, y, part),
            "",
            0,
        ]
        for y in YEARS
        for at, (x, n) in enumerate([("Canada", AREAS), *zip(NAMES, AREAS, strict=True)])
        for k, (sex, part) in enumerate(sexes.items())
    ]
    return text(head, *rows)


@kind
def quarters():
    rows = [
        [f"{y}-{m}", x, count(n, y) + 40 * k]
        for y in YEARS
        for k, m in enumerate(["01", "07"])
        for n, x in enumerate(NAMES)
    ]
    return text(["REF_DATE", "GEO", "VALUE"], *rows)


@kind
def spain():
    places = [("44 Teruel", AREAS), *((f"440{n + 10} {x}", n) for n, x in enumerate(NAMES))]
    sexes = {"Total": None, "Hombres": MEN, "Mujeres": WOMEN}
    rows = [
        [x, sex, f"1 de enero de {y}", f"{count(n, y, part):,}".replace(",", ".")]
        for x, n in places
        for sex, part in sexes.items()
        for y in YEARS
    ]
    return text(["Municipios", "Sexo", "Periodo", "Total"], *rows, mark=";")


@kind
def france():
    head = [
        ["Populations légales 2022"],
        ["REG", "Région", "CODDEP", "COM", "Commune", "PMUN", "PCAP", "PTOT"],
    ]
    rows = [
        [
            84,
            "Alpes",
            "01",
            f"010{n + 10}",
            x,
            count(n, 2022),
            31 + 7 * n,
            count(n, 2022) + 31 + 7 * n,
        ]
        for n, x in enumerate(NAMES)
    ]
    return text(*head, *rows, mark=";")


@kind
def germany():
    rows = nested(
        lambda level, half, n, x: [
            ["DG", f"0{half + 1}", f"0{half + 1}0{n + 10}"][level],
            "  " * level + ["Deutschland", "NS"[half] + "land", NAMES[n]][level],
            *both(x),
        ]
    )
    head = [["Bevölkerung: Kreise, Stichtag"], ["", "", "31.12.2010", "31.12.2022"]]
    return text(*head, *rows, ["__________"], ["Stand: 12.03.2024"], mark=";")


@kind
def sweden():
    rows = [
        [f"01{n + 14} {x}", sex, *both(n, part)]
        for n, x in enumerate(NAMES)
        for sex, part in (("men", MEN), ("women", WOMEN))
    ]
    return text(["Population by region, sex and year"], [], ["region", "sex", *YEARS], *rows)


@kind
def sexes_as_numbers():
    rows = [
        [n + 101, x, y, sex, count(n, y, part)]
        for n, x in enumerate(NAMES)
        for y in YEARS
        for sex, part in ((1, MEN), (2, WOMEN))
    ]
    return text(["code", "name", "year", "sex", "population"], *rows)


@kind
def colombia():
    parts = {"Cabecera Municipal": URBAN, "Centros Poblados y Rural Disperso": RURAL, "Total": None}
    rows = [
        ["05", "Antioquia", f"050{n + 10}", x, y, label, count(n, y, part)]
        for y in YEARS
        for n, x in enumerate(NAMES)
        for label, part in parts.items()
    ]
    return text(["DP", "DPNOM", "MPIO", "DPMP", "AÑO", "ÁREA GEOGRÁFICA", "Población"], *rows)


@kind
def mexico():
    rows = nested(
        lambda level, half, n, x: [
            f"0{(half + 1) * (level > 0)}",
            ["Total nacional", "NS"[half] + "ora"][level > 0],
            f"{(n % 6 + 1) * (level > 1):03}",
            ["Total nacional", "Total de la entidad", NAMES[n]][level],
            *(count(x, 2022, part) for part in (None, WOMEN, MEN)),
        ]
    )
    return text(
        ["Censo 2022"],
        ["ENTIDAD", "NOM_ENT", "MUN", "NOM_MUN", "POBTOT", "POBFEM", "POBMAS"],
        *rows,
    )


@kind
def a_sheet_for_each_level():
    regions = [["Region", *YEARS], *(["NS"[n] + "land", *both(x)] for n, x in enumerate(HALVES))]
    return workbook(
        Regions=regions, Towns=[["Town", *YEARS], *([x, *both(n)] for n, x in enumerate(NAMES))]
    )


@kind
def a_sheet_for_each_year():
    sheets = {
        str(y): [["Município", "População"], *zip(NAMES, COUNTS[y], strict=True)] for y in YEARS
    }
    return workbook(**sheets)


@kind
def a_block_for_each_year():
    blocks = (
        [[f"Censo {y}"], ["Município", "População"], *zip(NAMES, COUNTS[y], strict=True), []]
        for y in YEARS
    )
    return text(*(row for block in blocks for row in block))


@kind
def sexes_head_their_blocks():
    sexes = {"Total": None, "Homens": MEN, "Mulheres": WOMEN}
    blocks = (
        [[sex, *both(AREAS, part)], *([x, *both(n, part)] for n, x in enumerate(NAMES))]
        for sex, part in sexes.items()
    )
    return text(["Município", *YEARS], *(row for block in blocks for row in block))


@kind
def a_pivot_table():
    rows = [
        [*((CODES[n], x) if part is URBAN else ("", "")), label, *both(n, part)]
        for n, x in enumerate(NAMES)
        for label, part in (("Urbana", URBAN), ("Rural", RURAL))
    ]
    return text(["Cód.", "Município", "Situação", *YEARS], *rows, mark=";")


@kind
def states_as_captions():
    blocks = (
        [[STATES[half][2]], *([NAMES[n % 6], *both(n)] for n in x)] for half, x in enumerate(HALVES)
    )
    return text(["Município", *YEARS], *(row for block in blocks for row in block))


@kind
def subtotals_after_their_parts():
    blocks = (
        [*(["NS"[half], NAMES[n], *both(n)] for n in x), ["NS"[half] + " Total", "", *both(x)]]
        for half, x in enumerate(HALVES)
    )
    return text(
        ["Região", "Município", *YEARS],
        *(row for block in blocks for row in block),
        ["Total Geral", "", *both(AREAS)],
    )


@kind
def ipeadata():
    rows = [
        [STATES[n // 6][1], CODES[n], x, *(f"{y},0" for y in both(n)), ""]
        for n, x in enumerate(NAMES)
    ]
    return text(
        ["População residente - total"],
        ["Sigla", "Código", "Município", *YEARS, ""],
        *rows,
        mark=";",
    )


@kind
def ipeadata_api():
    rows = [
        ["POPTOT", f"{y}-01-01T00:00:00-02:00", float(count(n, y)), level, code]
        for y in YEARS
        for level, code, n in [
            ("Brasil", 0, AREAS),
            *(("Estados", STATES[h][0], x) for h, x in enumerate(HALVES)),
            *(("Municípios", CODES[n], n) for n in AREAS),
        ]
    ]
    return text(["SERCODIGO", "VALDATA", "VALVALOR", "NIVNOME", "TERCODIGO"], *rows)


@kind
def towns_across():
    return text(
        ["Ano", *(f"{x} (RO)" for x in NAMES), "Total"], *([y, *COUNTS[y], SUMS[y]] for y in YEARS)
    )


@kind
def tabnet_by_sex():
    head = [
        [" População residente - Brasil"],
        ["Período:2022"],
        ["Município", "Masculino", "Feminino", "Total"],
    ]
    places = [*((f"{CODES[n][:6]} {x.upper()}", n) for n, x in enumerate(NAMES)), ("Total", AREAS)]
    rows = [[x, *(count(n, 2022, part) for part in (MEN, WOMEN, None))] for x, n in places]
    return text(*head, *rows, [" Fonte: 2000 a 2021, estimativas"], mark=";").encode("cp1252")


@kind
def datasus_by_age():
    rows = [
        [CODES[n][:6], y, sex, count(n, y, part)]
        for n in AREAS
        for y in YEARS
        for sex, part in ((1, MEN), (2, WOMEN))
    ]
    return text(["MUNIC_RES", "ANO", "SEXO", "POPULACAO"], *rows)


@kind
def tse_profile():
    head = [
        "DT_GERACAO",
        "ANO_ELEICAO",
        "SG_UF",
        "CD_MUNICIPIO",
        "NM_MUNICIPIO",
        "NR_ZONA",
        "CD_GENERO",
        "DS_GENERO",
        "CD_FAIXA_ETARIA",
        "DS_FAIXA_ETARIA",
        "DS_GRAU_ESCOLARIDADE",
        "QT_ELEITORES_PERFIL",
        "QT_ELEITORES_DEFICIENCIA",
    ]
    ages = [(1600, "16 anos"), (1759, "17 a 59 anos"), (6099, "60 anos ou mais")]
    rows = []
    for y, n, at in ((y, n, at) for y in YEARS for n in AREAS for at in range(3)):
        people = count(n, y, at)
        parts = [
            (2, "MASCULINO", "LÊ", 100),
            (4, "FEMININO", "LÊ", people - 137),
            (4, "FEMININO", "SUPERIOR", 37),
        ]
        rows += [
            [
                "01/08/2024",
                y,
                "RO",
                310 + 19 * n,
                NAMES[n].upper(),
                1 + n + at % 2,
                *x[:2],
                *ages[at],
                *x[2:],
                at,
            ]
            for x in parts
        ]
    return text(head, *rows, mark=";")


@kind
def inep_schools():
    head = [
        "NU_ANO_CENSO",
        "NO_REGIAO",
        "SG_UF",
        "CO_UF",
        "NO_MUNICIPIO",
        "CO_MUNICIPIO",
        "NO_ENTIDADE",
        "CO_ENTIDADE",
        "TP_DEPENDENCIA",
        "QT_MAT_BAS",
    ]
    rows = [
        [
            y,
            "Norte",
            STATES[n // 6][1],
            STATES[n // 6][0],
            x,
            CODES[n],
            f"ESCOLA {x} {'ABC'[k]}",
            11000000 + 37 * n + k,
            k + 1,
            count(n, y, k),
        ]
        for y in YEARS
        for n, x in enumerate(NAMES)
        for k in range(3)
    ]
    return text(head, *rows, mark=";")


@kind
def inep_synopsis():
    head = [
        ["Sinopse Estatística 2022"],
        [],
        [
            "Região Geográfica",
            "Unidade da Federação",
            "Município",
            "Código do Município",
            "Número de Matrículas",
        ],
        ["", "", "", "", "Total1-4", "Urbana", "", "Rural"],
        ["", "", "", "", "", "Total", "Federal", "Total"],
    ]

    def figures(x):
        return [count(x, 2022), count(x, 2022, URBAN), 0, count(x, 2022, RURAL)]

    rows = nested(
        lambda level, half, n, x: [
            "Norte",
            STATES[half][2] * (level > 0),
            NAMES[n] * (level > 1),
            CODES[n] * (level > 1),
            *figures(x),
        ]
    )
    return workbook(a=[*head, ["Brasil", "", "", "", *figures(AREAS)], *rows, ["Fonte: INEP"]])


@kind
def providers():
    rows = [
        [CODES[n][:6], x, y, f"Águas {k}", count(n, y)]
        for y in YEARS
        for n, x in enumerate(NAMES)
        for k in "AB"[: 1 + (n % 5 == 0)]
    ]
    return text(
        [
            "Código do Município",
            "Município",
            "Ano de Referência",
            "Prestador",
            "POP_TOT - População total",
        ],
        *rows,
        mark=";",
    )


@kind
def sidra_with_shares():
    rows = [
        [CODES[n], f"{x} (RO)", y, label, value]
        for n, x in enumerate(NAMES)
        for y in YEARS
        for label, value in (
            ("População residente (Pessoas)", count(n, y)),
            ("População residente - percentual do total geral", "100,00"),
        )
    ]
    return text(["Tabela 202"], ["Cód.", "Município", "Ano", "Variável", "Valor"], *rows, mark=";")


@kind
def sidra_by_situation():
    parts = {"Total": None, "Urbana": URBAN, "Rural": RURAL}
    head = [
        ["Tabela 202 - População residente, por sexo e situação do domicílio"],
        ["Município", "Situação do domicílio", "Ano x Sexo"],
        ["", "", "2010", "2022"],
        ["", "", "Total", "Total"],
    ]
    return workbook(
        Tabela=head + [[CODES[n], x, *both(n, part)] for n in AREAS for x, part in parts.items()]
    )


@kind
def sidra_with_situation_across():
    head = [
        ["Cód.", "Município", "Ano x Situação do domicílio"],
        ["", "", "2010", "", "", "2022"],
        ["", "", *["Total", "Urbana", "Rural"] * 2],
    ]
    return text(
        *head,
        *(
            [CODES[n], x, *(count(n, y, part) for y in YEARS for part in (None, URBAN, RURAL))]
            for n, x in enumerate(NAMES)
        ),
    )


@kind
def sidra_values_api():
    keys = {
        "MN": "Unidade de Medida",
        "V": "Valor",
        "D1C": "Município (Código)",
        "D1N": "Município",
        "D2N": "Variável",
        "D3N": "Ano",
        "D4N": "Situação do domicílio",
    }
    parts = {"Total": None, "Urbana": URBAN, "Rural": RURAL}
    rows = [
        ["Pessoas", str(count(n, y, part)), CODES[n], x, "População residente", str(y), label]
        for n, x in enumerate(NAMES)
        for y in YEARS
        for label, part in parts.items()
    ]
    return json.dumps([keys, *(dict(zip(keys, row, strict=True)) for row in rows)])


@kind
def sidra_aggregates_api():
    def result(label, part):
        series = [
            {
                "localidade": {"id": CODES[n], "nome": x},
                "serie": {y: str(count(n, y, part)) for y in YEARS},
            }
            for n, x in enumerate(NAMES)
        ]
        return {
            "classificacoes": [{"nome": "Situação do domicílio", "categoria": {"1": label}}],
            "series": series,
        }

    results = [result("Urbana", URBAN), result("Rural", RURAL)]
    return json.dumps(
        [{"variavel": "População residente", "unidade": "Pessoas", "resultados": results}]
    )
