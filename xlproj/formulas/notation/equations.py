"""A quantity's formula as it is printed over its column: [7] stands for quantity 7, as in 1957."""

import re

from xlproj.formulas.notation.quantities import MENTION, Quantity
from xlproj.language import current_language, tr

_IN_PORTUGUESE = {
    "AND": "E", "ASINH": "ASENH", "AVERAGE": "MÉDIA", "CHOOSE": "ESCOLHER", "COUNT": "CONT.NÚM",
    "COUNTIF": "CONT.SE", "DATE": "DATA", "FALSE": "FALSO", "IF": "SE", "IFERROR": "SEERRO",
    "INDEX": "ÍNDICE", "ISERROR": "ÉERROS", "ISNUMBER": "ÉNÚM", "LARGE": "MAIOR",
    "MATCH": "CORRESP", "MAX": "MÁXIMO", "MEDIAN": "MED", "MIN": "MÍNIMO", "NA": "NÃO.DISP",
    "NOT": "NÃO", "OR": "OU", "PERCENTILE": "PERCENTIL", "ROUND": "ARRED", "SIGN": "SINAL",
    "SMALL": "MENOR", "TRIM": "ARRUMAR", "TRUE": "VERDADEIRO",
    "SQRT": "RAIZ", "SUM": "SOMA", "SUMIF": "SOMASE", "SUMPRODUCT": "SOMARPRODUTO",
    "SUMSQ": "SOMAQUAD", "TINV": "INVT", "YEAR": "ANO", ",": ";", ".": ",",
}  # fmt: skip
_WORD = re.compile(r'"[^"]*"|[A-Z]+|[,.]')


def equation(quantity: Quantity) -> str:
    if source := quantity.source:
        return tr("As [{number}] on the sheet {sheet}", number=source.number, sheet=source.sheet)
    if quantity.known or quantity.equation:
        return quantity.equation
    if not quantity.carried:
        return _printed(quantity.formula)
    return tr(
        "{first} at first. Then, from the one before: {following}",
        first=_printed(quantity.formula),
        following=_printed(quantity.following),
    )


def _printed(formula: str) -> str:
    marks = {"from": tr("start"), "to": tr("end"), "last": tr("last step")}
    text = MENTION.sub(
        lambda x: f"[{x[1]} {marks.get(x[2].split(',')[0], '')}".strip() + "]", formula
    )
    if current_language() == "pt":
        text = _WORD.sub(lambda word: _IN_PORTUGUESE.get(word[0], word[0]), text)
        return text.replace(";", "; ")
    return text.replace(",", ", ")
