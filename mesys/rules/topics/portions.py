"""A fraction or a percentage of an amount: the part, the rest, the whole, a rise or a discount."""

from collections.abc import Iterator, Sequence

from mesys.language import lexicon
from mesys.logic.relation import Account
from mesys.meaning.quantity import Action, Comparison, Mark, Quantity
from mesys.rules.matching import same_kind
from mesys.rules.rule import Rule
from mesys.rules.story import Story, unknown
from mesys.rules.topics import formulas
from mesys.rules.topics.lists import clause, label
from mesys.rules.topics.page import Page, page_of, words
from mesys.rules.topics.topic import for_the_question
from mesys.rules.topics.working import LIKELY, LOOSE, Amount, accounts, given, known, relations
from mesys.text.message import Form

_SHARE_FORMS = (Form.FRACTION, Form.PERCENT)
#: A second number with one of these marks takes part in the story.
_UNSETTLING = frozenset({Mark.FURTHER, Mark.ELIDED, Mark.WANTED, Mark.PARTITIVE})
SPENT = (Action.GIVE, Action.SELL, Action.PAY, Action.LOSE, Action.LEAVE)


def shares(page: Page) -> list[int]:
    """The positions of the fractions and percentages that are of something, and no measure."""
    if page.forms.isdisjoint(_SHARE_FORMS):
        return []
    return [at for at in page.amounts if _is_a_share(page, at)]


def _is_a_share(page: Page, at: int) -> bool:
    if page.form(at) is not Form.FRACTION:
        return page.form(at) is Form.PERCENT
    if page.unit(at) or page.amounts[at].comparison or (page.amounts[at].value or 0) >= 1:
        return False
    of_one = page.match("portion.of_one", at + 1)
    if of_one and page.unit(at + of_one):
        return False
    return page.tag(at + 1)[:2] not in ("NN", "JJ")


def fraction(page: Page, at: int) -> Amount:
    share = given(page.amounts[at])
    if page.form(at) is Form.PERCENT:
        return formulas.PER_HUNDRED.first(share, known(100, "percent"))
    return share


def is_of_the_rest(page: Page, at: int) -> bool:
    return bool(page.match("portion.of_the_rest", _past(page, at)))


def is_denied(page: Page, within: Sequence[int]) -> bool:
    undone = any(
        page.text(at).startswith("un") and page.tag(at)[:2] in ("JJ", "VB") for at in within
    )
    return undone or page.find("portion.not", within) is not None


def _object_of(page: Page, at: int) -> int | None:
    """The number in "2/3 of the 36 members"."""
    start = _past(page, at)
    if page.text(start) not in ("of", "off", "the", "his", "her"):
        return None
    for place in range(start + 1, start + 7):
        if place in page.amounts:
            return place
        if page.tag(place)[:2] in ("VB", "CC", ",", ".") or page.text(place) in ("on", "to", "for"):
            break
    return None


def _read(page: Page) -> Iterator[Account]:
    if not (places := shares(page)) or page.asks("portion.asked"):
        return
    plain = [at for at in page.amounts if at not in places and not page.is_a_count(at)]
    plain = [at for at in plain if page.amounts[at].value != 1]
    if (at := _the_amount(page, places, plain)) is None:
        return
    amount, left_out = given(page.amounts[at]), len(plain) > 1
    change = _direction(page, places[0]) if len(places) == 1 else 0
    if change:
        name, answer = _changed(page, places[0], at, change)
    elif (role := _role_of_amount(page, places, at)) == "whole":
        name, answer = _from_the_whole(page, places, amount)
    else:
        name, answer = _from_a_part(page, places, amount, role)
    doubt = LOOSE if left_out or name.endswith("unspoken") else LIKELY
    notes = f"portion.{name}", f"portion.leaves_out.{left_out}"
    yield from accounts(answer, page.question, doubt, *notes)


def _the_amount(page: Page, places: list[int], plain: list[int]) -> int | None:
    """The one amount that matters, if the others are of other things."""
    asked, chosen = page.question, plain
    if len(plain) > 1:
        if any(page.amounts[at].per and Mark.EACH in page.amounts[at].marks for at in plain):
            return None
        if places[1:] or page.amounts_in(page.asking) or page.asks("common.sum"):
            return None
        if asked.per or any(page.amounts[at].marks & _UNSETTLING for at in plain):
            return None
        if page.find("portion.of_the_rest"):
            return None
        chosen = [at for at in plain if same_kind(asked, page.amounts[at])]
    if len(chosen) > 1:
        told = page.content(page.asking)
        named = [at for at in chosen if label(page, at, chosen) & told]
        chosen = named if len({page.sentence(at) for at in chosen}) == 1 else []
    if len(chosen) != 1:
        return None
    amount = page.amounts[chosen[0]]
    if amount.dimension == "time" and page.asks("portion.money"):
        return None
    if asked.unit and amount.dimension and amount.unit != asked.unit:
        return None
    if amount.dimension and asked.dimension not in (None, amount.dimension, "time"):
        return None
    if page.unit(chosen[0]) and asked.dimension == "money" != lexicon.dimension(
        page.unit(chosen[0])
    ):
        return None
    periods = {page.unit(at - 1) for at in page.asking} & {"week", "month", "year"}
    return None if amount.comparison or (amount.per and periods - {amount.per}) else chosen[0]


def _past(page: Page, at: int) -> int:
    """The position after a share, and after its word "percent"."""
    return at + 1 + (page.form(at) is Form.PERCENT)


def _direction(page: Page, at: int) -> int:
    """1 if the share is added to the amount, -1 if it is taken off it, 0 if it is a part of it."""
    if page.text(_past(page, at)) == "of":
        return 0
    comparison = page.amounts[at].comparison
    if comparison in (Comparison.MORE, Comparison.LESS):
        return 1 if comparison is Comparison.MORE else -1
    within = page.sentence(at) if page.text(at - 1) == "by" else clause(page, at)
    for place in sorted(within, key=lambda place: abs(place - at - 1)):
        if page.match("portion.down", place) or page.match("portion.up", place):
            return 1 if page.match("portion.up", place) else -1
    return 0


def _changed(page: Page, share: int, at: int, sign: int) -> tuple[str, Amount | None]:
    amount, part, stated = given(page.amounts[at]), fraction(page, share), page.amounts[share]
    told = clause(page, at)
    start = at - (page.text(at - 1) == "$")
    is_after = page.find("portion.after", told) or page.text(page.sentence(at).start) == "after"
    if (
        page.ends_with("portion.change_was", start)
        and at > share
        and not page.asks("portion.paying")
    ):
        return "whole_from_change", formulas.FRACTION_OF.second(amount, part)
    compared = stated.reference.cues.words() - stated.cues.words() if stated.reference else set()
    asks_base = compared & page.question.cues.words() and not page.question.comparison
    asks_before = page.asks("portion.original") and not page.find("portion.original", told)
    if asks_before or (asks_base and not compared & page.amounts[at].cues.words()):
        one = known(1, "whole")
        scale = formulas.MORE_THAN_WHOLE.of(one, part)
        scale = scale if sign > 0 else formulas.REST_OF_WHOLE.second(one, part)
        return "before_change", formulas.FRACTION_OF.second(amount, scale)
    if is_after and page.asks("portion.change"):
        return "change", None
    change = formulas.FRACTION_OF.of(part, amount)
    same_verb = page.question.verb == stated.verb and page.asks("portion.changing")
    if page.asks("portion.change_itself") or "commission" in page.vocabulary:
        return "change", change
    is_order = (
        at in page.asking
        and page.text(share - 1) == "by"
        and not page.asks("portion.change_itself")
    )
    if (
        (page.asks("portion.change") or same_verb)
        and not page.asks("portion.outcome")
        and not is_order
    ):
        return "change", change
    after = formulas.GAIN.of(amount, change) if sign > 0 else formulas.LOSS.first(amount, change)
    if stated.comparison and page.asks("common.sum"):
        return "both", formulas.PART_WHOLE.of(amount, after)
    return "after_change", after


def _role_of_amount(page: Page, places: list[int], at: int) -> str:
    """Whether the amount given is the "whole", the "part" that the share makes, or the "rest"."""
    if any(_object_of(page, share) == at for share in places):
        return "whole"
    told, first = clause(page, at), places[0]
    if at > first and page.find("portion.left", told):
        return "rest"
    if at < first:
        equated = (
            page.ends_with("portion.which_is", first) and page.text(_past(page, first)) == "of"
        )
    else:
        start = at - (page.text(at - 1) == "$")
        equated = at in page.sentence(first) and page.ends_with("portion.equals", start)
        equated = (
            equated
            and page.text(page.sentence(at).start) != "in"
            and "there" not in page.texts[at - 2 : at]
        )
    if equated and len(places) == 1:
        return "part"
    shared = _predicate(page, first) & page.content(told) - page.content(range(first))
    if at >= _stretch(page, first).stop and shared and at not in page.asking:
        return "rest" if is_denied(page, told) != is_denied(page, clause(page, first)) else "part"
    if not _asks_for_the_whole(page, first) or page.find("portion.whole", told):
        return "whole"
    if page.text(first - 1) == "of":
        return "whole"
    if at in page.sentence(first) and (page.text(told.start) != "and" or "full" in page.vocabulary):
        return "part"
    return "rest" if at > first else "part"


def _asks_for_the_whole(page: Page, share: int) -> bool:
    """Whether the question names nothing but what the share is of."""
    if page.asks("portion.rest") or is_denied(page, page.asking) or page.question.comparison:
        return False
    if page.asks("portion.original") or page.asks("portion.capacity"):
        return True
    sentence = page.sentence(share)
    whole = page.content(range(share, _said_from(page, share)))
    asked = {word for word in page.content(page.asking) if not lexicon.unit(word)} - {"long", "big"}
    if asked & _predicate(page, share) or share in page.asking:
        return False
    return bool(asked & whole) and asked <= page.content(sentence)


def _stretch(page: Page, at: int) -> range:
    """From a share to where the next share, the rest, or another clause begins."""
    for place in range(at + 1, page.sentence(at).stop):
        is_next = page.form(place) in _SHARE_FORMS or page.match("portion.the_rest", place)
        if page.match("common.break", place) or (is_next and page.text(place - 1) != "of"):
            return range(at, place)
    return range(at, page.sentence(at).stop)


def _said_from(page: Page, at: int) -> int:
    """Where the whole that a share is of ends."""
    stretch, stop = _stretch(page, at), _past(page, at)
    if page.text(stop) not in ("of", "the", "his", "her"):
        return stop
    is_subject = at == page.sentence(at).start or page.amounts[at].role == "subject"
    ends = ("VB", "MD", "TO", "RB") if is_subject else ("VB", "MD", "TO", "RB", "IN")
    return next(
        (place for place in range(stop + 2, stretch.stop) if page.tag(place)[:2] in ends),
        stretch.stop,
    )


def _predicate(page: Page, at: int) -> frozenset[str]:
    """What is said of a share: its verb and what follows, less the whole that it is of."""
    said = range(_said_from(page, at), _stretch(page, at).stop)
    verbs = [place for place in range(page.sentence(at).start, at) if page.tag(place)[:2] == "VB"]
    has_verb = any(page.tag(place)[:2] == "VB" for place in said)
    return page.content([*([] if has_verb else verbs[-1:]), *said])


def asked_shares(page: Page, places: list[int]) -> tuple[str, list[int]]:
    """Whether the question is after the "part" that some shares make, or the "rest" they leave."""
    asked = page.content(page.asking)
    said = {at: _predicate(page, at) for at in places}
    holders = {
        at: {name.lower() for name in page.amounts[at].subject if name[:1].isupper()}
        for at in places
    }
    apart = len({frozenset(names) for names in holders.values()}) > 1
    scores = {at: len((said[at] | holders[at] if apart else said[at]) & asked) for at in places}
    best = max(scores.values())
    least = 1 if page.asks("portion.either") or page.question.comparison else max(best, 1)
    named = [at for at in places if scores[at] >= least]
    others = [
        page.content(range(_verb_before(page, found.start), page.sentence(found.start).stop))
        for found in page.find_all("portion.the_rest")
        if found.start not in page.asking and page.text(found.start - 1) != "of"
    ]
    if any(len(other & asked) > best for other in others):
        return "rest", places
    if page.asks("portion.rest") and not (named and "leave" in said[named[0]]):
        return "rest", places
    denied = is_denied(page, page.asking)
    if (
        are_opposed(page, _stretch(page, places[0]), page.amounts[places[0]].verb)
        and not places[1:]
    ):
        return ("part" if denied else "rest"), places
    if named:
        return ("part" if denied == is_denied(page, _stretch(page, named[0])) else "rest"), named
    if denied:
        return "rest", places
    if any(at in page.asking for at in places):
        return "part", places
    spent = all(page.amounts[at].action in SPENT for at in places)
    rivals = {lexicon.rival_set(word) for at in places for word in said[at]} - {None}
    if any(lexicon.rival_set(word) in rivals for word in asked) or (
        spent and page.asks("portion.later")
    ):
        return "rest", places
    return "part_unspoken", places


def _verb_before(page: Page, at: int) -> int:
    return at - (page.tag(at - 1)[:2] == "VB")


def are_opposed(page: Page, told: Sequence[int], verb: str | None = None) -> bool:
    """Whether the question speaks of losses, say, where these words speak of wins."""

    def sides(within: Sequence[int], verb: str | None) -> set[str]:
        names = ("opposite.positive", "opposite.negative")
        return {name for name in names if page.find(name, within) or verb in words(name)}

    ours, theirs = sides(page.asking, None), sides(told, verb)
    return len(ours) == len(theirs) == 1 and ours != theirs


def _from_the_whole(page: Page, places: list[int], whole: Amount) -> tuple[str, Amount | None]:
    parts: dict[int, Amount] = {}
    for at in places:
        base = whole
        if parts and is_of_the_rest(page, at):
            base = formulas.PART_WHOLE.first(whole, formulas.PART_WHOLE.over([*parts.values()]))
        elif parts and (outer := _narrows(page, at, list(parts))) is not None:
            inner = formulas.FRACTION_OF.of(fraction(page, at), parts[outer])
            if at != places[-1] or page.question.comparison:
                return "nested", None
            role, named = asked_shares(page, [at])
            if role == "part":
                return "nested", inner
            return "nested_rest", formulas.PART_WHOLE.first(
                parts[outer], inner
            ) if role == "rest" else None
        elif (stated := _object_of(page, at)) and page.amounts[stated] is not whole.like:
            return "several_wholes", None
        parts[at] = formulas.FRACTION_OF.of(fraction(page, at), base)
    if page.question.comparison:
        pair = [*parts.values()]
        if pair[1:] and len(asked_shares(page, places)[1]) != 2:
            return "compared", None
        pair += [formulas.PART_WHOLE.first(whole, pair[0])] if len(pair) == 1 else []
        pair.sort(key=lambda part: part.value or 0)
        return "compared", formulas.COMPARE.second(pair[1], pair[0]) if len(pair) == 2 else None
    role, named = asked_shares(page, places)
    taken = formulas.PART_WHOLE.over([parts[at] for at in named])
    return role, formulas.PART_WHOLE.first(whole, taken) if role == "rest" else taken


def _narrows(page: Page, at: int, earlier: list[int]) -> int | None:
    """The earlier share that this one is a share of: "2/3 are girls; half of the girls sing"."""
    start = _past(page, at)
    if page.text(start) != "of":
        return None
    if page.text(start + 1) in ("those", "these"):
        return earlier[-1]
    whole = page.content(range(start, _said_from(page, at)))
    return next((other for other in earlier if whole & _predicate(page, other)), None)


def _from_a_part(
    page: Page, places: list[int], amount: Amount, role: str
) -> tuple[str, Amount | None]:
    if page.find("portion.of_the_rest") or (role == "part" and len(places) > 1):
        return role, None
    share = formulas.PART_WHOLE.over([fraction(page, at) for at in places])
    if role == "rest":
        share = formulas.REST_OF_WHOLE.second(known(1, "whole"), share)
    whole = formulas.FRACTION_OF.second(amount, share)
    wanted, _ = asked_shares(page, places)
    if page.asks("portion.further") and role == "part":
        return "other_from_part", formulas.PART_WHOLE.first(whole, amount)
    if page.asks("portion.whole") or page.asks("portion.original") or wanted == "part_unspoken":
        return f"whole_from_{role}", whole
    if wanted == role:
        return f"whole_from_{role}.unspoken", whole
    return f"other_from_{role}", formulas.PART_WHOLE.first(whole, amount)


def _imply(story: Story) -> None:
    """Makes "a quarter of the 20 pens" an amount like any other, for longer stories."""
    if not story.reading.words or not story.first_time("portions"):
        return
    page = page_of(story.reading)
    places = shares(page)
    for at in places if len(page.amounts) > len(places) + 1 else ():
        share = page.amounts[at]
        if _direction(page, at) or (whole := _whole_of(page, at, places)) is None:
            continue
        kind = {"entity": whole.entity, "unit": whole.unit, "dimension": whole.dimension}
        part = unknown(share, "part", **kind, marks=share.marks | {Mark.PARTITIVE}, per=None)
        story.retire(share, as_rate=True)
        story.add(part, basis=[share])
        working = formulas.FRACTION_OF.of(fraction(page, at), given(whole))
        story.state(Account(relations(working, part), ("portion", "portion.implied")), part)


def _whole_of(page: Page, at: int, places: list[int]) -> Quantity | None:
    if (stated := _object_of(page, at)) is not None:
        return None if stated in places else page.amounts[stated]
    if is_of_the_rest(page, at):
        return None
    earlier = [q for place, q in page.amounts.items() if place < at and place not in places]
    nouns = page.content(range(at + 1, at + 5))
    named = [quantity for quantity in earlier if quantity.entity in nouns] or earlier
    return named[0] if len(named) == 1 and not named[0].per and not named[0].comparison else None


PORTION = Rule(
    name="portion",
    imply=_imply,
    relate=for_the_question(_read),
    examples={
        "A coop has 35 hens, and 2/7 of them are brown. How many hens are not brown?": (
            "35 - (2/7) * 35"
        ),
        "A kite costs $40. It is on sale at 15% off. What is the sale price?": "40 - 15 / 100 * 40",
        "Li has rowed 12 km, which is 30% of the river. How long is the river?": "12 / (30 / 100)",
    },
    rejects=("Li had 3 cups of oats and used 1/2 cup. How many cups are left?",),
)
