"""Fills in the nouns and units that the text leaves out: "he buys 3 more", "how much is left"."""

from collections.abc import Sequence
from itertools import pairwise

from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.quantity import Action, Comparison, Mark, Quantity
from mesys.text.message import Form

_OF_MONEY = (Action.GET, Action.MAKE, Action.PAY, Action.TAKE, Action.NEED)
_DOLLARS = Quantity(id="", entity="dollar", unit="dollar", dimension="money")
_FACTORS = (Comparison.TIMES, Comparison.TIMES_FEWER)


def fill(words: Sequence[Word], quantities: Sequence[Quantity], asked: int) -> list[Quantity]:
    """`asked` is the position of the question among the quantities."""
    filled = list(quantities)
    for index, quantity in enumerate(quantities):
        if index != asked and quantity.entity is None and Mark.LABEL not in quantity.marks:
            filled[index] = _completed(words, filled, index, quantities[asked])
        elif index != asked and quantity.entity in ("money", "cash") and not quantity.unit:
            filled[index] = _measured(quantity, _DOLLARS)
    filled[asked] = _completed_question(words, filled, asked)
    return [_with_contents(quantity, filled) for quantity in filled]


def _with_contents(quantity: Quantity, quantities: list[Quantity]) -> Quantity:
    """After "4 bags of cans", "8 more bags" are bags of cans."""
    if quantity.unit or quantity.entity is None:
        return quantity
    contents = {q.entity for q in quantities if q.unit == quantity.entity}
    if not contents:
        return quantity
    entity = contents.pop() if len(contents) == 1 else quantity.entity
    what = quantity.cues.what - {quantity.entity} | {entity or ""} - {quantity.entity}
    reference = quantity.reference and _with_contents(quantity.reference, quantities)
    cues = quantity.cues._replace(what=what)
    return quantity.but(unit=quantity.entity, entity=entity, cues=cues, reference=reference)


def _names_a_thing(quantity: Quantity) -> bool:
    if quantity.entity is None or quantity.entity in ("percent", "time"):
        return False
    return quantity.number is None or quantity.value != 1 or quantity.role == "object"


def _completed(
    words: Sequence[Word], quantities: list[Quantity], index: int, question: Quantity
) -> Quantity:
    quantity = quantities[index]
    named = [q for q in quantities if _names_a_thing(q) and q.counted != quantity.per]
    position = quantity.span[0] if quantity.span else 0
    earlier = [q for q in reversed(named) if q.span and q.span[0] < position]
    later = [q for q in named if q.span and q.span[0] > position]
    if quantity.per and quantity.role == "of":
        earlier = [q for q in earlier if q.counted != quantity.per]
    # "3 red and 4 blue pens", "3 of the 10 pens".
    ahead = [q for q in later[:1] if q.clause == quantity.clause]
    following = next((w for w in words if quantity.span and w.start >= quantity.span[1]), words[-1])
    if (
        ahead
        and (following.tag in (",", "CC") and quantity.phrase != ahead[0].phrase)
        and not any(q.clause == quantity.clause for q in earlier)
        and ahead[0].dimension
    ):
        return _like(quantity, ahead[0])
    if (
        ahead
        and _opens_a_list(words, quantity, ahead[0])
        and not any(q.clause == quantity.clause and q.role == quantity.role for q in earlier)
    ):
        return _like(quantity, ahead[0])
    if ahead and (quantity.modifiers or Mark.PARTITIVE in quantity.marks or not earlier):
        return _like(quantity, ahead[0])
    plurals = [w.lemma for w in words if w.tag == "NNS" and w.start < position]
    if (
        quantity.subject
        and quantity.subject[0] in plurals
        and quantity.verb in ("come", "be", "sell")
        and (not lexicon.is_person(quantity.subject[0]) and (quantity.per or quantity.role == "at"))
    ):
        # "Buns come 8 to a bag."
        return _like(quantity, Quantity(id="", entity=quantity.subject[0]))
    priced = [q.per for q in earlier if q.per and q.dimension and not lexicon.dimension(q.per)]
    if (
        priced
        and (quantity.action in (Action.BUY, Action.NEED, Action.SELL) or quantity.verb == "pick")
        and quantity.role == "object"
    ) and (
        all(q.dimension for q in earlier)
        and not quantity.comparison
        and Mark.FURTHER not in quantity.marks
    ):
        return _like(quantity, Quantity(id="", entity=priced[0]))
    counted = {q.counted for q in named if q.number} | {q.per for q in quantities}
    uncounted = question.entity in plurals and question.counted not in counted
    if (
        uncounted
        and question.entity not in quantity.subject
        and not quantity.per
        and (not earlier or (quantity.modifiers == () and earlier[0].verb != quantity.verb))
    ):
        return _like(quantity, question)
    if earlier:
        source = max(
            earlier,
            key=lambda q: _affinity(quantity, q) + (q.counted == question.counted and not q.per),
        )
        listed = {q.counted for q in earlier if q.clause == source.clause and q.role == source.role}
        if len(listed) > 1 and quantity.clause != source.clause and question.counted not in listed:
            # After "9 girls and 4 boys", "6 of them" may be either.
            return quantity if not source.dimension else _like(quantity, source)
        parallel = (source.sentence, source.verb, source.role) == (
            quantity.sentence,
            quantity.verb,
            quantity.role,
        )
        if (
            parallel
            and source.per
            and not quantity.per
            and source.subject != quantity.subject
            and source.per not in source.subject
        ):
            # "Jo folds 6 shirts a minute and Al folds 4."
            quantity = quantity.but(
                per=source.per, marks=quantity.marks | source.marks & {Mark.EACH}
            )
        return _like(quantity, source)
    plural = next(
        (
            w
            for w in reversed(words)
            if w.tag == "NNS" and w.start < position and w.lemma not in quantity.subject
        ),
        None,
    )
    if later and (plural is None or any(q.entity == later[0].entity for q in later[1:])):
        return _like(quantity, later[0])
    if plural is not None and plural.lemma != quantity.per:
        return _like(quantity, Quantity(id="", entity=plural.lemma))
    return _like(quantity, later[0]) if later else quantity


def _opens_a_list(words: Sequence[Word], first: Quantity, last: Quantity) -> bool:
    """As 48 does in "48, 91 and 66 coins"."""
    start, end = (first.span or (0, 0))[1], (last.span or (0, 0))[0]
    tags = [word.tag for word in words if start <= word.start < end]
    return tags[-1:] == ["CC"] and {*tags} <= {"CD", ",", "CC"}


def _affinity(quantity: Quantity, source: Quantity) -> int:
    """How likely the source is to be what the quantity leaves unsaid; ties go to the nearest."""
    score = 2 * (source.verb == quantity.verb and source.role == quantity.role)
    score += source.role in ("object", "subject")
    score += (2 + bool(quantity.per)) * (source.per is not None and source.role == "of")
    score -= 2 * (
        source.value is None
        and Mark.PARTITIVE not in quantity.marks
        and source.verb != quantity.verb
    )
    score -= 3 * (source.dimension is not None and quantity.action in (Action.ARRIVE, Action.LEAVE))
    score -= 3 * (source.role in ("among", "between", "to", "into") and quantity.role == "object")
    asked = quantity.number is None and not quantity.marks & {Mark.VAGUE, Mark.REST}
    score += 3 * (
        asked and Mark.EACH in source.marks and quantity.per is None and not source.dimension
    )
    holders = {*source.subject, *(source.reference.subject if source.reference else ())}
    score += asked and not holders.isdisjoint(quantity.subject)
    # "She gave away 6 rulers and kept 2."
    score += 3 * (
        not asked and source.sentence == quantity.sentence and _are_paired(quantity, source)
    )
    score += quantity.per is not None and quantity.per in source.cues.words()
    score += 3 * bool({*quantity.modifiers} & {*source.modifiers})
    score -= 2 * (source.dimension in ("time", "calendar") and source.verb != quantity.verb)
    score -= 2 * (source.dimension == "money" and quantity.action.value in ("buy", "sell", "lose"))
    return score - 3 * (source.entity in quantity.cues.who | quantity.cues.where)


def _are_paired(quantity: Quantity, source: Quantity) -> bool:
    both_objects = quantity.role == source.role == "object"
    both_objects = both_objects and not (source.dimension or quantity.per)
    return both_objects and quantity.subject == source.subject and quantity.verb != source.verb


def _like(quantity: Quantity, source: Quantity) -> Quantity:
    what = {source.entity} - {None, source.unit}
    if source.unit == "dozen" and Mark.PARTITIVE not in quantity.marks:
        source = source.but(unit=None)
    changes = {"entity": source.entity, "unit": source.unit, "dimension": source.dimension}
    reference = quantity.reference
    if reference is not None and reference.entity is None:
        reference = _like(reference, source)
    elif reference is not None and reference.unit is None and source.dimension:
        reference = reference.but(unit=source.unit, dimension=source.dimension)
    return quantity.but(
        **changes,
        reference=reference,
        marks=quantity.marks | {Mark.ELIDED},
        cues=quantity.cues._replace(what=quantity.cues.what.union(filter(None, what))),
    )


def _completed_question(words: Sequence[Word], quantities: list[Quantity], asked: int) -> Quantity:
    question = quantities[asked]
    given = [
        q
        for q in quantities
        if q is not question
        and _names_a_thing(q)
        and (q.number is None or q.number.form is not Form.PERCENT)
    ]
    if question.unit or (question.comparison in _FACTORS and question.entity):
        return question
    said = [w.lemma for w in words if w.sentence == question.sentence]
    uncounted = ("how", "many") not in pairwise(said)
    if question.entity and not ((uncounted and "much" in said) or Mark.ELIDED in question.marks):
        return question
    measures = [q for q in given if q.dimension]
    if question.entity and (same := [q for q in given if q.entity == question.entity and q.number]):
        return _measured(question, same[0]) if same[0].unit else question
    dimensions = _dimensions(question, said) if uncounted else []
    timed = any(lexicon.dimension(q.per) == "time" for q in given)
    if "long" in said and timed and all(q.dimension != "time" for q in given):
        dimensions.insert(0, "time")
    for dimension in dimensions:
        fitting = [q for q in measures if q.dimension == dimension]
        if dimension == "money":
            coins = any(q.counted in lexicon.COINS for q in given)
            if fitting or coins or question.entity == "money":
                cents = fitting and all(q.unit == "cent" for q in fitting)
                unit = "cent" if cents and not coins else "dollar"
                return _measured(
                    question, Quantity(id="", entity=unit, unit=unit, dimension="money")
                )
        elif fitting:
            smallest = min(
                fitting, key=lambda q: lexicon.how_many(fitting[0].unit or "", q.unit or "") or 1
            )
            mixed = any(q.clause == smallest.clause and q.unit != smallest.unit for q in fitting)
            return _measured(question, smallest if mixed else fitting[0])
        elif rate := next((q for q in given if lexicon.dimension(q.per) == dimension), None):
            return _measured(question, Quantity(id="", unit=rate.per, dimension=dimension))
    buying = question.verb in ("buy", "afford", "get", "purchase") and not uncounted
    if buying and (
        priced := [q for q in given if q.per and (q.dimension == "money" or q.verb == "cost")]
    ):
        return _like(question, Quantity(id="", entity=priced[-1].per))
    pool = [q for q in (measures if uncounted and measures else given) if q.counted != question.per]
    # Of "2 jars hold 81 olives", a bare "how many" asks about the olives.
    holders = {q.subject for q in pool if q.action is Action.HAVE and q.role == "object"}
    pool = [q for q in pool if q.role != "subject" or (q.entity,) not in holders]
    if not pool:
        return question
    if question.per and (named := [q for q in pool if q.entity in question.cues.where]):
        return _like(question, named[0])
    if not question.subject and (named := [q for q in pool if q.entity in question.cues.who]):
        # "By how many did the number of hens go up?"
        return _like(question, named[0]).but(cues=question.cues._replace(who=frozenset()))
    of_money = uncounted and question.entity is None and question.action in _OF_MONEY
    source = max(
        pool, key=lambda q: _affinity(question, q) + 4 * (of_money and q.dimension == "money")
    )
    if question.entity and source.dimension:
        return _measured(question, source)
    return _like(question, source)


def _dimensions(question: Quantity, said: list[str]) -> list[str]:
    found = [question.dimension] if question.dimension else []
    if {"long", "longer", "shorter"} & {*said}:
        lasting = question.verb not in ("be", "measure", "grow", "have") or "time" in said
        found += ["time", "calendar", "length"] if lasting else ["length", "time", "calendar"]
    for lemma in said:
        stems = (lemma, lemma.removesuffix("er"), lemma.replace("ier", "y"))
        found += filter(None, map(lexicon.dimension_asked, stems))
    return found


def _measured(question: Quantity, source: Quantity) -> Quantity:
    """The question in the source's unit, still about its own stuff."""

    def measured(quantity: Quantity) -> Quantity:
        abstract = quantity.entity is None or lexicon.dimension_asked(quantity.entity)
        return quantity.but(
            entity=source.unit if abstract else quantity.entity,
            unit=source.unit,
            dimension=source.dimension,
            marks=quantity.marks | {Mark.ELIDED},
            cues=quantity.cues._replace(what=quantity.cues.what - {"money", "time"}),
        )

    return measured(question).but(reference=question.reference and measured(question.reference))
