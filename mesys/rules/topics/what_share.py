"""What fraction, or what percent: of a whole, of a change, or left by the other shares."""

from mesys.logic.relation import Account
from mesys.meaning.quantity import Mark
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.lists import clause, label
from mesys.rules.topics.page import Page
from mesys.rules.topics.portions import are_opposed, asked_shares, fraction, is_denied
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, Amount, accounts, given, known
from mesys.text.message import Form


def _read(page: Page) -> list[Account]:
    if not page.asks("portion.asked") or not page.amounts or "ratio" in page.vocabulary:
        return []
    if all(page.form(at) is Form.DECIMAL and (q.value or 0) < 1 for at, q in page.amounts.items()):
        return []
    in_percent = page.asks("portion.percent") is not None
    parts = [at for at in page.amounts if page.form(at) in (Form.FRACTION, Form.PERCENT)]
    plain = [
        at
        for at in page.amounts
        if not page.is_a_count(at) and page.unit(at) == page.unit(min(page.amounts))
    ]
    answer: Amount | None
    if parts and len(page.amounts) == 1 and parts[0] in page.asking:
        name, answer = "rewritten", fraction(page, parts[0])
    elif parts:
        return accounts(_the_rest(page, parts, in_percent), page.question, LIKELY, "share_of.rest")
    elif len(plain) == 2 and _is_a_change(page, *plain):
        name, answer = "change", _change(page, *plain)
    else:
        name, answer = _of_a_whole(page)
    if answer and in_percent:
        answer = formulas.PER_HUNDRED.of(answer, known(100, "percent"))
    return accounts(answer, page.question, LIKELY, f"share_of.{name}")


def _the_rest(page: Page, parts: list[int], in_percent: bool) -> Amount | None:
    if any((page.form(at) is Form.PERCENT) != in_percent for at in parts):
        return None
    if page.question.comparison or any(page.unit(at) for at in parts):
        return None
    # "3/4 of a pie was left" and "had 3/4 of a pie" give a smaller whole to start from.
    opening = page.amounts[parts[0]]
    if page.find("portion.left", clause(page, parts[0])) or page.find("portion.of_the_rest"):
        return None
    if opening.verb == "have" and opening.role == "object":
        return None
    role, named = asked_shares(page, parts)
    if role != "rest":
        return None
    whole = known(100, "percent") if in_percent else known(1, "whole")
    taken = formulas.PART_WHOLE.over([given(page.amounts[at]) for at in named])
    return formulas.REST_OF_WHOLE.second(whole, taken)


def _is_a_change(page: Page, first: int, second: int) -> bool:
    moved = page.ends_with("portion.from", first) and page.ends_with("portion.to", second)
    return bool(moved or (page.asks("portion.rate_of_change") and not page.asks("portion.rest")))


def _change(page: Page, first: int, second: int) -> Amount | None:
    before, after = given(page.amounts[first]), given(page.amounts[second])
    if page.ends_with("portion.from", second) or page.find(
        "portion.original", clause(page, second)
    ):
        before, after = after, before
    smaller, larger = sorted((before, after), key=lambda amount: amount.value or 0)
    if any(page.ends_with("portion.by", at) for at in (first, second)):
        return formulas.FRACTION_OF.first(smaller, larger)
    rose = before is smaller
    change = formulas.GAIN.second(after, before) if rose else formulas.LOSS.second(before, after)
    return formulas.FRACTION_OF.first(change, before)


def _of_a_whole(page: Page) -> tuple[str, Amount | None]:
    places = list(page.amounts)
    if len(places) < 2 or len({page.unit(at) for at in places} - {None}) > 1:
        return "none", None
    if page.question.comparison or page.question.per or page.asks("factor.each"):
        return "none", None
    if any(q.comparison or Mark.EACH in q.marks for q in page.amounts.values()):
        return "none", None
    amounts = {at: given(page.amounts[at]) for at in places}
    if _are_side_by_side(page, places):
        name, parts, whole = "listed", places, formulas.PART_WHOLE.of(*amounts.values())
    else:
        stated = [at for at in places if page.ends_with("portion.out_of", at)]
        if all(page.text(at - 1) == "by" for at in places):
            return "none", None
        largest = max(stated or places, key=lambda at: amounts[at].value or 0)
        name, parts, whole = "stated", [at for at in places if at != largest], amounts[largest]
    named = _named(page, parts, places)
    is_rest = denied = is_denied(page, page.asking)
    if len(parts) == 1 or (not named and (denied or page.asks("portion.rest"))):
        told = clause(page, parts[0])
        if page.text(parts[0] + 1) in ("of", "out"):
            told = range(told.start, page.sentence(parts[0]).stop)
        is_rest = denied != is_denied(page, told)
        is_rest ^= bool(page.asks("portion.rest")) != bool(page.find("portion.rest", told))
        is_rest ^= are_opposed(page, told) and parts[0] not in page.asking
        named = parts
    if not named:
        return name, None
    part = formulas.PART_WHOLE.over([amounts[at] for at in named])
    part = formulas.PART_WHOLE.first(whole, part) if is_rest else part
    if (part.value or 0) >= (whole.value or 0) and not page.amounts_in(page.asking):
        return name, None
    return name + ".rest" * is_rest, formulas.FRACTION_OF.first(part, whole)


def _named(page: Page, parts: list[int], places: list[int]) -> list[int]:
    """In "5 milk and 8 dark chocolates", the word next to a number names it best."""
    asked = page.content(page.asking)
    named = [at for at in parts if label(page, at, places) & asked]
    return [at for at in named if page.stem(at + 1) in asked] or named


def _are_side_by_side(page: Page, places: list[int]) -> bool:
    """Whether the numbers are all parts, told alike, of a whole that is not given."""
    quantities = [page.amounts[at] for at in places]
    if any(q.marks & {Mark.TOTAL, Mark.PARTITIVE} for q in quantities):
        return False
    if any(page.text(at - 1) == "of" or page.text(at - 2) == "of" for at in places):
        return False
    alike = len({q.verb for q in quantities}) == 1 and all(label(page, at, places) for at in places)
    return alike or all(page.find("opposite.outcome", clause(page, at)) for at in places)


SHARE_OF = Rule(
    name="share_of",
    relate=for_the_question(_read),
    examples={
        "Bo planted 25 bulbs, and 9 of them flowered. What percent flowered?": "9 / 25 * 100",
        "A pond has 4 herons and 10 swans. What fraction of the birds are swans?": "10 / (4 + 10)",
        "The fare rose from $8 to $10. What was the percent increase?": "(10 - 8) / 8 * 100",
    },
    rejects=("Li ate 1/8 of a pie and Bo ate 3/8 of it. What fraction did they eat in all?",),
)
