"""Reads "3 more than Ann", "twice as many as" and "how many fewer", and what is compared."""

from collections.abc import Sequence

from mesys.language import lexicon
from mesys.language.word import Word
from mesys.meaning.phrases import Mention, lemma_at
from mesys.meaning.quantity import Action, Comparison, Cues, Mark, Quantity, Stage
from mesys.meaning.scope import NounPhrase, noun_phrases
from mesys.meaning.stretches import Stretch
from mesys.text.message import Form

_GREATER = lexicon.words("greater")
_LESSER = lexicon.words("lesser")
_MOVES = (Action.ARRIVE, Action.LEAVE)
_NO_EVENTS = frozenset({"do", "be", "combine", "start", "begin"})
_EMPTY = lexicon.words("empty")


def with_comparison(
    words: Sequence[Word],
    quantity: Quantity,
    mention: Mention,
    stretch: Stretch,
    others: Sequence[Quantity],
) -> Quantity:
    if Mark.LABEL in quantity.marks or (mention.number is None and not mention.asked):
        return quantity
    if mention.anchor in stretch.compared:
        return quantity
    if mention.asked and (sides := _sides_of_difference(words, mention)):
        bare = quantity.but(
            cues=Cues(what=quantity.cues.what), subject=(), place=None, temporal=None
        )
        first, second = (_other_side(words, bare, side, others) for side in sides)
        return first.but(id=quantity.id, comparison=Comparison.DIFFERENCE, reference=second)
    comparison = _kind(words, mention, stretch)
    if comparison is None and mention.asked and quantity.verb in lexicon.words("outdo"):
        return _outdoing(words, quantity, stretch, others)
    if comparison is None:
        return quantity
    degree = _GREATER | _LESSER | lexicon.words("shape")
    quantity = quantity.but(
        marks=quantity.marks - {Mark.FURTHER},
        modifiers=tuple(word for word in quantity.modifiers if word not in degree),
        cues=quantity.cues._replace(
            what=quantity.cues.what - degree, where=quantity.cues.where - degree
        ),
    )
    if quantity.entity == "time" and comparison in (Comparison.TIMES, Comparison.TIMES_FEWER):
        cues = quantity.cues._replace(what=quantity.cues.what - {"time"})
        quantity = quantity.but(entity=None, unit=None, cues=cues)
    compared = stretch.compared or _after_factor(words, mention, comparison)
    if compared and not stretch.compared:
        named = {words[index].lemma.lower() for index in compared}
        quantity = quantity.but(cues=Cues(*(slot - named for slot in quantity.cues)))
        if quantity.entity in named and not quantity.unit:
            quantity = quantity.but(entity=None, modifiers=())
    if not compared:
        return quantity.but(comparison=comparison)
    if words[compared[0] - 1].lemma == "as" and comparison is Comparison.MORE:
        # "Needs 7 more to have as many as Bo" says that there are 7 fewer now.
        marks = quantity.marks - {Mark.WANTED}
        cues = quantity.cues._replace(verb=frozenset())
        quantity = quantity.but(verb="have", action=Action.HAVE, marks=marks, cues=cues)
        comparison = Comparison.LESS
    reference = _other_side(words, quantity, compared, others)
    return _with_common_tail(quantity, reference).but(comparison=comparison, reference=reference)


def _outdoing(
    words: Sequence[Word], asked: Quantity, stretch: Stretch, others: Sequence[Quantity]
) -> Quantity:
    """Reads "by how many seconds did Gia beat Ford" as the difference between the two."""
    own = asked.but(
        verb=None, action=Action.DO, object=None, cues=Cues(asked.cues.who, asked.cues.what)
    )
    named = [index for index in stretch.own if index > (stretch.clause.verb or 0)]
    return own.but(
        comparison=Comparison.DIFFERENCE, reference=_other_side(words, own, named, others)
    )


def _with_common_tail(own: Quantity, other: Quantity) -> Quantity:
    """In "more hens than ducks on Monday", Monday holds for both sides."""
    differing = [
        slot for slot in Cues._fields if getattr(own.cues, slot) != getattr(other.cues, slot)
    ]
    for slot in ("when", "where"):
        if slot in differing and differing[0] != slot and not getattr(own.cues, slot):
            own = own.but(cues=own.cues._replace(**{slot: getattr(other.cues, slot)}))
    if differing and own.stage is None and own.action is other.action:
        own = own.but(stage=other.stage)
    return own


def _kind(words: Sequence[Word], mention: Mention, stretch: Stretch) -> Comparison | None:
    around = [i for i in stretch.own if i > mention.anchor]
    if stretch.compared and stretch.compared[0] < mention.anchor:
        around = list(range(stretch.clause.start, stretch.compared[0]))
    said = [words[index] for index in (*range(mention.anchor + 1, mention.end), *around)]
    lemmas = [word.lemma for word in said if word.tag != "NNS"]
    lemmas += [words[index - 1].lemma for index in stretch.compared[:1]]
    lesser, greater = not _LESSER.isdisjoint(lemmas), not _GREATER.isdisjoint(lemmas)
    form = mention.number.form if mention.number else None
    following = lemma_at(words, mention.anchor + 1)
    scaled = following == "time" and (
        stretch.compared
        or lesser
        or greater
        or lemma_at(words, mention.anchor + 2) in ("as", "the", "that", "what", "his", "her")
        or lemma_at(words, mention.anchor + 3) == "'s"
    )
    if form is Form.MULTIPLE and lemma_at(words, mention.anchor + 1) in (
        "a",
        "each",
        "every",
        "per",
    ):
        return None
    if scaled or form is Form.MULTIPLE or (form is Form.FRACTION and following == "as"):
        return Comparison.TIMES_FEWER if lesser else Comparison.TIMES
    if not (lesser or greater):
        return None
    near = {word.lemma for word in words[mention.anchor + 1 : mention.end + 1] if word.tag != "NNS"}
    if not stretch.compared and not near & (
        (_GREATER | _LESSER) - {"more", "extra", "later", "earlier"}
    ):
        return None
    if lexicon.dimension(mention.unit) == "time" and not lexicon.words("pace").isdisjoint(lemmas):
        lesser = not lesser
    return Comparison.LESS if lesser else Comparison.MORE


def _after_factor(words: Sequence[Word], mention: Mention, comparison: Comparison) -> list[int]:
    """The words that follow in "3 times Ann's age" or "twice the price of a pen"."""
    if comparison is not Comparison.TIMES or mention.asked or words[mention.anchor].is_verb:
        return []
    start = mention.anchor + 1 + (lemma_at(words, mention.anchor + 1) == "time")
    if lemma_at(words, start) in ("as", "more") or (
        lemma_at(words, start) in ("that", "this") and lemma_at(words, start + 1) != "of"
    ):
        return []
    end = start
    while end < len(words) and words[end].tag not in (",", ".", "CC"):
        end += 1
    return list(range(start, end))


def _sides_of_difference(words: Sequence[Word], mention: Mention) -> list[list[int]]:
    sentence = words[mention.anchor].sentence
    rest = [i for i in range(mention.start, len(words)) if words[i].sentence == sentence]
    lemmas = [words[index].lemma for index in rest]
    if "difference" not in lemmas:
        return []
    opening = lemmas.index("between" if "between" in lemmas else "difference") + 1
    if "and" not in lemmas[opening:]:
        return [[], []]
    joint = lemmas.index("and", opening)
    return [rest[opening:joint], rest[joint + 1 :]]


def _other_side(
    words: Sequence[Word], base: Quantity, indices: list[int], others: Sequence[Quantity]
) -> Quantity:
    """The base, with whatever the given words name put in place of its own."""
    side = base.but(id=f"{base.id}.other", value=None, number=None, span=None)
    verbs = [i for i in indices if words[i].is_verb and words[i].lemma not in _NO_EVENTS]
    verbs = [
        i for i in verbs if words[i].text != "left" or words[i - 1].lemma not in ("be", "have")
    ]
    slots: dict[str, set[str]] = {}
    subject: list[str] = []
    for phrase in noun_phrases(words, indices):
        cues = phrase.cues - {base.unit}
        if not cues:
            continue
        slot = _slot(phrase, base, others, before_verb=bool(verbs) and phrase.end <= verbs[0])
        slots.setdefault(slot, set()).update(cues)
        if (
            not phrase.heads
            and slot in ("when", "where")
            and (named := base.temporal or base.place)
        ):
            # "than in the second": the noun is left out.
            slots[slot].add(named.split()[-1].lower())
        head = phrase.heads[0] if phrase.heads else None
        if slot == "who":
            owned = words[phrase.end - 1].tag == "POS" or head is None
            if owned:
                slots[slot] |= {name for name in base.subject if name.islower()}
            subject += (
                base.subject
                if owned and base.cues.who - {*map(str.lower, base.subject)}
                else phrase.heads
            )
        elif slot == "what":
            entity = head if head and head not in lexicon.words("generic") else base.entity
            if (head and head in base.cues.what - {base.entity}) or _is_modifier(head, others):
                entity = base.entity
            modifiers = tuple(sorted(slots[slot] - {entity}))
            slots[slot] |= {entity} - {None, base.unit}  # type: ignore[arg-type]
            side = side.but(entity=entity, modifiers=modifiers)
        elif slot == "when":
            side = side.but(temporal=head)
        elif phrase.is_person:
            side = side.but(object=head)
        else:
            side = side.but(place=head)
    if subject:
        side = side.but(subject=tuple(subject))
    if verbs:
        verb = words[verbs[0]].lemma
        particle = lemma_at(words, verbs[0] + 1)
        slots["verb"] = {verb} - _EMPTY
        action = lexicon.action(verb, particle)
        if action in (Action.ARRIVE, Action.LEAVE) and lexicon.action(verb) is not action:
            slots["verb"].add(action.value)
        if verb != base.verb or action is not lexicon.action(verb):
            slots.setdefault("where", set())
            side = side.but(verb=verb, action=action, stage=None)
            side = side.but(marks=side.marks - {Mark.LEFT})
    elif (
        indices
        and base.verb
        and base.action in _MOVES
        and words[indices[0]].tag in ("RP", "IN", "RB")
        and not slots
    ):
        # "How many more flew out than in?"
        action = _MOVES[base.action is Action.ARRIVE]
        side, slots["verb"] = side.but(action=action), {base.verb, action.value}
    elif (
        base.action not in (Action.BE, Action.HAVE)
        and any(words[i].lemma == "be" for i in indices)
        and not base.marks & {Mark.PASSIVE}
        and base.role == "subject"
    ):
        side, slots["verb"] = side.but(verb="be", action=Action.BE), set()
    said = {form for i in indices for form in (words[i].text.lower(), words[i].lemma)}
    if (base.action, side.action) == _MOVES:
        said -= lexicon.words("left")  # "How many more came than left?"
    side = _staged(side, said)
    if side.stage is Stage.START and slots.get("what") == {"first", base.entity}:
        del slots["what"]
        side = side.but(modifiers=base.modifiers)
    return side.but(cues=base.cues._replace(**{k: frozenset(v) for k, v in slots.items()}))


def _staged(side: Quantity, said: set[str]) -> Quantity:
    if said & lexicon.words("start") or "before" in said or {"at", "first"} <= said:
        return side.but(stage=Stage.START, marks=side.marks - {Mark.LEFT})
    if said & (lexicon.words("end") | lexicon.words("left")):
        held = side.action in (Action.BE, Action.HAVE) or "left" not in said
        return (
            side.but(stage=Stage.END)
            if held
            else side.but(stage=Stage.END, verb="have", action=Action.HAVE)
        )
    return side


def _is_modifier(word: str | None, others: Sequence[Quantity]) -> bool:
    return any(word in q.modifiers for q in others) and all(word != q.entity for q in others)


def _slot(phrase: NounPhrase, base: Quantity, others: Sequence[Quantity], before_verb: bool) -> str:
    """Which tag the phrase replaces: the one that its words fill elsewhere in the story."""
    if phrase.is_time and not (base.subject and base.subject[0] in lexicon.words("time")):
        return "when"
    if phrase.preposition not in ("", "of", "than", "as", "between"):
        return "where"
    if phrase.is_person and phrase.heads[0][0].isupper():
        receives = base.object and any(q.object == phrase.heads[0] for q in others)
        acts = any(phrase.heads[0] in q.subject for q in others)
        return "where" if receives and not acts and not before_verb else "who"
    if before_verb and (phrase.is_specific or phrase.determiner) and base.role != "subject":
        return "who"
    counted = phrase.heads and any(q.entity == phrase.heads[0] and q.number for q in others)
    if (
        counted
        and phrase.plural
        and not phrase.determiner
        and base.entity
        and not base.unit
        and (not before_verb or not any(name.islower() for name in base.subject))
    ):
        return "what"
    for slot in ("who", "what", "where"):
        if phrase.heads and phrase.heads[0].lower() in getattr(base.cues, slot):
            return slot
    telling = phrase.cues - base.cues.words() or phrase.cues
    votes = {
        slot: sum(len(telling & getattr(q.cues, slot)) for q in others if q is not base)
        for slot in ("who", "what", "where")
        if getattr(base.cues, slot) or slot == "what"
    }
    best = max(votes, key=votes.__getitem__)
    if votes[best]:
        return best
    if base.cues.where and any(telling & q.cues.who for q in others):
        return "where"
    definite = phrase.determiner or not phrase.plural
    return "who" if base.cues.who and (definite or before_verb) else "what"
