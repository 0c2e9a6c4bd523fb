"""Rules for the book's notebooks that need no kernel. CONTRIBUTING.md lists them."""

import ast
import html
import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import nbformat
import pytest

from rareci_widgets.cli.site.cell_text import read_text

ROOT = Path(__file__).parents[2]
NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in sorted(ROOT.glob("book/*.ipynb"))}
CHAPTERS = [name for name in NOTEBOOKS if re.match(r"(\d\d|[a-d])-", name)]
NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve"


def select_cells(name, kind):
    return [cell for cell in NOTEBOOKS[name].cells if cell.cell_type == kind]


def join_source(name, kind):
    return "\n".join(cell.source for cell in select_cells(name, kind))


def count_words(name):
    """The words of its prose, apart from formulas and code."""
    prose = " ".join(map(read_text, select_cells(name, "markdown")))
    return len(re.sub(r"\$\$.*?\$\$|\$.*?\$|`.*?`", "", prose, flags=re.DOTALL).split())


def read_pace(name):
    """Whether a chapter is on the core path, and how many minutes it says that it takes."""
    pace = re.search(r"(\w+)[\w ]* · about (\d+) min", join_source(name, "markdown"))
    assert pace, f"{name} needs a line such as “Optional · about 15 minutes”."
    return pace[1] == "Core", int(pace[2])


def find_calls(name, pattern):
    """The name and the keywords of each call to a function whose name fits the pattern."""
    nodes = ast.walk(ast.parse(join_source(name, "code")))
    return [
        (ast.unparse(node.func), {keyword.arg: keyword.value for keyword in node.keywords})
        for node in nodes
        if isinstance(node, ast.Call) and re.fullmatch(pattern, ast.unparse(node.func))
    ]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_has_no_checks_in_the_old_form_which_would_be_passed_over(name):
    assert "given" not in NOTEBOOKS[name].metadata
    for cell in NOTEBOOKS[name].cells:
        assert {"quoted", "claims"}.isdisjoint(cell.metadata), cell.source


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_question_with_choices_has_a_claim_for_its_answer(name):
    for cell in select_cells(name, "code"):
        if "choices=" in cell.source:
            assert cell.metadata.get("checks", {}).get("claims"), cell.source


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_reads_well_in_jupyterlab(name):
    prose = join_source(name, "markdown")
    assert not re.search(r"```\{|:::|\{\w[\w:]*\}`|^\(.*\)=$", prose, re.MULTILINE)
    for target in re.findall(r"\]\((?!https:)([^)]*)\)", prose):
        assert target == "lecture.md" or target.partition(".ipynb")[0] in NOTEBOOKS
    for cell in select_cells(name, "code"):
        assert cell.execution_count, "Store its outputs: python3 run.py refresh"
        assert all(set(output.get("data", [])) <= {"text/plain"} for output in cell.outputs)
    assert "widgets" not in NOTEBOOKS[name].metadata


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_question_has_a_name_so_that_rewording_it_keeps_readers_answers(name):
    for _, keywords in find_calls(name, "Exercise|Prediction"):
        assert "name" in keywords


@pytest.mark.parametrize("name", [*CHAPTERS, "self-test"])
def test_in_jupyterlab_only_the_code_of_a_question_is_collapsed(name):
    for cell in select_cells(name, "code"):
        collapsed = cell.metadata.get("jupyter", {}).get("source_hidden", False)
        assert collapsed == bool(re.search(r"\b(Prediction|Exercise)\(", cell.source)), cell.source


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapters_time_suits_its_length_and_agrees_with_the_home_page(name):
    _, minutes = read_pace(name)
    reading = count_words(name) / 200
    answering = 2 * len(find_calls(name, "Exercise")) + 2.5 * len(find_calls(name, "Prediction"))
    assert abs(minutes - reading - answering) < 6
    if name[0].isdigit():
        assert re.search(
            rf"\({name}.ipynb\)\** \| \**{minutes}\b", join_source("index", "markdown")
        )


def test_the_home_page_tells_the_truth_about_the_core_path():
    promise = re.search(r"(\w+) chapters take about (\w+) hours", join_source("index", "markdown"))
    count, hours = (NUMBER_WORDS.split().index(word.lower()) for word in promise.groups())
    core = [name for name in CHAPTERS if read_pace(name)[0]]
    assert len(core) == count
    assert sum(read_pace(name)[1] for name in core) == pytest.approx(60 * hours, abs=20)
    for name in core:  # "They ask you to predict, and check your answers."
        assert find_calls(name, "Prediction")
        assert find_calls(name, "Exercise")


def test_the_self_tests_list_to_reread_has_each_questions_own_chapter():
    chapter = r"\]\(([\w-]+)\.ipynb\)"
    questions = [
        cell.source for cell in select_cells("self-test", "code") if "Drill(" in cell.source
    ]
    to_reread = join_source("self-test", "markdown").partition("## What to reread")[2]
    assert questions
    assert re.findall(chapter, to_reread) == [re.search(chapter, each)[1] for each in questions]


def test_every_work_cited_is_in_the_bibliography_and_the_reverse():
    prose = " ".join(join_source(name, "markdown") for name in NOTEBOOKS)
    pattern = r"([A-Z]\w+)(?: and [A-Z]\w+| et al\.)?(?: \(|, )((?:19|20)\d\d)\)"
    cited = {f"{author.lower()}{year}" for author, year in re.findall(pattern, prose)}
    assert cited == set(
        re.findall(r"@\w+\{(\w+),", (ROOT / "book/references.bib").read_text("utf-8"))
    )


def test_the_map_leads_to_every_table_and_figure():
    rows = re.findall(
        r"^\| (Table|Figure) (\d+) .*\[.*?: (.*)\]\((.*)\.ipynb",
        (ROOT / "book/paper-map.md").read_text("utf-8"),
        re.MULTILINE,
    )
    assert [int(number) for _, number, _, _ in rows] == [*range(1, 18), 1, 2]
    for kind, number, heading, name in rows:
        whole = "\n".join(cell.source for cell in NOTEBOOKS[name].cells)
        section = whole.partition(f"## {heading}\n")[2].partition("\n## ")[0]
        assert f"rc.paper.{kind.lower()}({number})" in section


def test_explorers_keep_the_names_that_shared_links_use():
    names = {
        f"{name} {keywords['name'].value} {kind.removeprefix('rc.')}"
        for name in NOTEBOOKS
        for kind, keywords in find_calls(name, r"rc\.\w*Explorer")
        if "name" in keywords
    }
    assert names >= set((ROOT / "tests/data/linked_explorers.txt").read_text().splitlines())


def test_the_lecture_fits_fifty_minutes_and_every_link_presents():
    plan = (ROOT / "book/lecture.md").read_text("utf-8")
    minutes = re.findall(
        r"^\*\*Notes \((\d+) min(,?)", join_source("slides", "markdown"), re.MULTILINE
    )
    assert 45 <= sum(int(each) for each, optional in minutes if not optional) <= 50
    assert len(minutes) == len(re.findall("^##? ", join_source("slides", "markdown"), re.MULTILINE))
    for link in re.findall(r'href="([^"]*\?rareci.*?)"', plan):
        assert "present" in dict(parse_qsl(urlsplit(html.unescape(link)).query))
