"""A pytest plugin that adds the check on the book's figures to nbval's run of each notebook."""

from functools import partial

import pytest
from nbval.plugin import IPyNbFile

from rareci_widgets.cli.site.checking import check_group, evaluate_in_kernel, group_cells


class FiguresItem(pytest.Item):
    """The figures and claims of a group of cells, checked in nbval's own kernel."""

    def __init__(self, *, group, **options):
        super().__init__(**options)
        self.group = group

    def runtest(self):
        evaluate = partial(evaluate_in_kernel, self.parent.kernel.kc)
        if faults := check_group(self.path.name, self.parent.nb, self.group, evaluate):
            pytest.fail("\n".join(faults), pytrace=False)

    def reportinfo(self):
        return self.path, 0, f"{self.path.name}::{self.name}"


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    report = yield
    if isinstance(collector, IPyNbFile) and report.passed:
        opening, *groups = group_cells(collector.nb)
        items = [FiguresItem.from_parent(collector, name="Opening figures", group=opening)]
        for code, group in zip(report.result, groups, strict=True):
            figures = FiguresItem.from_parent(collector, name=f"{code.name} figures", group=group)
            items += [code, figures]
        report.result = items
    return report


def pytest_collectstart(collector):
    # Chapters store text alone. Their pictures and explorers are tested in a browser.
    if isinstance(collector, IPyNbFile):
        collector.skip_compare += ("text/html", "application/vnd.jupyter.widget-view+json")
