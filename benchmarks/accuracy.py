"""Accuracy on real censuses. This rewrites the tables of docs/accuracy.md."""

import re
import warnings
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd

import xlproj
from benchmarks.measure import current_downloads, shared_file, shared_table
from xlproj.dataframes.reading import source_of
from xlproj.functions.curves import CURVES
from xlproj.jobs.downloads import ProjectRequest, projected
from xlproj.methods import town_trends
from xlproj.projection.evidence import intervals
from xlproj.projection.origins import IN_BRAZIL

PAGE = Path(__file__).parents[1] / "docs" / "accuracy.md"
RIVALS = {
    "BLEND": "Blend",
    "AIBI": "AiBi",
    "AIBI_SPLIT": "Split AiBi",
    "LOGISTIC": "Logistic",
    "ARITHMETIC": "Arithmetic",
    "CONSTANT_SHARE": "Constant share",
    "CSP_VSG": "CSP-VSG",
}
METHODS = ("blend", "aibi", "split", "logistic", "arithmetic", "geometric")
TOWN_CURVES = (
    "damped",
    "arithmetic",
    "geometric",
    "linear",
    "exponential",
    "quadratic",
    "incremental",
)
ORIGINS = {int(new): int(origins[0]) for new, origins in IN_BRAZIL.items()}
"""The municipalities created after 2010, and the chief origin of each."""
INDICATORS = (
    (),
    ("turnout",),
    ("births",),
    ("births", "turnout"),
    ("births", "deaths", "turnout"),
)


@dataclass(frozen=True)
class Case:
    """The last of ``years`` is projected from the others, with each state's true total."""

    place: str
    table: pd.DataFrame
    years: tuple[int, ...]

    def __str__(self):
        *earlier, target = self.years
        mark = " (out of sample)" if target > 2010 else ""
        return f"{self.place}, {', '.join(map(str, earlier))} → {target}{mark}"

    @property
    def pops(self):
        return self.table[[f"pop_{year}" for year in self.years]]

    @property
    def observed(self):
        return self.pops.iloc[:, -1]

    @property
    def arguments(self):
        totals = self.observed.groupby(self.table.state).sum()
        return self.pops.iloc[:, :-1], self.years[:-1], self.years[-1], totals

    def backtest(self):
        return 100 * xlproj.backtest(self.pops, self.years, self.table.state).set_index("METHOD")

    def error(self, estimates):
        return 100 * np.abs(np.ravel(estimates) / self.observed - 1).mean()

    def coverage(self, level):
        bounds = xlproj.blend_interval(*self.arguments, self.table.state, level)
        return 100 * self.observed.between(bounds.low, bounds.high).mean()


@cache
def downloaded(name, year):
    table = xlproj.read(shared_file(f"downloads/{name}"))
    return table[year].set_axis(table.code.astype(int))


def case(place, *years):
    columns = [f"pop_{year}" for year in years]
    if place == "Brazil, undivided":
        table = shared_table("brazil_counts.csv").dropna(subset=columns[-1:])
        divided = table.micro_code[table[columns].isna().any(axis=1)]
        return Case(place, table[~table.micro_code.isin(divided)], years)
    files = {
        "Brazil": "brazil_constant_boundaries.csv",
        "US": "us_counties.csv",
        "Paraná": "parana_391.csv",
    }
    table = shared_table(files[place])
    if 2022 in years:
        census = downloaded("sidra_tabela9514_2022.xlsx", 2022).rename(ORIGINS)
        table = table.join(census.groupby("code").sum().rename("pop_2022"), on="code")
    table = table.dropna(subset=columns)
    return Case(place, table.assign(state=table.get("state", place)), years)


def cases():
    return [
        case("Brazil", 1991, 2000, 2010, 2022),
        case("Brazil", 1991, 2000, 2010),
        case("Paraná", 2000, 2007, 2010),
        case("Brazil, undivided", 1970, 1980, 1991),
        case("Brazil, undivided", 1970, 1980, 1991, 2000),
        case("Brazil, undivided", 1991, 2000, 2007, 2010),
        case("Brazil, undivided", 1970, 1980, 2010),
        case("US", 1950, 1960, 1970),
        case("US", 1950, 1960, 1970, 1980),
        case("US", 1960, 1970, 1980, 1990),
        case("US", 1970, 1980, 1990, 2000),
        case("US", 1960, 1970, 1980, 2000),
        case("US", 1950, 1960, 1980),
    ]


def with_births(case):
    """The error given the births of the three years up to each date, or zeros before the series."""
    births = shared_table("brazil_births.csv").set_index("code").reindex(case.table.code)
    sums = [
        births.reindex(columns=[f"births_{year - n}" for n in range(3)]).sum(axis=1)
        for year in case.years
    ]
    estimates = xlproj.blend_estimate(*case.arguments, np.transpose(sums), case.table.state)
    return case.error(estimates)


def by_age():
    """The errors of raking and of cohorts, given the true margins of each state and sex."""
    table = shared_table("brazil_age_sex.csv").set_index(["state", "sex", "code"])
    base, later = (table[table.year == year].filter(like="age_") for year in (2000, 2010))
    errors = []
    for _, seed in base.groupby(["state", "sex"]):
        observed = later.loc[seed.index].to_numpy()
        margins = observed.sum(axis=1), observed.sum(axis=0)
        fitted = (
            xlproj.ipf_rake(seed.to_numpy(), *margins),
            xlproj.cohort_project(seed.to_numpy(), 2000, 2010, *margins),
        )
        errors.append(np.abs(fitted - observed).sum(axis=2) / margins[0])
    return 100 * np.hstack(errors).mean(axis=1)


@cache
def against_official(method, **options):
    """The error, the negative results, and the towns right to one person, in 2024."""
    censuses, totals = current_inputs()
    result = xlproj.project(censuses, 2024, totals=totals, method=method, **options)
    ours = result[2024].set_axis(result.code.astype(int))
    official = downloaded("estimativa_dou_2024.xls", 2024)
    error = 100 * (ours / official - 1).abs().mean(skipna=False)
    return error, int((ours < 0).sum()), int(((ours - official).abs() <= 1).sum())


@cache
def current_inputs():
    censuses, totals = current_downloads()
    return xlproj.read(*censuses), xlproj.read(totals)


def official_table():
    runs = {
        f"`{method}`, with `--factors ibge-2024`": against_official(method, factors="ibge-2024")
        for method in ("aibi", "blend")
    }
    runs |= {f"`{method}`": against_official(method) for method in METHODS}
    runs["`aibi`, with `--no-adjust`"] = against_official("aibi", adjust=False)
    rows = [[name, f"{e:.2f}", negative, f"{n:,}"] for name, (e, negative, n) in runs.items()]
    return markdown(["Method", "Error", "Negative", "Right to one person"], rows)


@cache
def with_series():
    """The census of 2022 in the states whose indicators we have, and those series."""
    brazil, series = case("Brazil", 1991, 2000, 2010, 2022), shared_table("brazil_indicators.csv")
    table = brazil.table[brazil.table.code.isin(series.code)]
    return Case("13 states", table, brazil.years), series[series.code.isin(table.code)]


@cache
def with_indicators(names):
    """The error of ``project``, and the towns inside its 80% intervals."""
    one, series = with_series()
    counts = one.table.set_index("code")[one.pops.columns[:-1]]
    totals = one.arguments[-1].rename(one.years[-1])
    tables = (series.pivot_table(name, "code", "year", aggfunc="first") for name in names)
    request = ProjectRequest(
        [source_of("counts", counts)],
        one.years[-1:],
        Path(),
        totals=source_of("totals", totals),
        indicators=[source_of(name, table) for name, table in zip(names, tables, strict=True)],
    )
    projection = projected(request, lambda note: None).projection
    low, high = intervals(projection)[:, 0].T
    return one.error(projection.results), 100 * one.observed.between(low, high).mean()


def by_ibge():
    """The error of IBGE's last estimate before that census, scaled to the same totals."""
    one, _ = with_series()
    estimates = downloaded("estimativa_dou_2021.xls", 2021).rename(ORIGINS).groupby("code").sum()
    own, state = one.table.code.map(estimates), one.table.state
    return one.error(own * state.map(one.arguments[-1]) / own.groupby(state).transform("sum"))


def indicators_table():
    rows = [["IBGE's own estimate for 2021", f"{by_ibge():.2f}", ""]]
    for names in INDICATORS:
        error, coverage = with_indicators(names)
        label = f"The blend, with {', '.join(names)}" if names else "The blend alone"
        rows.append([label, f"{error:.2f}", f"{coverage:.1f}"])
    return markdown(["Estimate", "Error", "Inside the 80% interval"], rows)


def by_two_censuses():
    """Raking; cohorts from 2010 alone; Hamilton and Perry's ratios; and the blend of ratios."""
    table = shared_table("brazil_age_sex_adjusted.csv").sort_values("code")
    errors = []
    for _, own in table.groupby([table.code // 100_000, "sex"]):
        earlier, base, observed = (x.filter(like="age_").to_numpy() for _, x in own.groupby("year"))
        margins = observed.sum(axis=1), observed.sum(axis=0)
        cohorts = partial(xlproj.cohort_project, base, 2010, 2022, *margins, None)
        fitted = xlproj.ipf_rake(base, *margins), cohorts()
        fitted += cohorts(earlier, 2000, "ratios"), cohorts(earlier, 2000)
        errors.append(np.abs(fitted - observed).sum(axis=2) / margins[0])
    return 100 * np.hstack(errors).mean(axis=1)


def towns_alone(case):
    """Each curve's error, where it applies, and the damped trend's coverage."""
    pops, years, target = (
        case.pops.to_numpy(float)[:, :-1],
        np.array(case.years[:-1], float),
        case.years[-1],
    )
    errors = []
    for key in TOWN_CURVES:
        is_possible = len(years) >= CURVES[key].least_counts
        errors.append(
            case.error(xlproj.growth_curve(pops, years, target, key)) if is_possible else np.inf
        )
    low, high = (
        np.hstack([town_trends.interval(town[None], years, np.array([target])) for town in pops])
        .reshape(-1, 2)
        .T
    )
    return errors, 100 * case.observed.between(low, high).mean()


def towns_table(every):
    rows = []
    for one in every:
        errors, coverage = towns_alone(one)
        rows.append([one, *(x.replace("inf", "") for x in best_in_bold(errors)), f"{coverage:.1f}"])
    return markdown(["Case", *(key.title() for key in TOWN_CURVES), "Inside the range"], rows)


def markdown(header, rows):
    lines = [f"| {' | '.join(map(str, row))} |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---|" + "--:|" * (len(header) - 1), *lines[1:]])


def best_in_bold(errors):
    return [f"**{x:.2f}**" if x == min(errors) else f"{x:.2f}" for x in errors]


def tables():
    every = cases()
    tests = [one.backtest().loc[list(RIVALS)] for one in every]
    brazil, parana = every[1:3]
    births = parana.table.filter(like="births3_").T.to_numpy()
    pop0, pop1, observed = parana.pops.T.to_numpy()
    regression = xlproj.symptomatic_estimate(pop0, pop1, *births, *parana.years, observed.sum())

    def errors(measure):
        rows = zip(every, tests, strict=True)
        return [[one, *best_in_bold(test[measure].tolist())] for one, test in rows]

    levels = (0.5, 0.8, 0.95)
    return {
        "official": official_table(),
        "indicators": indicators_table(),
        "towns": towns_table([*every[:2], *every[4:5], *every[6:7], *every[8:12]]),
        "mape": markdown(["Case", *RIVALS.values()], errors("MAPE")),
        "wape": markdown(["Case", *RIVALS.values()], errors("WAPE")),
        "coverage": markdown(
            ["Case", "Areas", *(f"{level:.0%}" for level in levels)],
            [
                [one, f"{len(one.table):,}", *(f"{one.coverage(x):.1f}" for x in levels)]
                for one in every
            ],
        ),
        "births": markdown(
            ["Case", "`BLEND_ESTIMATE`", "`SYMPTOMATIC_ESTIMATE`"],
            [
                [parana, *best_in_bold([with_births(parana), parana.error(regression)])],
                [brazil, f"{with_births(brazil):.2f}", "needs births in 1991"],
            ],
        ),
        "ages": markdown(
            [
                "Case",
                "Raking",
                "Cohorts, one census",
                "Hamilton and Perry",
                "Cohorts, two censuses",
            ],
            [
                ["Brazil, 2000 → 2010", *best_in_bold(by_age().tolist()), "", ""],
                ["13 states, 2000, 2010 → 2022", *best_in_bold(by_two_censuses().tolist())],
            ],
        ),
    }


def page():
    text = PAGE.read_text(encoding="utf-8")
    for name, table in tables().items():
        text = re.sub(rf"(<!-- {name} -->\n)(?:\|.*\n)*", rf"\1{table}\n", text)
    return text


def main():
    warnings.simplefilter("ignore", xlproj.XlprojWarning)
    PAGE.write_text(text := page(), encoding="utf-8", newline="\n")
    print(*re.findall(r"(?m)(?:^\|.*\n)+", text), sep="\n")


if __name__ == "__main__":
    main()
