"""The numbers of the story that a proof does not use, and the plainest true reason for each."""

from dataclasses import dataclass

from mesys.explain.story import Story
from mesys.explain.voice import Voice
from mesys.explain.wording import say
from mesys.language import lexicon, wordnet
from mesys.meaning.quantity import Mark, Quantity
from mesys.text.message import Form

#: These look at every number of a list, though they calculate with only one or two.
_READS_A_LIST = ("range", "median", "mode", "pattern_")


@dataclass(frozen=True)
class LeftOut:
    quantity: Quantity
    #: "12 pencils"
    text: str
    #: The key of its wording, and the blanks for it.
    cause: str
    its: str = ""
    asked: str = ""

    def worded(self, kind: str) -> str:
        number = self.quantity.number.typed if self.quantity.number else ""
        return say(f"left_out.{self.cause}.{kind}", n=number, its=self.its, asked=self.asked)


def left_out(voice: Voice) -> list[LeftOut]:
    story = voice.story
    if any(step.rule.startswith(_READS_A_LIST) for step in voice.steps):
        return []
    counted = {leaf.value for leaf in voice.proof.leaves() if not leaf.quantity.number}
    used = [leaf.quantity for leaf in voice.proof.leaves() if leaf.quantity.number]
    spans = {quantity.number.span for quantity in used if quantity.number}
    found = [
        LeftOut(quantity, _name(story, quantity) or number.typed, *_cause(story, quantity, used))
        for quantity in story.reading.quantities
        if (number := quantity.number) and number.span not in spans
        if number.value not in counted
        if not _goes_without_saying(story, quantity, used)
    ]
    first_mentions: dict[object, LeftOut] = {}
    for each in found:
        first_mentions.setdefault((each.quantity.value, each.quantity.counted), each)
    return list(first_mentions.values())


def _name(story: Story, quantity: Quantity) -> str | None:
    """Its phrase, unless that is only the start of one, as in "a 2 day ride"."""
    words = story.within(quantity.span) if quantity.span else ()
    cut_short = len(words) == 2 and words[1].text in lexicon.words("time") and quantity.value != 1
    return story.retell(words[:1]) if cut_short else story.phrase(quantity)


def _goes_without_saying(story: Story, quantity: Quantity, used: list[Quantity]) -> bool:
    """The 1 of "1 box holds 6", and an amount that is only mentioned again."""
    if quantity.value == 1:
        nearby = {story.reading.problem.question, *(other.sentence for other in used)}
        if quantity.sentence in nearby or (quantity.number and quantity.number.typed.isalpha()):
            return True
    return any((other.value, other.counted) == (quantity.value, quantity.counted) for other in used)


def _cause(story: Story, quantity: Quantity, used: list[Quantity]) -> tuple[str, ...]:
    asked = story.reading.question
    if quantity.number and quantity.number.form is Form.ORDINAL:
        return ("label",)
    if Mark.LABEL in quantity.marks:
        return ("plain",)
    if things := _other_things(story, quantity, asked, used):
        return ("things", *things)
    if topic := _other_topic(story, quantity, asked, used):
        return ("topic", *topic)
    return ("plain",)


def _other_things(
    story: Story, quantity: Quantity, asked: Quantity, used: list[Quantity]
) -> tuple[str, str] | None:
    its, wanted = quantity.entity, asked.entity
    if not its or not wanted or Mark.ELIDED in quantity.marks or quantity.unit or asked.unit:
        return None
    if Mark.ELIDED in asked.marks and any(other.entity != wanted for other in used):
        return None
    in_play = {name for other in (asked, *used) for name in (other.entity, other.unit, other.per)}
    if its in in_play or wordnet.entails(its, wanted) or wordnet.entails(wanted, its):
        return None
    people = (other.entity for other in used if other.entity and other.entity != wanted)
    if lexicon.is_person(its) and any(map(lexicon.is_person, people)):
        return None  # Other people do count, so the noun alone is not the reason.
    if not any(other.entity == wanted for other in used) or not _is_counted(story, quantity):
        return None
    return story.noun(its), _things_asked(story, asked) or story.noun(wanted)


def _things_asked(story: Story, asked: Quantity) -> str:
    """ "rose bushes" from "How many rose bushes"."""
    words = story.within(asked.span)[2:] if asked.span else ()
    return story.retell(words) if all(word.is_noun for word in words) else ""


def _is_counted(story: Story, quantity: Quantity) -> bool:
    """Whether its noun stands right in its phrase, in the plural."""
    words = story.within(quantity.span) if quantity.span else ()
    return any(word.lemma == quantity.entity and word.tag == "NNS" for word in words)


def _other_topic(
    story: Story, quantity: Quantity, asked: Quantity, used: list[Quantity]
) -> tuple[str, str] | None:
    """Another person, colour or day than the question's, which no number in use is about."""
    in_question = {word.text for word in story.sentence_words(asked.sentence)}
    clause = story.clause(quantity)
    names = [word.text for word in clause if word.is_name or word.tag in ("PRP", "PRP$")]
    if len(quantity.subject) == len(asked.subject) == 1 and names == list(quantity.subject):
        who, whom = quantity.subject[0], asked.subject[0]
        elsewhere = who not in in_question and all(who not in other.subject for other in used)
        if elsewhere and whom[:1].isupper() and whom in in_question - {"I"} and who != "I":
            return who, whom
    for its in quantity.modifiers:
        for wanted in asked.modifiers:
            rivals = its != wanted and lexicon.rival_set(its) == lexicon.rival_set(wanted)
            unused = all(its not in other.modifiers for other in (asked, *used))
            if rivals and lexicon.rival_set(its) and unused and quantity.entity and asked.entity:
                return (
                    f"{its} {story.noun(quantity.entity)}",
                    f"{wanted} {story.noun(asked.entity)}",
                )
    return None
