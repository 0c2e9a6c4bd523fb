"""A case on each side of every threshold at which a finding comes or goes."""

import pytest

import rareci_widgets as rc


@pytest.mark.parametrize(
    ("words", "said", "unsaid"),
    [
        ("Too imprecise to fix", rc.assess(4, 10**6), rc.assess(5, 10**6)),
        ("would have", rc.assess(450, 10**6, rel_moe=0.2), rc.assess(450, 10**6, rel_moe=0.18)),
        ("The other outcome", rc.assess(51, 100), rc.assess(50, 100)),
        (
            "melded interval",
            rc.difference_interval(9, 1000, 12, 1000),
            rc.difference_interval(10, 1000, 12, 1000),
        ),
        (
            "only roughly",
            rc.ratio_interval(25, 10**4, 25, 10**4),
            rc.ratio_interval(30, 1e4, 30, 1e4),
        ),
    ],
)
def test_a_finding_is_made_on_one_side_only(words, said, unsaid):
    assert (words in said.verdict, words in unsaid.verdict) == (True, False)


def test_a_rates_negative_bound_is_clipped_only_if_asked():
    assert rc.rate_interval(1, 10, method="wald").lower == 0
    assert rc.rate_interval(1, 10, method="wald", clip=False).lower == pytest.approx(-0.0959964)
