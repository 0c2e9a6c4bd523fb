"""Tables and views for the tests of the counts explorer, under Node and in a browser."""

import numpy as np
import pandas as pd

from rareci_widgets.widgets.schema import read_schema


def made_up(rows, seed=0):
    rng = np.random.default_rng(seed)
    n = np.rint(10 ** rng.uniform(1.5, 4.7, rows)).astype(int)
    sites = {"site": [f"site {i}" for i in range(rows)], "region": rng.choice(list("NESW"), rows)}
    return pd.DataFrame({**sites, "x": rng.binomial(n, rng.gamma(4, 0.001, rows)), "n": n})


def made_up_with_exposure(rows):
    frame = made_up(rows)
    return frame.assign(n=frame.n / 800).rename(columns={"n": "person-years"})


def random_views(seed):
    """Five widths of screen, each with settings for a made-up table."""
    rng = np.random.default_rng(seed)
    fields = read_schema("counts").fields
    options = {
        "rel_moe": [0.2, 0.5, 1],
        "alpha": [0.001, 0.05, 0.4],
        "search": ["", "", "TE 1"],
        "by": [None, "site", "region"],
        "sort": fields["sort"].choices,
        "show": fields["show"].choices,
        "plot": fields["plot"].choices,
        "per": [None, 1, 100, 1000, 10**4, 10**5, 10**6, 10**9],
    }
    for _ in range(5):
        width = int(rng.choice([360, 640, 1000]))
        yield width, {name: values[rng.integers(len(values))] for name, values in options.items()}


def check_rows(downloaded, expected):
    """The page's CSV has the figures of a table that Python has assessed."""
    size = "exposure" if "exposure" in expected.attrs else "trials"
    for name in ("events", size, "lower", "upper", "rel_moe", "ceiling", "precise", "is_total"):
        wanted = expected[name].to_numpy(float, na_value=np.nan)
        ours = downloaded[name].astype(float)
        np.testing.assert_allclose(ours, wanted, 1e-7, 1e-300, err_msg=name)
