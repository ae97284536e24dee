"""The papers' printed figures beside ours: ``python -m tools.papers`` rewrites docs/papers.md.

It needs the census files in ../shared/data.
"""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import xlproj
from tools.appendix_a import APPENDIX_A
from xlproj.books.templates import printed

ROOT = Path(__file__).parent.parent
DATA = ROOT.parent / "shared" / "data"
PAGE = ROOT / "docs" / "papers.md"

_MICROREGIONS = [31030, 31031, 31027, 31034, 31033, 31029, 31028, 31032]
_MEASURES = {
    "WAPE": 100, "MPE": 100, "MISALLOCATION": 100, "MAPE": 100, "UNDER_5": 1, "OVER_5": 1,
    "UNDER_10": 1, "OVER_10": 1, "RMSE": 1, "RMSPE": 100,
}  # fmt: skip
# Silva and Santos, Table 2: those measures, then Moran's I.
_PARANA = {
    "AiBi": (5.91, -3.24, 2.95, 8.00, 170, 68, 86, 33, 1664.21, 10.66, 0.167),
    '"Logistic"': (3.53, 1.85, 1.77, 4.14, 28, 97, 3, 18, 1078.26, 5.32, 0.318),
}

_TEXT = """<!-- Written by `python -m tools.papers`. Do not edit. -->

# The papers' figures beside ours

`python -m tools.papers` reproduces this page. It needs IBGE's census counts and SINASC's births in
`../shared/data`. [Methods](methods.md) has the formulas, and explains each correction.

## Angicos: Corrêa, Myrrha and Fígoli (2011)

Split AiBi is met. **The printed "logistic" column is constant share**: the shares of 2000, times
the total of 2010. So its finding that the logistic method nearly halves the error does not hold.

{angicos}

## Paraná: Silva and Santos

391 municipalities as one parent, from 2000 and 2007 to 2010. Relative measures are in %. Small gaps
come from counts revised since. **This paper's "logistic" column is constant share too.**

{parana}

Its symptomatic methods use six indicators, of which only births are at hand, so its MAPE of 2.97%
cannot be retraced. With births alone, MAPE is {births}.

## Belo Horizonte: Rocha and Fígoli (2012)

The paper prints its seed only in part. Here the census of 2000 is raked to its Tables 1 and 2 and
rounded by `ROUND_TABLE`. Like its Appendix A, the result meets both margins exactly.

{belo_horizonte}

## Limeira: Dias de Moraes (1957)

The paper worked with six-place tables of logarithms.

{limeira}
"""


def page() -> str:
    measures, births = parana()
    return _TEXT.format(
        angicos=_angicos(),
        parana=_parana_table(measures),
        births=", ".join(f"{100 * mape:.2f}% ({method})" for method, mape in births.items()),
        belo_horizonte=_belo_horizonte_table(),
        limeira=_limeira(),
    )


def parana() -> tuple[Any, dict[str, float]]:
    """The error measures and Moran's I of three methods, and the MAPE of those that use births."""
    t = pd.read_csv(DATA / "parana_391.csv", index_col="code")
    pairs = pd.read_csv(DATA / "brazil_neighbours.csv")
    counts, years, total = (t.pop_2000, t.pop_2007), (2000, 2007, 2010), t.pop_2010.sum()
    estimates = pd.DataFrame(
        {
            "AiBi": xlproj.aibi_project(*counts, total)[0],
            "Constant share": t.pop_2007 * total / t.pop_2007.sum(),
            "Logistic": xlproj.logistic_project(*counts, *years, total)[2010],
        }
    )
    measures = xlproj.error_measures(estimates, t.pop_2010).drop(columns="description")
    errors = estimates.div(t.pop_2010, axis=0) - 1
    measures.loc["I"] = [xlproj.moran_i(errors[m], t.index, pairs).value["I"] for m in errors]
    indicators = t.births3_2000, t.births3_2007, t.births3_2010
    births = {
        method: xlproj.symptomatic_estimate(*counts, *indicators, *years, total, method)
        / t.pop_2010
        for method in ("difference", "ratio", "rate")
    }
    return measures, {method: (ratio - 1).abs().mean() for method, ratio in births.items()}


def belo_horizonte(sex: str) -> Any:
    """Our Appendix A for one sex."""
    census = pd.read_csv(DATA / "brazil_age_sex.csv")
    census = census[(census.year == 2000) & (census.sex == sex)].set_index("micro_code")
    seed = census.filter(like="age_").groupby(level=0).sum().loc[_MICROREGIONS].to_numpy()
    appendix = np.array(APPENDIX_A[sex])
    return xlproj.round_table(xlproj.ipf_rake(seed, appendix.sum(axis=1), appendix.sum(axis=0)))


def _angicos() -> str:
    names, pop0, pop1, observed = zip(*printed.ANGICOS, strict=True)
    split = xlproj.aibi_split(pop0, pop1, 1991, 2000, 2010)[:, 0]
    columns = {
        "Split AiBi, printed": printed.ANGICOS_SPLIT,
        "Split AiBi": split,
        '"Logistic", printed': printed.ANGICOS_LOGISTIC,
        "Constant share": np.array(pop1) * split.sum() / sum(pop1),
        "Logistic": xlproj.logistic_project(pop0, pop1, 1991, 2000, 2010, split.sum())[:, 0],
        "Plain AiBi": xlproj.aibi_project(pop0, pop1, split.sum())[:, 0],
    }
    table = np.column_stack(list(columns.values()))
    errors = ((table - np.array(observed)[:, None]) ** 2).sum(axis=0)
    errors[[0, 2]] = 4_398_981.72, 2_335_101.31  # its Table 8, from figures not yet rounded
    rows = zip([*names, "Squared error"], [*table, errors], strict=True)
    return _table(["2010", *columns], ([name, *(f"{x:,.0f}" for x in row)] for name, row in rows))


def _parana_table(measures: Any) -> str:
    ours = measures.loc[[*_MEASURES, "I"]].mul([*_MEASURES.values(), 1], axis=0)
    aibi, logistic = _PARANA.values()
    columns = {
        "AiBi, printed": aibi,
        "AiBi": ours["AiBi"],
        '"Logistic", printed': logistic,
        "Constant share": ours["Constant share"],
        "Logistic": ours["Logistic"],
    }
    digits = {key: 3 if key == "I" else 0 if "ER_" in key else 2 for key in ours.index}
    rows = zip(digits.items(), zip(*columns.values(), strict=True), strict=True)
    return _table(["", *columns], ([key, *(f"{x:.{n}f}" for x in row)] for (key, n), row in rows))


def _belo_horizonte_table() -> str:
    rows = []
    for sex, name in (("M", "Men"), ("F", "Women")):
        ours, theirs = belo_horizonte(sex), np.array(APPENDIX_A[sex])
        gaps = np.abs(ours / theirs - 1)
        rows.append(
            [
                name,
                f"{theirs[0, 0]:,}",
                f"{ours[0, 0]:,}",
                f"{gaps.mean():.2%}",
                f"{gaps.max():.2%}",
            ]
        )
    return _table(["", "First cell, printed", "Ours", "Mean gap of 136 cells", "Largest gap"], rows)


def _limeira() -> str:
    town = printed.LIMEIRA, printed.LIMEIRA_YEARS
    level, a, b, _ = xlproj.saturation_parameters(*town)[0]
    sheet = xlproj.saturation_sheet(*town)[1:]
    iterates = zip(printed.LIMEIRA_ITERATES, sheet, strict=False)
    rows = [
        [f"Iteration {n}", f"{x:,}", f"{row[0]:,.0f}"] for n, (x, row) in enumerate(iterates, 1)
    ]
    rows += [["Saturation", "82,856", f"{level:,.2f}"], ["a", "1.734", f"{a:.6f}"]]
    rows += [["b, per six years", "0.398", f"{6 * b:.6f}"]]
    return _table(["", "Printed", "Ours"], rows)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---", *["--:"] * (len(header) - 1)], *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
