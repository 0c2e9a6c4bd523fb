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
