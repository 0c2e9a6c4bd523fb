"""The standard pictures, in matplotlib. Each takes `ax`, returns it and works for any method."""

from .curves import coverage, expected_rel_moe, sample_size, tradeoff
from .forests import forest
from .funnels import funnel
from .number_lines import intervals

__all__ = [
    "coverage",
    "expected_rel_moe",
    "forest",
    "funnel",
    "intervals",
    "sample_size",
    "tradeoff",
]
