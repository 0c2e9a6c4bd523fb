"""Users' own methods in plots, and the performance map."""

import io
import re
from functools import partial

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.markers import MarkerStyle
from statsmodels.stats.proportion import proportion_confint

import rareci_widgets as rc
from rareci_widgets.plots import graded, maps, overview, style
from rareci_widgets.plots.looks import looks_of
from rareci_widgets.stats.intervals.methods import find_methods
from rareci_widgets.stats.performance.curves import against_n

N = np.arange(1000, 3001, 500)
LABELS = ["_mine", r"$\frac$ 5% #1", r"\$ {a}^b & <c>", "Bühler\nα"]
WILSON = partial(proportion_confint, method="wilson")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def own(labels):
    return {label: partial(WILSON) for label in labels}


def texts_in(figure):
    """The lines of text that a reader would see."""
    image = io.StringIO()
    with mpl.rc_context({"svg.fonttype": "none"}):
        figure.savefig(image, format="svg")
    lines = re.findall(r"<text[^>]*>([^<]*)</text>", image.getvalue())
    return "\n".join(lines).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


def explorers_figure(methods):
    chosen = find_methods(methods)
    curves = [pd.DataFrame(against_n(m, 0.1, 0.05, 50, 200)).assign(method=m.name) for m in chosen]
    return overview.overview(pd.concat(curves), 100, 0.1, 0.05, 0.5, "n", None, chosen)


def tables_figure(methods):
    figure = style.new_figure(12, 3)
    rows = rc.performance_table(0.01, N, methods=methods).to_frame()
    graded.graded_table(rows, 0.05, figure.add_subplot(), find_methods(methods))
    return figure


@pytest.mark.slow
@pytest.mark.parametrize(
    "draw",
    [
        lambda methods: rc.plots.coverage(N, 0.01, methods=methods).figure,
        lambda methods: rc.plots.expected_rel_moe(N, 0.01, methods=methods).figure,
        lambda methods: rc.plots.tradeoff(N, 0.01, methods=methods).figure,
        lambda methods: rc.plots.sample_size([0.01, 0.1], rel_moe=0.5, methods=methods).figure,
        lambda methods: rc.plots.intervals(3, 100, methods=methods).figure,
        explorers_figure,
        tables_figure,
    ],
)
def test_labels_stay_text(draw):
    shown = texts_in(draw(own(LABELS)))
    assert [label for label in LABELS if label.replace("\n", " ") not in shown] == []


@pytest.mark.parametrize("plot", ["coverage", "expected_rel_moe"])
def test_a_function_is_drawn_as_the_method_that_it_computes(plot):
    mine, builtin = getattr(rc.plots, plot)(N, 0.01, methods=[WILSON, "wilson"]).lines[:2]
    np.testing.assert_allclose(mine.get_ydata(), builtin.get_ydata(), 1e-9)
    assert mine.get_color() != builtin.get_color()


def test_each_method_has_a_look_of_its_own_and_the_six_keep_theirs():
    def shape(look):
        return MarkerStyle(look.marker).get_path().vertices.tobytes(), str(look.marker)[:1]

    looks = looks_of(find_methods([*own("abcd").values(), *rc.METHODS]))
    assert len({look.colour for look in looks}) == len({look.dashes for look in looks}) == 18
    assert len(set(map(shape, looks))) == 18
    assert looks[4:10] == looks_of(find_methods(rc.METHODS[:6]))
    assert looks[0].colour == looks_of(find_methods(["wald", "logit"]))[1].colour
    many = looks_of(find_methods(own(map(str, range(40)))))
    assert len({(look.colour, look.dashes) for look in many}) == 40


def cells_of(ax):
    """The map's sample sizes, its edges in p, and each cell's shade by name."""
    mesh = ax.collections[0]
    corners = mesh.get_coordinates()
    between, edges = corners[0, :, 0], corners[:, 0, 1]
    sizes = [between[0]]
    for edge in between[1:-1]:  # Each is the geometric mean of two sizes.
        sizes.append(round(edge**2 / sizes[-1]))
    return np.array(sizes), np.asarray(edges), np.array(list(maps._SHADES))[mesh.get_array()]


def with_a_gap(x, n, alpha):
    """Wilson's interval, except that it is useless for three events."""
    lower, upper = WILSON(x, n, alpha)
    return np.where(x == 3, 1, lower), np.where(x == 3, 1, upper)


@pytest.mark.parametrize(
    ("method", "n", "p", "alpha", "tolerance"),
    [
        ("wilson", (200, 203), (1e-4, 0.3), 0.05, 0.01),
        pytest.param("wald", (10, 10**4), (1e-3, 0.1), 0.05, 0.01, marks=pytest.mark.slow),
        pytest.param("exact", (300, 304), (0.01, 0.99), 0.1, 0.02, marks=pytest.mark.slow),
        pytest.param(with_a_gap, (90, 110), (1e-3, 0.4), 0.05, 0.01, marks=pytest.mark.slow),
    ],
)
def test_a_maps_cells_agree_with_coverage_at_many_more_points(method, n, p, alpha, tolerance):
    ax = rc.plots.performance_map(method, n, p, alpha=alpha, coverage_tol=tolerance)
    sizes, edges, shades = cells_of(ax)
    assert (sizes[0], sizes[-1]) == n
    assert (edges[0], edges[-1]) == p
    within = np.geomspace(edges[:-1], edges[1:], max(41, 1000 // len(sizes)))[:, :, None]
    error = rc.coverage(sizes, within, method=method, alpha=alpha) - (1 - alpha)
    low, high = error < -tolerance - 1e-9, error > tolerance + 1e-9
    names = ["too low", "too low in places", "too high", "too high in places"]
    expected = np.select([low.all(0), low.any(0), high.all(0), high.any(0)], names, "within {}")
    assert len(set(expected.flat)) >= 3
    # The map finds some dips that are too narrow for these points, and may miss a slight one.
    assert (shades == expected).mean() > 0.96
    assert np.abs(error)[:, shades == "within {}"].max() < tolerance + 0.001
    assert (error[:, shades == "too low"] < -tolerance + 0.001).all()
    assert (error[:, np.char.startswith(shades, "too high")] > -tolerance - 0.001).all()


@pytest.mark.slow
@pytest.mark.parametrize("method", ["wald", WILSON])
def test_a_map_is_hatched_where_the_margin_is_too_wide(method):
    ax = rc.plots.performance_map(method, (20, 20_000), (1e-3, 0.2), rel_moe=0.3)
    random = np.random.default_rng(2)
    n, p = np.rint(20 * 1000 ** random.random(400)), 1e-3 * 200 ** random.random(400)
    margin = rc.expected_rel_moe(n, p, method=method)
    (hatched,) = ax.patches
    clear = np.abs(margin - 0.3) > 0.001
    inside = hatched.get_path().contains_points(np.column_stack([n, p]))
    assert 0.2 < inside.mean() < 0.8
    np.testing.assert_array_equal(inside[clear], margin[clear] > 0.3)


@pytest.mark.slow
@pytest.mark.parametrize("label", LABELS)
def test_a_maps_title_stays_text(label):
    ax = rc.plots.performance_map(own([label]), (50, 52), (0.01, 0.1))
    assert label.replace("\n", " ") in texts_in(ax.figure)


def test_a_map_may_be_hatched_everywhere_or_nowhere():
    assert not rc.plots.performance_map("wald", (5000, 5001), (0.1, 0.2)).patches
    (hatched,) = rc.plots.performance_map("wilson", (1, 2), (0.01, 0.02)).patches
    assert hatched.get_path().get_extents().bounds == pytest.approx((1, 0.01, 1, 0.01))


def test_a_maps_shades_get_lighter_in_black_and_white():
    greys = [np.dot(mpl.colors.to_rgb(c), (0.299, 0.587, 0.114)) for c in maps._SHADES.values()]
    assert np.diff(greys).min() > 0.12


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"n": 100}, r"n must be a pair \(low, high\) with low < high, but got 100"),
        ({"n": (100, 10)}, r"but got \(100, 10\)"),
        ({"p": (0.1, 0.2, 0.3)}, "p must be a pair"),
        ({"p": (0, 0.1)}, "p must be"),
        ({"method": ["wald", "wilson"]}, "a single method"),
        ({"method": "walt"}, "Did you mean 'wald'"),
    ],
)
def test_a_map_refuses_bad_arguments_before_it_draws(arguments, words):
    with pytest.raises(ValueError, match=words):
        rc.plots.performance_map(**arguments)
    assert not plt.get_fignums()
