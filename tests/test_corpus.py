import json
from collections import Counter

import pytest

from mesys import paths
from mesys.lab import equations

FILES = sorted(paths.bundled("corpus").rglob("*.jsonl"))


def rows(file):
    return [json.loads(line) for line in file.read_text("utf-8").splitlines()]


@pytest.mark.parametrize("file", FILES, ids=lambda file: f"{file.parent.name}/{file.stem}")
def test_every_equation_gives_its_answer(file):
    for row in rows(file):
        if row["answer"] is None:
            assert row["equation"] is None, row
        else:
            value = equations.evaluate(row["equation"])
            assert value is not None, row
            assert float(value) == pytest.approx(row["answer"], abs=0.005), row


def test_no_problem_is_in_two_parts():
    parts = {(row["text"], file.parent.name) for file in FILES for row in rows(file)}
    assert len(parts) > 4000
    assert [text for text, count in Counter(text for text, _ in parts).items() if count > 1] == []
