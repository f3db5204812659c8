"""Holds the full solver to the figures in docs/accuracy.md."""

import os
from pathlib import Path

import pytest

from mesys.lab import datasets, report
from mesys.lab.ranking import figures, material
from mesys.result import Status

PAGE = Path(__file__).parents[3] / "docs" / "accuracy.md"

needs_data = pytest.mark.skipif(
    not os.environ.get("MESYS_DATA_DIR"), reason="set MESYS_DATA_DIR; see `mesys data fetch`"
)


def documented(name, title):
    table = PAGE.read_text("utf-8").split(f"<!-- {name} -->")[1].split("<!-- end -->")[0]
    header, *rows = (
        [cell.strip() for cell in line.split("|")] for line in table.strip().split("\n")
    )
    return next(dict(zip(header, row, strict=True)) for row in rows if row[1] == title)


def assert_holds(examples, row):
    totals = report.totals(figures.outcomes_of(examples))
    for measure in ("accuracy", "precision", "coverage"):
        assert totals[measure] >= float(row[measure.capitalize()]) - 1, measure


@needs_data
@pytest.mark.parametrize("title", figures.FIXED)
def test_public_sets(title):
    assert_holds(datasets.load(figures.FIXED[title][0]), documented("fixed", title))


@pytest.mark.parametrize(
    ("name", "title"), [("problems", "New problems"), ("chat", "New chat messages")]
)
def test_our_blind_sets(name, title):
    assert_holds(material.corpus(f"blind/{name}.jsonl"), documented("blind", title))


@needs_data
def test_hard_problems_are_seldom_answered_wrongly():
    outcomes = figures.outcomes_of(material.held_out_gsm8k())
    wrong = sum(outcome.status is Status.ANSWERED and not outcome.right for outcome in outcomes)
    assert (
        100 * wrong / len(outcomes)
        <= float(documented("doubt", "GSM8K, held out")["Wrongly, %"]) + 1
    )
