"""A total is a count of equal groups times their size. Prices and speeds are sizes too."""

from collections.abc import Iterator
from itertools import product

from mesys.language import lexicon
from mesys.logic.relation import Account
from mesys.meaning.quantity import Action, Cues, Mark, Quantity
from mesys.rules import catalogue
from mesys.rules.matching import STATES, clashes, counts, other_people, same_kind
from mesys.rules.rule import Rule
from mesys.rules.story import Story, known, number_of, position, together, unknown

_DESCRIBING = (*STATES, Action.COST)
_MONEY_ACTIONS = {Action.BUY: ("spend", Action.PAY), Action.SELL: ("earn", Action.GET)}


def _imply(story: Story) -> None:
    _for_every(story)
    for rate in list(story.rates):
        for count in counts_of(story, rate):
            if story.first_time(f"groups {rate.id} {count.id}"):
                total = total_of(rate, count)
                story.retire(rate)
                story.add(total, basis=[rate])
                doubts = _weakness(story, rate, count)
                relation = catalogue.groups(rate, count, total)
                story.state(Account([relation], ("groups.stated", *doubts)), total)
                if doubts:
                    story.state(Account(same_as=rate, assumptions=("groups.just_one",)), total)


def _weakness(story: Story, rate: Quantity, count: Quantity) -> list[str]:
    """Why "a stack has 40" may not hold for every stack."""
    if Mark.EACH in rate.marks or rate.role in ("of", "with"):
        return []
    several = sum(other.per == rate.per for other in story.rates) > 1
    refers = Mark.DEFINITE in count.marks or position(count) < position(rate)
    return [f"groups.weak.{rate.action}", f"groups.weak.{several}.{refers}"]


def _for_every(story: Story) -> None:
    """Reads "1 point for every 6 cans" as 6 cans per point."""
    for basis in [a for a in story.amounts if Mark.DISTRIBUTED in a.marks and a.number]:
        near = [
            amount
            for amount in story.amounts
            if amount.number and amount.sentence == basis.sentence and not same_kind(basis, amount)
        ]
        spent = any(
            rate.per == basis.counted and rate.phrase == basis.phrase for rate in story.rates
        )
        one = min(near, key=lambda a: abs(position(a) - position(basis)), default=None)
        if one is not None and one.value == 1 and not spent:
            story.retire(one, as_rate=True)
            story.retire(basis)
            story.add(basis.but(per=one.counted, marks=frozenset({Mark.EACH})))


def counts_of(story: Story, rate: Quantity) -> list[Quantity]:
    """The amounts that say how many times the rate applies."""
    found = [
        amount
        for amount in story.amounts
        if counts(amount, rate.per) and rate.id not in amount.id.split(".")
        if Mark.VAGUE not in amount.marks
    ]
    if not found:
        # "Child tickets cost $3" is counted by the children.
        found = [a for a in story.amounts if a.number and a.counted in rate.cues.who - {rate.per}]
        found = [
            amount
            for amount in found
            if amount.clause != rate.clause and amount.counted != rate.counted
        ]
    if not found and lexicon.dimension(rate.per) and story.question.per is None:
        # "5 liters a day for a week."
        sizes = [(lexicon.how_many(rate.per or "", span), span) for span in sorted(rate.cues.when)]
        spans = [known(size, rate.per, span) for size, span in sizes if size and size > 1]
        return spans[:1] if not rate.cues.when & {"last", "this", "next"} else []
    exact = [amount for amount in found if amount.counted == rate.per]
    found = exact or found
    if beside := [amount for amount in found if amount.phrase == rate.phrase]:
        asked = [a for a in found if a.clause == story.question.clause and a not in beside]
        return asked or beside[-1:]
    rivals = [r for r in story.rates if r is not rate and r.per == rate.per and same_kind(rate, r)]
    if (
        len(found) == 1
        and Mark.EACH in rate.marks
        and not other_people(rate, found[0])
        and not any(
            r.cues.what != rate.cues.what and r.cues.what & found[0].cues.what for r in rivals
        )
    ):
        rivals = [rival for rival in rivals if rival.verb == rate.verb]
    found = [
        amount
        for amount in found
        if not any(rival.phrase == amount.phrase for rival in rivals)
        if not any(_affinity(rival, amount) > _affinity(rate, amount) for rival in rivals)
        if not (rivals and other_people(rate, amount))
    ]
    return [amount for amount in found if amount.clause == story.question.clause] or found


def _affinity(rate: Quantity, count: Quantity) -> tuple[int, bool]:
    shared = (rate.cues.words() - rate.cues.verb) & count.cues.words() - {rate.per}
    return len(shared), rate.sentence == count.sentence


def total_of(rate: Quantity, count: Quantity) -> Quantity:
    """What the groups hold in all. What happens to the groups happens to it."""
    happens_to_groups = rate.action in _DESCRIBING and count.role != "subject"
    source = count if happens_to_groups and count.clause != rate.clause else rate
    if rate.action in _DESCRIBING and count.action not in _DESCRIBING:
        source = count
    verb, action = source.verb, source.action
    if rate.dimension == "money" and action in _MONEY_ACTIONS:
        verb, action = _MONEY_ACTIONS[action]
    elif rate.action is Action.COST and action is not Action.PAY:
        verb, action = "cost", Action.COST
    other = rate if source is count else count
    named = (count.cues.what | {count.counted or ""}) - rate.cues.what
    cues = Cues(
        who=source.cues.who or other.cues.who,
        what=rate.cues.what | (named - {count.counted} if not count.dimension else frozenset()),
        verb=source.cues.verb | other.cues.verb | ({verb or ""} - {"be", "have"}),
        when=(count.cues.when or rate.cues.when) - {rate.per},
        where=source.cues.where | other.cues.where | named,
    )
    return unknown(
        source,
        f"times.{other.id}",
        entity=rate.entity,
        unit=rate.unit,
        dimension=rate.dimension,
        modifiers=rate.modifiers,
        per=None,
        verb=verb,
        action=action,
        temporal=count.temporal,
        marks=source.marks - {Mark.EACH, Mark.DISTRIBUTED, Mark.DEFINITE, Mark.PARTITIVE},
        cues=cues,
    )


def _relate(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.comparison:
        return
    measured = story.is_measured(goal)
    rates = [r for r in story.rates if same_kind(goal, r) or not (measured or goal.dimension)]
    for rate in rates:
        if rate.per == goal.per or counts(goal, rate.per):
            continue
        notes = [f"groups.clash.{slot}" for slot in sorted(clashes(goal, rate, rates))]
        notes += ["groups.other_kind"] * (not same_kind(goal, rate))
        notes += ["groups.unspoken_rate"] * (Mark.EACH not in rate.marks)
        for name, count in _counts_for(story, goal, rate):
            yield Account([catalogue.groups(rate, count, goal)], (f"groups.{name}", *notes))
    if not rates and goal.id == story.question.id:
        yield from _unmarked(story, goal)


def _counts_for(story: Story, goal: Quantity, rate: Quantity) -> Iterator[tuple[str, Quantity]]:
    told = [amount for amount in story.amounts if counts(amount, rate.per)]
    people = [a for a in story.amounts if a.number and lexicon.is_person(a.counted or "")]
    if lexicon.is_person(rate.per or "") and len(people) > max(len(told), 1):
        yield (
            "all_people",
            number_of(
                "person", goal, "count", cues=Cues(), verb=None, action=Action.BE, subject=()
            ),
        )
    if len(told) == 1:
        yield "one_count", told[0]
    elif told:
        cues = goal.cues._replace(what=goal.cues.what - {goal.entity})
        tags: dict[str, object] = {"cues": cues, "marks": goal.marks - {Mark.EACH}}
        yield (
            "worked_count",
            number_of(
                told[0].counted if len({t.counted for t in told}) == 1 else rate.per,
                goal,
                "count",
                **tags,
            ),
        )
    for rival in story.rates:
        if (
            rival.per == rate.per
            and any(counts(a, rival.counted) for a in story.amounts if a.number)
            and rival.counted != rate.counted
        ):
            tags = {"cues": Cues(), "verb": None, "action": Action.DO, "subject": ()}
            yield "by_another_rate", number_of(rate.per, goal, "fitted.count", **tags)
            break
    if any(amount.value != 1 for amount in told):
        return
    for rival in story.rates:
        if goal.per and rival.per == goal.per and counts(rival, rate.per):
            yield "of_rates", rival
    if rate.per and lexicon.dimension(rate.per):
        spans = story.asking_words if goal.id == story.question.id else story.telling_words
        for span in sorted(spans | story.telling_words):
            size = lexicon.how_many(rate.per, span) if lexicon.unit(span) == span else None
            if (
                size
                and size > 1
                and not any(a.unit == span and a.value != 1 for a in story.amounts)
            ):
                yield f"known_count.{span in spans}", known(size, rate.per, span)
    named = max((q.subject for q in (*story.reading.quantities, goal)), key=len)
    if len(named) > 1 and lexicon.is_person(rate.per or ""):
        yield "named_people", known(len(named), "person")
    others = [
        amount
        for amount in {a.id: a for a in story.amounts + story.rates}.values()
        if amount.number and amount.id != rate.id and not same_kind(rate, amount)
    ]
    plain = [a for a in others if Mark.EACH not in a.marks and a.value != 1]
    if len(plain) > 1 and len({amount.dimension for amount in plain}) == 1:
        total, relations = together(plain, goal, "count")
        story.state(Account(relations, ("groups.summed_count",)), total)
        yield f"other_noun.all.{len({amount.counted for amount in plain}) == 1}", total
        tags = {"cues": Cues(), "verb": None, "action": Action.BE, "subject": ()}
        yield "other_noun.worked", number_of(plain[0].counted, goal, "number", **tags)
    for amount in sorted(others, key=lambda a: abs(position(a) - position(rate)))[:3]:
        measure = bool(amount.dimension) != bool(lexicon.dimension(rate.per))
        yield (
            "other_noun"
            + ".measure" * measure
            + ".rate" * (Mark.EACH in amount.marks)
            + ".same_verb" * (amount.verb == rate.verb),
            amount,
        )


def _unmarked(story: Story, goal: Quantity) -> Iterator[Account]:
    """As in "worked 3 hours for 6 days", where no word says "each"."""
    lines = {a.counted: a for a in story.amounts if a.counted in ("row", "column")}
    if len(lines) == 2 and goal.counted not in lines:
        size = lines["column"].but(entity=goal.entity, per="row")
        yield Account([catalogue.groups(size, lines["row"], goal)], ("groups.array",), -2.0)
    sizes = [amount for amount in story.fitting(goal) if amount.number]
    kinds = {size.counted for size in sizes}
    others = [
        a for a in story.amounts if a.number and not same_kind(goal, a) and a.counted not in kinds
    ]
    for count in [amount for amount in others if amount.clause == goal.clause][: len(sizes) > 1]:
        size, relations = together(sizes, goal, "size")
        relations.append(catalogue.groups(size.but(per=count.counted), count, goal))
        yield Account(relations, ("groups.unmarked", "groups.unmarked.summed"))
    for size, count in product(sizes[:2], others[:3]):
        where = "beside" if count.clause == size.clause else "apart"
        asked = count.sentence == goal.sentence
        assumptions = ["groups.unmarked", *story.alike(goal)[1], f"groups.unmarked.{where}.{asked}"]
        assumptions += [
            f"groups.unmarked.sizes.{len(sizes) > 1}",
            f"groups.unmarked.{count.dimension}",
        ]
        if count.counted in size.cues.words() or count.counted == "time":
            assumptions.append(f"groups.unmarked.named.{count.cues.what <= size.cues.words()}")
        relation = catalogue.groups(size.but(per=count.counted), count, goal)
        yield Account([relation], tuple(assumptions))


GROUPS = Rule(
    name="groups",
    imply=_imply,
    relate=_relate,
    examples={
        "Ines has 4 trays. Each tray holds 6 buns. How many buns does she have?": "4 * 6",
        (
            "Bo had 48 corks. He gave 6 corks to each of his 5 friends. How many corks does "
            "he have left?"
        ): "48 - 5 * 6",
    },
    rejects=("Ines has 4 trays and 6 buns. She buys 3 more buns. How many buns does she have?",),
)
