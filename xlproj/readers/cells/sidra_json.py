"""The answers of IBGE's two APIs for SIDRA, as saved to a file, as the rows of a long table."""

import json
import re
from collections.abc import Iterator
from typing import Any

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge

_PERCENT = "%"
_TERRITORY = re.compile(r"munic|federa|brasil|regi|distrito|bairro|setor|localidade", re.IGNORECASE)


def rows_of(text: str) -> list[list[Any]]:
    try:
        records = json.loads(text)
        rows = list(_values(records) if "V" in records[0] else _aggregates(records))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(
            tr("this JSON is not an answer of SIDRA's API, or is cut short.")
        ) from None
    return [[*row[:-1], _number(row[-1])] for row in rows]


def _values(records: list[dict[str, str]]) -> Iterator[list[Any]]:
    """apisidra: V is the value, and D1C and D1N are the code and the name of a dimension.

    The first record holds the labels, unless they were turned off. The dimensions come in the
    order of the request, so they are told apart by content.
    """
    labels = records.pop(0) if records[0]["V"] == "Valor" else {}
    records = [record for record in records if record.get("MN") != _PERCENT] or records
    names = sorted({key[:-1] for key in records[0] if re.fullmatch(r"D\d+[CN]", key)})
    cells = {d: [str(r.get(f"{d}N") or r[f"{d}C"]) for r in records] for d in names}
    codes = {d: [str(r.get(f"{d}C", "")) for r in records] for d in names}
    year = next((d for d in names if all(re.fullmatch(r"[12]\d{3}", x) for x in cells[d])), None)

    def as_territory(d: str) -> tuple[bool, bool]:
        known = map(ibge.is_below_state, codes[d]), map(_is_place, cells[d])
        return bool(_TERRITORY.search(labels.get(f"{d}N", ""))), any(map(any, known))

    area = max((d for d in names if d != year), key=as_territory)
    others = [d for d in names if d != area]
    headers = ("Ano" if d == year else _label(labels.get(f"{d}N", d), cells[d]) for d in others)
    yield ["Código", "Nome", *headers, "Valor"]
    named = cells[area] if f"{area}N" in records[0] else [""] * len(records)
    for at, record in enumerate(records):
        yield [codes[area][at], named[at], *(cells[d][at] for d in others), record["V"]]


def _aggregates(variables: list[dict[str, Any]]) -> Iterator[list[Any]]:
    """servicodados, version 3: variables, their results by category, and a series for each area."""
    variables = [x for x in variables if x.get("unidade") != _PERCENT] or variables
    kinds = [kind["nome"] for kind in variables[0]["resultados"][0]["classificacoes"]]
    yield ["Código", "Nome", "Ano", "Variável", *kinds, "Valor"]
    for variable in variables:
        for result in variable["resultados"]:
            labels = [next(iter(kind["categoria"].values())) for kind in result["classificacoes"]]
            for series in result["series"]:
                area = series["localidade"]
                for year, value in series["serie"].items():
                    yield [area["id"], area["nome"], year, variable["variavel"], *labels, value]


def _is_place(name: str) -> bool:
    return not name.isdigit() and bool(
        ibge.state_named(name) or ibge.states_in(name) or re.search(r"[-(] ?[A-Z]{2}\)?$", name)
    )


def _label(label: str, cells: list[str]) -> str:
    return "Idade" if any(re.search(r"\d anos", cell) for cell in cells[:500]) else label


def _number(value: Any) -> Any:
    return float(value) if re.fullmatch(r"\d+(\.\d+)?", str(value)) else value or ""
