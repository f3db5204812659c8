"""The greatest size that divides several amounts, and the least at which several cycles meet."""

from collections import Counter

from mesys.logic.relation import Account
from mesys.meaning.quantity import Mark, Quantity
from mesys.rules.rule import Rule
from mesys.rules.topics import formulas
from mesys.rules.topics.lists import label, longest_run, ordinal, without_the_count
from mesys.rules.topics.page import Page
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, LOOSE, SURE, Amount, accounts, given, known
from mesys.text.message import Form

Terms = dict[int, Amount]


def _read(page: Page) -> list[Account]:
    if (not page.numbers and "every" not in page.vocabulary) or page.find("factor.other_topic"):
        return []
    if page.find("factor.named"):
        return _factor(page, _terms(page), "named", SURE)
    if page.find("multiple.named"):
        return _multiple(page, _terms(page), "named", SURE)
    cycles = _cycles(page) if "every" in page.vocabulary else {}
    meets = page.asks("multiple.meeting")
    if len(cycles) > 1 and meets:
        return _multiple(page, _narrowed(page, cycles), "cycles", SURE)
    greatest = page.find("factor.greatest", page.asking_sentence) or page.find("factor.possible")
    least = page.find("multiple.least", page.asking_sentence)
    if not (
        greatest or least or meets or page.find("factor.cutting") or page.find("multiple.both")
    ):
        return []
    terms = _terms(page)
    sizes = sum(_is_size(page, at) for at in terms)
    even = page.find("factor.even")
    if greatest and even and not sizes and not _counts_groups(page, terms):
        return _factor(page, terms, "greatest", SURE)
    if least and (page.find("multiple.matched") or page.find("multiple.exact")):
        kinds = {
            term.like.counted if page.tag(at + 1) == "NNS" else None for at, term in terms.items()
        }
        if page.asks("multiple.topping_up"):
            return []
        alike = sizes > 1 or len(kinds - {None}) < 2 or all(map(page.unit, terms))
        if alike and (sizes != 1 or page.find("multiple.matched")):
            return _multiple(page, terms, "least", SURE if sizes > 1 else LIKELY)
    elif meets and not page.question.comparison and _are_times(page, terms):
        if page.find("multiple.repeating") and page.find("multiple.again", page.asking_sentence):
            return _multiple(page, terms, "laps", LIKELY)
    elif (
        sizes > 1
        and page.find("multiple.both")
        and not page.find("common.sum")
        and not page.question.comparison
    ):
        return _multiple(page, terms, "unspoken", LIKELY)
    elif page.find("factor.cutting") and even and not sizes and _are_lengths(page, terms):
        return _factor(page, terms, "unspoken", LOOSE)
    return []


def _cycles(page: Page) -> Terms:
    """The numbers of "every 6 days", "every sixth day" and "every 2 days, 5 days and 7 days"."""
    found: Terms = {}
    for at in page.everything:
        follows = found and at in page.sentence(max(found)) and page.text(at - 1) in (",", "and")
        if page.text(at - 1) == "every" or (
            follows and at in page.numbers and not page.is_a_count(at)
        ):
            if at in page.numbers:
                found[at] = given(page.numbers[at])
            elif nth := 2 if page.text(at) == "other" else ordinal(page, at):
                found[at] = known(nth, page.lemma(at + 1))
    return found


def _terms(page: Page) -> Terms:
    places = [
        at
        for at, quantity in page.amounts.items()
        if page.form(at) in (Form.INTEGER, Form.GROUP) and (quantity.value or 0) > 1
        if not page.ends_with("factor.bound", at) and not page.ends_with("factor.bound", at - 1)
        if not page.ends_with("factor.remainder", at)
    ]
    if len(run := longest_run(page)) > 2:
        return _narrowed(page, {at: given(page.numbers[at]) for at in run})
    units = Counter(page.unit(at) for at in places)
    if len(units) > 1 and units.most_common(1)[0][1] > 1:
        measured = [unit for unit, count in units.items() if unit and count > 1]
        unit = measured[0] if measured else None
        places = [at for at in places if page.unit(at) == unit]
    places = without_the_count(page, places)
    sized = [at for at in places if _is_size(page, at)]
    packed = [at for at in places if page.find("multiple.in_one", range(at + 1, at + 4))]
    sized = sorted({*sized, *packed}) if sized else []
    distinct = {page.numbers[at].value: at for at in reversed(sized if len(sized) > 1 else places)}
    return _narrowed(page, {at: given(page.numbers[at]) for at in sorted(distinct.values())})


def _narrowed(page: Page, terms: Terms) -> Terms:
    """Those that the question names, if it names several."""
    asked = page.content(page.asking)
    labels = {at: label(page, at, list(terms)) for at in terms}
    named = {at: term for at, term in terms.items() if labels[at] & asked}
    return named if len(named) > 1 and not page.asks("multiple.all") else terms


def _is_size(page: Page, at: int) -> bool:
    """Whether the number says how many go in one group, rather than how many there are."""
    if page.ends_with("multiple.group_of", at) and page.text(at - 3) != "a":
        return True
    if page.text(at - 1) in (",", "or", "and") and any(
        _is_size(page, before) for before in (at - 2, at - 3) if before in page.numbers
    ):
        return True
    listed = page.find("multiple.at_a_time", range(at, page.sentence(at).stop))
    return bool(listed) or Mark.EACH in page.numbers[at].marks


def _counts_groups(page: Page, terms: Terms) -> bool:
    """Whether one number is of those who share, as in "30 pens among 4 friends"."""
    return sum(page.ends_with("factor.among", at) is not None for at in terms) == 1


def _are_times(page: Page, terms: Terms) -> bool:
    return all(page.numbers[at].dimension == "time" for at in terms)


def _are_lengths(page: Page, terms: Terms) -> bool:
    lengths = all(page.numbers[at].dimension == "length" for at in terms)
    return lengths and page.question.dimension in ("length", "time") and not page.question.unit


def _remainder(page: Page) -> Quantity | None:
    told = (at for at in page.numbers if page.ends_with("factor.remainder", at))
    over = (at for at in page.numbers if page.match("factor.left_over", at + 1))
    return next((page.numbers[at] for at in (*told, *over)), None)


def _the_one_asked(page: Page, terms: Terms) -> Amount | None:
    asked = page.content(page.asking)
    named = [term for at, term in terms.items() if label(page, at, list(terms)) & asked]
    return named[0] if len(named) == 1 else None


def _factor(page: Page, terms: Terms, case: str, doubt: float) -> list[Account]:
    amounts = list(terms.values())
    if len(amounts) < 2:
        return []
    if remainder := _remainder(page):
        amounts = [formulas.PART_WHOLE.first(amount, given(remainder)) for amount in amounts]
    answer = factor = formulas.COMMON_FACTOR.of(*amounts)
    if factor.value == 1 and case != "named":
        return []
    direct = page.asks("factor.greatest") or page.find("factor.at_most", page.asking_sentence)
    if (
        case == "greatest"
        and not direct
        and not page.question.dimension
        and page.asks("factor.count")
    ):
        one = _the_one_asked(page, terms)
        if all(amount.like.dimension for amount in amounts):
            answer, case = _pieces(page, amounts, factor), "pieces"
        elif page.asks("factor.each"):
            whole = one or formulas.PART_WHOLE.of(*amounts)
            answer, case = formulas.GROUPS.second(whole, factor), "each"
        elif one and page.find("factor.each"):
            return []
    return accounts(answer, page.question, doubt, f"common.factor.{case}")


def _pieces(page: Page, amounts: list[Amount], size: Amount) -> Amount:
    counts = [formulas.GROUPS.first(amount, size) for amount in amounts]
    squares = "square" in page.vocabulary and len(counts) == 2
    return (formulas.GROUPS if squares else formulas.PART_WHOLE).of(*counts)


def _multiple(page: Page, terms: Terms, case: str, doubt: float) -> list[Account]:
    remainder = _remainder(page)
    terms = {at: term for at, term in terms.items() if term.like is not remainder}
    if len(terms) < 2 or len({page.unit(at) for at in terms} - {None}) > 1:
        return []
    units = {page.unit(at) for at in terms} - {None}
    if units and page.question.unit not in (None, *units):
        return []
    answer = formulas.COMMON_MULTIPLE.of(*terms.values())
    packs = {page.lemma(at - 2) for at in terms if page.text(at - 1) == "of"}
    packs |= {term.like.per or "" for term in terms.values() if not term.like.dimension}
    packs -= {term.like.counted for term in terms.values()}
    head = page.asks("multiple.number_of")
    if remainder:
        answer = formulas.PART_WHOLE.of(answer, given(remainder))
    elif head and page.lemma(head.stop) in {*packs, "lap"}:
        if (one := _the_one_asked(page, terms)) is None:
            return []
        answer, case = formulas.GROUPS.first(answer, one), "packs"
    elif case == "cycles" and page.asks("multiple.how_often"):
        return []
    return accounts(answer, page.question, doubt, f"common.multiple.{case}")


COMMON = Rule(
    name="common",
    relate=for_the_question(_read),
    examples={
        "Bo has 18 corks and 30 reeds for identical rafts, with nothing left over. "
        "What is the greatest number of rafts he can build?": "gcd(18, 30)",
        "A geyser spouts every 14 minutes and another every 21 minutes. They spout together now. "
        "In how many minutes will they spout together again?": "lcm(14, 21)",
    },
    rejects=(
        "Bo has 50 corks. Each raft takes 6. What is the greatest number of rafts he can build?",
        "A van seats 8 people. What is the least number of vans needed for 50 people?",
    ),
)
