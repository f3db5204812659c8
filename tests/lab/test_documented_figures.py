"""Holds the published method to the figures in docs/paper.md, where the data sets are at hand."""

import os
from pathlib import Path

import pytest

from mesys.lab import datasets, evaluation, report
from mesys.lab.paper_training import train_paper

PAGE = Path(__file__).parents[2] / "docs" / "paper.md"

pytestmark = pytest.mark.skipif(
    not os.environ.get("MESYS_DATA_DIR"), reason="set MESYS_DATA_DIR; see `mesys data fetch`"
)


def documented(title):
    table = PAGE.read_text("utf-8").split("<!-- statistical -->")[1].split("<!-- end -->")[0]
    rows = [[cell.strip() for cell in line.split("|")] for line in table.strip().splitlines()]
    return next(float(row[4]) for row in rows if row[1] == title)


@pytest.mark.parametrize(("name", "title"), [("ai2", "Table 2: AI2"), ("illinois", "Table 2: IL")])
def test_cross_validation(name, title):
    accuracy = report.totals(evaluation.cross_validate_paper(datasets.load(name)))["accuracy"]
    assert accuracy >= documented(title) - 1


def test_the_noisy_set():
    model = train_paper([example for example in datasets.load("illinois") if example.fold])
    accuracy = report.totals(evaluation.score_paper(model, datasets.load("nds")))["accuracy"]
    assert accuracy >= documented("Table 5: NDS") - 1
