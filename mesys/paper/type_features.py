"""The 26 binary features of solution type identification, in the order of section 2.1."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from mesys.meaning.quantity import Mark, VerbClass
from mesys.paper.known import Relevance
from mesys.paper.properties import Story
from mesys.paper.words import WORDS


class TypeFeatures(NamedTuple):
    """Field n is the paper's feature (n). "Direct" is directly related: R = 2."""

    f01_asked_verb_is_positive: bool
    f02_direct_positive: bool
    f03_direct_negative: bool
    f04_direct_stative: bool
    f05_more_than_two_direct: bool
    f06_two_direct_changes: bool
    f07_direct_positive_after_asked: bool
    f08_direct_negative_after_asked: bool
    f09_direct_stative_is_latest: bool
    f10_direct_stative_before_asked: bool
    f11_asked_is_latest: bool
    f12_asked_is_earliest: bool
    f13_direct_share_a_verb: bool
    f14_direct_at_asked_time: bool
    f15_direct_share_a_time: bool
    f16_direct_maps_to_smaller: bool
    f17_mapped_direct_has_each: bool
    f18_mapped_indirect_has_each: bool
    f19_three_direct_share_a_verb: bool
    f20_question_says_total: bool
    f21_question_compares: bool
    f22_question_says_left: bool
    f23_question_holds_a_quantity: bool
    f24_body_says_the_rest: bool
    f25_question_says_each: bool
    f26_no_anchor_subject_and_stative: bool


def type_features(story: Story) -> TypeFeatures:
    asked_at = story.asked_time
    direct = story.direct
    positive, negative, stative = (
        [known.time for known in direct if known.action is action]
        for action in (VerbClass.POSITIVE, VerbClass.NEGATIVE, VerbClass.STATIVE)
    )
    times = [known.time for known in story.known] or [asked_at]
    verbs = Counter(known.quantity.verb for known in direct)
    links = [
        (one, other)
        for pair in story.maps
        for one, other in (pair, pair[::-1])
        if one.relevance is Relevance.DIRECT and other.relevance is Relevance.INDIRECT
    ]
    # In "If he has 3 more, how many...", the words of the condition belong with the body.
    start = story.asked.span[0] if story.asked.span else 0
    words = [word.text.lower() for word in story.question_words if word.start >= start]
    phrases = {*words, *map(" ".join, pairwise(words))}
    return TypeFeatures(
        story.asked.verb_class is VerbClass.POSITIVE,
        bool(positive),
        bool(negative),
        bool(stative),
        len(direct) > 2,
        len(positive) + len(negative) == 2,
        any(asked_at < time for time in positive),
        any(asked_at < time for time in negative),
        max(times) in stative,
        any(time < asked_at for time in stative),
        asked_at >= max(times),
        asked_at <= min(times),
        len(verbs) == 1,
        all(known.time == asked_at for known in direct),
        len({known.time for known in direct}) == 1,
        any(one.value > other.value for one, other in links),
        any(one.has_each for one, _ in links),
        any(other.has_each for _, other in links),
        any(count >= 3 for count in verbs.values()),
        Mark.TOTAL in story.asked.marks or not phrases.isdisjoint(WORDS["total"]),
        not phrases.isdisjoint(WORDS["comparing"])
        or any(w.tag in ("RBR", "JJR") and w.start >= start for w in story.question_words),
        not phrases.isdisjoint(WORDS["left"]),
        any(known.in_question for known in story.known),
        _says_the_rest(story),
        story.asked.per is not None
        or ("each" in words and not any(k.in_question and k.quantity.per for k in story.known)),
        not story.anchor.is_subject and story.asked.verb_class is VerbClass.STATIVE,
    )


def _says_the_rest(story: Story) -> bool:
    question = story.reading.problem.question
    return any(
        before.lemma == "the" and word.lemma in WORDS["rest"] and word.sentence != question
        for before, word in pairwise(story.reading.words)
    )
