import ast
import html
import re
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import nbformat
import pytest
import quoted

ROOT = Path(__file__).parents[2]
NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in sorted(ROOT.glob("book/*.ipynb"))}
CHAPTERS = [name for name in NOTEBOOKS if re.match(r"(\d\d|[a-d])-", name)]
FIGURE = r"\d{1,3}(?:,\d{3})+(?!\d)|\d+\.\d+%?|\d+%"


def cells(name, kind):
    return [cell for cell in NOTEBOOKS[name].cells if cell.cell_type == kind]


def text(name, kind):
    return "\n".join(cell.source for cell in cells(name, kind))


def words(cell):
    """What a reader is told by a cell: its prose, or the strings in its code."""
    if cell.cell_type == "markdown":
        prose = re.sub(r"</?(span|p|div)\b[^>]*>", "", cell.source)
        return re.sub(r"\$\$.*?\$\$|\$.*?\$|`.*?`", "", prose, flags=re.DOTALL)
    nodes = list(ast.walk(ast.parse(cell.source)))
    forms = [node.format_spec for node in nodes if isinstance(node, ast.FormattedValue)]
    forms += [node.value for node in nodes if isinstance(node, ast.keyword) and node.arg == "form"]
    skipped = {part for form in forms if form for part in ast.walk(form)}
    values = [n.value for n in nodes if isinstance(n, ast.Constant) and n not in skipped]
    return re.sub(r"`.*?`", "", "\n".join(value for value in values if isinstance(value, str)))


def calls(name, pattern):
    nodes = ast.walk(ast.parse(text(name, "code")))
    return [
        (ast.unparse(node.func), {keyword.arg: keyword.value for keyword in node.keywords})
        for node in nodes
        if isinstance(node, ast.Call) and re.fullmatch(pattern, ast.unparse(node.func))
    ]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_figure_in_the_prose_is_computed_or_declared_as_given(name):
    given, unexplained = set(NOTEBOOKS[name].metadata.given.split()), set()
    for cell in NOTEBOOKS[name].cells:
        computed = [quoted.as_text(quote) for quote in cell.metadata.get("quoted", [])]
        assert [number for number in computed if number not in cell.source] == []
        assert [c for c in cell.metadata.get("claims", []) if not quoted.evaluate(c)] == []
        unexplained |= set(re.findall(FIGURE, words(cell))) - given - set(computed)
        if "choices=" in cell.source:  # Its answer is written out, so it needs a check.
            assert cell.metadata.get("claims"), cell.source
    assert unexplained == set()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_notebook_reads_well_in_jupyterlab(name):
    prose = text(name, "markdown")
    assert not re.search(r"```\{|:::|\{\w[\w:]*\}`|^\(.*\)=$", prose, re.MULTILINE)
    for target in re.findall(r"\]\((?!https:)([^)]*)\)", prose):
        assert target == "lecture.md" or target.partition(".ipynb")[0] in NOTEBOOKS
    for cell in cells(name, "code"):
        assert cell.execution_count, "Store its outputs: python3 run.py refresh"
        assert all(set(output.get("data", [])) <= {"text/plain"} for output in cell.outputs)
    assert "widgets" not in NOTEBOOKS[name].metadata


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_has_all_its_parts(name):
    prose = text(name, "markdown")
    assert "**What to notice.**" in prose
    assert "## Summary" in prose
    assert re.search(r"^## Where .* fails?$", prose, re.MULTILINE)
    assert "McGrath and Burke" in prose
    everything = " ".join([prose, *map(words, cells(name, "code"))])
    assert 1100 <= len(everything.split()) <= 2800
    assert cells(name, "code")[1].source.count("scenes.") == 1
    assert NOTEBOOKS[name].cells[2] == cells(name, "code")[1]  # Nothing else is above its picture.
    assert '<span class="sets"' in prose
    assert calls(name, "Prediction")
    assert any({"only", "steps"} <= set(given) for _, given in calls(name, r"rc\.\w*Explorer"))
    exercises = calls(name, "Exercise")
    assert len(exercises) >= 3
    assert all({"hint", "explorer", "name"} <= set(given) for _, given in exercises)


@pytest.mark.parametrize("name", [*CHAPTERS, "self-test"])
def test_in_jupyterlab_only_the_code_of_a_question_is_collapsed(name):
    for cell in cells(name, "code"):
        collapsed = cell.metadata.get("jupyter", {}).get("source_hidden", False)
        assert collapsed == bool(re.search(r"\b(Prediction|Exercise)\(", cell.source)), cell.source


def test_each_chapters_time_suits_its_length_and_the_core_path_takes_two_hours():
    core = 0
    for name in CHAPTERS:
        path, minutes = re.search(r"(\w+)[\w ]* · about (\d+) min", text(name, "markdown")).groups()
        reading = len(" ".join(map(words, cells(name, "markdown"))).split()) / 200
        doing = 2 * len(calls(name, "Exercise")) + len(calls(name, "Prediction")) * 2.5
        assert abs(int(minutes) - reading - doing) < 6, name
        core += int(minutes) * (path == "Core")
        if name[0].isdigit():
            assert re.search(rf"\({name}.ipynb\)\** \| \**{minutes}\b", text("index", "markdown"))
    assert core == 120


def test_the_self_test_ends_with_each_questions_own_chapter():
    *questions, last = NOTEBOOKS["self-test"].cells[2:]
    chapter = r"\]\(([\w-]+)\.ipynb\)"
    assert re.findall(chapter, last.source) == [re.search(chapter, q.source)[1] for q in questions]


def test_every_work_cited_is_in_the_bibliography_and_the_reverse():
    prose = " ".join(text(name, "markdown") for name in NOTEBOOKS)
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
    assert [int(k) for _, k, _, _ in rows] == [*range(1, 18), 1, 2]
    for kind, k, heading, name in rows:
        whole = "\n".join(cell.source for cell in NOTEBOOKS[name].cells)
        section = whole.partition(f"## {heading}\n")[2].partition("\n## ")[0]
        assert f"rc.paper.{kind.lower()}({k})" in section


def test_explorers_keep_the_names_that_shared_links_use():
    names = {
        f"{name} {given['name'].value} {kind.removeprefix('rc.')}"
        for name in NOTEBOOKS
        for kind, given in calls(name, r"rc\.\w*Explorer")
        if "name" in given
    }
    assert names >= set((ROOT / "tests/data/linked_explorers.txt").read_text().splitlines())


def test_the_lecture_fills_fifty_minutes_and_every_link_presents():
    plan = (ROOT / "book/lecture.md").read_text("utf-8")
    minutes = re.findall(r"^\*\*Notes \((\d+) min(,?)", text("slides", "markdown"), re.MULTILINE)
    assert sum(int(each) for each, optional in minutes if not optional) == 50
    assert len(minutes) == len(re.findall("^##? ", text("slides", "markdown"), re.MULTILINE))
    for link in re.findall(r'href="([^"]*\?rareci.*?)"', plan):
        assert "present" in dict(parse_qsl(urlsplit(html.unescape(link)).query))
