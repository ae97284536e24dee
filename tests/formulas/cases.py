"""Calls of every function that has a calculation sheet. Each seed gives other figures."""

import numpy as np

from xlproj.functions.curves import CURVES

PARENTS = [[label] for label in "babcabbacabbac"]
AREAS = len(PARENTS)


def columns(table):
    return [[[x] for x in column] for column in np.transpose(table).tolist()]


def calls(seed):
    """By the title of its sheet: the function, its arguments, and the relative tolerance."""
    rng = np.random.default_rng(seed)

    def noise(*shape, spread=0.15):
        return rng.lognormal(0, spread, shape)

    pops = np.round(rng.lognormal(9, 1, (AREAS, 1)) * np.cumprod(noise(AREAS, 4), axis=1))
    years = (np.array([1980, 1991, 2000, 2010]) + rng.integers(0, 4, 4)).tolist()
    targets = [(years[-1] + np.cumsum(rng.integers(1, 12, 3))).tolist()]
    *_, pop0, pop1 = columns(pops)
    counts, dates = (pop0, pop1), (*years[-2:], targets)
    totals = np.round(pops[:, -1].sum() * noise(1, 3, spread=0.05)).tolist()
    sums = {p: pops[np.ravel(PARENTS) == p].sum(axis=0) for p in "cab"}

    def per_parent(width):
        return [[p, *np.round(x[-1] * noise(width, spread=0.05)).tolist()] for p, x in sums.items()]

    new, gaps = pops.copy(), pops.copy()
    new[2, :2] = new[5, 0] = new[7, 3] = gaps[2, 1] = gaps[4, 1:3] = gaps[5, 0] = gaps[7, 3] = 0
    between = [[years[0], years[1] + 2.5, years[3] - 1]]
    history = pops.tolist(), [years]
    seed_table = np.round(rng.lognormal(5, 1, (AREAS, 5))) * (np.arange(AREAS * 5) % 9 > 0).reshape(
        -1, 5
    )
    table = seed_table * noise(AREAS, 5, spread=0.4)
    margins = (
        seed_table.tolist(),
        columns(table.sum(axis=1)[:, None])[0],
        [table.sum(axis=0).tolist()],
    )
    spans = np.array(years) - years[0]
    rising = np.round(
        rng.uniform(2e4, 9e4, (5, 1)) / (1 + np.exp(1.5 - 0.09 * spans)) * noise(5, 4, spread=0.01)
    )
    # An export refuses a town with no curve, so those come only with later seeds.
    others = [[900, 800, 700], [100, 200, 900]] if seed else rising[:2, 1:]
    three = np.vstack([rising[:, 1:], others]).tolist(), [years[1:]]
    far = [[years[0] - 5, years[1] + 3, *targets[0]]]
    town = rising[:1].tolist(), [years], far
    halves = (rng.integers(0, 12, (AREAS, 3)) / 4 + 1).tolist()
    added = (pops[:, 1:] * (noise(AREAS, 3) - 1) * (np.arange(AREAS) % 7 == seed)[:, None]).tolist()
    outside = rng.integers(0, 2, (AREAS, 1)).tolist()
    after = [[years[-1] + 1, years[-1] + 4, years[-1] + 9]]
    through, projected = (pops[:, 1:].tolist(), after, new[:, 1:3].tolist()), [pops[:, :2].tolist()]
    split_off = pops.copy()
    split_off[[1, 4], :-1] = split_off[2, -1] = 0  # two new areas, and one that has vanished
    changed, last = (split_off.tolist(), [years]), split_off[:, -1:].tolist()
    found = {
        "aibi": ("AIBI_PROJECT", [*counts, totals]),
        "aibi parents": ("AIBI_PROJECT", [*counts, per_parent(3), PARENTS]),
        "aibi part": (
            "AIBI_PROJECT",
            [*counts, totals, None, *np.add(pops[:, -2:].sum(0), [50, 9000]).tolist()],
        ),
        "coefficients": ("AIBI_COEFFICIENTS", [*counts, PARENTS]),
        "split": ("AIBI_SPLIT", [*counts, *dates]),
        "split parents": ("AIBI_SPLIT", [*counts, *dates, per_parent(3), PARENTS]),
        "split residual": ("AIBI_SPLIT", [*counts, *dates, per_parent(3), PARENTS, "residual"]),
        "share": ("LOGISTIC_SHARE", [*counts, *dates, PARENTS]),
        "share unit": ("LOGISTIC_SHARE", [*counts, *dates, None, "unit", False]),
        "logistic": ("LOGISTIC_PROJECT", [*counts, *dates, per_parent(3), PARENTS]),
        "logistic coefficients": ("LOGISTIC_COEFFICIENTS", [*counts, *years[-2:]]),
        "adjust": (
            "CENSUS_ADJUST",
            [pops.tolist(), per_parent(4), PARENTS, noise(AREAS, 1).tolist()],
        ),
        "blend": ("BLEND_PROJECT", [*history, targets, per_parent(3), PARENTS]),
        "blend two": ("BLEND_PROJECT", [pops[:, 2:].tolist(), [years[2:]], targets, totals]),
        "blend between": ("BLEND_PROJECT", [*history, between, totals]),
        "blend new": ("BLEND_PROJECT", [new.tolist(), [years], targets, per_parent(3), PARENTS]),
        "blend gaps": ("BLEND_PROJECT", [gaps.tolist(), [years], targets, totals]),
        "blend in gaps": (
            "BLEND_PROJECT",
            [gaps.tolist(), [years], between, per_parent(3), PARENTS],
        ),
        "interval": ("BLEND_INTERVAL", [*history, targets[0][1], per_parent(1), PARENTS]),
        "interval new": (
            "BLEND_INTERVAL",
            [new.tolist(), [years], targets[0][0], totals[0][0], None, rng.uniform(0.5, 0.95)],
        ),
        "round": (
            "ROUND_TO_TOTAL",
            [(pops[:, :3] * noise(AREAS, 3)).tolist(), per_parent(3), PARENTS],
        ),
        "changes": ("AREA_ADJUST", [pops[:, 1:].tolist(), added, PARENTS]),
        "changes outside": ("AREA_ADJUST", [pops[:, 1:].tolist(), added, PARENTS, outside]),
        "changes all outside": ("AREA_ADJUST", [pops[:, 1:].tolist(), added, None, 1]),
        "official": (
            "OFFICIAL_ADJUST",
            [pops[:, 1:].tolist(), after, pop1, after[0][1], pop0, years[-1]],
        ),
        "official years": (
            "OFFICIAL_ADJUST",
            [*through, [[after[0][0] + 1, after[0][1] + 2]], *projected, years[-1], PARENTS],
        ),
        "area": ("AREA_PROJECT", [*history, after, totals, "split", pop1, after[0][0]]),
        "area blend": ("AREA_PROJECT", [*history, targets, totals]),
        "area new": ("AREA_PROJECT", [*changed, targets, totals, "logistic"]),
        "area new official": ("AREA_PROJECT", [*changed, after, totals, "aibi", last, after[0][1]]),
        "area arithmetic": ("AREA_PROJECT", [*history, after, totals, "arithmetic"]),
        "area geometric": (
            "AREA_PROJECT",
            [*history, after, totals, "geometric", pop1, after[0][0]],
        ),
        "margin": ("BLEND_MARGIN", [*history, targets, totals, "low"]),
        "margin new": ("BLEND_MARGIN", [*changed, targets, totals, "high"]),
        "margin of an area": ("BLEND_MARGIN_AREA", [*changed, targets, totals, 3]),
        "round ties": ("ROUND_TO_TOTAL", [halves, None, PARENTS]),
        "errors": ("ERROR_MEASURES", [np.c_[pops[:, :2], pops[:, 3] * 1.05].tolist(), pop1]),
        "fpm": ("FPM_COEFFICIENT", [[*(pops * 5).tolist(), [10188, 10188.5, 156216, 156217]]]),
        "fpm distance": ("FPM_DISTANCE", [(pops * 5).tolist()]),
        "step": ("IPF_STEP", [*margins, "3"]),
        "newton": ("SATURATION_NEWTON", [*three, 70_000]),
        "parameters": ("SATURATION_PARAMETERS", [*three]),
        "exists": ("SATURATION_EXISTS", [*three]),
        "town interval": ("GROWTH_INTERVAL", [*town]),
        "rate": ("GROWTH_CURVE", [*town, "geometric", rng.uniform(-0.02, 0.03)]),
        "towards": ("GROWTH_CURVE", [*town, "logistic", float(rising.max()) * rng.uniform(1.1, 2)]),
        **{f"curve {key}": ("GROWTH_CURVE", [*three, far, key]) for key in CURVES},
    }
    iterated = {
        "rake": ("IPF_RAKE", [*margins], 1e-7),
        "rake keep": ("IPF_RAKE", [*margins[:2], noise(1, 5).tolist(), None, None, "rows"], 1e-7),
        "consistency": (
            "LOGISTIC_CONSISTENCY",
            [margins[1], margins[0], *years[-2:], targets[0][0], margins[2]],
            1e-7,
        ),
        "least squares": ("SATURATION_NEWTON", [rising.tolist(), [years]], 1e-5),
        "compare": ("GROWTH_COMPARE", [*town], 1e-5),
    }
    return {title: (*call, 1e-9) for title, call in found.items()} | iterated
