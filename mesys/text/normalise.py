"""A message as typed, to problems in clean English, a bare calculation, or a refusal."""

from mesys.result import Reason
from mesys.text import characters, screening
from mesys.text.calculation import read_calculation
from mesys.text.chatter import without_chatter
from mesys.text.debris import without_debris, without_headings
from mesys.text.limits import MAX_CHARACTERS, MAX_QUESTIONS, Refused
from mesys.text.message import Message, Problem
from mesys.text.numerals import read_numbers
from mesys.text.questions import find_questions, split_off_premise, story_for
from mesys.text.restoring import restore
from mesys.text.scanning import scan_amounts, scan_words
from mesys.text.sentences import write
from mesys.text.spelling import join_broken_words, mend_amount_words
from mesys.text.tokens import Token, as_typed


def normalise(text: str) -> Message:
    """No string makes this raise."""
    try:
        return _read(text)
    except Refused as refused:
        return Message(refusal=refused.refusal)


def _read(text: str) -> Message:
    notes: list[str] = []
    tokens = _words_of_problem(text, notes)
    screening.check_language(tokens)
    tokens = read_numbers(mend_amount_words(join_broken_words(tokens)), notes)
    if arithmetic := read_calculation(tokens, notes):
        return Message(arithmetic=arithmetic, notes=_distinct(notes))
    tokens, currency = scan_amounts(tokens, notes)
    screening.check_amounts(tokens)
    return Message(_problems(tokens, currency), notes=_distinct(notes))


def _words_of_problem(text: str, notes: list[str]) -> list[Token]:
    # Cleaning can lengthen a text, so it is measured again.
    if len(text) > MAX_CHARACTERS or len(cleaned := characters.clean(text)) > MAX_CHARACTERS:
        raise Refused(Reason.TOO_LONG, "too_long", MAX_CHARACTERS)
    if not text.strip():
        raise Refused(Reason.NOT_A_PROBLEM, "empty")
    tokens = scan_words(without_debris(cleaned), notes)
    kept = without_chatter(tokens)
    if kept and kept[0] is not tokens[0]:
        # A heading may follow a greeting: "Hi! 7) Tom has ...".
        typed = as_typed(kept)
        if (bare := without_headings(typed)) != typed:
            return scan_words(bare, notes)
    return kept


def _problems(tokens: list[Token], currency: str | None) -> tuple[Problem, ...]:
    sentences, asking = find_questions(restore(tokens)) if tokens else ([], [])
    screening.check_is_problem(sentences, asking)
    if len(asking) > MAX_QUESTIONS:
        raise Refused(Reason.TOO_LONG, "too_many_questions", MAX_QUESTIONS)
    if len(asking) > 1:
        split_off_premise(sentences, asking)
    problems = []
    for question in asking:
        story = story_for(question, sentences, asking)
        problems.append(write([sentences[i] for i in story], story.index(question), currency))
    return tuple(problems)


def _distinct(notes: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(notes))
