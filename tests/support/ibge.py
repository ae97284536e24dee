"""Made-up files in the shapes of IBGE's, and a server on loopback that stands in for IBGE's.

Each state has three towns, and Brazil sums to what each census published.
"""

import gzip
import io
import json
import re
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

import xlsxwriter

from xlproj.readers import ibge

BRAZIL = {
    1980: 119_011_052,
    1991: 146_825_475,
    2000: 169_799_170,
    2010: 190_755_799,
    2022: 203_080_756,
    2024: 205_000_000,
    2025: 206_000_000,
}
NAMES = {"PB": ["Patos", "Bom Jesus", "São Bento"], "PI": ["Patos do Piauí", "Bom Jesus", "Picos"]}
TOWNS = [
    (
        ibge.with_check_digit(f"{code}0{n}10"),
        NAMES.get(state, [f"Vila {x}" for x in "ABC"])[n],
        state,
    )
    for code, state in ibge.STATE_OF_CODE.items()
    for n in range(3)
]


def people(year):
    """For each of TOWNS."""
    total = BRAZIL.get(year, BRAZIL[2022] + 800_000 * (year - 2022))
    weights = [(50 + n**1.1) * (1 + 0.001 * (n % 7)) ** (year - 2000) for n in range(len(TOWNS))]
    counts = [int(total * weight / sum(weights)) for weight in weights]
    return [*counts[:-1], total - sum(counts[:-1])]


def by_state(year):
    counts = people(year)
    return {state: sum(counts[3 * n : 3 * n + 3]) for n, state in enumerate(ibge.CODE_OF_STATE)}


def workbook(**sheets):
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return buffer.getvalue()


def census(*years, towns=slice(None)):
    rows = zip(TOWNS, *map(people, years), strict=True)
    body = [[code, *counts] for (code, _, _), *counts in rows]
    return workbook(Tabela=[["População residente"], ["Município", *map(str, years)], *body[towns]])


def estimate(year, slip=0):
    title = f"ESTIMATIVAS DA POPULAÇÃO RESIDENTE COM DATA DE REFERÊNCIA EM 1º DE JULHO DE {year}"
    counts = [people(year)[0] + slip, *people(year)[1:]]
    towns = [[s, c[:2], c[2:], name, n] for (c, name, s), n in zip(TOWNS, counts, strict=True)]
    header = ["UF", "COD. UF", "COD. MUNIC", "NOME DO MUNICÍPIO", "POPULAÇÃO ESTIMADA"]
    states = [["UNIDADES DA FEDERAÇÃO", "POPULAÇÃO ESTIMADA"], *by_state(year).items()]
    return workbook(UFs=[[title], *states], Municípios=[[title], header, *towns])


def projection(last=2070, slip=0):
    years = {year: by_state(year) for year in range(2010, last + 1)}
    rows = [[s, *(x[s] for x in years.values())] for s in ibge.CODE_OF_STATE]
    brazil = ["Brasil", *(sum(x.values()) for x in years.values())]
    rows[0][-1] += slip
    return workbook(Projeção=[["Projeções das Populações"], ["UF", *years], brazil, *rows])


def downloads(folder):
    """The four files that an analyst gets, under names that say nothing."""
    contents = [census(2000, 2010), census(2022), projection(), estimate(2024)]
    for number, content in enumerate(contents):
        (folder / f"baixado{number}.xlsx").write_bytes(content)
    return sorted(folder.glob("baixado*"))


def aggregate(year, towns=TOWNS, counts=None):
    """An answer of the API, version 3, with urban and rural."""

    def result(key, label, part):
        series = [
            {
                "localidade": {"id": code, "nome": f"{name} - {state}"},
                "serie": {str(year): "..." if count is None else str(part(count) or "-")},
            }
            for (code, name, state), count in zip(towns, counts or people(year), strict=True)
        ]
        kind = {"id": "1", "nome": "Situação do domicílio", "categoria": {key: label}}
        return {"classificacoes": [kind], "series": series}

    results = [
        result("0", "Total", lambda n: n),
        result("1", "Urbana", lambda n: n - n // 4),
        result("2", "Rural", lambda n: n // 4),
    ]
    variable = {"id": "93", "variavel": "População residente", "unidade": "Pessoas"}
    return json.dumps([variable | {"resultados": results}], ensure_ascii=False).encode()


def usual_files():
    """By path. The API's are by year, and it has nothing of 1970."""
    years = {year: aggregate(year) for year in BRAZIL if year < 2024} | {1970: b"[]"}
    projections = "/Projecao_da_Populacao/Projecao_da_Populacao_"
    estimates = "/Estimativas_de_Populacao/Estimativas_"
    return years | {
        f"{projections}2018/projecoes_2018_populacao.xls": b"older",
        f"{projections}2024/projecoes_2024_tab1_idade_simples.xlsx": b"another table",
        f"{projections}2024/projecoes_2024_tab2_grupo_quinquenal.xlsx": projection(),
        f"{estimates}2024/estimativa_dou_2024.xlsx": estimate(2024),
        f"{estimates}2025/estimativa_dou_2025.xlsx": b"since revised",
        f"{estimates}2025/POP2025_20260113.xlsx": estimate(2025),
        f"{estimates}2026/nota_metodologica.pdf": b"no spreadsheet yet",
    }


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path, files = unquote(self.path), self.server.files
        self.server.asked.append(path)
        if fault := next((f for part, f in self.server.faults.items() if part in path), None):
            return fault(self)
        if api := re.match(r"/api/v3/agregados/\d+/periodos/(\d+)/variaveis/93\?.*N6\[all\]", path):
            data = gzip.compress(files.get(int(api[1]), b"[]"))
            return self.send(data, headers={"Content-Encoding": "gzip"})
        inside = {re.sub("/.*", "/", x[len(path) :]) for x in map(str, files) if x.startswith(path)}
        if path.endswith("/") and inside:
            return self.send("".join(f'<a href="{x}">{x}</a>' for x in inside).encode())
        return self.send(files.get(path, b""), 200 if path in files else 404)

    def send(self, body, status=200, headers=None):
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | (headers or {})).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def serving(files, tls=None):
    """``faults`` maps a part of a path to what answers in its place, given the handler."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.files, server.faults, server.asked = files, {}, []
        server.closing, server.handle_error = threading.Event(), lambda *_: None
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.address = f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
