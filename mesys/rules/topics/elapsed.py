"""The time between two readings of a clock."""

from mesys.language import lexicon
from mesys.logic.relation import Account
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.page import Page
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, SURE, accounts, given, known
from mesys.text.message import Form

_HALF_A_DAY = 12 * 60


def _read(page: Page) -> list[Account]:
    asked = page.question
    if Form.CLOCK not in page.forms or asked.per:
        return []
    clocks = [at for at in page.numbers if page.form(at) is Form.CLOCK]
    if len(clocks) != 2 or not (asked.dimension == "time" or page.asks("elapsed.asked")):
        return []
    if page.find("elapsed.start", range(clocks[0], clocks[1])) and not page.find(
        "elapsed.start", range(clocks[0])
    ):
        clocks.reverse()
    minute = known(1, "minute").like
    start, end = (given(page.numbers[at]) for at in clocks)
    if (end.value or 0) <= (start.value or 0):
        # The clock has gone round: past noon, or with both halves of the day named, past midnight.
        if (end.value or 0) > _HALF_A_DAY + 59:
            return []
        named = page.text(clocks[1] + 1) in ("am", "pm") or (start.value or 0) > _HALF_A_DAY + 59
        end = formulas.GAIN.of(end, known(_HALF_A_DAY * (1 + named), "minute"))
    answer = formulas.ELAPSED.second(end, start).counting(minute)
    if asked.unit not in (None, "minute"):
        if not (size := lexicon.how_many("minute", asked.unit or "")) or size < 1:
            return []
        answer = formulas.CONVERT.first(answer, known(size, "minute"))
    if any(
        quantity.dimension == "time" or quantity.comparison for quantity in page.amounts.values()
    ):
        return []
    return accounts(answer, asked, LIKELY if page.amounts else SURE, "elapsed")


ELAPSED = Rule(
    name="elapsed",
    relate=for_the_question(_read),
    examples={
        "A play starts at 2:15 pm and ends at 3:05 pm. How many minutes does it last?": "905 - 855",
        "Bo fished from 6 am to 10 am. How many hours did he fish?": "(600 - 360) / 60",
    },
    rejects=("Bo caught 3 fish at 6 am and 5 fish at 10 am. How many fish did he catch?",),
)
