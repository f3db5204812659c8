"""The mean, median, mode and range of a list; and a total or a missing value from a mean."""

from collections import Counter

from mesys.language import lexicon
from mesys.logic.relation import Account
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.lists import label, longest_run, ordinal, without_the_count
from mesys.rules.topics.page import Page
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, SURE, Amount, accounts, given, known


def _read(page: Page) -> list[Account]:
    if len(page.amounts) < 2 or not (word := page.find("average.any")):
        return []
    stated = {at for found in page.find_all("average.mean") if (at := _stated_mean(page, found))}
    if stated:
        return _from_a_mean(page, stated.pop()) if len(stated) == 1 else []
    if word.start not in page.asking_sentence and not page.asks("average.any"):
        return []
    if page.question.comparison or page.asks("average.not_of_a_list"):
        return []
    places, is_plain = _listed(page)
    if len(places) < 2:
        return _from_a_total(page)
    name, answer = _statistic(page, [given(page.amounts[at]) for at in places])
    doubt = SURE if is_plain else LIKELY
    return accounts(answer, page.question, doubt, f"average.{name}", f"average.plain.{is_plain}")


def _from_a_total(page: Page) -> list[Account]:
    if len(page.amounts) != 2 or not page.asks("average.mean"):
        return []
    count, total = sorted(page.amounts.values(), key=lambda quantity: quantity.value or 0)
    asked = page.question
    periods = {lexicon.PERIODS.get(page.text(at)) for at in page.asking} | {asked.per}
    if count.counted == total.counted or periods - {None, count.counted} or count.value == 1:
        return []
    if count.dimension == "money" or not page.find("average.totalled"):
        return []
    return accounts(formulas.MEAN.second(given(total), given(count)), asked, LIKELY, "average.each")


def _listed(page: Page) -> tuple[list[int], bool]:
    """The values of the list, and whether nothing but their count was left out."""
    everything = without_the_count(page, [at for at in page.amounts if not page.is_a_count(at)])
    run = longest_run(page)
    kinds = {at: _kind(page, run[-1] if at in run else at) for at in everything}
    named_kinds = Counter(kind for kind in kinds.values() if kind)
    commonest = named_kinds.most_common(1)[0][0] if named_kinds else None
    if commonest and named_kinds[commonest] == 1 and len(everything) < 3:
        return [], False
    if any(page.amounts[at].value == 1 and page.text(at + 1) == "other" for at in page.amounts):
        return [], False
    measured = lexicon.unit(commonest) and named_kinds[commonest or ""] > 1
    listed = [at for at in everything if kinds[at] == commonest or not (kinds[at] or measured)]
    others = [at for at in everything if at not in listed]
    if any(page.amounts[at].comparison for at in listed) or (others and len(listed) < 3):
        return [], False
    if page.question.dimension == "money" and commonest and commonest not in ("dollar", "cent"):
        return [], False
    asked = page.content(page.asking)
    named = [at for at in listed if label(page, at, listed) & asked]
    if len(named) > 1 and "and" in page.texts[page.asking.start : page.asking.stop]:
        return named, not others
    lead = page.content(range(page.sentence(run[0]).start, run[0])) - {page.question.verb}
    apart = [page.content(page.sentence(at)) for at in listed if at not in run]
    if len(run) > 2 and len(apart) == 1 and (lead - apart[0]) & asked and not named[1:]:
        return run, False
    if any(
        page.amounts[at].value != len(listed)
        for at in page.amounts_in(page.asking)
        if at not in listed
    ):
        return [], False
    return listed, not others


def _kind(page: Page, at: int) -> str | None:
    """What a number counts, where a word beside it says so."""
    return page.unit(at) or (
        page.amounts[at].counted if page.tag(at + 1)[:2] in ("NN", "JJ") else None
    )


def _statistic(page: Page, values: list[Amount]) -> tuple[str, Amount | None]:
    ordered = sorted(values, key=lambda amount: amount.value or 0)
    if page.asks("average.range"):
        return "range", formulas.RANGE.second(ordered[-1], ordered[0])
    if page.asks("average.median"):
        middle = ordered[(len(ordered) - 1) // 2 : len(ordered) // 2 + 1]
        return "median", formulas.MEDIAN.of(middle[0] if len(middle) == 1 else _mean(middle))
    if page.asks("average.mode"):
        (value, most), *rest = Counter(amount.value for amount in values).most_common(2)
        commonest = next(amount for amount in values if amount.value == value)
        return "mode", formulas.MODE.of(commonest) if not rest or rest[0][1] < most else None
    return "mean", _mean(values)


def _mean(values: list[Amount]) -> Amount:
    return formulas.MEAN.second(formulas.PART_WHOLE.of(*values), known(len(values), "value"))


def _stated_mean(page: Page, word: range) -> int | None:
    """The position of the number that the story gives as a mean."""
    after = [at for at in page.amounts if word.stop <= at < page.sentence(word.start).stop]
    asks_for_it = word.start in page.asking and not page.asks("average.needed")
    if asks_for_it or not after:
        return None
    for at in after:
        before = page.lemma(at - 1 - (page.text(at - 1) == "$"))
        if before in ("be", "average", "become", "exactly"):
            return at
        counts = any(page.lemma(later - 1) in ("be", "$") for later in after if later > at)
        if before == "of" and not counts:
            return at
    return None


def _from_a_mean(page: Page, mean_at: int) -> list[Account]:
    mean = given(page.amounts[mean_at])
    others = [at for at in page.amounts if at != mean_at and page.text(at + 1) != "more"]
    counts = [at for at in others if _is_a_count(page, at, mean_at)]
    values = [given(page.amounts[at]) for at in others if at not in counts]
    if page.asks("average.mean") and not page.asks("average.needed"):
        return []
    told = [given(page.amounts[at]) for at in counts]
    count = max(told, key=lambda amount: amount.value or 0, default=None)
    if any(page.unit(at) not in (None, page.unit(mean_at)) for at in others if at not in counts):
        return []
    if any(page.amounts[at].dimension not in (None, "time", "calendar") for at in counts):
        return []
    if not values:
        whole = count and len(told) == 1 and page.asks("common.sum")
        total = formulas.MEAN.of(count, mean) if count and whole else None
        return accounts(total, page.question, LIKELY, "average.total")
    if not page.find("average.missing", page.asking_sentence) and len(values) < 2:
        return []
    if count is None or (count.value or 0) <= len(values):
        nth = max((ordinal(page, at) or 0 for at in page.asking), default=0)
        count = known(max(nth, len(values) + 1), "value")
    summed = len(values) == 1 and any(other.value == (count.value or 0) - 1 for other in told)
    if page.asks("common.sum") or (count.value != len(values) + 1 and not summed):
        return []
    total = formulas.MEAN.of(count, mean)
    missing = formulas.PART_WHOLE.first(total, formulas.PART_WHOLE.over(values))
    return accounts(missing, page.question, SURE, "average.missing")


def _is_a_count(page: Page, at: int, mean_at: int) -> bool:
    """Whether the number says how many values there are, and is not one of them."""
    value, mean_unit = page.amounts[at].value or 0, page.unit(mean_at)
    if (
        value.denominator > 1
        or page.text(at - 1) == "$"
        or (mean_unit and page.unit(at) == mean_unit)
    ):
        return False
    if page.text(at + 1) == "of":
        return True
    nouns = [page.lemma(place) for place in (at + 1, at + 2) if page.tag(place) == "NNS"]
    return (
        bool(nouns) and page.tag(at + 1)[:2] in ("NN", "JJ") and page.lemma(mean_at + 1) != nouns[0]
    )


AVERAGE = Rule(
    name="average",
    relate=for_the_question(_read),
    examples={
        "Three otters weigh 9 kg, 14 kg and 7 kg. What is their mean weight?": "(9 + 14 + 7) / 3",
        "Li scored 12 and 19 in two quizzes. What must she score in the third to average 17?": (
            "3 * 17 - (12 + 19)"
        ),
        "What is the range of 31, 8, 22 and 15?": "31 - 8",
    },
    rejects=("A ferry goes 90 km in 3 hours. What is its average speed?",),
)
