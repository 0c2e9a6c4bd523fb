"""Every plot, measured as it is drawn in a journal's column and among a user's own axes."""

import io
import pickle
from itertools import combinations

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text

import rareci_widgets as rc

COLUMN = (3.4, 2.6)
SITES = pd.DataFrame(
    {
        "site": [
            "Limerick",
            "St Vincent's University Hospital, east wing",
            "Cork",
            "Sligo",
            "Ennis",
        ],
        "events": [3, 41, 0, 95, 12],
        "trials": [5000, 60_000, 900, 48_000, 21_720],
    }
)
STUDIES = [2, 14, 30], [900, 400, 12_000], [0, 30, 41], [300, 1200, 11_500]
PLOTS = {
    "coverage": lambda **k: rc.plots.coverage(range(100, 3000, 10), 0.01, **k),
    "coverage of six": lambda **k: rc.plots.coverage(
        2000, np.linspace(1e-3, 8e-3, 200), methods=rc.METHODS[:6], **k
    ),
    "margin": lambda **k: rc.plots.expected_rel_moe(range(10**6, 9 * 10**6, 10**5), 1e-5, **k),
    "tradeoff": lambda **k: rc.plots.tradeoff(range(1000, 8001, 200), 0.01, **k),
    "sample size": lambda **k: rc.plots.sample_size([1e-5, 2e-5, 6e-5], rel_moe=0.4, **k),
    "intervals": lambda **k: rc.plots.intervals(8, 21_720, **k),
    "rates": lambda **k: rc.plots.rate_intervals(8, 2214, per=1000, **k),
    "ratio": lambda **k: rc.plots.comparison(8, 21_720, 162, 21_728, **k),
    "difference": lambda **k: rc.plots.comparison(8, 21_720, 16, 21_728, measure="difference", **k),
    "ceiling": lambda **k: rc.plots.ceiling(
        [rc.ceiling_plan(1e-3, allowed=a) for a in (0, 3, 12)], **k
    ),
    "stopping": lambda **k: rc.plots.stopping(rc.stopping_plan(0.5), [1e-5, 2e-5], **k),
    "forest": lambda **k: rc.plots.forest(rc.assess_table(SITES), **k),
    "funnel": lambda **k: rc.plots.funnel(rc.assess_table(SITES), **k),
    "common ratio": lambda **k: rc.plots.common_ratio(*STUDIES, **k),
    "map": lambda **k: rc.plots.performance_map("wald", (10, 10_000), (1e-3, 0.1), **k),
}
FIGURES = {
    **{name: lambda plot=plot: plot().figure for name, plot in PLOTS.items()},
    **{
        name: lambda name=name: getattr(rc, name)().figure()
        for name in rc.__all__
        if name.endswith("Explorer")
    },
    "CountsExplorer": lambda: rc.CountsExplorer(SITES).figure(),
    "zoomed": lambda: rc.Explorer(zoom=True, methods="wald").figure(),
    "against p": lambda: rc.Explorer(against="p", methods=["wald", "wilson"]).figure(),
    "figure 1": lambda: rc.paper.figure(1),
    "figure 2": lambda: rc.paper.figure(2),
}


def each_of(names, quick):
    return [name if name == quick else pytest.param(name, marks=pytest.mark.slow) for name in names]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def drawn_texts(figure, dpi=200):
    """Each text that is really drawn, with its box."""
    found, draw = {}, Text.draw

    def record(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text().strip():
            found[text] = Text.get_window_extent(text, renderer).frozen()

    figure.set_dpi(dpi)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Text, "draw", record)
        FigureCanvasAgg(figure).draw()
    return found


def faults_of(figure, least_share=0.3):
    texts, page = drawn_texts(figure), figure.bbox.padded(1)
    faults = []
    for text, box in texts.items():
        if not (page.contains(*box.p0) and page.contains(*box.p1)):
            faults.append(f"cut off: {text.get_text()!r}")
        if text.get_fontsize() < 6:
            faults.append(f"too small: {text.get_text()!r}")
    for (a, first), (b, second) in combinations(texts.items(), 2):
        if first.padded(-1).overlaps(second.padded(-1)):
            faults.append(f"overlap: {a.get_text()!r} and {b.get_text()!r}")
    for legend in filter(None, (ax.get_legend() for ax in figure.axes)):
        if any(legend.get_window_extent().padded(-1).overlaps(ax.bbox) for ax in figure.axes):
            faults.append("a legend hides data")
    for ax in figure.axes:
        numbers = [label for label in ax.get_xticklabels(which="both") if label in texts]
        if ax.xaxis.label in texts and len(numbers) < 2:
            faults.append(f"too few numbers on {ax.get_xlabel()!r}")
    share = sum(ax.bbox.size.prod() for ax in figure.axes) / figure.bbox.size.prod()
    if share < least_share:
        faults.append(f"the axes get {share:.0%} of the figure")
    return faults


@pytest.mark.parametrize("name", each_of(FIGURES, quick="intervals"))
def test_a_figure_follows_the_size_in_rcparams(name):
    with mpl.rc_context({"figure.figsize": COLUMN, "font.size": 8}):
        before = dict(mpl.rcParams)
        figure = FIGURES[name]()
        assert figure.get_figwidth() == COLUMN[0]
        assert faults_of(figure) == []
        assert dict(mpl.rcParams) == before


@pytest.mark.parametrize("name", each_of(FIGURES, quick=None))
def test_a_figure_is_readable_at_its_own_size_and_when_made_smaller(name):
    with mpl.rc_context({"font.size": 8}):
        figure = FIGURES[name]()
        first = sorted(text.get_text() for text in drawn_texts(figure))
        size = figure.get_size_inches()
        figure.set_size_inches(3.4, 3.4 if len(figure.axes) > 2 else 2.6)
        assert faults_of(figure) == []
        figure.set_size_inches(size)
        assert sorted(text.get_text() for text in drawn_texts(figure)) == first
    assert faults_of(FIGURES[name](), least_share=0.35) == []


@pytest.mark.parametrize("layout", [None, "constrained", "tight"])
@pytest.mark.parametrize("name", each_of(PLOTS, quick=None))
def test_a_plot_fits_the_axes_that_it_is_given(name, layout):
    with mpl.rc_context({"font.size": 8}):
        figure, ax = plt.subplots(figsize=COLUMN, layout=layout)
        PLOTS[name](ax=ax)
        assert faults_of(figure, least_share=0.25) == []


@pytest.mark.parametrize("layout", [None, "constrained"])
@pytest.mark.parametrize("name", each_of(PLOTS, quick=None))
def test_a_plot_keeps_to_its_place_among_a_users_subplots(name, layout):
    with mpl.rc_context({"font.size": 8}):
        figure, axes = plt.subplots(2, 2, figsize=(7, 5.4), layout=layout)
        ours, theirs = (axes[0, 1], axes[1, 0]), (axes[0, 0], axes[1, 1])
        places = [ax.get_position().bounds for ax in theirs]
        for ax in ours:
            PLOTS[name](ax=ax)
            ax.set_title("A", loc="left")
        assert faults_of(figure) == []
    assert figure.axes == list(axes.flat)
    assert all(ax.spines["top"].get_visible() and not ax.get_axes_locator() for ax in theirs)
    if layout is None:
        assert figure.get_layout_engine() is None
        assert [ax.get_position().bounds for ax in theirs] == places


@pytest.mark.slow
def test_a_table_of_many_methods_gets_more_height_and_not_a_smaller_font():
    with mpl.rc_context({"figure.figsize": COLUMN, "font.size": 8}):
        explorer = rc.TableExplorer(1e-6, n_from=10**6, n_to=14 * 10**6, methods=rc.METHODS[:6])
        assert faults_of(explorer.figure()) == []


@pytest.mark.slow
def test_a_zoomed_explorer_has_numbers_and_room_for_its_curves():
    with mpl.rc_context({"font.size": 8}):
        figure = FIGURES["zoomed"]()
        figure.set_size_inches(COLUMN)
        assert faults_of(figure, least_share=0.45) == []
    assert all(ax.get_position().width > 0.7 for ax in figure.axes)


@pytest.mark.slow
def test_a_user_can_go_on_to_change_a_plot():
    figure, ax = plt.subplots(figsize=COLUMN)
    PLOTS["coverage"](ax=ax)
    drawn_texts(figure)
    ax.set(xlabel="Mine", xticks=[200, 700])
    ax.get_legend().get_texts()[0].set_text("Renamed")
    twin = ax.twinx()
    assert {"Mine", "200", "700", "Renamed"} <= {text.get_text() for text in drawn_texts(figure)}
    assert ax.bbox.bounds == twin.bbox.bounds
    legend = ax.legend(loc="lower right")
    figure.tight_layout()
    for form in ("pdf", "svg", "png"):
        figure.savefig(io.BytesIO(), format=form, bbox_inches="tight")
    drawn_texts(figure)
    assert ax.bbox.contains(*legend.get_window_extent().p0)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["forest", "funnel", "intervals"])
def test_a_plot_can_go_in_an_inset_or_a_subfigure_and_be_cleared(name):
    figure = plt.figure(figsize=(9, 4))
    left, right = (part.add_subplot() for part in figure.subfigures(1, 2))
    inset = left.inset_axes((0.4, 0.3, 0.5, 0.5))
    for ax in (inset, right):
        PLOTS[name](ax=ax)
    drawn_texts(figure)
    assert inset.bbox.width == pytest.approx(left.bbox.width / 2)
    assert right.get_tightbbox().x0 >= figure.bbox.width / 2
    right.clear()
    right.set_yticks([0, 1], ["low", "high"])
    assert {"low", "high"} <= {text.get_text() for text in drawn_texts(figure)}


@pytest.mark.slow
def test_a_plot_that_has_been_drawn_can_be_pickled():
    figure = PLOTS["tradeoff"]().figure
    texts = [text.get_text() for text in drawn_texts(figure)]
    assert [text.get_text() for text in drawn_texts(pickle.loads(pickle.dumps(figure)))] == texts
