import io
import zipfile
from pathlib import Path

import pandas as pd
import pytest
import xlsxwriter
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support.examples import shared_path, shared_table
from tests.support.libreoffice import convert, needs_libreoffice
from xlproj.readers import ibge
from xlproj.readers.cells import grid

# The counts are made up.
TIDY = [
    ["code", "name", "parent", "2000", "2010"],
    ["2400802", "Angicos", "RN", "11000", "12500"],
    ["2400208", "Açu", "RN", "47000", "53200"],
    ["3500105", "Adamantina", "SP", "900", "1033000"],
]
CLEAN = "".join(",".join(row) + "\n" for row in TIDY)
QUIRKS = {
    "our own output": CLEAN,
    "titles, totals and notes": (
        "Tabela 202 - População residente\n\nCód.;Município;2000;2010\n1;Brasil;58.900;1.098.700\n"
        "24;Rio Grande do Norte;58.000;65.700\n2400802;Angicos (RN);11.000;12.500\n"
        "2400208;Açu (RN);47.000;53.200\n3500105;Adamantina (SP);900;1.033.000\n"
        "Fonte: IBGE - Censo 2010\nNotas:\n1 - Inclusive 3 áreas\n"
    ),
    "stacked headers, with men and women": (
        "Código;Município;Ano x"
        " Sexo\n;;2000;;;2010\n;;Total;Homens;Mulheres;Total;Homens;Mulheres\n"
        "2400802;Angicos;11000;5000;6000;12500;6000;6500\n2400208;Açu;47000;1;46999;53200;1;53199\n"
        "3500105;Adamantina;900;400;500;1033000;33000;1000000\n"
    ),
    "footnote marks": (
        "código\tnome\t2000 (1)\t2010*\n2400802\tAngicos (2)\t11 000\t12.500(3)\n"
        "2400208\tAçu*\t47 000\t53.200 (*)\n3500105\tAdamantina¹\t900\t1.033.000\n"
    ),
    "TabNet": (
        ' População Residente - Brasil\nPeríodo:2000,2010\n"Município";"2000";"2010"\n'
        '"240080 Angicos";11000;12500\n"240020 Açu";47000;53200\n"350010 Adamantina";900;1033000\n'
        '"Total";58900;1098700\n Fontes:\n 2000: IBGE\n&\n'
    ),
    "Ipeadata": (
        "População residente - total\nSigla,Código,Município,2000,2010,\n"
        '"RN","2400802","Angicos",11000.0,12500.0,\n"RN","2400208","Açu",47000.0,53200.0,\n'
        '"SP","3500105","Adamantina",900.0,1033000.0,\n'
    ),
    "split codes": (
        "UF;COD. UF;COD. MUNIC;NOME DO MUNICÍPIO;POP 2000;POP"
        " 2010\nRN;24;00802;Angicos;11000;12500\n"
        "RN;24;208;Açu;47000;53200\nSP;35;00105;Adamantina;900;1033000\n"
    ),
    "long": "ano,id_municipio,nome,populacao\n"
    + "".join(f"{TIDY[0][i]},{r[0]},{r[1]},{r[i]}\n" for i in (3, 4) for r in TIDY[1:]),
    "long, with a row for each sex": "Cód.;Município;Ano;Sexo;Valor\n"
    + "".join(
        f"{r[0]};{r[1]};{TIDY[0][i]};{sex};{r[i] if sex == 'Total' else 5}\n"
        for r in TIDY[1:]
        for i in (3, 4)
        for sex in ("Homens", "Total")
    ),
    "English numbers": (
        'code,name,2000,2010\n2400802,Angicos,"11,000","12,500"\n2400208,Açu,"47,000","53,200"\n'
        '3500105,Adamantina,900,"1,033,000"\n'
    ),
    "codes formatted as numbers": CLEAN.replace("2400802", '"2,400,802"')
    .replace("2400208", "2.400208E+06")
    .replace("3500105", "3 500 105"),
    "a rule under the header": CLEAN.replace("2010\n", "2010\n-,-,-,-,-\n"),
    "a repeated header": CLEAN.replace("3500105", ",".join(TIDY[0]) + "\n3500105"),
    "a declared separator": "sep=|\r\n" + CLEAN.replace(",", "|").replace("\n", "\r\n"),
}


def workbook(**tables):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        for name, rows in tables.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return buffer.getvalue()


@pytest.mark.parametrize("quirk", QUIRKS)
def test_each_quirk_gives_the_clean_table(read, quirk):
    assert read(QUIRKS[quirk])[0] == TIDY


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850"])
def test_encodings(read, encoding):
    assert read(QUIRKS["titles, totals and notes"].encode(encoding))[0] == TIDY


def test_a_stray_byte_spoils_only_its_cell(read):
    rows, notes = read(QUIRKS["TabNet"].encode().replace(b"IBGE", b"\xe9"))
    assert rows == TIDY
    assert "row 9 has a character that is not UTF-8" in notes


def test_skipped_rows_are_reported(read):
    notes = read(QUIRKS["titles, totals and notes"])[1]
    assert "4-5, as totals: Brasil, Rio Grande do Norte" in notes
    assert "9-11, as notes" in notes


def test_a_workbook_with_sheets_of_states_and_of_notes(read):
    data = workbook(
        UFs=[["UF", 2000, 2010], ["Rio Grande do Norte", 58000, 65700], ["São Paulo", 9, 10]],
        Tabela=[TIDY[0], *([int(r[0]), *r[1:3], int(r[3]), r[4]] for r in TIDY[1:])],
        Notas=[["Legenda"], ["Símbolo", "Significado"], ["-", "Zero"], ["0", "Arredondado"]],
    )
    rows, notes = read(data)
    assert rows == TIDY
    assert "[UFs]: skipped" in notes
    assert "[Notas]: skipped" in notes


def test_symbols_are_zero_or_no_count(read):
    rows, _ = read("Cód.;Município;2000;2010\n2400802;A;...;-\n2400208;B;X;7\n3500105;C;..;8\n")
    assert [row[3:] for row in rows[1:]] == [["", "0"], ["", "7"], ["", "8"]]


def test_age_labels_in_words(read):
    rows, _ = read("Censo 2010\nCód.;Nome;Total;0 a 4 anos;80 anos ou mais\n2400802;A;9;5;4\n")
    assert rows == [[*TIDY[0][:3], "total", "0-4", "80+"], ["2400802", "A", "RN", "9", "5", "4"]]


def test_files_are_joined_by_code_or_by_name(run):
    files = {
        "a_csv": "Censo de 2000\nCódigo;Nome;População\n240080;Angicos;11000\n240020;Açu;47000\n",
        "b_csv": "Município;UF;2010\nACU;RN;53200\nangicos ;RN;12500\n",
    }
    assert run("read", "a.csv", "b.csv", **files)[1].split() == CLEAN.split()[:3]


@pytest.mark.parametrize(
    ("content", "doubt", "options", "last_row"),
    [
        ("nome;2000\nA;1,2\nB;2,3\n", "--unit", ["--unit", "1000"], ",B,,2300"),
        ("nome;população\nA;1\nB;2\n", "--year", ["--year", "2000"], ",B,,2"),
        ("2000\nnome;sede;vilas\nA;1;2\n", "--column", ["--column", "vilas"], ",A,,2"),
        ("nome;cor;2000\nA;preta;1\nA;parda;2\n", "--add", ["--add", "cor"], ",A,,3"),
        ("nome;turno;2000\nA;1;1\nA;2;2\n", "--where", ["--where", "turno=2"], ",A,,2"),
        ("nome;zona;2000\nA;N;1\nA;S;2\n", "--parent", ["--parent", "zona"], ",A,S,2"),
        ("nome;2000\nA;1\n", "--prefer", ["--prefer", "last"], ",A,,5"),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(run, content, doubt, options, last_row):
    names = ["a.csv", "b.csv"] if doubt == "--prefer" else ["a.csv"]
    status, out, err = run("read", *names, a_csv=content, b_csv="nome;2000\nA;5\n")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert doubt in err
    assert run("read", *names, *options)[1].split()[-1] == last_row


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("47000", "47O00"), 'row 3, column "2000": "47O00" is not a number'),
        (CLEAN.replace("47000", "-47000"), "row 3"),
        (CLEAN + "2400802,Angicos,RN,1,2\n", "rows 2 and 5"),
        ("", "a.csv"),
        ("<html><table>", "not a table"),
        (workbook(a=TIDY)[:300], "corrupt"),
    ],
)
def test_bad_files_are_refused_with_the_place(run, content, cause):
    status, out, err = run("read", "a.csv", a_csv=content)
    assert (status, out) == (2, "")
    assert cause in err


def test_limits(run, monkeypatch):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    assert "too large" in run("read", "a.xlsx", a_xlsx=buffer.getvalue())[2]
    monkeypatch.setattr(grid, "MAX_CELLS", 10)
    assert "too large" in run("read", "a.csv", a_csv=CLEAN)[2]
    monkeypatch.setattr(grid, "MAX_UNPACKED_BYTES", 100)
    with zipfile.ZipFile("b.ods", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", " " * 101)
    assert "too large" in run("read", "b.ods")[2]


@needs_libreoffice
@pytest.mark.parametrize("kind", ["ods", "xls"])
def test_other_workbook_formats_and_their_limit(read, run, monkeypatch, tmp_path, kind):
    assert read(convert(workbook(Tabela=TIDY), tmp_path, kind))[0] == TIDY
    monkeypatch.setattr(grid, "MAX_CELLS", 4 * 5 - 1)
    assert "too large" in run("read", "a.csv")[2]


def test_text_stays_text_and_the_input_is_never_replaced(run, read):
    assert read("nome,2000\n=1+1,5\n")[0][1][1] == "'=1+1"
    assert run("read", "a.csv", "-o", "a.csv")[0] == 2
    assert Path("a.csv").read_text() == "nome,2000\n=1+1,5\n"


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=30)
@given(
    st.lists(st.integers(0, 10**8), min_size=1, max_size=9), st.sampled_from(["", ".", ",", " "])
)
def test_any_grouping_of_digits_gives_the_same_counts(read, counts, mark):
    counts = [12_345_678, *counts]
    lines = [f"a{i};{count:,}".replace(",", mark) for i, count in enumerate(counts)]
    rows, _ = read("\n".join(["code;2000", *lines]))
    assert [int(row[3]) for row in rows[1:]] == counts


@pytest.mark.parametrize(
    ("name", "column", "areas", "total"),
    [
        ("sidra_tabela202_2000_2010.xlsx", "2000", 5507, 169_799_170),
        ("sidra_tabela202_2000_2010.xlsx", "2010", 5565, 190_755_799),
        ("sidra_tabela793_2007.xlsx", "2007", 5564, 183_987_291),
        ("sidra_tabela6579_estimates.xlsx", "2021", 5570, 213_317_639),
        ("estimativa_dou_2021.xls", "2021", 5570, 213_317_639),
        ("datasus_tabnet_pop_1980_2012.csv", "2010", 5565, 190_755_799),
    ],
)
def test_real_downloads_give_the_published_totals(run, name, column, areas, total):
    table = pd.read_csv(io.StringIO(run("read", shared_path(f"downloads/{name}"))[1]))
    assert (table[column].count(), table[column].sum()) == (areas, total)
    assert table["parent"].nunique() == 27


def test_check_digits_are_those_of_every_real_code():
    codes = shared_table("brazil_counts.csv")["code"].astype(str).tolist()
    assert [ibge.with_check_digit(code[:6]) for code in codes] == codes
