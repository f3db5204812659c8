"""Mends the tags that the parser gets wrong in word problems, and gives each word its lemma."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from mesys.language import lexicon, wordnet
from mesys.language.word import Word
from mesys.text.dictionary import Kind, kinds
from mesys.text.message import Form, Problem

_AUXILIARIES = {
    **dict.fromkeys(("is", "are", "was", "were", "am", "been", "being", "be", "'re", "'m"), "be"),
    **dict.fromkeys(("do", "does", "did", "done"), "do"),
    **dict.fromkeys(("has", "have", "had", "having", "'ve"), "have"),
}
_SUBJECT_PRONOUNS = frozenset({"he", "she", "they", "we", "i"})
_STAND_INS = frozenset({"each", "first", "second", "third", "other", "last", "1"})
_MODIFIER_DEPS = ("amod", "compound", "nmod")
_PARTS_OF_SPEECH = Kind.NOUN | Kind.PLURAL | Kind.VERB | Kind.ADJECTIVE | Kind.ADVERB


@dataclass
class _Draft:
    word: Word
    lower: str
    tag: str
    dep: str
    is_number: bool


def repair(problem: Problem, words: Sequence[Word]) -> list[Word]:
    forms = {number.span[0]: number.form for number in problem.numbers}
    drafts = [_Draft(w, w.text.lower(), w.tag, w.dep, w.start in forms) for w in words]
    plurals = {d.lower for d in drafts if d.tag == "NNS"}
    sentences: dict[int, list[_Draft]] = {}
    for draft in drafts:
        _mend_alone(draft, forms.get(draft.word.start))
        sentences.setdefault(draft.word.sentence, []).append(draft)
    for sentence in sentences.values():
        _mend_counted_nouns(sentence, plurals)
        _mend_by_neighbours(sentence)
        _mend_past_forms(sentence)
        _mend_verbs_after_subjects(sentence)
        _mend_question_verb(sentence)
        _mend_verbless(sentence)
    _mend_names(drafts)
    _mend_compared_verbs(drafts)
    return [
        Word(d.word.text, _lemma(d), d.tag, d.dep, d.word.head, d.word.sentence, d.word.start)
        for d in drafts
    ]


def _mend_names(drafts: list[_Draft]) -> None:
    """A word that is a name anywhere is one everywhere, unless it is also written in lower case."""
    common = {d.word.text for d in drafts if d.word.text.islower() and d.tag.startswith("NN")}
    names = {d.word.text for d in drafts if d.tag == "NNP"}
    for before, draft in zip(drafts[:1] + drafts, drafts, strict=False):
        if draft.word.text in names and draft.tag.startswith(("NN", "JJ", "VB", "RB")):
            draft.tag = "NNP"
        inside = before is not draft and before.word.sentence == draft.word.sentence
        if inside and draft.word.text.istitle() and draft.tag == "MD":
            draft.tag = "NNP"  # "How many does Will have?"
        if inside and draft.word.text.istitle() and draft.tag in ("NN", "RB", "VB"):
            draft.tag = draft.tag if draft.lower in lexicon.words("time") else "NNP"
        month = draft.lower == "may" and before.lower in ("in", "of", "during", "and", "than")
        if draft.tag == "NNP" and (month or (draft.lower in common and before.lower == "the")):
            draft.tag = "NN"


def _mend_compared_verbs(drafts: list[_Draft]) -> None:
    """In "did he borrow than return", the word after "than" is a verb if the story uses it so."""
    for before, draft in itertools.pairwise(drafts):
        if before.lower == "than" and draft.tag == "NN":
            uses = {d.tag[:2] for d in drafts if d is not draft and _lemma(d) == draft.lower}
            if uses == {"VB"}:
                draft.tag = "VB"


def _mend_alone(draft: _Draft, form: Form | None) -> None:
    if form is not None:
        if form is Form.ORDINAL:
            draft.tag = "JJ"
        elif not (form is Form.MULTIPLE and draft.tag.startswith("VB")):
            draft.tag = "CD"
    elif draft.lower == "$":
        draft.tag = "$"
    elif draft.tag == "CD":
        draft.tag = "NN"
    elif draft.tag.startswith("NNP") and (
        draft.word.text.islower() or draft.lower in lexicon.words("time") - {"may"}
    ):
        draft.tag = "NN" if lexicon.noun_lemma(draft.lower) == draft.lower else "NNS"
    elif draft.word.text == "May" and draft.tag == "MD":
        draft.tag = "NNP"
    elif draft.lower in ("each", "every"):
        draft.tag = "DT"
    elif draft.tag in ("FW", "UH", "XX", "ADD", "LS", "SYM") and draft.lower.isalpha():
        draft.tag = "NN"


def _mend_counted_nouns(sentence: list[_Draft], plurals: set[str]) -> None:
    """In "5 toy trains" and "how many rolls", the last word is a noun whatever it was tagged."""
    for index, draft in enumerate(sentence[1:], 1):
        before = sentence[index - 1]
        counted = (before.tag == "CD" and before.lower != "1") or before.lower == "many"
        if index > 1 and sentence[index - 2].lower == "$":
            continue
        ordinal = draft.lower == "second" and before.lower != "1"
        further = index > 1 and before.lower == "more" and sentence[index - 2].tag == "CD"
        further = further and draft.lower not in ("in", "second")
        measured = before.tag == "CD" or before.lower == "many" or further
        if measured and lexicon.unit(draft.lower) and not ordinal:
            draft.tag = "NNS"
        if before.tag == "HYPH" and draft.tag == "NN" and _is_unknown_plural(draft.lower):
            draft.tag = "NNS"
        only_plural = kinds(draft.lower) & _PARTS_OF_SPEECH == Kind.PLURAL
        if only_plural and (counted or further) and draft.tag in ("NN", "JJ"):
            draft.tag = "NNS"
        if draft.lower in _AUXILIARIES or not draft.tag.startswith(("VB", "JJ", "RB")):
            continue
        singular = lexicon.noun_lemma(draft.lower)
        verb_follows = index + 1 < len(sentence) and sentence[index + 1].tag.startswith(
            ("VB", "MD")
        )
        if counted and verb_follows and draft.lower in lexicon.words("invariant"):
            draft.tag = "NN"
        is_plural = singular != draft.lower and wordnet.supersense(singular, "n")
        after = sentence[index + 1] if index + 1 < len(sentence) else draft
        open_phrase = before.tag in ("JJ", "JJR", "PRP$") or (
            before.tag == "NN"
            and index > 1
            and (sentence[index - 2].tag == "CD" or sentence[index - 2].lower == "many")
            and sentence[index - 2].lower != "1"
            and not lexicon.unit(before.lower)
            and after.tag not in ("CD", "$")
        )
        if is_plural and (
            counted or open_phrase or (draft.lower in plurals and before.tag == "IN")
        ):
            draft.tag = "NNS"
        elif draft.tag.startswith("VB") and after.tag.startswith("NN"):
            after_article = before.lower in ("the", "a", "an") or before.tag == "PRP$"
            bare_plural = after.tag == "NNS" and draft.tag in ("VBN", "VBG", "VB")
            if after_article or draft.dep in _MODIFIER_DEPS or (counted and bare_plural):
                draft.tag = "JJ"
        elif draft.tag in ("VB", "VBP") and before.lower in ("the", "a", "an", "every", "per"):
            draft.tag = "NN"


def _is_unknown_plural(word: str) -> bool:
    return word.endswith("s") and not wordnet.supersense(word, "n")


def _mend_by_neighbours(sentence: list[_Draft]) -> None:
    for index, draft in enumerate(sentence[1:-1], 1):
        before, after = sentence[index - 1], sentence[index + 1]
        earlier = sentence[index - 2].lower if index > 1 else ""
        amount_follows = any(d.tag in ("CD", "$") for d in sentence[index + 1 : index + 3])
        if draft.lower in ("more", "fewer", "less") and before.tag == "CD":
            draft.tag = "JJR"
        elif draft.tag == "NNPS" or (draft.tag == "NNP" and _is_counted_name(before, draft, after)):
            draft.tag = "NNS"
        elif draft.tag in ("VB", "VBP") and before.tag == "NN" and earlier in ("a", "an"):
            draft.tag = draft.tag if _follows_auxiliary(sentence, index) else "NN"
        elif (
            draft.tag == "VBN" and before.tag.startswith(("NN", "RP")) and after.tag in ("CD", "$")
        ) or (draft.lower == "left" and not draft.tag.startswith("VB") and before.tag != "DT"):
            draft.tag = "VBD"
        elif draft.tag == "NNS" and before.lower in ("and", "then") and amount_follows:
            verb = lexicon.verb_lemma(draft.lower)
            said = any(d.tag == "VBZ" for d in sentence[:index])
            if said and verb and lexicon.is_listed_verb(verb) and after.lower not in ("for", "of"):
                _make_verb(draft)
        elif draft.tag.startswith(("VB", "MD")) and before.lower in ("a", "an", "the"):
            draft.tag = "JJ" if after.tag.startswith(("NN", "JJ", "CD")) else "NN"


def _is_counted_name(before: _Draft, draft: _Draft, after: _Draft) -> bool:
    counted = before.tag == "CD" or before.lower == "many"
    return counted and draft.lower.endswith("s") and not after.tag.startswith(("NN", "POS"))


def _follows_auxiliary(sentence: list[_Draft], index: int) -> bool:
    return any(d.tag == "MD" or d.lower in ("do", "does", "did") for d in sentence[:index])


def _mend_past_forms(sentence: list[_Draft]) -> None:
    """In "4 boats sank" and "how much was drunk?", the last word is the verb."""
    for before, draft, after in zip(sentence, sentence[1:], sentence[2:], strict=False):
        its_kinds = kinds(draft.lower)
        if draft.tag not in ("NN", "JJ") or not its_kinds & Kind.PAST:
            continue
        if before.lower in ("was", "were") and after.lower == "?":
            draft.tag = "VBN"
        elif not its_kinds & _PARTS_OF_SPEECH and before.tag.startswith(("NN", "CD")):
            draft.tag = draft.tag if after.tag.startswith("NN") else "VBD"


def _mend_verbs_after_subjects(sentence: list[_Draft]) -> None:
    """In "she plants 4" and "each box costs $3", the word before the amount is the verb."""
    for before, draft, after in zip(sentence, sentence[1:], sentence[2:], strict=False):
        if not draft.tag.startswith(("NN", "JJ")) or draft.is_number or not draft.lower.isalpha():
            continue
        verb = lexicon.verb_lemma(draft.lower)
        if verb is None or not draft.word.text.islower():
            continue
        inflected = verb != draft.lower or verb in ("cost", "cut", "put", "read", "split")
        before_amount = after.tag in ("CD", "$") and before.tag in ("NN", "NNP", "NNS")
        relative = before.lower in ("that", "which", "who") and after.tag in ("CD", "$")
        if (
            relative
            or before.lower in _SUBJECT_PRONOUNS
            or (
                before_amount
                and inflected
                and (lexicon.is_listed_verb(verb) or before.tag == "NNP")
            )
        ):
            _make_verb(draft)


def _mend_question_verb(sentence: list[_Draft]) -> None:
    """After "how many ... did", a verb must follow the subject."""
    opening = next(
        (i for i, d in enumerate(sentence) if d.lower in ("how", "what") or d.word.text == "Which"),
        None,
    )
    if opening is None:
        return
    for index in range(opening + 1, len(sentence)):
        if sentence[index].lower in ("do", "does", "did") or sentence[index].tag == "MD":
            break
    else:
        return
    rest: list[_Draft] = []
    for draft in sentence[index + 1 :]:
        if rest and (draft.lower in lexicon.words("subordinator") or draft.tag == "TO"):
            break
        if draft.tag.startswith("VB"):
            return
        rest.append(draft)
    # In "did the three score", the number is the subject.
    subjects = ("NN", "PRP", "CD") if rest and rest[0].lower == "the" else ("NN", "PRP")
    choices = [
        draft
        for before, draft in itertools.pairwise(rest)
        if before.tag.startswith(subjects) or before.lower in _STAND_INS
        if before.tag != "PRP$" and lexicon.verb_lemma(draft.lower) == draft.lower
        if draft.lower != "total" and not draft.tag.startswith(("IN", "RP"))
    ]
    if choices:
        listed = [draft for draft in choices if lexicon.is_listed_verb(draft.lower)]
        (listed or choices)[-1 if listed else 0].tag = "VB"


def _mend_verbless(sentence: list[_Draft]) -> None:
    if any(draft.tag.startswith("VB") for draft in sentence):
        return
    for draft, after in itertools.pairwise(sentence):
        if (
            after.tag in ("CD", "$")
            and draft.tag[:2] in ("NN", "JJ")
            and lexicon.verb_lemma(draft.lower)
        ):
            _make_verb(draft)
            return
    for before, draft in itertools.pairwise(sentence):
        follows_subject = before.tag.startswith(("NN", "CD", "PRP")) and not draft.is_number
        if (
            follows_subject
            and before.tag != "CD"
            and lexicon.verb_lemma(draft.lower)
            and draft.tag.startswith(("NN", "JJ"))
        ):
            _make_verb(draft)
            return


def _make_verb(draft: _Draft) -> None:
    draft.tag = "VBZ" if draft.lower.endswith("s") else "VBD"
    if draft.dep in _MODIFIER_DEPS:
        draft.dep = "dep"


def _lemma(draft: _Draft) -> str:
    if draft.is_number and not draft.tag.startswith("VB"):
        return "dozen" if draft.lower == "dozens" else draft.lower
    if draft.tag.startswith("NNP"):
        return draft.word.text
    if draft.tag.startswith("NN"):
        return lexicon.noun_lemma(draft.lower)
    if draft.tag.startswith("VB"):
        if draft.lower == "'s":
            return "be"
        return _AUXILIARIES.get(draft.lower) or lexicon.verb_lemma(draft.lower) or draft.lower
    return "not" if draft.lower == "n't" else draft.lower
