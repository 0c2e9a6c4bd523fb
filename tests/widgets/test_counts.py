import numpy as np
import pandas as pd
import pytest

import rareci_widgets as rc

FRAME = pd.DataFrame(
    {"lot": [10, 9, 2], "line": ["A", "B", "A"], "x": [3, 40, 15], "n": [900, 5000, 7000]},
    index=list("pqr"),
)


def test_the_frame_is_that_of_assess_table():
    options = {"method": "exact", "alpha": 0.1, "rel_moe": 0.4}
    for by in (None, "line"):
        ours = rc.CountsExplorer(FRAME, by=by, **options).to_frame()
        pd.testing.assert_frame_equal(ours, rc.assess_table(FRAME, by=by, **options))


@pytest.mark.parametrize(
    ("settings", "rows"),
    [
        ({"sort": "highest"}, "qpr"),
        ({"sort": "label", "label": "lot"}, "rqp"),
        ({"search": "a", "sort": "most events"}, "rp"),
        ({"filter_by": "lot", "filter_value": 9}, "q"),
        ({"show": "imprecise"}, "pr"),
        ({"search": "nothing"}, ""),
    ],
)
def test_the_frame_follows_the_view(settings, rows):
    assert "".join(rc.CountsExplorer(FRAME, **settings).to_frame().index) == rows


def test_the_selection():
    explorer = rc.CountsExplorer(FRAME)
    assert explorer.selection.empty
    explorer.selected = [2, 0]
    assert explorer.selection.events.to_dict() == {"p": 3, "r": 15}


def test_what_cannot_be_shown_is_refused():
    with pytest.raises(ValueError, match="Did you mean 'line'"):
        rc.CountsExplorer(FRAME, by="lines")
    with pytest.raises(ValueError, match="Did you mean 'line'"):
        rc.CountsExplorer(FRAME).by = "lines"
    with pytest.raises(ValueError, match="keep_going"):
        rc.CountsExplorer(FRAME.assign(x=[1, -1, 2]))
    with pytest.raises(ValueError, match="limit of 50,000 rows"):
        rc.CountsExplorer(pd.DataFrame({"x": np.zeros(50_001), "n": 1}))
    with pytest.raises(ValueError, match="no table yet"):
        rc.CountsExplorer().to_frame()


SITES = pd.DataFrame(
    {"region": list("NNSE"), "site": list("DCBA"), "events": [1, 2, 19, 26], "trials": 20_000}
)


def test_an_index_names_the_rows_and_can_mark_a_total():
    options = {"values": ["events", "trials"], "aggfunc": "sum", "margins": True}
    pivot = SITES.pivot_table(index="region", **options)
    explorer = rc.CountsExplorer(pivot, sort="label", label="region")
    assert explorer.to_frame().is_total.to_dict() == {
        "All": True,
        "E": False,
        "N": False,
        "S": False,
    }
    labels = rc.plots.forest(rc.assess_table(pivot)).get_yticklabels()
    assert [label.get_text() for label in labels] == ["E", "N", "S", "All (total)"]
    assert list(rc.assess_table(pivot))[:3] == ["events", "trials", "estimate"]


def test_an_index_level_can_be_named_and_is_never_taken_for_a_count():
    frame = SITES.set_index(["region", "site"])
    assert rc.read_counts(frame, by="region").events.tolist() == [3, 19, 26]
    shown = rc.CountsExplorer(frame, filter_by="region", filter_value="N").to_frame()
    assert shown.index.tolist() == [("N", "D"), ("N", "C")]
    named_n = SITES.rename(columns={"trials": "total"}).rename_axis("n")
    assert rc.read_counts(named_n).trials.sum() == 80_000


def test_the_explorer_keeps_its_own_copy():
    frame = SITES.copy()
    explorer = rc.CountsExplorer(frame)
    frame.sort_values("site", inplace=True)
    explorer.table.sort_values("site", inplace=True)
    assert explorer.to_frame()[["site", "events"]].equals(SITES[["site", "events"]])


def test_a_label_after_the_counts_sorts_by_its_own_column():
    frame = SITES[["trials", "events", "region", "site"]].set_index("region")
    assert "".join(rc.CountsExplorer(frame, sort="label", label="site").to_frame().site) == "ABCD"


def test_a_new_table_replaces_the_old_one_unless_it_is_refused():
    explorer = rc.CountsExplorer(FRAME, by="line", selected=[1], alpha=0.1)
    with pytest.raises(ValueError, match="keep_going"):
        explorer.table = SITES.assign(events=-1)
    pd.testing.assert_frame_equal(explorer.table, FRAME)
    explorer.table = rates = SITES.rename(columns={"trials": "person-years"})
    pd.testing.assert_frame_equal(explorer.result, rc.assess_table(rates, alpha=0.1))
    explorer.update(table=FRAME, by="line")
    assert (explorer.selected, explorer.to_frame().events.tolist()) == ((), [18, 40])
    with pytest.raises(AttributeError, match="how to open a file"):
        explorer.sheet = "B"
