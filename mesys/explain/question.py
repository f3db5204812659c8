"""The question, taken apart so that it can be said as an answer or as a goal.

Only shapes that are sure to come out as good English are taken; the rest get a plain sentence.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile

from mesys.explain import english
from mesys.explain.story import Story, asking_word
from mesys.explain.wording import word_class
from mesys.language import lexicon
from mesys.language.word import Word

Words = Sequence[Word]


@dataclass(frozen=True)
class Question:
    """ "How many red pens | does Al have | left" is wh, lead and tail."""

    #: The asking phrase: "how many red pens", "how much", "what".
    wh: Words
    #: What comes before and after the amount in an answer; None if no answer can be built.
    lead: str | None = None
    tail: str = ""
    #: The whole, as it would follow "We want to know".
    indirect: str | None = None
    #: Whether the amount is the subject of the verb that starts the tail.
    agrees: bool = False

    @property
    def opening(self) -> str:
        return _lower(self.wh[:2])

    @property
    def things(self) -> Words:
        """The noun phrase after "how many" or "how much"."""
        words = self.wh[2:] if self.opening in ("how many", "how much") else ()
        return words[: next((i for i in range(len(words)) if _ends_things(words, i)), len(words))]

    @property
    def beyond(self) -> Words:
        """What the asking phrase has after its things: "in total"."""
        return self.wh[2 + len(self.things) :] if self.opening in ("how many", "how much") else ()


def _ends_things(words: Words, index: int) -> bool:
    word = words[index]
    if word.text == "of" or (index and words[index - 1].text in ("of", "-")):
        return False
    after_noun = any(other.is_noun for other in words[:index])
    adverb = after_noun and (_is(word, "after_amount") or word.tag in ("RB", "VBG", "VBN"))
    return adverb or word.tag in ("IN", "TO", "PRP", "WDT", "WP", ",")


def _lower(words: Words) -> str:
    return " ".join(word.text.lower() for word in words)


def _is(word: Word, name: str) -> bool:
    return word.text.lower() in word_class(name)


def _is_auxiliary(word: Word) -> bool:
    return any(_is(word, name) for name in ("do", "be", "have", "modal"))


def _join(*parts: str) -> str:
    return " ".join(part for part in parts if part).replace(" ,", ",")


def analyse(story: Story) -> Question:
    words = _asking_clause(story)
    verb = next((i for i, word in enumerate(words) if i and _starts_predicate(words, i)), None)
    if verb is None:
        return Question(words if len(words) <= 4 and _ends_in_noun(words) else words[:2])
    wh, predicate = words[:verb], words[verb:]
    plain = Question(wh if len(wh) <= 8 else wh[:2])
    tangled = any(word.tag in ("PRP", "WDT", "WP") and word.text != "them" for word in wh[1:])
    tangled = tangled or any(_is(word, "subordinator") for word in wh)
    if len(wh) > 8 or tangled or any(_is(word, "wh") for word in predicate):
        return plain
    if _lower(wh) == "what" and _is(predicate[0], "be"):
        return _what_is(story, wh, predicate) or plain
    if _is_subject_question(predicate):
        if _lower(wh[2:3]) == "times":
            return Question(wh[:3])
        return _about_subject(story, wh, predicate) if plain.opening in _COUNTING else plain
    negated = any(word.lemma == "not" for word in predicate)
    return (None if negated else _about_object(story, wh, predicate)) or plain


_COUNTING = ("how many", "how much", "what fraction", "what percent", "what percentage")


def _ends_in_noun(words: Words) -> bool:
    return bool(words) and words[-1].is_noun and all(word.tag != "IN" for word in words)


def _asking_clause(story: Story) -> Words:
    words = story.sentence_words(story.reading.problem.question)
    start = asking_word(words)
    before = words[start - 1] if 0 < start < len(words) else None
    if before and before.tag in ("IN", "TO") and before.text.lower() != "about":
        return words[start : start + 2]  # "For how many days...": the word order is beyond us.
    words = words[start:]
    conditions = (i for i in range(len(words)) if _opens_condition(words[i : i + 2]))
    words = words[: next(conditions, len(words))]
    while words and not words[-1].text[-1].isalnum():
        words = words[:-1]
    return words


def _opens_condition(words: Words) -> bool:
    return _is(words[0], "condition") or _lower(words) in ("given that", "provided that")


def _starts_predicate(words: Words, index: int) -> bool:
    word = words[index]
    if _is_auxiliary(word):
        return True
    later = any(map(_is_auxiliary, words[index + 1 : index + 4]))
    finite = word.tag in ("VBD", "VBP", "VBZ") and lexicon.verb_lemma(word.text) is not None
    return index > 1 and finite and not later


def _is_subject_question(predicate: Words) -> bool:
    """ "How many are left?" as against "How many is Al holding?"."""
    if not _is_auxiliary(predicate[0]) or len(predicate) == 1:
        return True
    following = predicate[1]
    if following.text.lower() == "there" or (following.lemma == "not" and _is_bare(predicate[2:])):
        return True
    if _is(predicate[0], "be") and len(predicate) <= 3 and predicate[-1].tag == "NNS":
        return following.tag in ("NNS", "NN", "JJ")  # "How many are girls?"
    if _is(predicate[0], "do"):
        return False
    return following.is_verb or following.tag in ("IN", "RB", "TO") or _is_quality(predicate[1:])


def _is_bare(words: Words) -> bool:
    """Whether no subject comes next, as it does in "didn't Al sell"."""
    return bool(words) and (words[0].is_verb or words[0].tag in ("JJ", "IN", "RB"))


def _is_quality(words: Words) -> bool:
    return words[0].tag == "JJ" and not any(word.is_noun for word in words[:3])


def _about_subject(story: Story, wh: Words, predicate: Words) -> Question:
    asking = story.retell(wh)
    if len(predicate) > 1 and predicate[1].text.lower() == "there":
        end = 3 if _lower(predicate[2:3]) in ("be", "been") else 2
        lead = _join("there", story.retell(predicate[:1]), story.retell(predicate[2:end]))
        tail = story.retell(predicate[end:])
        return Question(wh, lead, tail, _join(asking, lead, tail))
    tail = story.retell(predicate)
    indirect = _join(asking, tail)
    places = _is(predicate[0], "be") and _lower(predicate[1:2]) in ("in", "on", "at")
    simple = all(word.tag != "IN" for word in wh) and not any(w.is_verb for w in predicate[1:])
    if places and simple and wh[2:]:
        lead = _join("there", story.retell(predicate[:1]))
        return Question(wh, lead, story.retell(predicate[1:]), indirect)
    return Question(wh, "", tail, indirect, agrees=True)


def _what_is(story: Story, wh: Words, predicate: Words) -> Question | None:
    verb, subject = predicate[0], predicate[1:]
    if not subject or subject[0].tag not in ("DT", "PRP$", "NNP"):
        return None
    if any(word.text == "," and after.tag != "CD" for word, after in pairwise(subject)):
        return None
    topic = story.retell(subject)
    return Question(wh, _join(topic, verb.text), "", topic)


def _about_object(story: Story, wh: Words, predicate: Words) -> Question | None:
    auxiliary, rest = predicate[0], predicate[1:]
    verb = _main_verb(auxiliary, rest)
    if verb is None:
        alone = _is(auxiliary, "be") or _is(auxiliary, "have")
        return _without_verb(story, wh, auxiliary, rest) if alone and wh[0].lemma == "how" else None
    middle = verb
    while middle > 1 and rest[middle - 1].tag == "RB":
        middle -= 1
    if middle > 8 or any(word.text == "," for word in rest[:verb]):
        return None
    subject = story.retell(story.named(rest[:middle]))
    adverbs = story.retell(rest[middle:verb])
    base, said = rest[verb].text.lower(), _agreeing(auxiliary, subject)
    if said in word_class("do"):
        inflect = {"did": english.past, "does": english.third_person}.get(said, str)
        clause = _join(subject, adverbs, inflect(base))
    else:
        clause = _join(subject, said, adverbs, base)
    after = rest[verb + 1 :]
    indirect = _join(story.retell(wh), clause, story.retell(after))
    gap = _gap(rest[verb], after)
    elliptical = any(w.text == "than" and v.tag in ("VB", "VBP") for w, v in pairwise(after))
    if gap is None or elliptical or (_lower(wh) == "what" and base not in word_class("yielding")):
        return Question(wh, indirect=indirect)
    lead = _join(clause, story.retell(after[:gap]))
    return Question(wh, lead, story.retell(after[gap:]), indirect)


def _agreeing(auxiliary: Word, subject: str) -> str:
    said = auxiliary.text.lower()
    return {"am": "are", "was": "were"}.get(said, said) if subject == "you" else said


def _main_verb(auxiliary: Word, rest: Words) -> int | None:
    """Where the verb stands that the auxiliary belongs to."""
    bare = _is(auxiliary, "do") or _is(auxiliary, "modal")
    for index, word in enumerate(rest):
        if word.text.lower() in ("that", "who", "which", "than", "to") and index:
            return None
        if index == 0 or rest[index - 1].tag in ("PRP$", "POS", "IN"):
            continue
        if bare and word.tag in ("VB", "VBP", "VBD", "VBN"):
            lower = word.text.lower()
            return index if lower in (word.lemma, "be") or lexicon.is_listed_verb(lower) else None
        if not bare and word.text == "left":
            return None  # "How many has Al left?" is about what remains.
        if not bare and (word.tag in ("VBG", "VBN", "VBD") or word.text == "able"):
            return index
    return None


def _gap(verb: Word, after: Words) -> int | None:
    """Where the amount goes among the words after the verb."""
    at = 0
    while at < len(after) and _lower(after[at:]) not in _ENDINGS:
        word, following = after[at], after[at + 1 : at + 2]
        lower = word.text.lower()
        ends = not following or _may_follow(following[0])
        if lower == "to" and following and verb.lemma in word_class("leading_verb"):
            beyond = after[at + 2 : at + 3]
            if beyond and not _may_follow(beyond[0]) and not _is(beyond[0], "particle"):
                # "needs 5 boxes to pack the eggs", but not "needs 5 to give Al".
                return at if verb.lemma == "need" and not _is_receiver(beyond[0]) else None
            if verb.lemma == "have" and not beyond:
                return None  # "has to sell 5" and "has 5 to sell" are both possible.
            verb, at = following[0], at + 2
        elif _carries_on(verb, word):
            verb, at = word, at + 1
        elif _is(word, "particle") and (ends or lower == "up") and _lower(following) != "of":
            at += 1
        elif word.tag in ("IN", "TO") and not following:
            return at + 1 if lower in ("with", "for", "to", "into") else None
        elif verb.lemma in word_class("two_objects") and (length := _receiver(after[at:])):
            verb, at = word, at + length
        else:
            stranded = after[-1].tag in ("IN", "TO", "RP") and _lower(after[-3:]) not in _ENDINGS
            stranded = stranded and _lower(after[-2:]) not in _ENDINGS
            return at if _may_follow(word) and not stranded else None
    return at


_ENDINGS = ("to start with", "to begin with", "left over", "all together")


def _carries_on(verb: Word, word: Word) -> bool:
    """Whether the word is more of the verb: "has got", "will be making"."""
    if verb.lemma in ("be", "have") and word.text in ("able", "got", "been", "going"):
        return True
    return verb.lemma == "be" and word.tag in ("VBG", "VBN") and word.text != "left"


def _receiver(words: Words) -> int:
    """How many of the words name who is given to: "Bo", "him", "each child"; 0 if none do."""
    length = 0
    if words[0].tag in ("DT", "PRP$"):
        nouns = list(takewhile(lambda word: word.is_noun or word.tag == "JJ", words[1:]))
        if nouns and nouns[-1].lemma not in lexicon.words("time"):
            length = 1 + len(nouns)
    elif _is_receiver(words[0]):
        length = len(list(takewhile(lambda word: word.is_name, words))) or 1
    return length if length == len(words) or (length and _may_follow(words[length])) else 0


def _is_receiver(word: Word) -> bool:
    return word.is_name or _is(word, "object_pronoun") or word.text == "her"


def _may_follow(word: Word) -> bool:
    return word.tag in ("IN", "TO") or word.text in ("in", "on") or _is(word, "after_amount")


def _without_verb(story: Story, wh: Words, verb: Word, rest: Words) -> Question | None:
    """ "How tall is the tree now?", "How many has Al left?" and "How many days is that?"."""
    ends = (i for i, word in enumerate(rest) if i and _is(word, "after_subject"))
    end = next(ends, len(rest))
    if not rest or any(word.is_verb or word.text == "," for word in rest[:end]):
        return None
    opening, pointing = _lower(wh[:2]), _lower(rest[:end]) in ("that", "this")
    if _is(verb, "have") and (opening not in _COUNTING or any(w.tag == "IN" for w in rest[:end])):
        return None
    compares = _lower(rest[end : end + 1]) == "than"
    if _is(verb, "be") and opening == "how many" and not (compares or pointing):
        return None
    subject = story.retell(story.named(rest[:end]))
    lead, tail = _join(subject, _agreeing(verb, subject)), story.retell(rest[end:])
    indirect = _join(story.retell(wh), lead, tail)
    if len(wh) == 2 and _is(wh[1], "measured"):
        return Question(wh, lead, _join(wh[1].text, tail), indirect)
    sized = opening in _COUNTING or _lower(wh) == "how heavy"
    return Question(wh, lead if sized else None, tail, indirect)
