"""JSON as rows: the answers of IBGE's two APIs for SIDRA, or a plain list of rows or records."""

import json
import re
from collections.abc import Iterator
from typing import Any

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge

_TERRITORY = re.compile(r"munic|federa|brasil|regi|distrito|bairro|setor|localidade", re.IGNORECASE)


def rows_of(text: str) -> list[list[Any]]:
    try:
        records = json.loads(text)
        if isinstance(first := records[0], list):  # as the US Census Bureau's API gives them
            return [[_cell(row[at]) for at in range(len(first))] for row in records]
        if not first.keys() & {"V", "resultados"}:
            return [list(first), *([_cell(row.get(key)) for key in first] for row in records)]
        header, *rows = _values(records) if "V" in records[0] else _aggregates(records)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(
            tr("this JSON is not an answer of SIDRA's API, or is cut short.")
        ) from None
    header = [*header, "Unidade de medida", "Valor"]
    return [header, *([*row[:-1], _number(row[-1])] for row in rows)]


def _values(records: list[dict[str, str]]) -> Iterator[list[Any]]:
    """apisidra: V is the value, and D1C and D1N are the code and the name of a dimension.

    The first record holds the labels, unless they were turned off. The dimensions come in the
    order of the request, so they are told apart by content.
    """
    labels = records.pop(0) if records[0]["V"] == "Valor" else {}
    names = sorted({key[:-1] for key in records[0] if re.fullmatch(r"D\d+[CN]", key)})
    cells = {d: [str(r.get(f"{d}N") or r[f"{d}C"]) for r in records] for d in names}
    codes = {d: [str(r.get(f"{d}C", "")) for r in records] for d in names}
    years = [d for d in names if all(re.fullmatch(r"[12]\d{3}", x) for x in cells[d])]

    def as_territory(d: str) -> tuple[bool, bool]:
        known = map(ibge.is_below_state, codes[d]), map(ibge.is_place, cells[d])
        return bool(_TERRITORY.search(labels.get(f"{d}N", ""))), any(map(any, known))

    area = max((d for d in names if d not in years), key=as_territory)
    others = [d for d in names if d != area]
    yield ["Código", "Nome", *("Ano" if d in years else labels.get(f"{d}N", d) for d in others)]
    named = cells[area] if f"{area}N" in records[0] else [""] * len(records)
    for at, record in enumerate(records):
        own = (cells[d][at] for d in others)
        yield [codes[area][at], named[at], *own, record.get("MN", ""), record["V"]]


def _aggregates(variables: list[dict[str, Any]]) -> Iterator[list[Any]]:
    """servicodados, version 3: variables, their results by category, and a series for each area."""
    kinds = [kind["nome"] for kind in variables[0]["resultados"][0]["classificacoes"]]
    yield ["Código", "Nome", "Ano", "Variável", *kinds]
    for variable in variables:
        name, unit = variable["variavel"], variable.get("unidade", "")
        for result in variable["resultados"]:
            labels = [next(iter(kind["categoria"].values())) for kind in result["classificacoes"]]
            for series in result["series"]:
                area = series["localidade"]
                for year, value in series["serie"].items():
                    yield [area["id"], area["nome"], year, name, *labels, unit, value]


def _cell(value: Any) -> Any:
    return "" if value is None else value


def _number(value: Any) -> Any:
    return float(value) if re.fullmatch(r"\d+(\.\d+)?", str(value)) else value or ""
