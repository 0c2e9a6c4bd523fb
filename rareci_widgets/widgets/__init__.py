"""The explorers. Each computes and draws in the browser, so it works with or without a kernel."""

from .assumptions import AssumptionsExplorer
from .ceiling import CeilingExplorer
from .comparison import ComparisonExplorer
from .intervals import IntervalExplorer
from .performance import Explorer
from .planning import PlanningExplorer
from .rate import RateExplorer
from .sampling import SamplingExplorer
from .stopping import StoppingExplorer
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
    CeilingExplorer,
    StoppingExplorer,
    RateExplorer,
    ComparisonExplorer,
    AssumptionsExplorer,
)

__all__ = [
    "AssumptionsExplorer",
    "CeilingExplorer",
    "ComparisonExplorer",
    "Explorer",
    "IntervalExplorer",
    "PlanningExplorer",
    "RateExplorer",
    "SamplingExplorer",
    "StoppingExplorer",
    "TableExplorer",
    "TradeoffExplorer",
]
