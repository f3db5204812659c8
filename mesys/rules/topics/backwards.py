"""A stock that loses a share of itself among other changes, worked back from what it ends at."""

from mesys.logic.relation import Account
from mesys.meaning.quantity import Action, Mark, Quantity, Stage
from mesys.rules.matching import STATES, same_kind
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.equations import solve_for
from mesys.rules.topics.page import Page
from mesys.rules.topics.portions import SPENT, fraction, is_of_the_rest, shares
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, Amount, accounts, given, known

_GAINED = (Action.GET, Action.BUY, Action.MAKE, Action.ARRIVE)


def _read(page: Page) -> list[Account]:
    if len(page.amounts) < 3 or not (places := shares(page)) or page.asks("portion.asked"):
        return []
    *events, last = page.amounts
    end, asked = page.amounts[last], page.question
    if last in places or not _is_an_end(end) or not _asks_for_the_start(page):
        return []
    start = stock = Amount(asked)
    for at in events:
        event = page.amounts[at]
        if at in places:
            if event.action not in SPENT or not (stock is start or is_of_the_rest(page, at)):
                return []
            kept = formulas.REST_OF_WHOLE.second(known(1, "whole"), fraction(page, at))
            stock = formulas.FRACTION_OF.of(kept, stock)
        elif event.per or event.comparison or not same_kind(end, event):
            return []
        elif event.action in SPENT or (event.action is Action.BUY and event.dimension == "money"):
            stock = formulas.LOSS.first(stock, given(event))
        elif event.action in _GAINED:
            stock = formulas.GAIN.of(stock, given(event))
        else:
            return []
    if len({page.amounts[at].subject for at in events}) > 1:
        return []
    return accounts(solve_for([(stock, given(end))], start), asked, LIKELY, "backwards")


def _is_an_end(amount: Quantity) -> bool:
    return amount.action in STATES or Mark.LEFT in amount.marks or amount.stage is Stage.END


def _asks_for_the_start(page: Page) -> bool:
    asked = page.question
    if asked.stage is Stage.START or page.asks("portion.original"):
        return True
    return asked.action in STATES and asked.stage is None and not page.asks("portion.rest")


BACKWARDS = Rule(
    name="backwards",
    relate=for_the_question(_read),
    examples={
        "Ines lost half of her corks. Then she found 9 more. Now she has 23. "
        "How many corks did she have at first?": "(23 - 9) / (1 - 0.5)",
        "Bo spent $6 on bait. He spent 1/3 of the rest on hooks and had $14 left. "
        "How much did he have at first?": "14 / (1 - (1/3)) + 6",
    },
    rejects=("Ines had 40 corks. She lost half of them and found 9. How many has she now?",),
)
