"""The standard pictures, in matplotlib. Each takes `ax` and returns it."""

from .comparisons import comparison, rate_intervals
from .curves import coverage, expected_rel_moe, sample_size, tradeoff
from .forests import forest
from .funnels import funnel
from .maps import performance_map
from .number_lines import intervals
from .plans import ceiling, stopping
from .strata import common_ratio

__all__ = [
    "ceiling",
    "common_ratio",
    "comparison",
    "coverage",
    "expected_rel_moe",
    "forest",
    "funnel",
    "intervals",
    "performance_map",
    "rate_intervals",
    "sample_size",
    "stopping",
    "tradeoff",
]
