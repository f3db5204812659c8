"""Finds whom or what each pronoun stands for."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from mesys.language import lexicon
from mesys.language.word import Word

_MALE = frozenset({"he", "him", "his", "himself"})
_FEMALE = frozenset({"she", "her", "hers", "herself"})
_PLURAL = frozenset({"they", "them", "their", "themselves"})
_SPEAKERS = {
    **dict.fromkeys(("i", "me", "my", "myself"), "I"),
    **dict.fromkeys(("you", "your", "yourself"), "you"),
    **dict.fromkeys(("we", "us", "our"), "we"),
}


@dataclass
class _Discourse:
    #: People, the most prominent last.
    people: list[str] = field(default_factory=list)
    #: Those who were the subject of some verb, in order of first mention.
    actors: list[str] = field(default_factory=list)
    genders: dict[str, str] = field(default_factory=dict)
    group: tuple[str, ...] = ()
    thing: tuple[str, ...] = ()
    plural: tuple[str, ...] = ()
    subject: str | None = None

    def promote(self, person: str) -> None:
        if person in self.people:
            self.people.remove(person)
        self.people.append(person)


def resolve(words: Sequence[Word]) -> tuple[Word, ...]:
    state = _Discourse()
    resolved = list(words)
    for index, word in enumerate(words):
        if index and words[index - 1].sentence != word.sentence:
            state.subject = None
        if word.tag.startswith("PRP"):
            if referents := _referents(words, index, state):
                resolved[index] = replace(word, referents=referents)
        elif word.is_noun and not (index + 1 < len(words) and words[index + 1].is_noun):
            _mention(words, index, state)
    return tuple(resolved)


def _is_subject(words: Sequence[Word], index: int) -> bool:
    for earlier in reversed(words[max(index - 3, 0) : index]):
        if earlier.tag == "MD" or earlier.lemma == "do":
            return words[index].is_name or words[index].dep.startswith("nsubj")
        if earlier.lemma in ("many", "much"):
            return False
    if words[index].dep.startswith("nsubj"):
        return True
    following = next((w for w in words[index + 1 : index + 4] if w.tag != "RB"), None)
    finite = following is not None and following.tag in ("VBD", "VBZ", "VBP", "MD")
    return finite and words[index].dep != "pobj"


def _joined(words: Sequence[Word], index: int) -> tuple[str, ...]:
    """The name before this noun in "Ann and Bo" or "Ann and her sister"."""
    index -= 1 + (index > 0 and words[index - 1].tag == "PRP$")
    if index > 0 and words[index].lemma == "and" and words[index - 1].is_name:
        return (words[index - 1].lemma,)
    return ()


def _mention(words: Sequence[Word], index: int, state: _Discourse) -> None:
    word = words[index]
    is_subject = _is_subject(words, index)
    if word.tag == "NNS":
        state.plural = (word.lemma,)
        people = lexicon.is_person(word.lemma)
        if _joined(words, index) and people:
            state.group = (*_joined(words, index), word.lemma)
        elif is_subject and (people or not (state.group or state.actors)):
            state.group = state.plural
        return
    after_article = any(earlier.lemma == "the" for earlier in words[max(index - 3, 0) : index])
    is_place = (
        word.is_name
        and not is_subject
        and (after_article or words[index - 1].lemma in ("in", "at"))
    )
    if is_place or not lexicon.is_person(word.lemma):
        if is_subject or not (state.thing or word.lemma in lexicon.words("time")):
            state.thing = (word.lemma,)
        return
    for gender in ("male", "female"):
        hints = [word.lemma.lower(), words[index - 1].lemma.lower() if word.is_name else ""]
        if any(hint in lexicon.words(gender) - _MALE - _FEMALE for hint in hints):
            state.genders[word.lemma] = gender
    if _joined(words, index):
        state.group = (*_joined(words, index), word.lemma)
    if is_subject:
        state.subject = word.lemma
        named = next(
            (p for p in reversed(state.people) if p[0].isupper() or p in state.genders), None
        )
        state.promote(word.lemma)
        if named and not word.is_name and word.lemma not in state.genders:
            # "Her friend has 4. How many does she have?" is still about her.
            state.promote(named)
        if word.lemma not in state.actors:
            state.actors.append(word.lemma)
    elif word.lemma not in state.people:
        state.people.insert(0, word.lemma)


def _referents(words: Sequence[Word], index: int, state: _Discourse) -> tuple[str, ...]:
    word = words[index]
    if word.lemma in _SPEAKERS:
        return (_SPEAKERS[word.lemma],)
    if word.lemma in ("it", "its"):
        dummy = any(later.lemma == "take" for later in words[index + 1 : index + 3])
        return () if dummy else state.thing
    if word.lemma == "them":
        return state.plural
    if word.lemma in _PLURAL:
        return state.group or (tuple(state.actors) if len(state.actors) > 1 else ())
    if word.lemma not in _MALE | _FEMALE:
        return ()
    gender = "male" if word.lemma in _MALE else "female"
    is_object = word.lemma in ("him", "her") and word.tag == "PRP"
    fitting = [
        person
        for person in reversed(state.people)
        if state.genders.get(person, gender) == gender
        if not (is_object and person == state.subject)
    ]
    if not fitting:
        return _named_later(words, index)
    person = fitting[0]
    if word.tag == "PRP$" and index + 1 < len(words) and words[index + 1].lemma == person:
        person = fitting[min(1, len(fitting) - 1)]
    state.genders[person] = gender
    state.promote(person)
    if word.lemma in ("he", "she"):
        state.subject = person
    return (person,)


def _named_later(words: Sequence[Word], index: int) -> tuple[str, ...]:
    """As in "After she ate 2, Mia had 5"."""
    for later in range(index + 1, len(words)):
        if words[later].sentence != words[index].sentence:
            break
        if words[later].is_name and _is_subject(words, later):
            return (words[later].lemma,)
    return ()
