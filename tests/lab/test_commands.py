import json
from dataclasses import asdict

import pytest

from mesys.lab import paper_tables
from mesys.lab.commands import run_alone
from mesys.lab.datasets import DataError, load

FIGS = "Ines had 12 figs. She ate 5 figs. How many figs does Ines have left?"


@pytest.fixture
def small_file(small_set, tmp_path):
    path = tmp_path / "small.jsonl"
    path.write_text("".join(f"{json.dumps(asdict(example))}\n" for example in small_set))
    return str(path)


@pytest.fixture
def mixed_file(tmp_path):
    path = tmp_path / "mixed.csv"
    path.write_text(f"text,answer\n{FIGS},7\n{FIGS},17\nHello there!,3\nGood morning!,none\n")
    return str(path)


def printed(capsys, *arguments):
    assert run_alone(arguments) == 0
    return capsys.readouterr().out


@pytest.mark.parametrize("solver", ["paper", "full"])
def test_eval_counts_a_declined_problem_against_accuracy_only(capsys, mixed_file, solver):
    report = json.loads(printed(capsys, "eval", mixed_file, "--solver", solver, "--json"))
    shares = [round(report[name]) for name in ("accuracy", "precision", "coverage")]
    assert shares == [33, 50, 67]
    assert report["unanswerable_answered"] == 0


def test_eval_names_the_stage_at_fault(capsys, mixed_file):
    text = printed(capsys, "eval", mixed_file, "--solver", "paper", "--errors")
    assert f"mixed-3 [solution type] {FIGS}" in text
    assert "expected 17, Addition; answered: 12 - 5 = 7, Subtraction" in text
    assert "mixed-4 [text] Hello there!" in text


def test_eval_cross_validates_a_set_that_has_folds(capsys, small_file):
    report = json.loads(printed(capsys, "eval", small_file, "--solver", "paper", "--json"))
    assert report["protocol"] == "3-fold cross-validation"
    assert report["confusion"]["Division"] == {"Division": 6}
    fixed = printed(capsys, "eval", small_file, "--solver", "paper", "--fixed")
    assert "fixed models" in fixed


def test_a_score_only_set_gives_totals_and_nothing_else(capsys, tmp_path, monkeypatch):
    (tmp_path / "nds").mkdir()
    (tmp_path / "nds/nlunds1.json").write_text(json.dumps([["n", "X=12+5", "17", "Add", FIGS]]))
    monkeypatch.setenv("MESYS_DATA_DIR", str(tmp_path))
    report = json.loads(printed(capsys, "eval", "nds", "--solver", "paper", "--json"))
    assert report["accuracy"] == 0
    assert "confusion" not in report
    for arguments in (["eval", "nds", "--errors"], ["eval", "nds", "--folds=2"], ["noise", "nds"]):
        assert run_alone(arguments) == 2
        output = capsys.readouterr()
        assert "scoring only" in output.err
        assert not output.out


def test_a_missing_file_is_one_line_and_an_exit_code(capsys):
    assert run_alone(["eval", "no-such-file.csv"]) == 2
    assert capsys.readouterr().err.count("\n") == 1


def test_noise_writes_a_set_that_is_harder_to_guess(capsys, small_file, tmp_path):
    out = str(tmp_path / "noisy.jsonl")
    printed(capsys, "noise", small_file, "-o", out)
    assert {example.kind for example in load(out)} == {"new-subject", "new-entity"}
    plain, noisy = json.loads(printed(capsys, "perplexity", small_file, out, "--json")).values()
    assert plain["stated"]["perplexity"] == pytest.approx(16 / 3)
    assert (plain["implied"]["mean_quantities"], noisy["stated"]["mean_quantities"]) == (2.25, 3)


def test_reproduce_refreshes_only_the_tables_that_it_measured(
    capsys, small_set, tmp_path, monkeypatch
):
    monkeypatch.setattr("mesys.lab.datasets.load", lambda name: small_set)
    page = tmp_path / "page.md"
    marked = "".join(
        f"<!-- {name} -->\nold\n<!-- end -->\n" for name in ("statistical", "perplexity")
    )
    page.write_text(f"Before.\n{marked}<!-- gru -->\nkept\n<!-- end -->\n")
    statistical, perplexity = (
        printed(capsys, "reproduce", "--docs", str(page)).strip().split("\n\n")
    )
    assert statistical.splitlines()[2].replace(" ", "") == "|Table2:AI2|24|81.5|100.0|"
    refreshed = page.read_text()
    assert statistical in refreshed and perplexity in refreshed
    assert "kept" in refreshed and "old" not in refreshed


def test_a_page_without_a_place_for_a_table_is_an_error():
    with pytest.raises(DataError, match="statistical"):
        paper_tables.refreshed("Just words.", {"statistical": "table"})
