"""The check on a notebook's figures, given text that is right and text that is wrong."""

import itertools
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from rareci_widgets.cli.site.cell_text import find_figures, read_text
from rareci_widgets.cli.site.checking import check_group, check_notebook, group_cells
from rareci_widgets.cli.site.quotes import check_cell

BOOK = Path(__file__).parents[2] / "book"


def check(text, make_cell=new_markdown_cell, **checks):
    variables = {"events": 17, "high": 0.947, "low": 0.89}
    return check_cell(make_cell(text, metadata={"checks": checks}), lambda e: eval(e, variables))


@pytest.mark.parametrize("wrong", ["170", "117", "1,017", "17,000", "17.5", "0.17", "17%", "-17"])
@pytest.mark.parametrize("quote", ["{events} failures", "Stop at {events}"])
def test_a_result_must_be_the_whole_number(quote, wrong):
    assert check("Test on. Stop at 17 failures. Then rest.", quotes=[quote]) == []
    assert check(f"Test on. Stop at {wrong} failures. Then rest.", quotes=[quote]) == [
        f"In “Stop at {wrong} failures.”, {wrong} should be 17."
    ]


def test_every_other_order_of_results_and_inputs_fails():
    text = "Of {} in {}, it covers {} and, with {} more, only {}."
    right = ("8", "21,400", "94.7%", "200", "89.0%")
    checks = {"quotes": ["covers {high:.1%}", "200 more, only {low:.1%}"], "inputs": "8 21,400"}
    orders = itertools.permutations(right)
    assert [order for order in orders if not check(text.format(*order), **checks)] == [right]


def test_an_input_excuses_one_figure_in_one_place():
    assert check("It has 5 of 20.", inputs="5 20") == []
    assert check("It has 5 of 20. That is 5.", inputs="5 20") == [
        "In “That is 5.”, 5 is not in a quote, or next in `inputs`."
    ]
    assert check("It has 6 of 20.", inputs="5 20") == [
        "In “It has 6 of 20.”, 6 should be 5, as in `inputs`."
    ]
    assert check("It has 5.", inputs="5 20") == ["`inputs` has 20 where the text does not."]
    assert check("Stop at 20.", quotes=["Stop at {events}"], inputs="20")


def test_a_quote_must_fit_exactly_one_place():
    (fault,) = check("Stop at 17, or at 17.", quotes=["at {events}"])
    assert fault == "The quote “at 17” fits 2 places. Give it more words."
    (fault,) = check("Go on. Halt at 17 now.", quotes=["Stop at {events} now"])
    assert fault == "The text does not have “Stop at 17 now”. The nearest is “Halt at 17 now.”."


@pytest.mark.parametrize("text", ["17 in 200", "17 in 20,000", "17 in 20.5", "17 in 20%"])
def test_a_quotes_own_numbers_have_boundaries_too(text):
    assert check("17 in 20.", quotes=["{events} in 20"]) == []
    assert check(text, quotes=["{events} in 20"])


@pytest.mark.parametrize(
    ("text", "quote"),
    [
        ('Stop <span class="sets" title="x=3">at 17</span>\nevents', "Stop at {events} events"),
        ("See [17 of them](09-in-practice.ipynb)", "See [{events} of them]"),
        (r"It is $17\sqrt{k}$", r"${events}\sqrt{{k}}$"),
        ('He said "17"', 'said "{events}"'),
        ("It is −17", "It is {-events}"),
        ("It is 94.7%", "It is {100 * high:.1f}%"),
        ("It covers 95.2%", "covers {rc.coverage(21_720, 8 / 21_720, method='wilson'):.1%}"),
        ("It is 1.96", "It is {np.abs(scipy.stats.norm.ppf(0.025)):.2f}"),
    ],
)
def test_what_a_quote_may_hold(text, quote):
    assert check(text, quotes=[quote]) == []
    assert check(text.replace("7", "8").replace("9", "8"), quotes=[quote])


@pytest.mark.parametrize(
    ("text", "figures"),
    [
        ("# 3. Title\n1. An item of 4, 5-6 or 1e-6", "4 5 6 1e-6"),
        ("Table 5, section 2.2, Tables 2, 3 and 15, and chapter 4 and 17 more", "17"),
        ("Wilson (1927) and (Polack et al., 2020) saw 2020 cases", "2020"),
        ("COVID-19 in Q3, $z^2$, $$4n$$ and `n=5`\n```\n6\n```", "5"),
        ("It costs $5 or $10, and _17_ is .5", "5 10 17 .5"),
    ],
)
def test_what_counts_as_a_figure(text, figures):
    assert [figure[0] for figure in find_figures(text)] == figures.split()


def test_a_code_cells_text_is_its_strings_in_the_order_written():
    source = '%time x = 9\nAsk("a " "1", {"b 2": f"c 3 {x:.4f}", "d": "e"}, form=".5f")  # 6'
    assert read_text(new_code_cell(source)) == "a 1\nb 2\nc 3 …\nd\ne"
    assert check(source, new_code_cell, inputs="1 2 3") == []
    assert "never closed" in check("print(", new_code_cell)[0]


def test_claims_and_setup_see_the_variables_and_define_none():
    variables = {"events": 17}
    checks = {"setup": ["events += 1"], "claims": ["events == 18", "events == 17"]}
    cell = new_markdown_cell("", metadata={"checks": checks})
    assert check_cell(cell, lambda e: eval(e, variables)) == ["The claim `events == 17` is false."]
    assert variables["events"] == 17


@pytest.mark.parametrize(
    ("checks", "words"),
    [
        ({"quotes": ["at {erm(1)}"]}, "name 'erm' is not defined"),
        ({"quotes": ["at {events"]}, "is not an f-string"),
        ({"quotes": "at {events}"}, "must be a list of strings"),
        ({"claims": ["1 <"]}, "could not be computed"),
        ({"claims": ["np.ones(2) > 0"]}, "ambiguous"),
        ({"inputs": [17]}, "must be one string"),
        ({"quoted": []}, "may hold only"),
    ],
)
def test_a_check_that_is_written_wrongly_is_reported(checks, words):
    (fault,) = check("Stop.", **checks)
    assert words in fault


def test_a_readers_copy_with_the_old_metadata_is_passed_over(tmp_path):
    old = {"quoted": ["erm(8, 0.5):.2f"], "claims": ["kept(0.01) > 0"]}
    notebook = new_notebook(cells=[new_markdown_cell("0.47 at 95%", metadata=old)])
    notebook.metadata.given = "95%"
    nbformat.write(notebook, tmp_path / "old.ipynb")
    assert check_notebook(tmp_path / "old.ipynb") == []
    assert check_group("old.ipynb", notebook, range(1), eval) == []
    del notebook.metadata["given"]
    assert len(check_group("new.ipynb", notebook, range(1), eval)) == 2


def test_every_cell_is_in_one_group():
    code, text = new_code_cell, new_markdown_cell
    notebook = new_notebook(cells=[code(), text(), text(), code()])
    assert [list(group) for group in group_cells(notebook)] == [[], [0, 1, 2], [3]]
    assert group_cells(new_notebook(cells=[text()])) == [range(1)]


@pytest.mark.slow
def test_text_sees_the_code_above_it_and_a_cell_that_fails_is_named(tmp_path):
    quote = {"checks": {"quotes": ["n is {n}"]}}
    cells = [
        new_markdown_cell("n is 1", metadata=quote),
        new_code_cell("n = 1\nprint('n is 1')", metadata=quote),
        new_markdown_cell("n is 1", metadata=quote),
        new_code_cell("n = 2"),
        new_markdown_cell("n is 1", metadata=quote),
        new_code_cell("n / 0"),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "mine.ipynb")
    assert check_notebook(tmp_path / "mine.ipynb") == [
        "mine.ipynb, cell 1: `f'{n}'` could not be computed: NameError: name 'n' is not defined",
        "mine.ipynb, cell 5: In “n is 1”, 1 should be 2.",
        "mine.ipynb, cell 6: It did not run. ZeroDivisionError: division by zero",
    ]


def copy_with_changes(name, folder, changes):
    notebook = nbformat.read(BOOK / name, 4)
    for cell in notebook.cells:
        for right, wrong in changes.items():
            cell.source = cell.source.replace(right, wrong)
    nbformat.write(notebook, folder / name)
    return folder / name


@pytest.mark.slow
@pytest.mark.parametrize("name", ["09-in-practice.ipynb", "11-your-data.ipynb"])
def test_170_failures_for_17_is_caught_in_the_book(name, tmp_path):
    changes = {"been 17 failures": "been 170 failures", "seen 17 failures": "seen 170 failures"}
    (fault,) = check_notebook(copy_with_changes(name, tmp_path, changes))
    assert fault.startswith(name)
    assert "170 failures" in fault
    assert fault.endswith("170 should be 17.")


@pytest.mark.slow
def test_swapping_chapter_3s_two_coverages_is_caught(tmp_path):
    changes = {"coverage of 94.7%": "coverage of 89.0%", "*falls* to 89.0%": "*falls* to 94.7%"}
    first, second = check_notebook(copy_with_changes("03-coverage.ipynb", tmp_path, changes))
    assert first.endswith("which is respectable.”, 89.0% should be 94.7%.")
    assert second.endswith("*falls* to 94.7%.”, 94.7% should be 89.0%.")
