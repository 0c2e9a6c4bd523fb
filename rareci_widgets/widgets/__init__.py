"""The explorers. Each computes and draws in the browser, so it works with or without a kernel."""

from .intervals import IntervalExplorer
from .performance import Explorer
from .planning import PlanningExplorer
from .sampling import SamplingExplorer
from .table import TableExplorer
from .tradeoff import TradeoffExplorer

# All but the counts explorer, which needs a table, and pandas.
EXPLORERS = (
    Explorer,
    IntervalExplorer,
    SamplingExplorer,
    PlanningExplorer,
    TradeoffExplorer,
    TableExplorer,
)

__all__ = [
    "Explorer",
    "IntervalExplorer",
    "PlanningExplorer",
    "SamplingExplorer",
    "TableExplorer",
    "TradeoffExplorer",
]
