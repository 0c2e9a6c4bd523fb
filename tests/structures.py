"""Made-up tables, with totals laid out as published ones have them. No label gives one away."""

import numpy as np
import pandas as pd


def independent(rng, shape, sizes="spread"):
    frame = pd.MultiIndex.from_product(
        [[f"{letter}{i}" for i in range(size)] for letter, size in zip("abc", shape, strict=False)],
        names=list("abc"[: len(shape)]),
    ).to_frame(index=False)
    rows = len(frame)
    n = {
        "spread": np.rint(10 ** rng.uniform(2.5, 4.5, rows)),
        "small": rng.integers(1, 12, rows),
        "round": 100 * rng.integers(1, 6, rows),
        "two to one": np.resize([400, 200, 200], rows) + rng.integers(-3, 4, rows),
    }[sizes].astype(int)
    return frame.assign(x=rng.binomial(n, 0.1 if sizes == "small" else 0.01), n=n)


def with_margin(frame, column, label, by):
    sums = frame.groupby(by or (lambda _: 0), as_index=False)[["x", "n"]].sum()
    sums = sums[[*by, "x", "n"]].assign(**{column: label}, total=True)
    return pd.concat([frame, sums], ignore_index=True)


def without_totals(rng, *shape):
    return independent(rng, shape).assign(total=False)


def crossed_margins(rng):
    frame = with_margin(without_totals(rng, 3, 2, 4), "b", "zusammen", ["a", "c"])
    return with_margin(frame, "c", "0", ["a", "b"]).sample(frac=1, random_state=0)


def nested_regions(rng):
    sites = without_totals(rng, 4, 3).assign(b=lambda f: f.a + f.b)
    regions = with_margin(sites, "b", "", ["a"]).assign(b=lambda f: f.b.where(f.b != "", f.a))
    whole = with_margin(sites, "b", "Nippon", []).tail(1).assign(a="JP")
    return pd.concat([regions, whole]).sample(frac=1, random_state=0)


def outline(rng, step=1):
    """One column of names, with each subtotal beside its parts."""
    sites = without_totals(rng, 4, 3)
    blocks = [with_margin(rows, "b", "", []) for _, rows in sites.groupby("a")]
    frame = pd.concat([*blocks, with_margin(sites, "b", "", []).tail(1)])[::step]
    return frame.drop(columns=["a", "b"]).assign(name=[f"p{i}" for i in range(len(frame))])


def some_years(rng):
    frame = with_margin(without_totals(rng, 12, 4), "b", "Italia", ["a"])
    return frame[~frame.total | frame.a.isin(["a9", "a10", "a11"])]


def with_unknowns(rng):
    """The totals include a few people who are in none of the parts."""
    frame = with_margin(without_totals(rng, 8, 2), "b", "ambos", ["a"])
    return frame.assign(n=frame.n + np.where(frame.total, rng.integers(1, 9, len(frame)), 0))


def suppressed_counts(rng):
    frame = with_margin(without_totals(rng, 3, 12), "b", "Land", ["a"])
    return frame.assign(x=frame.x.where(frame.x > 9, None))


def one_part(rng):
    frame = without_totals(rng, 6, 3).iloc[:-2]
    return with_margin(frame, "b", "Gesamtzahl", ["a"])[::-1]


def stacked_breakdowns(rng):
    """The same people by age, and again by sex."""
    people = independent(rng, (5, 2))
    ages, sexes = (people.groupby(by)[["x", "n"]].sum().rename_axis("level") for by in "ab")
    both = [ages.assign(kind="edad", total=False), sexes.assign(kind="sexo", total=True)]
    return pd.concat(both).reset_index()


def by_type(rng):
    """A total for each type of site, which names its type in other words."""
    sites = without_totals(rng, 4, 15).assign(b=lambda f: f.a + f.b)
    frame = with_margin(sites, "b", "", ["a"])
    return frame.assign(a=frame.a.where(~frame.total, "Pooled " + frame.a))[::-1]


LAYOUTS = {
    f.__name__: f
    for f in (
        crossed_margins,
        nested_regions,
        outline,
        some_years,
        with_unknowns,
        suppressed_counts,
        one_part,
        stacked_breakdowns,
        by_type,
    )
} | {"outline from the top": lambda rng: outline(rng, -1)}


def running(rng, dates, fixed):
    """Three places over 40 days, with some revisions downwards."""
    x = rng.poisson(2, (40, 3))
    x[rng.random((40, 3)) < 0.05] -= 3
    n = np.full((40, 3), 90_000) if fixed else rng.poisson(200, (40, 3)).cumsum(0)
    days = pd.date_range("2021-12-01", periods=40).strftime(dates)
    x = np.maximum(x.cumsum(0), 0).ravel()
    return pd.DataFrame({"am": days.repeat(3), "ort": list("ABC") * 40, "x": x, "n": n.ravel()})
