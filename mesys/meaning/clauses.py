"""Cuts sentences into clauses, one for each main verb.

Word order and tags decide, since the parser's attachments are often wrong in this kind of text.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from mesys.language import lexicon
from mesys.language.word import Word

_SUBORDINATORS = lexicon.words("subordinator")
_RELATIVES = lexicon.words("relative")
_NOMINAL = ("NN", "JJ", "DT", "PRP$", "POS", "CD", "$", "HYPH")
_ASIDES = ("than", "as", "ing", "to", "that", "what")
_BREAKS = (",", ":", "CC")


@dataclass
class Clause:
    index: int
    start: int
    end: int
    #: The main verb; None in a fragment such as "How many in all?".
    verb: int | None
    #: The words that name the subject; empty when it is shared with another clause.
    subject: range
    auxiliaries: tuple[int, ...] = ()
    #: The word that opens it: "if", "after", "and", "to", "that", "than"; "ing" for a participle.
    link: str = ""
    #: The clause that it hangs from or shares a subject with.
    parent: "Clause | None" = None


def split(words: Sequence[Word]) -> list[Clause]:
    clauses: list[Clause] = []
    for _, group in groupby(range(len(words)), key=lambda index: words[index].sentence):
        indices = list(group)
        found = _with_resumed_lists(words, _split_sentence(words, indices[0], indices[-1] + 1))
        for position, clause in enumerate(found):
            clause.index = len(clauses) + position
            if not clause.subject or clause.link in _RELATIVES:
                clause.parent = found[position - 1] if position else None
        if (
            len(found) > 1
            and not found[0].subject
            and words[found[0].verb or 0].tag in ("VBG", "VB")
        ):
            # "After eating 3, Mia had 5": the subject comes later.
            found[0].parent = next((clause for clause in found[1:] if clause.subject), None)
        clauses += found
    return clauses


def _with_resumed_lists(words: Sequence[Word], found: list[Clause]) -> list[Clause]:
    """In "spent 4 hours reading maps and 3 hours drawing", the 3 goes with "spent"."""
    resumed = found[:1]
    for clause in found[1:]:
        main = next((c for c in reversed(resumed) if c.link not in _ASIDES), resumed[0])
        resumed.append(clause)
        if clause.link not in _ASIDES or clause.verb is None:
            continue
        amount = next(
            (i for i in range(clause.start, clause.end) if words[i].tag in ("CD", "$")), 0
        )
        if (
            amount > clause.verb
            and words[amount - 1].tag in _BREAKS
            and any(word.tag == "CD" for word in words[main.start : main.end])
        ):
            resumed.append(replace(main, start=amount - 1, end=clause.end))
            clause.end = amount - 1
    return resumed


def _split_sentence(words: Sequence[Word], start: int, end: int) -> list[Clause]:
    found: list[Clause] = []
    floor = start
    for verb, auxiliaries in _verb_groups(words, start, end):
        clause = _clause(words, verb, auxiliaries, floor, is_first=not found)
        if found and _resumes(words, found[-1], floor, (*auxiliaries, verb)[0]):
            clause = Clause(0, (*auxiliaries, verb)[0], 0, verb, found[-1].subject, auxiliaries)
        if found:
            found[-1].end = clause.start
        clause.end = end
        found.append(clause)
        floor = verb + 1
    if not found:
        return [Clause(0, start, end, None, range(0))]
    asking = next((i for i in range(floor, end) if words[i].lemma == "how"), None)
    if asking is not None:
        found[-1].end = asking
        found.append(Clause(0, asking, end, None, range(0)))
    return found


def _resumes(words: Sequence[Word], last: Clause, floor: int, verb: int) -> bool:
    """Whether the last clause only qualified a subject: "Each child who came | got 3"."""
    if not last.subject or words[verb].tag not in ("VBD", "VBZ", "VBP", "MD"):
        return False
    if any(_is_boundary(word) or word.lemma == "how" for word in words[floor:verb]):
        return False
    named = words[last.subject.start : last.subject.stop]
    return len(named) > 1 and any(
        word.lemma in _RELATIVES or word.tag == "PRP" or (word.tag == "DT" and before.is_noun)
        for before, word in pairwise(named)
    )


def _verb_groups(words: Sequence[Word], start: int, end: int) -> list[tuple[int, tuple[int, ...]]]:
    groups: list[tuple[int, tuple[int, ...]]] = []
    waiting: list[int] = []
    for index in range(start, end):
        word = words[index]
        if word.tag == "MD" or (word.is_verb and _is_auxiliary(words, index, start, end)):
            waiting.append(index)
        elif word.is_verb and (waiting or not _is_adjectival(words, index, bool(groups))):
            groups.append((index, tuple(waiting)))
            waiting = []
    if waiting:
        groups.append((waiting[-1], tuple(waiting[:-1])))
    return groups


def _is_auxiliary(words: Sequence[Word], index: int, start: int, end: int) -> bool:
    lemma = words[index].lemma
    if _leads_to_infinitive(words, index, start, end):
        return True
    if lemma not in ("be", "have", "do", "get"):
        return False
    inverted = lemma != "get" and _is_inverted(words, index, start)
    for later in words[index + 1 : end]:
        if later.is_verb:
            if lemma == "do":
                return True
            if later.lemma == "total":
                return False
            if later.text == "left" and lemma == "have":
                return later is words[index + 1] and _has_counted_subject(words, index, start)
            participle = later.tag in ("VBN", "VBD") or (later.tag == "VBG" and lemma == "be")
            return participle and later.lemma != "have"
        if later.tag == "RB" or later.lemma in ("each", "all", "both"):
            continue
        in_subject = later.tag.startswith((*_NOMINAL, "PRP", "CC", "EX")) or later.lemma == "of"
        if not inverted or not (in_subject or (lemma == "do" and later.tag in ("IN", ","))):
            return False
    return False


def _has_counted_subject(words: Sequence[Word], verb: int, start: int) -> bool:
    """As in "19 cars have left", where they went away."""
    before = words[start:verb]
    tags = [word.tag for word in before[-2:]]
    counted = tags[-1:] == ["CD"] or tags == ["CD", "NNS"]
    return counted and not any(word.lemma in ("how", "what", "do", "the") for word in before[-5:])


def _leads_to_infinitive(words: Sequence[Word], index: int, start: int, end: int) -> bool:
    """As in "needs to buy" and "was she able to sell": the later verb is the main one."""
    if words[index].lemma not in lexicon.words("catenative"):
        return False
    after = index + 1
    if words[index].lemma == "be":
        reach = index + 6 if _is_inverted(words, index, start) else index + 3
        able = [i for i in range(after, min(reach, end)) if words[i].lemma == "able"]
        after = able[0] + 1 if able else end
    if after + 1 >= end or words[after].tag != "TO" or not words[after + 1].is_verb:
        return False
    return words[after + 1].lemma not in ("start", "begin")


def _is_inverted(words: Sequence[Word], index: int, start: int) -> bool:
    for earlier in reversed(words[start:index]):
        if earlier.lemma in ("how", "what") or earlier.text == "Which":
            return True
        if earlier.is_verb or earlier.tag in ("MD", "PRP"):
            return False
    return False


def _is_adjectival(words: Sequence[Word], index: int, after_verb: bool) -> bool:
    """As "left" in "has 5 left": a participle that only describes the amount before it."""
    word = words[index]
    if word.text in ("remaining", "combined", "including") or (
        word.text == "totaled" and words[index - 1].lemma == "have"
    ):
        return True
    if word.text != "left" or not after_verb:
        return False
    for earlier in reversed(words[:index]):
        if earlier.is_verb:
            return earlier.lemma in ("have", "be", "get")
        if earlier.tag in _BREAKS or earlier.lemma in _SUBORDINATORS:
            break
    return False


def _clause(
    words: Sequence[Word], verb: int, auxiliaries: tuple[int, ...], floor: int, is_first: bool
) -> Clause:
    first = auxiliaries[0] if auxiliaries else verb
    asking = next((i for i in range(first - 1, floor - 1, -1) if _opens_question(words[i])), None)
    if asking is not None:
        start = floor if is_first else asking
        between = [
            i
            for i in range(first + 1, verb)
            if i not in auxiliaries and words[i].lemma not in ("to", "able")
        ]
        if any(words[i].tag != "RB" for i in between):
            return Clause(0, start, 0, verb, range(between[0], between[-1] + 1), auxiliaries)
        return Clause(0, start, 0, verb, range(asking, first), auxiliaries)
    edge = first
    while edge > floor and words[edge - 1].tag == "RB" and words[edge - 1].lemma != "there":
        edge -= 1
    before = words[edge - 1] if edge > floor else None
    if is_first:
        subject = _opening_subject(words, floor, edge)
        link = words[floor].lemma if words[floor].lemma in _SUBORDINATORS else ""
        return Clause(0, floor, 0, verb, subject, auxiliaries, link)
    participle = not auxiliaries and (
        words[verb].tag == "VBG" or (words[verb].tag == "VBN" and words[verb].dep == "acl")
    )
    if before is None:
        return Clause(0, edge, 0, verb, range(0), auxiliaries, "ing" if participle else "to")
    if before.tag in ("TO", *_BREAKS) or before.lemma in _RELATIVES or before.tag == "IN":
        link = "and" if before.tag in _BREAKS else before.lemma
        if participle and link not in ("after", "before", "and"):
            link = "ing"
        return Clause(0, edge - 1, 0, verb, range(0), auxiliaries, link)
    absolute = ("with", "each") in pairwise(
        word.lemma for word in words[max(edge - 4, floor) : edge]
    )
    if participle and before.lemma != "each" and not absolute:
        return Clause(0, edge, 0, verb, range(0), auxiliaries, "ing")
    return _with_own_subject(words, verb, auxiliaries, floor, edge)


def _opens_question(word: Word) -> bool:
    return word.lemma == "how" or word.text in ("What", "Which")


def _is_boundary(word: Word) -> bool:
    return word.tag in _BREAKS or word.lemma in _SUBORDINATORS or word.tag in ("WDT", "WP")


def _with_own_subject(
    words: Sequence[Word], verb: int, auxiliaries: tuple[int, ...], floor: int, edge: int
) -> Clause:
    boundary = next((i for i in range(edge - 1, floor - 1, -1) if _is_boundary(words[i])), None)
    if boundary is None or (words[boundary].lemma == "as" and words[boundary + 1].tag == "JJ"):
        start = _phrase_start(words, floor, edge)
        link = "with" if words[start - 1].lemma == "with" else "that"
        return Clause(0, start, 0, verb, range(start, edge), auxiliaries, link)
    start = _phrase_start(words, floor, edge)
    if (
        start > boundary + 1
        and words[start - 1].tag[:2] in ("NN", "CD")
        and words[boundary + 1].tag in ("CD", "$")
    ):
        # "... and 26 pages at home Alma has": no comma marks where the clause begins.
        return Clause(0, start, 0, verb, range(start, edge), auxiliaries, "and")
    if words[boundary].lemma == "and" and boundary - 2 >= floor:
        joined = words[boundary - 1].is_name and _is_boundary(words[boundary - 2])
        boundary -= 2 * joined
    subject = _opening_subject(words, boundary + 1, edge)
    if words[boundary].tag == ",":
        # "..., and on Monday, she sold 4": the opening phrase belongs here.
        earlier = next((i for i in range(boundary - 1, floor, -1) if _is_boundary(words[i])), None)
        if earlier is not None and words[earlier].tag == "CC":
            opening = words[earlier + 1 : boundary]
            if opening and opening[0].tag in ("IN", "RB") and all(w.tag != "CD" for w in opening):
                boundary = earlier
    if words[boundary].lemma == "what" and words[boundary - 1].lemma in ("than", "as"):
        boundary -= 1
    link = "and" if words[boundary].tag in _BREAKS else words[boundary].lemma
    return Clause(0, boundary, 0, verb, subject, auxiliaries, link)


def _phrase_start(words: Sequence[Word], floor: int, end: int) -> int:
    """Where the simple noun phrase that ends before `end` begins."""
    start = end - 1
    if words[start].tag in ("PRP", "EX"):
        return start
    while start > floor and words[start].tag not in ("DT", "PRP$", "CD"):
        before = words[start - 1]
        if not before.tag.startswith(_NOMINAL) or before.tag == "NNS":
            break
        if words[start].is_name and not before.is_name and before.tag != "DT":
            break
        if before.lemma in lexicon.words("time") and before.tag != "JJ":
            break
        start -= 1
    return start


def _opening_subject(words: Sequence[Word], start: int, end: int) -> range:
    """The subject among the words before a verb, less any opening phrase such as "On Monday"."""
    while start < end and (
        words[start].tag in ("RB", "CC", ",", "``") or words[start].lemma in ("if", "when", "while")
    ):
        start += 1
    if start >= end:
        return range(0)
    opener = words[start]
    fronted = opener.tag in ("IN", "TO") or any(
        word.lemma in lexicon.words("time") and words[index + 1].tag not in ("POS", "NN", "NNS")
        for index, word in enumerate(words[start : min(start + 3, end - 1)], start)
    )
    commas = [index for index in range(start, end - 1) if words[index].tag == ","]
    if commas and (fronted or not opener.is_name):
        return range(commas[0 if fronted else -1] + 1, end)
    if not fronted:
        return range(start, end)
    if end - start == 1:
        return range(0)
    first = _phrase_start(words, start + 1, end)
    while first - 2 > start and (
        words[first - 1].lemma in ("of", "and") and words[first - 2].tag in ("CD", "DT", "NNP")
    ):
        first = _phrase_start(words, start + 1, first - 1)
    return range(first, end)
