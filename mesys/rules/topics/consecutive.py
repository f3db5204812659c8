"""Consecutive numbers with a known sum."""

from mesys.logic.relation import Account
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.page import Page
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import SURE, Amount, accounts, given, known

_MOST_NUMBERS = 9


def _read(page: Page) -> list[Account]:
    found = page.find("consecutive.word")
    if not found or not page.find("common.sum") or page.find("consecutive.other_operation"):
        return []
    numbers = list(page.numbers.values())
    if not page.find("consecutive.numbers") or len({q.value for q in numbers}) != 2:
        return []
    count, total = given(numbers[0]), given(max(numbers, key=lambda q: q.value or 0))
    if count.like is total.like:
        count = given(numbers[1])
    if not count.value or count.value not in range(2, _MOST_NUMBERS + 1):
        return []
    size, step = int(count.value), 2 if page.find("consecutive.alternate") else 1
    # Each number is the smallest and so many steps more.
    extra = formulas.PART_WHOLE.over([known(step * index) for index in range(1, size)])
    smallest = formulas.SHARES.second(formulas.EVEN_OUT.first(total, extra), count)
    if smallest.value is None or smallest.value.denominator > 1:
        return []
    largest = formulas.COMPARE.of(smallest, known(step * (size - 1)))
    answer: Amount | None = None
    if page.asks("common.difference"):
        answer = formulas.COMPARE.second(largest, smallest)
    elif page.asks("consecutive.middle") and size % 2:
        answer = formulas.MEAN.second(total, count)
    elif page.asks("common.smaller") or page.asks("consecutive.first"):
        answer = smallest
    elif page.asks("common.larger") or page.asks("consecutive.last"):
        answer = largest
    return accounts(answer, page.question, SURE, "consecutive")


CONSECUTIVE = Rule(
    name="consecutive",
    relate=for_the_question(_read),
    examples={
        "Four consecutive numbers add up to 50. What is the smallest?": "(50 - (1 + 2 + 3)) / 4",
        "The sum of two consecutive even numbers is 38. Find the larger.": "(38 - 2) / 2 + 2",
    },
    rejects=("Li ran 6 km on each of 3 consecutive days. How far did she run in total?",),
)
