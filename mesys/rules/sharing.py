"""Equal groups with the size or the count unknown, also when they do not come out even."""

from collections.abc import Iterator

from mesys.language import lexicon
from mesys.logic.relation import Account, Term
from mesys.meaning.quantity import Action, Cues, Mark, Quantity, Stage
from mesys.rules import catalogue
from mesys.rules.matching import STATES, clashes, counts, is_name, same_kind
from mesys.rules.rule import Rule
from mesys.rules.story import Story, known, number_of, together, unknown

_Named = tuple[str, Quantity]


def _relate_size(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.comparison or (goal.per is None and goal.id != story.question.id):
        return
    spoken = "each" if Mark.EACH in goal.marks else "one" if goal.per else _hint(story)
    if not story.alike(_stock(goal, goal))[0]:
        return
    for how, count in _shares(story, goal):
        size = goal if goal.per else goal.but(per=count.counted)
        for which, total in _totals(story, goal, goal, count):
            notes = (f"share.count.{how}", f"share.total.{which}")
            yield Account([catalogue.groups(size, count, total)], (f"share.{spoken}", *notes))
            if goal.per and not goal.dimension:
                for rule in ("round_down", "round_up"):
                    relation = catalogue.uneven(
                        rule, total, Term("count", count), Term("size", goal)
                    )
                    leanings = _leanings(story, rule, total, count)
                    yield Account([relation], (f"share.{rule}", *notes, *leanings))


def _hint(story: Story) -> str:
    said = story.telling_words | story.asking_words
    evenly = said & (lexicon.words("equally") | {"share", "divide", "split", "average"})
    return "evenly" if evenly else "unspoken"


def _shares(story: Story, goal: Quantity) -> Iterator[_Named]:
    """The amounts that may say into how many groups the total goes."""
    told = [a for a in story.amounts if counts(a, goal.per) and a.value != 1]
    told = [amount for amount in told if Mark.VAGUE not in amount.marks]
    for amount in told[:3]:
        against = clashes(goal, amount, told)
        yield "only" if len(told) == 1 else "clashing" if against else "one_of_several", amount
    if len(told) > 1:
        cues = goal.cues._replace(what=frozenset())
        yield "worked", number_of(goal.per, goal, "count", cues=cues, **_HELD)
    people = [a for a in told or story.amounts if a.number and lexicon.is_person(a.counted or "")]
    for amount in people[:1]:
        if _joins_in(story, amount):
            everyone = number_of("person", amount, "everyone", span=None)
            relation = catalogue.part_whole([amount, known(1, "person")], everyone)
            story.state(Account([relation], ("share.joins_in",)), everyone)
            yield "with_the_owner", everyone
    if told:
        return
    others = [a for a in story.amounts if a.number and a.value != 1 and not same_kind(goal, a)]
    for amount in others[:3]:
        yield f"other_noun.{bool(amount.dimension)}.{bool(goal.per)}", amount
    named = max((q.subject for q in story.reading.quantities), key=len, default=())
    if len(named) < 2 and lexicon.is_person(goal.per or ""):
        named = tuple({n for q in story.reading.quantities for n in q.subject if is_name(n)})
    if len(named) > 1 and goal.per:
        yield "named_people", known(len(named), "person")
    for span in sorted(story.telling_words) if goal.per and lexicon.dimension(goal.per) else ():
        size = lexicon.how_many(goal.per or "", span) if lexicon.unit(span) == span else None
        if size and size > 1 and all(amount.unit != span for amount in story.amounts):
            yield "known", known(size, goal.per, span)


def _joins_in(story: Story, people: Quantity) -> bool:
    """As in "Ann and her 3 friends"."""
    start = people.span[0] if people.span else 0
    before = [word for word in story.reading.words if word.start < start and word.tag != "PRP$"]
    return len(before) > 1 and before[-1].lemma == "and" and before[-2].tag in ("NNP", "PRP")


_HELD = {"verb": None, "action": Action.BE, "stage": Stage.END, "negated": False}


def _stock(kind: Quantity, goal: Quantity) -> Quantity:
    """All there is of what `kind` counts, for the people and times that the goal is about."""
    own = kind.cues.what | frozenset(goal.modifiers)
    groups = {goal.per, kind.per}
    who = goal.cues.who - groups
    cues = Cues(who=who, what=own, when=goal.cues.when - groups, where=goal.cues.where - groups)
    subject = tuple(name for name in goal.subject if name not in groups)
    tags: dict[str, object] = {
        "per": None,
        "marks": frozenset(),
        "cues": cues,
        "subject": subject,
        "place": None,
    }
    return unknown(kind, "stock", **tags, **_HELD)


def _totals(story: Story, goal: Quantity, kind: Quantity, divisor: Quantity) -> Iterator[_Named]:
    """The amounts that may be what is shared out."""
    stock = _stock(kind, goal)
    pool, assumed = story.alike(stock)
    pool = [a for a in pool if a.id != divisor.id and Mark.VAGUE not in a.marks]
    pool = [amount for amount in pool if divisor.id not in amount.id.split(".")]
    if not pool and kind is not goal:
        pool = [
            a
            for a in story.amounts
            if a.number and a.id != divisor.id and not counts(a, divisor.per)
        ]
        pool = [amount for amount in pool if amount.dimension == kind.dimension]
        assumed, stock = ("kind.unrelated",), stock.but(entity=None, unit=None, cues=Cues())
    loosely = ".loosely" * bool(assumed)
    if len(pool) > 1 and assumed and all(amount.number for amount in pool):
        everything, relations = together(pool, stock, "all")
        story.state(Account(relations, ("share.summed_total",)), everything)
        yield "all_loosely", everything
    if len(pool) == 1:
        yield f"only{loosely}", pool[0]
        return
    wanted = (goal.cues.words() | divisor.cues.words()) - {kind.entity}
    fits = [len(wanted & amount.cues.words()) for amount in pool]
    for amount, fit in zip(pool, fits, strict=True):
        if Mark.REST in amount.marks:
            yield "the_rest", amount
            loosely += ".despite_the_rest"
        elif amount.phrase == divisor.phrase:
            yield f"beside{loosely}", amount
        elif amount.clause == story.question.clause:
            yield "in_the_question", amount
        elif fit and fit == max(fits) and fits.count(fit) == 1:
            yield f"closest.{amount.action in STATES}", amount
    if pool:
        yield f"worked{loosely}", stock


def _relate_count(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.comparison:
        return
    for which, size in _sizes(story, goal):
        for how, total in _totals(story, goal, size, size):
            notes = (f"fit.size.{which}", f"fit.total.{how}")
            yield Account([catalogue.groups(size, goal, total)], ("fit", *notes))
            for rule in ("round_up", "round_down"):
                relation = catalogue.uneven(rule, total, Term("size", size), Term("count", goal))
                leanings = _leanings(story, rule, total, size)
                if goal.dimension:
                    leanings.append(f"{rule}.measure.{goal.unit in ('day', 'week', 'month')}")
                yield Account([relation], (f"fit.{rule}", *notes, *leanings))


def _sizes(story: Story, goal: Quantity) -> Iterator[_Named]:
    """The amounts that may say how much goes into each of what the goal counts."""
    rates = [
        rate for rate in story.rates if counts(goal, rate.per) and rate.counted != goal.counted
    ]
    for rate in rates[:4]:
        yield "clashing" if clashes(goal, rate, rates) else "per_goal", rate
    if rates or goal.id != story.question.id:
        return
    told = "told" if any(same_kind(goal, amount) for amount in story.amounts) else "untold"
    for rate in story.rates[:3]:
        yield f"other_noun.{told}.{same_kind(goal, rate)}", rate
    given = [amount for amount in story.amounts if amount.number]
    countable = goal.dimension in (None, "time", "calendar", "volume")
    if countable and not story.rates and told == "untold" and 2 <= len(given) <= 3:
        smallest = min(given, key=lambda amount: amount.value or 0)
        yield "unmarked", smallest.but(per=goal.counted)


def _leanings(story: Story, rule: str, total: Quantity, divisor: Quantity) -> list[str]:
    said = story.asking_words & (lexicon.words("round_up") | lexicon.words("round_down"))
    leanings = [f"{rule}.{word}" for word in sorted(said)]
    if story.asking_words & {"about", "approximately", "roughly"} and total.value and divisor.value:
        is_nearer = (2 * (total.value % divisor.value) >= divisor.value) == (rule == "round_up")
        leanings = ["round.to_nearest" if is_nearer else "round.to_farthest"]
    return leanings


def _relate_left_over(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.comparison or goal.id != story.question.id:
        return
    said = story.asked_words & lexicon.words("left_over")
    plain = goal.but(per=None)
    divisors = [Term("size", rate) for rate in story.rates if same_kind(plain, rate)]
    if not said and (
        goal.per or any(counts(a, d.quantity.per) for a in story.amounts for d in divisors)
    ):
        return
    if said and not divisors:
        others = [a for a in story.amounts if a.number and not same_kind(plain, a)]
        divisors = [Term("count", amount) for amount in others]
    for divisor in divisors[:3]:
        counted = any(counts(amount, divisor.quantity.per) for amount in story.amounts)
        for which, total in _totals(story, plain, plain, divisor.quantity):
            notes = [f"left_over.{divisor.role}.{counted}", f"left_over.total.{which}"]
            notes += [f"left_over.{_hint(story)}.{divisor.role}", f"left_over.said.{bool(said)}"]
            if {"as", "many"} <= story.telling_words:
                notes.append("left_over.as_many_as_possible")
            if total.value and divisor.quantity.value and total.value < divisor.quantity.value:
                continue
            relation = catalogue.uneven("left_over", total, divisor, Term("remainder", goal))
            yield Account(
                [relation], ("left_over", *notes, *(f"left_over.{w}" for w in sorted(said)))
            )
            in_groups = divisor.role == "size" or _hint(story) == "evenly"
            # Money that is still needed makes up a price, not one more whole group.
            in_groups = in_groups and (goal.dimension != "money" or len(divisors) == 1)
            wanted = Mark.WANTED in goal.marks or "extra" not in story.asked_words
            if in_groups and wanted and Mark.FURTHER in goal.marks and Mark.LEFT not in goal.marks:
                spare = unknown(plain, "spare", marks=frozenset({Mark.LEFT}), **_HELD)
                relation = catalogue.uneven("left_over", total, divisor, Term("remainder", spare))
                filling = catalogue.part_whole([spare, goal], divisor.quantity)
                notes.append(f"left_over.to_fill.{_hint(story)}")
                yield Account([filling, relation], ("left_over.to_fill", *notes))


SHARE = Rule(
    name="share",
    relate=_relate_size,
    examples={
        (
            "Ines shares 24 figs equally among 6 friends. How many figs does each friend get?"
        ): "24 / 6",
        (
            "Bo had 30 corks. He lost 2 and put the rest into 4 jars. How many corks are in "
            "each jar?"
        ): "(30 - 2) / 4",
    },
    rejects=("Ines gives 24 figs to each of 6 friends. How many figs does she give away?",),
)

FIT = Rule(
    name="fit",
    relate=_relate_count,
    examples={
        "Li has 42 buns. She puts 6 buns in each bag. How many bags does she fill?": "42 / 6",
        "A canoe holds 4 scouts. How many canoes are needed for 30 scouts?": "ceil(30 / 4)",
        "A kite costs $7. Bo has $30. How many kites can he buy?": "30 // 7",
    },
    rejects=("Li has 42 bags. She puts 6 buns in each bag. How many buns does she pack?",),
)

LEFT_OVER = Rule(
    name="left_over",
    relate=_relate_left_over,
    examples={
        "Li packs 45 buns into bags of 6. How many buns are left over?": "45 % 6",
        "Bo shares 23 corks equally among 4 friends. How many corks are left over?": "23 % 4",
    },
    rejects=("Li had 45 buns. She sold 6 buns. How many buns are left over?",),
)
