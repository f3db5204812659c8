"""Puts back the marks, capitals and apostrophes that were not typed, and mends slips."""

from itertools import pairwise

from mesys.text import lists, spelling, tagger
from mesys.text.debris import PART
from mesys.text.dictionary import Kind, kinds
from mesys.text.sentences import STOPS, TITLES
from mesys.text.tagger import MARKS, Tags
from mesys.text.tokens import Token, at, word

_OPENERS = lists.word_set("sentences", "openers")
_JOINERS = lists.word_set("sentences", "joiners")
_AUXILIARIES = lists.word_set("sentences", "auxiliaries")
_SUBJECTS = frozenset({"he", "she", "they", "i", "we"})
_CLAUSE_OPENERS = _SUBJECTS | {"how", "what"}
_DEPENDENT = lists.word_set("sentences", "prepositions") | {"if", "when", "while", "how", "what"}
_NEVER_NAMES = _SUBJECTS | _JOINERS | _OPENERS | {"us", "them", "him", "my", "you"}
_CONTRACTED = ("what's", "that's", "there's", "he's", "she's", "here's")
_TYPED_MARKS = {",": 1, ":": 1, ";": 2, ".": 2, "!": 2, PART: 2, "?": 3}
_COMMA, _STOP, _QUESTION = 1, 2, 3
_I = ("i", "i'm", "i've", "i'll", "i'd")

_LONG_SENTENCE = 12

# How sure the tagger must be to add a full stop.
_UNPUNCTUATED = 0.45
_SPLICED = 0.7  # for a comma, in text without full stops
_HINTED = 0.08  # at a line break, in text without full stops
_PUNCTUATED = 0.93
_WRAPPED = 0.5  # at a line break or before a capital, in text with full stops


def restore(tokens: list[Token]) -> list[Token]:
    caseless = _is_caseless(tokens)
    if caseless:
        tokens = [t if t.text == t.word or _is_label(t) else t.reworded(t.word) for t in tokens]
    tokens = spelling.mend_from_message(tokens)
    suspects = spelling.suspects(tokens)
    if not caseless:
        tokens = spelling.mend_slips(tokens, suspects)
        if not _may_run_on(tokens):
            return tokens
    places = [index for index, token in enumerate(tokens) if tagger.is_seen(token)]
    if not places:
        return tokens
    tags = _tag(tokens, places)
    if caseless and suspects:
        names = {tokens[i].word for i, name in zip(places, tags.name, strict=True) if name > 0.6}
        mended = spelling.mend_slips(tokens, [i for i in suspects if tokens[i].word not in names])
        if mended != tokens:
            tokens, tags = mended, _tag(mended, places)
    if caseless or not any(token.text in STOPS for token in tokens):
        tokens = _with_names(tokens, places, tags, caseless)
    return _with_marks(tokens, places, tags, caseless)


def _is_label(token: Token) -> bool:
    return token.text[0].isdigit() or token.text[-1].isdigit()


def _is_caseless(tokens: list[Token]) -> bool:
    """All capitals, or none but "I" and those that a phone puts at the start of a sentence."""
    capitals = shouted = inner = stops = 0
    for before, token in pairwise([word("."), *tokens]):
        stops += before.text in STOPS
        if token.text != token.word and token.word not in _I:
            capitals += not _is_label(token)
            shouted += len(token.text) > 1 and token.text.isupper()
            inner += before.text not in STOPS and not _is_label(token)
    if not capitals:
        return tokens[0].text[0] != "I" or stops < 2 or not _opens_with_capitals(tokens)
    if shouted > 2 and 2 * shouted > sum(token.word.isalpha() for token in tokens):
        return True
    return not inner and any(
        token.text.islower() and (kinds(token.word) & 7) == Kind.PROPER | Kind.MOSTLY_NAME
        for token in tokens
    )


def _opens_with_capitals(tokens: list[Token]) -> bool:
    return not any(a.text in STOPS and b.text.islower() for a, b in pairwise(tokens))


def _may_run_on(tokens: list[Token]) -> bool:
    """Whether a sentence seems to begin where no mark was typed. Clean text skips the tagger."""
    if not any(token.text in STOPS for token in tokens):
        return True
    if len(tokens) > _LONG_SENTENCE and not any(
        token.text in _TYPED_MARKS for token in tokens[:-1]
    ):
        return True
    # A clause can run on only from one that holds a number and could stand alone.
    stands_alone, counted = tokens[0].word not in _DEPENDENT, tokens[0].value is not None
    for before, token in pairwise(tokens):
        if before.text in STOPS:
            stands_alone, counted = token.word not in _DEPENDENT, False
        elif before.text not in _TYPED_MARKS:
            if token.text != token.word and (token.gap == "\n" or _is_opener(token)):
                return True
            if token.gap == "\n" and token.value is not None:
                return True
            opens = token.word in _CLAUSE_OPENERS and before.word not in _JOINERS
            if opens and stands_alone and counted and before.word not in _AUXILIARIES:
                return True
        counted |= token.value is not None
    return False


def _tag(tokens: list[Token], places: list[int]) -> Tags:
    shapes = [tagger.shape(tokens[index]).removesuffix(".") for index in places]
    typed = [_TYPED_MARKS.get(at(tokens, index + 1).text, 0) for index in places]
    # Someone who types no full stops types commas for them.
    if max(typed[:-1], default=0) == _COMMA:
        typed[:-1] = [0] * (len(typed) - 1)
    return tagger.shipped().tag(shapes, typed)


def _with_names(tokens: list[Token], places: list[int], tags: Tags, caseless: bool) -> list[Token]:
    tokens = list(tokens)
    has_apostrophes = any(
        token.word.endswith("'s") for token in tokens if token.word not in _CONTRACTED
    )
    votes: dict[str, list[float]] = {}
    for index, name, possessive in zip(places, tags.name, tags.possessive, strict=True):
        token = tokens[index]
        lost = possessive > 0.5 and not has_apostrophes and token.word.endswith("s")
        if lost and len(token.word) > 2 and token.word.isalpha() and _may_own(token.word):
            tokens[index] = token = token.reworded(token.text[:-1] + "'s")
        votes.setdefault(token.word.removesuffix("'s"), []).append(float(name))
    if not caseless:
        return tokens
    # "Team a" is a name when there is a "team b".
    lettered = {before.word for before, token in pairwise(tokens) if token.word == "b"}
    for index, name in zip(places, tags.name, strict=True):
        token = tokens[index]
        base = token.word.removesuffix("'s")
        # A word may be a name here and a verb there: "how many will Will have".
        if base not in ("will", "may", "a"):
            name = sum(votes[base]) / len(votes[base])
        before = at(tokens, index - 1).word.removesuffix(".")
        titled = before in TITLES or (len(base) == 1 and before in lettered - _JOINERS)
        if token.value is None and (
            (name > 0.5 and base not in _NEVER_NAMES) or titled or base in _I
        ):
            tokens[index] = token.reworded(token.text[0].upper()[0] + token.text[1:])
    return tokens


def _may_own(typed: str) -> bool:
    """Not "James", which is a name as it stands."""
    return not kinds(typed) & Kind.MOSTLY_NAME or bool(kinds(typed[:-1]) & Kind.MOSTLY_NAME)


def _with_marks(tokens: list[Token], places: list[int], tags: Tags, caseless: bool) -> list[Token]:
    stops = sum(token.text in STOPS for token in tokens[:-1])
    punctuated = stops > 0 and len(places) < 2 * _LONG_SENTENCE * (stops + 1)
    # A writer who begins sentences with capitals has shown where none begins.
    capitalises = not caseless and any(_is_opener(token) for token in tokens[1:])
    names = dict(zip(places, tags.name.tolist(), strict=True))
    added: dict[int, int] = {}
    for index, chances in zip(places, tags.marks.tolist(), strict=True):
        after = at(tokens, index + 1)
        stop = chances[_STOP] + chances[_QUESTION]
        mark = _QUESTION if chances[_QUESTION] > chances[_STOP] else _STOP
        if after.text == "," and not stops and stop > _SPLICED:
            added[index] = mark
        if index + 1 not in names or not after.gap or tokens[index].text.endswith("."):
            continue
        is_capital = not caseless and after.text.istitle() and names[index + 1] < 0.2
        may_stop = not (capitalises and after.text.islower())
        if may_stop and stop > _needed(after, punctuated, is_capital):
            added[index] = mark
        elif not punctuated and stop + chances[_COMMA] > 0.5:
            added[index] = mark if may_stop and stop > chances[_COMMA] else _COMMA
    result: list[Token] = []
    for index, token in enumerate(tokens):
        if token.text != "," or index - 1 not in added:
            result.append(token)
        if index in added:
            result.append(word(MARKS[added[index]], ""))
    return result


def _is_opener(token: Token) -> bool:
    return token.word in _OPENERS and token.text.istitle() and token.text != "A"


def _needed(after: Token, punctuated: bool, is_capital: bool) -> float:
    if punctuated:
        return (
            _WRAPPED
            if is_capital or (after.gap == "\n" and not after.text.islower())
            else _PUNCTUATED
        )
    if is_capital:
        return 0.0 if _is_opener(after) else _HINTED / 8
    return _HINTED if after.gap == "\n" else _UNPUNCTUATED
