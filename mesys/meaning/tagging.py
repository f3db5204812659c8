"""Gives one mention its role tags, from its clause and its own stretch of that clause."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

from mesys.language import lexicon
from mesys.language.lexicon import Action
from mesys.language.word import Word
from mesys.meaning.clauses import Clause
from mesys.meaning.phrases import Mention
from mesys.meaning.quantity import Cues, Mark, Quantity, Stage, VerbClass
from mesys.meaning.scope import NounPhrase, noun_phrases
from mesys.meaning.stretches import Stretch

_EMPTY = lexicon.words("empty")
_POINTERS = frozenset({"which", "that", "this"})
_ATTRIBUTES = lexicon.words("attribute")
_POSITIVE = (Action.GET, Action.TAKE, Action.BUY, Action.MAKE, Action.ARRIVE)
_NEGATIVE = (Action.GIVE, Action.SELL, Action.PAY, Action.LOSE, Action.LEAVE, Action.PUT)
_MARK_WORDS = {
    word: mark
    for name, mark in (("total", Mark.TOTAL), ("left", Mark.LEFT), ("equally", Mark.EQUALLY))
    for word in lexicon.words(name)
} | {"can": Mark.POSSIBLE, "could": Mark.POSSIBLE, "change": Mark.CHANGE}


@dataclass
class Setting:
    """The noun phrases around a mention."""

    subjects: list[NounPhrase]
    #: Those of its own stretch first.
    others: list[NounPhrase]
    is_subject: bool


def setting(words: Sequence[Word], mention: Mention, stretch: Stretch) -> Setting:
    clause = stretch.clause
    owner = clause
    while not owner.subject and owner.parent is not None and owner.parent.index < owner.index:
        owner = owner.parent
    if not owner.subject and owner.parent is not None:
        owner = owner.parent
    is_subject = mention.anchor in clause.subject
    # "5 were sold at noon and 3 at night": the 3 is a subject as the 5 is.
    counted = any(words[index].tag == "CD" for index in clause.subject)
    is_subject = is_subject or (stretch.gapped and counted and not stretch.has_object)
    subjects = [] if is_subject else noun_phrases(words, owner.subject)
    if clause.link in lexicon.words("relative") and not clause.subject:
        before = noun_phrases(words, range(max(clause.start - 5, 0), clause.start))
        subjects = before[-1:] if before and clause.link != "which" else subjects
    if (
        len(subjects) > 1
        and subjects[1].preposition == "of"
        and subjects[0].cues <= _ATTRIBUTES
        and subjects[0].heads
    ):
        # "The weight of Jack and Sam" is what Jack and Sam weigh.
        subjects = [
            replace(p, preposition="") if p.preposition == "of" else p for p in subjects[1:]
        ]
    own = noun_phrases(words, [i for i in stretch.own if is_subject or i not in clause.subject])
    shared = noun_phrases(words, stretch.shared)
    if stretch.gapped:
        leading = [p for p in own if p.end <= mention.start and not p.preposition and not p.is_time]
        after_verb = [p for p in shared if clause.verb is not None and p.start == clause.verb + 1]
        has_dative = any(not p.preposition and not p.is_time for p in after_verb)
        if leading and not has_dative:
            subjects, own = leading, [p for p in own if p not in leading]
    if (
        mention.asked
        and not any(p.heads for p in subjects)
        and _verb(words, clause) in ("be", "have")
    ):
        named = [p for p in own if not p.preposition and p.determiner != "a" and not p.is_time]
        definite = any(p.determiner == "the" or p.is_specific for p in named)
        counts = words[mention.anchor].lemma == "many"
        if definite or (not counts and (mention.entity is None or mention.unit)):
            subjects = [p for p in named if p.heads]
            own = [p for p in own if p not in subjects]
            is_subject = is_subject and not subjects
    kinds = {(p.is_time, p.preposition if not p.is_time else "") for p in own if p.heads}
    kept = [p for p in shared if (p.is_time, p.preposition if not p.is_time else "") not in kinds]
    return Setting(subjects, own + kept, is_subject)


def tag(words: Sequence[Word], mention: Mention, stretch: Stretch, around: Setting) -> Quantity:
    clause = stretch.clause
    verb = _verb(words, clause)
    near = [words[index] for index in (*stretch.own, *stretch.shared)]
    marks = mention.marks | _marks(words, clause, near)
    action = _action(words, mention, clause, around, marks)
    passive = Mark.PASSIVE in marks
    if (
        action in (Action.GIVE, Action.PAY)
        and passive
        and around.subjects
        and not around.is_subject
    ):
        # "Jo is given 7": the subject is the one who gets.
        action, passive = Action.GET, False
    opener = words[clause.subject.start if clause.subject else clause.start]
    if (
        verb == "be"
        and len(clause.subject) < 2
        and (opener.lemma in _POINTERS or clause.link == "which")
    ):
        marks.add(Mark.ANAPHORIC)
    if mention.entity == "change":
        marks.add(Mark.CHANGE)
    if action in (Action.BE, Action.HAVE) and verb == "leave":
        verb = "be" if action is Action.BE else "have"
    if action is Action.NEED:
        marks.add(Mark.WANTED)
    subjects = [p for p in around.subjects if not p.preposition] or around.subjects[:1]
    others = around.others
    if passive and (agents := [p for p in others if p.preposition == "by"]):
        subjects, others = agents, [p for p in others if p not in agents] + subjects
    stage = _stage(words, stretch, near, marks)
    if clause.verb and words[clause.verb].text == "making" and mention.entity is None:
        # "Some more came, making 70."
        verb, action, stage, subjects = "be", Action.BE, Stage.END, []
        around = Setting([], others, around.is_subject)
    if verb in lexicon.words("motion") and _role(words, mention) == "with":
        # To come or go with an amount is to have it, at the start or at the end.
        ends = verb == "leave" or any(w.lemma in ("home", "away", "back") for w in near)
        verb, action, stage = "have", Action.HAVE, Stage.END if ends else stage
    if action in _NEGATIVE and [w.lemma for w in words[: mention.start][-2:]] == ["all", "but"]:
        # In "sold all but 4", the 4 are what is left.
        verb, action, stage = "have", Action.HAVE, Stage.END
        marks = (marks - {Mark.TOTAL, Mark.PASSIVE}) | {Mark.LEFT}
    if _is_whole_of_a_part(words, mention):
        # In "gave 8 of her 31 pens", the 31 are held, not given.
        verb, action, others = "have", Action.HAVE, []
        marks -= {Mark.PASSIVE, Mark.WANTED, Mark.LEFT}
    entity, modifiers = mention.entity, list(mention.modifiers)
    numbered = (
        clause.subject
        and words[min(clause.subject.start + 1, clause.subject.stop - 1)].lemma == "number"
    )
    kinds = [p for p in around.subjects if p.preposition == "of" and p.plural and p.heads]
    if numbered and kinds and entity in (None, "time"):
        # "The number of tulips is 5" tells of 5 tulips.
        entity, modifiers = kinds[0].heads[0], sorted(kinds[0].cues - {*kinds[0].heads})
        others = others + [p for p in around.subjects if p.preposition not in ("", "of")]
        subjects, around = [], Setting([], others, around.is_subject)
    if around.is_subject and verb in ("be", "have") and not mention.unit:
        said = [p for p in others if not p.preposition and not p.is_time and p.cues]
        if said and clause.verb is not None and said[0].start > clause.verb:
            others = [p for p in others if p not in said]
            modifiers += sorted({cue for phrase in said for cue in phrase.cues})
            marks.add(Mark.PARTITIVE)
            if verb == "be" and said[0].plural and len(said) == 1:
                modifiers = [m for m in (*modifiers, entity) if m and m != said[0].heads[0]]
                entity = said[0].heads[0]
    party = next((p for p in others if p.is_person and p.preposition in ("", "to", "from")), None)
    party = party or next(
        (p for p in others if p.is_person and p.preposition in ("for", "with")), None
    )
    place = next((p for p in others if p.is_place and p.preposition not in ("", "of")), None)
    when = [p for p in others if p.is_time and p.determiner not in ("each", "every")]
    subject = tuple(head for phrase in subjects for head in phrase.heads)
    who = {cue for phrase in around.subjects + subjects for cue in phrase.cues}
    if mention.owner and not subject:
        subject, who = (mention.owner,), {mention.owner.lower()}
    if mention.asked and any(words[i].lemma == "they" for i in clause.subject) and len(subject) < 2:
        # Whoever "they" are, the question is not about one of them only.
        subject, who = (), set()
    trailing_verbs = [w.lemma for w in near if w.is_verb and w.lemma not in _EMPTY]
    where = {cue for phrase in others if phrase not in when for cue in phrase.cues}
    verbs = {verb} - (_EMPTY - {"leave"}) if verb else set()
    if action in (Action.ARRIVE, Action.LEAVE) and lexicon.action(verb) is not action:
        verbs.add(action.value)
    origin = party or place
    return Quantity(
        id="",
        value=mention.number.value if mention.number else None,
        number=mention.number,
        span=(words[mention.start].start, words[min(mention.end, len(words)) - 1].end),
        sentence=words[mention.anchor].sentence,
        entity=entity,
        unit=mention.unit,
        modifiers=tuple(modifiers),
        verb=verb,
        verb_class=_verb_class(action),
        subject=subject,
        object=party.heads[0] if party else None,
        place=place.heads[0] if place else None,
        temporal=_temporal(words, when[0]) if when else None,
        xcomp=stretch.xcomp,
        time=_time(words, clause),
        negated=any(
            words[i].lemma in lexicon.words("negation") for i in stretch.own if i < clause.end
        )
        or any(
            words[i].lemma in ("not", "forget", "fail")
            for i in (*clause.subject, *clause.auxiliaries)
        ),
        action=action,
        role="subject" if around.is_subject else _role(words, mention),
        clause=clause.index,
        phrase=stretch.index,
        dimension=mention.dimension or lexicon.dimension(mention.unit),
        from_source=origin is not None and origin.preposition in lexicon.words("source"),
        stage=stage,
        marks=frozenset(marks),
        cues=Cues(
            who=frozenset(who),
            what=frozenset(modifiers) | ({entity} if entity and entity != mention.unit else set()),
            verb=frozenset(verbs),
            when=frozenset(cue for phrase in when for cue in phrase.cues),
            where=frozenset(where.union(trailing_verbs)),
        ),
    )


def _verb(words: Sequence[Word], clause: Clause) -> str | None:
    return None if clause.verb is None else words[clause.verb].lemma


def _is_whole_of_a_part(words: Sequence[Word], mention: Mention) -> bool:
    before = mention.start - 1 - (Mark.DEFINITE in mention.marks)
    if before < 0 or words[before].lemma != "of" or Mark.DISTRIBUTED in mention.marks:
        return False
    return (
        words[before].text == "Of"
        or words[before - 1].tag == "CD"
        or words[before - 1].lemma == "out"
    )


def _verb_class(action: Action) -> VerbClass:
    if action in _POSITIVE:
        return VerbClass.POSITIVE
    return VerbClass.NEGATIVE if action in _NEGATIVE else VerbClass.STATIVE


def _temporal(words: Sequence[Word], phrase: NounPhrase) -> str:
    named = words[phrase.start : phrase.end]
    return " ".join(word.lemma for word in named if word.lemma not in ("the", "a"))


def _role(words: Sequence[Word], mention: Mention) -> str:
    index = mention.start - 1
    while index > 0 and (
        words[index].tag in ("DT", "PRP$", "JJ", "RB")
        or (words[index].lemma == "of" and words[index - 1].lemma in ("each", "total"))
        or words[index].lemma == "total"
    ):
        index -= 1
    if index < 0 or words[index].sentence != words[mention.anchor].sentence:
        return "object"
    is_preposition = words[index].tag in ("IN", "TO") and words[index].dep != "prt"
    return words[index].lemma if is_preposition else "object"


def _marks(words: Sequence[Word], clause: Clause, near: list[Word]) -> set[Mark]:
    verbs = [words[i] for i in (*clause.auxiliaries, clause.verb) if i is not None]
    inside = [words[index] for index in clause.subject if words[index].tag in ("RB", "DT")]
    marks = {
        _MARK_WORDS[form]
        for word in (*near, *inside, *verbs[:-1])
        if (form := word.text.lower()) in _MARK_WORDS
    }
    lemmas = [word.lemma for word in near]
    if ("in", "all") in itertools.pairwise(lemmas) or "both" in lemmas:
        marks.add(Mark.TOTAL)
    if not verbs:
        return marks
    if verbs[-1].lemma == "remain":
        marks.add(Mark.LEFT)
    if verbs[-1].tag in ("VBN", "VBD") and any(w.lemma in ("be", "get") for w in verbs[:-1]):
        marks.add(Mark.PASSIVE)
    infinitive = words[(clause.verb or 0) - 1].tag == "TO"
    for helper in verbs[:-1]:
        wishes = helper.lemma == "should" or lexicon.action(helper.lemma) is Action.NEED
        if wishes or (
            infinitive and helper is verbs[-2] and helper.text in ("have", "has", "like")
        ):
            marks.add(Mark.WANTED)
    if clause.link == "to" and clause.parent is not None:
        governor = _verb(words, clause.parent)
        obliged = governor == "have" and clause.parent.verb == clause.start - 1
        if obliged or lexicon.action(governor) is Action.NEED:
            marks.add(Mark.WANTED)
    return marks


def _action(
    words: Sequence[Word], mention: Mention, clause: Clause, around: Setting, marks: set[Mark]
) -> Action:
    if clause.verb is None:
        return Action.BE
    verb = words[clause.verb].lemma
    following = range(clause.verb + 1, clause.end)
    if verb == "leave":
        remains = Mark.PASSIVE in marks or words[clause.verb].tag == "VBG"
        if remains or (not around.is_subject and not mention.asked):
            marks.discard(Mark.PASSIVE)
            marks.add(Mark.LEFT)
            return Action.BE
    if verb in ("start", "begin") and not any(words[i].lemma == "with" for i in following):
        return Action.DO
    particles = [
        words[i].lemma
        for i in following
        if words[i].lemma in lexicon.words("particle")
        if i == clause.verb + 1 or words[i].tag in ("RP", "RB")
    ]
    for particle in particles:
        moves = lexicon.action(verb, particle) in (Action.ARRIVE, Action.LEAVE)
        if lexicon.is_listed_verb(verb, particle) and (around.is_subject or not moves):
            action = lexicon.action(verb, particle)
            by_itself = around.is_subject and Mark.PASSIVE not in marks and verb == "take"
            return Action.LEAVE if by_itself else action
    action = lexicon.action(verb)
    is_money = lexicon.dimension(mention.unit) == "money"
    if is_money and action in (Action.GET, Action.TAKE) and _role(words, mention) == "for":
        return Action.BUY
    if verb == "take" and lexicon.dimension(mention.unit) in ("time", "calendar"):
        return Action.DO
    if verb == "take" and any(words[i].lemma == "it" for i in clause.subject):
        return Action.NEED
    if verb == "return" and around.is_subject and Mark.PASSIVE not in marks:
        return Action.ARRIVE
    if action in (Action.DO, Action.PUT, Action.HAVE) and lexicon.words("away") & {*particles}:
        return Action.LEAVE if around.is_subject else Action.LOSE
    if action is Action.DO and around.is_subject and words[clause.verb].tag == "VBG":
        return Action.BE
    if action is Action.DO and around.is_subject and {"in", "aboard", "back"} & {*particles}:
        return Action.ARRIVE
    if verb in ("move", "transfer") and around.is_subject and Mark.PASSIVE not in marks:
        return Action.DO
    if (
        verb == "carry"
        and words[clause.verb].tag != "VBG"
        and (particles or any(p.preposition == "to" for p in around.others))
    ):
        return Action.PUT
    if action is Action.MAKE and _role(words, mention) in ("with", "from"):
        return Action.LOSE
    if mention.asked and mention.anchor == clause.verb:
        return Action.BE
    return action


def _time(words: Sequence[Word], clause: Clause) -> int:
    while clause.link in ("to", "ing") and clause.parent and clause.parent.index < clause.index:
        clause = clause.parent
    if clause.verb is None:
        return 4
    verb = words[clause.verb]
    helpers = [words[index] for index in clause.auxiliaries]
    first = helpers[0] if helpers else verb
    tense = (
        6 if first.lemma in ("will", "'ll", "shall") else 2 if first.tag in ("VBD", "VBN") else 4
    )
    perfect = any(helper.lemma == "have" for helper in helpers)
    return tense - perfect + (verb.tag == "VBG" and bool(helpers))


def _stage(
    words: Sequence[Word], stretch: Stretch, near: list[Word], marks: set[Mark]
) -> Stage | None:
    lemmas = [word.lemma for word in near]
    verb = _verb(words, stretch.clause)
    at_first = ("at", "first") in itertools.pairwise(lemmas)
    opening = verb in ("start", "begin") and "with" in lemmas
    if at_first or opening or not lexicon.words("start").isdisjoint(lemmas):
        return Stage.START
    if "before" in lemmas or stretch.relative_to == "before":
        return Stage.START
    if Mark.LEFT in marks or not lexicon.words("end").isdisjoint([*lemmas, verb]):
        return Stage.END
    imagined = any(words[index].lemma == "would" for index in stretch.clause.auxiliaries)
    if lemmas[-2:] == ["then", "?"] or (imagined and verb in ("have", "be")):
        return Stage.END
    return Stage.END if "after" in lemmas or stretch.relative_to == "after" else None
