"""Confidence intervals for rare events, after McGrath and Burke (2024)."""

import importlib
from typing import TYPE_CHECKING, Any

from .designs.clusters import Clusters
from .designs.design_result import DesignAssessment
from .designs.imperfect import ImperfectTest
from .designs.looks import Looks
from .stats.intervals import methods as _methods
from .stats.intervals.margin import MarginInterval, rel_moe_interval
from .stats.intervals.priors import beta_prior
from .stats.intervals.proportion import Interval, interval
from .stats.intervals.rates import rate_interval
from .stats.performance.exact import coverage, expected_rel_moe, expected_width
from .stats.performance.groups import difference_coverage, ratio_coverage
from .stats.performance.rates import rate_coverage
from .stats.performance.simulation import Simulation, expected_rel_moe_interval, simulate
from .stats.planning.assured import assurance, assured_sample_size
from .stats.planning.exposures import events_for_ratio, exposure_for_ceiling, exposure_for_margin
from .stats.planning.formula import rel_moe_threshold, sample_size
from .stats.planning.maintained.sizes import (
    MaintainedSampleSize,
    first_sample_size,
    maintained_sample_size,
)
from .verdicts.assess import assess, assess_rate
from .verdicts.ceilings import CeilingPlan, ceiling_plan
from .verdicts.common_ratio import common_ratio
from .verdicts.comparisons import Comparison, difference_interval, ratio_interval
from .verdicts.grades import GRADES, grade_coverage, grade_rel_moe
from .verdicts.plan import Plan, plan
from .verdicts.pooled import Pooled
from .verdicts.stopping import StoppingPlan, stopping_plan
from .verdicts.study_results import Assessment, RateAssessment

if TYPE_CHECKING:
    from . import paper, plots, teaching
    from .counts.pool import pool
    from .counts.stages import assess_table, read_counts
    from .paper.performance import performance_table
    from .widgets.assumptions import AssumptionsExplorer
    from .widgets.ceiling import CeilingExplorer
    from .widgets.comparison import ComparisonExplorer
    from .widgets.counts import CountsExplorer
    from .widgets.intervals import IntervalExplorer
    from .widgets.performance import Explorer
    from .widgets.planning import PlanningExplorer
    from .widgets.rate import RateExplorer
    from .widgets.sampling import SamplingExplorer
    from .widgets.stopping import StoppingExplorer
    from .widgets.table import TableExplorer
    from .widgets.tradeoff import TradeoffExplorer

__version__ = "0.2.0"

METHODS = tuple(_methods.METHODS)

__all__ = [
    "GRADES",
    "METHODS",
    "Assessment",
    "AssumptionsExplorer",
    "CeilingExplorer",
    "CeilingPlan",
    "Clusters",
    "Comparison",
    "ComparisonExplorer",
    "CountsExplorer",
    "DesignAssessment",
    "Explorer",
    "ImperfectTest",
    "Interval",
    "IntervalExplorer",
    "Looks",
    "MaintainedSampleSize",
    "MarginInterval",
    "Plan",
    "PlanningExplorer",
    "Pooled",
    "RateAssessment",
    "RateExplorer",
    "SamplingExplorer",
    "Simulation",
    "StoppingExplorer",
    "StoppingPlan",
    "TableExplorer",
    "TradeoffExplorer",
    "assess",
    "assess_rate",
    "assess_table",
    "assurance",
    "assured_sample_size",
    "beta_prior",
    "ceiling_plan",
    "common_ratio",
    "coverage",
    "difference_coverage",
    "difference_interval",
    "events_for_ratio",
    "expected_rel_moe",
    "expected_rel_moe_interval",
    "expected_width",
    "exposure_for_ceiling",
    "exposure_for_margin",
    "first_sample_size",
    "grade_coverage",
    "grade_rel_moe",
    "interval",
    "maintained_sample_size",
    "paper",
    "performance_table",
    "plan",
    "plots",
    "pool",
    "rate_coverage",
    "rate_interval",
    "ratio_coverage",
    "ratio_interval",
    "read_counts",
    "rel_moe_interval",
    "rel_moe_threshold",
    "sample_size",
    "simulate",
    "stopping_plan",
    "teaching",
]


def _load(name: str) -> Any:
    """Import on first use whatever needs pandas, matplotlib or ipywidgets."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if name in ("paper", "plots", "teaching"):
        return importlib.import_module(f".{name}", __name__)
    if name.endswith("Explorer"):
        module = ".widgets"
    elif name == "performance_table":
        module = ".paper.performance"
    elif name == "pool":
        module = ".counts.pool"
    else:
        module = ".counts.stages"
    return getattr(importlib.import_module(module, __name__), name)


if not TYPE_CHECKING:  # A visible __getattr__ would hide misspelt names from type checkers.
    __getattr__ = _load


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
