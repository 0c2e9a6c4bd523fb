"""The performance table, and tables as LaTeX and Markdown."""

import html
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from markdown_it import MarkdownIt
from scipy.stats import binom

import rareci_widgets as rc
from rareci_widgets.stats.planning.table_sizes import sizes_for_table

AWKWARD = [
    "_my_Rule n_A",
    "5% & #1 $x$",
    r"\input{a} ~^",
    r"a|b \| <i>*c*",
    "[two]\nlines--",
    "Bühler Øst ą",
]


def widened(extra):
    def method(x, n, alpha):
        half = 2 * np.sqrt(x + extra) / n
        return x / n - half, x / n + half

    return method


def labelled(labels, n=(500, 2000)):
    methods = {label: widened(i + 1) for i, label in enumerate(labels)}
    return rc.performance_table(0.01, n, methods=methods)


def rows_of(page):
    rows = re.findall(r"<tr.*?</tr>", page, re.DOTALL)
    return [re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", row) for row in rows]


def rendered(table):
    return MarkdownIt("commonmark").enable("table").render(table.to_markdown())


@pytest.mark.parametrize("k", [6, 7, 8, 9, 13])
def test_a_performance_table_shows_the_papers_printed_cells(k):
    path = Path(rc.paper.__file__).with_name("printed.csv")
    printed = pd.read_csv(path, dtype={"printed": str, "recomputed": str}).query(f"table == {k}")
    table = rc.performance_table(printed.p.iloc[0], printed.n.unique())
    shown = [cell.split() for row in rows_of(rendered(table))[1:] for cell in row[1:]]
    assert len(shown) == len(printed)
    for (text, mark), cell in zip(shown, printed.itertuples(), strict=True):
        expected = cell.printed if cell.status == "exact" else cell.recomputed
        # A margin just over a limit gets more decimals, so as not to seem to meet it.
        assert text == expected or (len(text) > 4 and f"{float(text):.2f}" == expected)
        # Only a value that is rounded onto a limit may be graded otherwise than in the paper.
        if float(expected) not in (92, 93, 94, 96, 97, 98, 0.5, 0.75, 1) and cell.status == "exact":
            assert mark == "●◐○✕"[rc.GRADES.index(cell.grade)]


def test_the_frame_is_the_explorers():
    settings = {"alpha": 0.01, "coverage_tolerances": (0.002, 0.004, 0.006)}
    ours = rc.performance_table(0.1, range(10, 141, 10), **settings).to_frame()
    theirs = rc.TableExplorer(0.1, **settings).to_frame()
    assert ours.to_dict("list") == theirs[ours.columns].to_dict("list")


def test_a_users_function_gets_the_full_sum():
    frame = rc.performance_table(0.02, 300, methods={"Mine": widened(1)}).to_frame()
    x = np.arange(301)
    lower, upper = np.clip(widened(1)(x, 300, 0.05), 0, 1)
    chances = binom.pmf(x, 300, 0.02)
    assert frame.method.tolist() == ["Mine"]
    assert frame.coverage[0] == pytest.approx(chances[(lower <= 0.02) & (upper >= 0.02)].sum())
    assert frame.expected_rel_moe[0] == pytest.approx(chances @ (upper - lower) / 0.04)


def test_the_default_sizes_are_round_and_run_from_too_few_to_enough():
    assert sizes_for_table(0.005, 0.05, 0.5) == range(1000, 8000, 500)
    for p in 10 ** np.random.default_rng(1).uniform(-10, -1, 20):
        frame = rc.performance_table(p, methods="wilson").to_frame()
        assert len(frame) == 14
        assert frame.expected_rel_moe.iloc[0] > 0.5 > frame.expected_rel_moe.iloc[-1]
        assert len(str(frame.n[1] - frame.n[0]).rstrip("0")) == 1
    for p in (1e-12, 0.5, 1 - 1e-12):
        assert len(rc.performance_table(p, methods="wald").to_frame()) == 14


@pytest.mark.slow
def test_the_rule_for_sizes_needs_no_pandas():
    code = "import sys, rareci_widgets.stats.planning.table_sizes; print('pandas' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"p": 0}, "p must be"),
        ({"p": [0.1, 0.2]}, "p must be a single number"),
        ({"p": 0.1, "n": []}, r"n must be .* shape \(0,\)"),
        ({"p": 0.1, "n": [[10, 20]]}, r"shape \(1, 2\)"),
        ({"p": 0.1, "n": [10, 2.5]}, "2.5"),
        ({"p": 0.1, "rel_moe_tolerances": (1, 0.5, 2)}, "rising order"),
    ],
)
def test_bad_arguments_are_refused(arguments, words):
    with pytest.raises(ValueError, match=words):
        rc.performance_table(**arguments)


def test_labels_stay_text_in_markdown_html_and_a_terminal():
    table = labelled(AWKWARD)
    labels = [label.replace("\n", " ") for label in AWKWARD]
    escaped = [html.escape(label) for label in labels]
    assert rows_of(rendered(table))[0][1::2] == [f"{label} CPr" for label in escaped]
    headings = rows_of(table._repr_html_())[0][1:]
    assert [re.sub(r"</?span[^>]*>", "", heading) for heading in headings] == escaped
    assert all(label in repr(table) for label in labels)


def test_labels_that_print_alike_keep_their_own_columns():
    heads = rows_of(rendered(labelled(["a b", "a\nb"])))[0]
    assert heads[1::2] == ["a b CPr", "a b (2) CPr"]


@pytest.mark.parametrize("k", [1, 2, 5, 6, 14, pytest.param(17, marks=pytest.mark.slow)])
def test_markdown_has_the_cells_of_the_notebooks_table(k):
    def words(cell):
        return re.sub(r"<[^>]*>|\s", "", cell)

    table = rc.paper.table(k)
    expected = [re.findall(r"<td.*?</td>", row) for row in table._repr_html_().split("<tr")]
    expected = [list(map(words, row)) for row in expected if row]
    shown = [list(map(words, row[-len(expected[0]) :])) for row in rows_of(rendered(table))[1:]]
    assert shown == expected


def test_unshaded_latex_keeps_every_mark_and_the_key():
    latex = rc.performance_table(0.1).to_latex(shade=False)
    assert "color" not in latex
    assert len(re.findall(r"\d\\grade[A-D]", latex)) == 14 * 8
    assert all(f"~{grade}" in latex for grade in rc.GRADES)


@pytest.fixture
def typeset(tmp_path):
    """Compile some tables with just the packages that they name, and return the PDF's text."""
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        if os.environ.get("RARECI_REQUIRE_BROWSER"):
            pytest.fail("pdflatex and pdftotext are needed")
        pytest.skip("pdflatex or pdftotext is not installed")

    def run(sources, options="a4paper"):
        body = "\n\\clearpage\n".join(sources)
        packages = "".join(sorted(set(re.findall(r"^% In the preamble: (.*)", body, re.MULTILINE))))
        preamble = rf"\documentclass[{options}]{{article}}{packages}"
        document = f"{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n"
        (tmp_path / "tables.tex").write_text(document, "utf-8")
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "tables.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True)
        log = (tmp_path / "tables.log").read_text("latin-1")
        assert done.returncode == 0, log[-1500:]
        assert re.findall(r"Overfull.*|Float too large.*|Missing character.*", log) == []
        command = ["pdftotext", "-layout", "tables.pdf", "-"]
        return subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")

    return run


@pytest.mark.slow
@pytest.mark.parametrize("options", ["a4paper", "letterpaper,12pt", "twocolumn"])
def test_the_papers_tables_compile_and_fit_the_page(typeset, options):
    text = typeset([rc.paper.table(k).to_latex() for k in range(1, 18)], options)
    assert re.findall(r"Table (\d+):", text) == [str(k) for k in range(1, 18)]
    printed = rc.paper.cells().query("table == 7 and status == 'exact'").printed
    shown = iter(re.findall(r"\d+\.\d+", text.partition("Table 7:")[2].partition("Table 8:")[0]))
    assert all(number in shown for number in printed)  # They come in the same order.


@pytest.mark.slow
def test_awkward_tables_compile_and_fit_the_page(typeset):
    tables = [
        labelled(AWKWARD),
        labelled(['α ≤ ½ λ² "q" !` ?`', "Уилсон 中文 🙂", "a very long label " * 5, "x" * 60]),
        rc.performance_table(1e-9, methods=rc.METHODS[:6], alpha=1e-6),
        rc.performance_table(0.01, methods=rc.METHODS),
        rc.performance_table(0.3, 1, methods="wald"),
        rc.performance_table(0.01, range(100, 2100), methods="wald"),
    ]
    text = typeset([table.to_latex() for table in tables], "letterpaper,12pt")
    for words in ("5% & #1 $x$", "<i>*c*", "[two] lines--", "U+4E2D", "Corrected", "2,099"):
        assert words in text
    assert text.count("Table 4, continued") == 2


@pytest.mark.slow
def test_every_character_of_the_latin_and_greek_alphabets_compiles(typeset):
    characters = "".join(map(chr, [*range(33, 0x250), *range(0x391, 0x3CA)]))
    labels = [characters[i : i + 12] for i in range(0, len(characters), 12)]
    table = labelled([label for label in labels if label.strip()], n=100)
    assert "continued" in typeset([table.to_latex(shade=False)])
