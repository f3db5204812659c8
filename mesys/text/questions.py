"""Which sentences ask, each put as a plain question, and the story that goes with each."""

from mesys.text import lists
from mesys.text.chatter import is_afterthought
from mesys.text.debris import PART
from mesys.text.sentences import Sentence, closed, split
from mesys.text.tokens import Token, at, word

_QUESTION_WORDS = lists.word_set("sentences", "question_words")
_AUXILIARIES = lists.word_set("sentences", "auxiliaries")
_PREPOSITIONS = lists.word_set("sentences", "prepositions")
_LEAD_INS = lists.word_set("sentences", "lead_ins")
_AFTER_THINGS = lists.word_set("sentences", "after_things")
MEASURES = lists.word_set("sentences", "measures")
_AMOUNTS = lists.word_set("sentences", "amounts")
_INSTRUCTIONS = [phrase.split() for phrase in lists.load("sentences")["instructions"]]
_INSTRUCTING = frozenset(phrase[0] for phrase in _INSTRUCTIONS)
_DETERMINERS = frozenset({"the", "my", "his", "her", "their", "its", "our", "your"})
_SUBORDINATORS = frozenset({"if", "when", "after", "before", "given", "since", "assuming"})
_CONVERTING = frozenset({"convert", "change", "express", "write"})
_SETTING_UP = lists.word_set("sentences", "setting_up")
_OPERATING = lists.word_set("sentences", "operating")
#: Instructions that ask only when an amount is named.
_LOOSE = frozenset({"tell", "state", "count", "do", "i", "give", "write", "express", "say"})
_ASKING = frozenset({"how", "what", "what's"})
_MOST_CLAUSES = 20
_DO = {"has": "does", "have": "do", "had": "did"}


def _words(text: str) -> list[Token]:
    return [word(part) for part in text.split()]


def find_questions(tokens: list[Token]) -> tuple[list[Sentence], list[int]]:
    """Closed sentences, and the indices of those that ask."""
    sentences = _with_conditions_joined(split(_parts_as_sentences(tokens)))
    is_asked = any(sentence[-1].text == "?" for sentence in sentences)
    sentences = [_reworded(s, is_asked and s[-1].text != "?") for s in sentences]
    sentences = [part for sentence in sentences for part in _each_question(sentence)]
    if any(map(_holds_question, sentences)):
        sentences = [sentence for sentence in sentences if not _asks_for_name(sentence)]
    sentences = _with_wanted_unit(sentences)
    asking = [index for index, sentence in enumerate(sentences) if _asks_plainly(sentence)]
    marked = [index for index, sentence in enumerate(sentences) if sentence[-1].text == "?"]
    if marked:
        # Beside a real question, "What she paid is $5." is a statement.
        asking = [i for i in asking if i in marked or not _ends_in_amount(sentences[i])]
    if not asking:
        asking = marked[-1:] or _asking_within(sentences)
    else:
        asking = sorted({*asking, *(i for i in marked if _holds_question(sentences[i]))})
    if asking and _has_number(sentences[: asking[-1]]):
        told, after = sentences[: asking[-1] + 1], sentences[asking[-1] + 1 :]
        story = {token.word for sentence in told for token in sentence} if after else set()
        sentences = told + [sentence for sentence in after if not is_afterthought(sentence, story)]
    closings = ["?" if index in asking else _own_mark(s) for index, s in enumerate(sentences)]
    return list(map(closed, sentences, closings)), asking


def story_for(question: int, sentences: list[Sentence], asking: list[int]) -> list[int]:
    """The sentences of one question's problem. What is told after it belongs to later questions."""
    told = [index for index in range(len(sentences)) if index not in asking]
    later = [index for index in asking if index > question]
    if later and _has_number([sentences[index] for index in range(question + 1)]):
        told = [index for index in told if index < question or index > asking[-1]]
    return sorted([*told, question])


def split_off_premise(sentences: list[Sentence], asking: list[int]) -> None:
    """Make a story of the "If ..." before the first question, since later questions need it too."""
    first = sentences[asking[0]]
    if first[0].word != "if" or _has_number(sentences[: asking[0]]):
        return
    for index, token in enumerate(first):
        if token.text == "," and at(first, index + 1).word in _QUESTION_WORDS and index > 1:
            sentences[asking[0] : asking[0] + 1] = [closed(first[1:index], "."), first[index + 1 :]]
            asking[:] = [place + 1 for place in asking]
            return


def _has_number(sentences: list[Sentence]) -> bool:
    return any(token.value is not None for sentence in sentences for token in sentence)


def _ends_in_amount(sentence: Sentence) -> bool:
    verbs = [index for index, token in enumerate(sentence) if token.word in ("is", "was")]
    return bool(verbs) and verbs[-1] > 2 and _has_number([sentence[verbs[-1] : verbs[-1] + 3]])


def _own_mark(sentence: Sentence) -> str:
    return "!" if sentence[-1].text == "!" else "."


def _parts_as_sentences(tokens: list[Token]) -> list[Token]:
    """End a sentence at each "(a)". "Find (a) the area (b) the perimeter" repeats its stem."""
    if not any(token.text == PART for token in tokens):
        return tokens
    result: list[Token] = []
    stem: list[Token] | None = None
    start = 0
    for index, token in enumerate(tokens):
        if token.text != PART:
            result.append(token)
            start = len(result) if token.text in ".?!" else start
            continue
        while result and result[-1].word in ("and", ",", ":", ";", "-"):
            result.pop()
        if stem is None:
            opening = result[start:]
            is_stem = opening and opening[0].word in _INSTRUCTING | _QUESTION_WORDS
            stem = opening if is_stem and not _has_number([opening]) else []
            del result[len(result) - len(stem) :]
        result.append(word(".", ""))
        start = len(result)
        result += stem if at(tokens, index + 1).word not in _QUESTION_WORDS else []
    return result


def _with_conditions_joined(sentences: list[Sentence]) -> list[Sentence]:
    """Join "If he eats 2." to the question that follows it."""
    result: list[Sentence] = []
    for sentence in sentences:
        before = result[-1] if result else []
        dangles = before and before[0].word == "if" and not _holds_question(before)
        if dangles and sentence[0].word in ("how", "what") and all(t.text != "," for t in before):
            opening = sentence[0].reworded(sentence[0].word)
            result[-1] = [*closed(before, ","), opening, *sentence[1:]]
        else:
            result.append(sentence)
    return result


def _asks_for_name(sentence: Sentence) -> bool:
    """The first of "Who has more? How many more?", which the second answers."""
    asks_who = sentence[0].word == "who" and sentence[-1].text == "?"
    return asks_who and not _holds_question(sentence) and not _has_number([sentence])


def _reworded(sentence: Sentence, asked_elsewhere: bool) -> Sentence:
    if question := _from_conversion(sentence):
        return closed(question, "?")
    if not asked_elsewhere and (question := _after_set_up(sentence)):
        return closed(question, "?")
    tries = _MOST_CLAUSES
    for index, token in enumerate(sentence):
        if token.text[0] == "_":
            return _from_blank(sentence, index)
        opens = index == 0 or (not asked_elsewhere and sentence[index - 1].text in (",", ":"))
        tries -= opens
        if opens and tries >= 0 and (question := _from_instruction(sentence, index)):
            return closed([*sentence[:index], *question], "?")
    if (
        len(sentence) > 2
        and sentence[-1].text == "?"
        and sentence[-2].word in ("is", "=", "equals")
    ):
        return _from_blank([*sentence[:-1], word("_")], len(sentence) - 1)
    if [token.word for token in closed(sentence, "?")[-3:]] == ["is", "what", "?"]:
        head = closed(sentence, "?")[:-2]
        return _from_blank([*head, word("_")], len(head))
    if question := _after_preamble(sentence):
        return closed(question, "?")
    if sentence[0].word == "so" and _asks_at(sentence, 1):
        return sentence[1:]
    return sentence


def _from_instruction(sentence: Sentence, start: int) -> Sentence | None:
    """ "Find the total" to "what is the total"; "work out how many ..." to "how many ..."."""
    index = start
    while at(sentence, index).word in _LEAD_INS and sentence[start].word != "to":
        index += 1
    if at(sentence, index).word not in _INSTRUCTING:
        return None
    words = [token.word for token in sentence[index : index + 6]]
    phrase = next((p for p in _INSTRUCTIONS if words[: len(p)] == p), None)
    rest = sentence[index + len(phrase) :] if phrase else []
    while rest and rest[0].text in (":", ","):
        rest = rest[1:]
    if (
        not phrase
        or not rest
        or at(rest, 1).word == "answer"
        or rest[0].word in ("that", "your", "a", "an")
    ):
        return None
    first, second = rest[0].word, at(rest, 1).word
    if first in _QUESTION_WORDS or (first in _PREPOSITIONS and second in _QUESTION_WORDS):
        return rest
    # In a list, "..., count the chairs" or "find the ball" is part of the story.
    wants_amount = any(token.word in _AMOUNTS for token in rest[:5])
    if phrase == ["count"] and not start and first == "the" and not wants_amount:
        return [*_words("what is the number of"), *rest[1:]]
    wants_amount |= len(rest) < 7 and any(token.word == "in" for token in rest[1:])
    wants_amount |= [token.word for token in closed(rest, "?")] == ["the", "other", "?"]
    if (phrase[0] in _LOOSE or (start and phrase[0] == "find")) and not wants_amount:
        return None
    if (
        first in _DETERMINERS | {"this", "it", "each"}
        or first.endswith("'s")
        or second.endswith("'s")
        or rest[0].value is not None
        or first == "$"
    ):
        return [*_words("what is"), *rest]
    if wants_amount:
        return [*_words("what is the"), *rest]
    return [*_words("what is"), *rest] if len(first) == 1 else None


def _from_conversion(sentence: Sentence) -> Sentence | None:
    """ "Convert 3 kg to grams" to "how many grams are in 3 kg"."""
    body = closed(sentence, "?")[:-1]
    if len(body) < 5 or body[0].word not in _CONVERTING or body[1].value is None:
        return None
    if body[-2].word not in ("to", "into", "in") or not body[-1].word.isalpha():
        return None
    return [*_words("how many"), body[-1], *_words("are in"), *body[1:-2]]


def _after_set_up(sentence: Sentence) -> Sentence | None:
    """The question in "Write an equation and find the number"."""
    words = [token.word for token in sentence]
    if words[0] not in _SETTING_UP or _has_number([sentence]):
        return None
    starts = (index + 1 for index, text in enumerate(words) if text in ("and", "to", "then"))
    return next(filter(None, (_from_instruction(sentence, start) for start in starts)), None)


def _after_preamble(sentence: Sentence) -> Sentence | None:
    """The question in "Help Bo work out how many are left"."""
    if sentence[0].word != "help":
        return None
    starts = (index for index in range(len(sentence)) if _asks_at(sentence, index))
    start = next(starts, 0)
    return sentence[start:] if start and not _has_number([sentence[:start]]) else None


def _from_blank(sentence: Sentence, blank: int) -> Sentence:
    """A statement with a gap, as a question: "She has __ pens left." """
    head, tail = sentence[:blank], closed(sentence[blank + 1 :], "?")
    tail = [token for token in tail if token.text[0] != "_"]
    is_money = at(head, blank - 1).word in ("$", "dollars")
    head = head[: len(head) - is_money]
    size = next(i for i, t in enumerate(tail) if t.word in _AFTER_THINGS or not t.word.isalpha())
    asked = _words("how much money" if is_money else "how many") + tail[:size]
    verb, subject = at(head, len(head) - 1).word, head[:-1]
    if subject and not _may_be_name(subject[0]):
        subject = [subject[0].reworded(subject[0].word), *subject[1:]]
    if not subject or any(token.text == "," for token in head):
        return [*head, *asked, *tail[size:]]
    if verb in _DO:
        return [*asked, word(_DO[verb]), *subject, word("have"), *tail[size:]]
    if verb in ("is", "are", "was", "were") and subject[-1].word == "there":
        return [*asked, word(verb), subject[-1], *tail[size:]]
    if verb in ("is", "was", "=", "equals") and size == len(tail) - 1:
        unit = [word("in"), *tail[:size]] if size else []
        if size < 2:
            return [*_words("what was" if verb == "was" else "what is"), *subject, *unit, tail[-1]]
    return [*head, *asked, *tail[size:]]


def _may_be_name(token: Token) -> bool:
    return token.word not in _DETERMINERS | {"he", "she", "they", "we", "it", "there", "each", "a"}


def _each_question(sentence: Sentence) -> list[Sentence]:
    """Part "How many boxes does he fill, and how many eggs are left?" in two."""
    for index in range(4, len(sentence) - 3):
        if sentence[index].word == "and" and sentence[index + 1].word in ("how", "what"):
            first = sentence[:index]
            if _holds_question(first) and any(token.word in _AUXILIARIES for token in first):
                return [closed(first, "?"), *_each_question(closed(sentence[index + 1 :], "?"))]
    return [sentence]


def _with_wanted_unit(sentences: list[Sentence]) -> list[Sentence]:
    """Take "Give your answer in cm." into the question before it."""
    result: list[Sentence] = []
    for sentence in sentences:
        words = [token.word for token in sentence[:5]]
        place = words.index("answer") if "answer" in words else -1
        tells = place == 0 or (place > 0 and words[0] in ("give", "write", "express", "state"))
        if tells and at(sentence, place + 1).word in ("in", "as") and result:
            result[-1] = closed([*closed(result[-1], ","), *sentence[place + 1 :]], "?")
        else:
            result.append(sentence)
    return result


def _asks_at(sentence: Sentence, index: int) -> bool:
    first, second = at(sentence, index).word, at(sentence, index + 1).word
    return (first == "how" and second in MEASURES) or first in ("what", "what's")


def _asks_plainly(sentence: Sentence) -> bool:
    if sentence[-1].text == "?" and sentence[0].word in _QUESTION_WORDS:
        return True
    if sentence[0].word == "what" and at(sentence, 1).word in ("a", "an", "he", "she", "they"):
        return False
    if _asks_at(sentence, 0) or (sentence[0].word in _PREPOSITIONS and _asks_at(sentence, 1)):
        return True
    return any(
        token.word in (",", "so", "then") and _asks_at(sentence, index + 1)
        for index, token in enumerate(sentence)
        if sentence[-1].text == "?" or sentence[0].word in _SUBORDINATORS
    )


def _holds_question(sentence: Sentence) -> bool:
    return any(_asks_at(sentence, i) for i, token in enumerate(sentence) if token.word in _ASKING)


def _asking_within(sentences: list[Sentence]) -> list[int]:
    """The last sentence with "how many" or "is what" in it, for want of a plainer question."""
    for index in reversed(range(len(sentences))):
        words = [token.word for token in closed(sentences[index], "?")]
        if "how" in words and _holds_question(sentences[index]):
            return [index]
        if "what" in words and not _AMOUNTS.isdisjoint(words):
            return [index]
        if words[0] in _OPERATING and _has_number([sentences[index]]):
            return [index]
        if index == len(sentences) - 1 > 0 and len(words) < 5 and words[0] in ("total", "sum"):
            return [index]
    return []
