import pytest

from mesys.lab.perplexity import measure


@pytest.mark.parametrize(
    ("problems", "perplexity"),
    [
        ([("1 + 2", 2)], 1),
        ([("2 - 1", 2)], 2),
        ([("1 + 2", 4)], 6),  # 4 choose 2
        ([("2 / 1", 4)], 12),  # 4 x 3 ordered pairs
        ([("1 + 2 + 3", 4)], 4),
        ([("(1 + 2) * 3", 3), ("3 * (1 + 2)", 3)], 3),  # one template; choose the multiplier
        ([("1 + 2", 2), ("2 - 1", 2)], 8 / 3),  # A = (1/2 + 1/2 x 1/2) / 2
        ([("1 * 2", 3), ("1 * 2", 2), ("2 - 1", 3)], 54 / 17),  # A = (2/9 + 2/3 + 1/18) / 3
        ([("3 * 12", 1)], 1),  # the 12 is implied
    ],
)
def test_cases_worked_on_paper(problems, perplexity):
    assert measure(problems).perplexity == pytest.approx(perplexity)


def test_the_mean_counts_irrelevant_quantities():
    assert measure([("1 + 2", 2), ("1 + 2", 5)]).mean_quantities == 3.5
